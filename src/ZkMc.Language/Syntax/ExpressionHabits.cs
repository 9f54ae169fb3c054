using System.Text.RegularExpressions;

namespace ZkMc.Language;

/// <summary>How other languages spell operators, values and assignments. The first that matches wins.</summary>
internal static class ExpressionHabits
{
    public const string Else = "There is no 'else'. Write the opposite of the other guards, as in '!(a || b)'.";

    public const string If = "There is no 'if' or 'else'. A choice of values is 'a ? b : c', and a choice of steps is two commands.";

    public const string Branching = "This is CTL. A property is LTL, which speaks of all runs: write 'G', 'F', 'X' and 'U' with no 'A'. "
        + "For 'EF p', write 'F p' under 'possible'.";

    public const string Comment = "A comment in a model is '// ...' or '/* ... */', and in a spec '# ...'.";

    public const string Junctions = @"'/\' is written '&&', and '\/' is written '||'.";

    public const string Choice = "A free choice is written 'x = any 1..5', or as one command for each value.";

    /// <summary>After a word that is used as a prefix operator.</summary>
    private const string ThenOperand = @"\b[ \t]*(?=[\w(!\[<~])";

    /// <summary>After a word that is used as an infix operator.</summary>
    private const string BeforeOperand = @"(?=[ \t]+[\w(!\[{-]|\()";

    public static (Regex Regex, Habit Habit)[] All { get; } = Habits.Table([.. Temporal(), .. Logical(), .. Values(), .. Assignments()]);

    private static Habit[] Temporal() =>
    [
        new("~>|-->|↝|⇝|leads_?[tT]o" + BeforeOperand, "\"a leads to b\" is written 'G (a -> F b)'."),
        new("(?i:always|globally)" + ThenOperand + "|□|◻", "\"Always\" is written 'G', as in 'G (a -> b)'."),
        new("(?i:eventually|finally)" + ThenOperand + "|◇|◊|⋄", "\"Eventually\" is written 'F', as in 'F done'."),
        new("(?i:never)" + ThenOperand, "\"Never\" is written 'G !', as in 'G !(a && b)'."),
        new("(?i:next)" + ThenOperand + "|○|◯", "\"Next\" is 'X' in a property, as in 'X (x == 1)'. A command assigns 'x = 1'."),
        new("(?i:until)" + BeforeOperand, "\"Until\" is written 'U', or 'W' if the right side need never come."),
        new("(?:V|(?i:releases?))" + BeforeOperand, "\"Release\" is written 'R'."),
        new("(?:[AE][GFX])+" + ThenOperand + @"|[AE] ?(?:\[\]|<>)|[AE] (?=\[)", Branching),
        new(@"WF(?:_\w*)? ?(?=[(<])",
            "There is no 'WF'. Weak fairness is 'fair { ... }' in the model, or under 'assume': '(F G enabled) -> G F taken'."),
        new(@"SF(?:_\w*)? ?(?=[(<])", "There is no 'SF'. Strong fairness is a formula under 'assume': '(G F enabled) -> G F taken'."),
        new("ENABLED" + ThenOperand, "There is no 'ENABLED'. Write the command's guard, over observed variables."),
        new(@"[GFU](?:<=? ?\d|\[ ?\d+ ?[,:.])", "A temporal operator takes no bound. Count the steps in a variable, or nest 'X'."),
        new(@"P(?:min|max)? ?(?:= ?\?|[<>]=? ?[\d.]+) ?\[",
            "There are no probabilities. Write the formula alone: it must hold on all runs."),
    ];

    private static Habit[] Logical() =>
    [
        new(@"/\\|\\/|\\land\b|\\lor\b", Junctions),
        new("/=", "Inequality is written '!='. A division is assigned as 'x = x / 2'."),
        new(@"~=|!==|=/=|#(?= ?\w+ ?(?:->|&|\||\)|/\\|\\/))", "Inequality is written '!='."),
        new("===", "Equality is written '=='."),
        new("=<", "\"At most\" is written '<='."),
        new("==>|⇒|(?i:implies)" + BeforeOperand, "An implication is written '->'."),
        new("<==>|⇔|(?:iff|xnor)" + BeforeOperand, "An equivalence is written '<->'."),
        new("(?i:xor)" + BeforeOperand, "Exclusive or is written '!=', or 'bitxor(a, b)' for numbers."),
        new("is" + BeforeOperand, "'is' is written '==', and 'is not' is written '!='."),
        new(@"\\(?:not)?in\b|∈|(?:not )?in" + BeforeOperand, "There are no sets. Write 'x == a || x == b', or 'low <= x && x <= high'."),
        new("(?i:not)" + ThenOperand + @"|\\l?not\b|\\neg\b", "'not' is written '!'."),
        new(@"\\A\b|∀|(?i:forall)" + ThenOperand + @"|all ?\(", "\"For all\" is written '(all i in 0..n - 1: ...)'."),
        new(@"\\E\b|∃|exists ?\(", "\"There is\" is written '(exists i in 0..n - 1: ...)'."),
        new("(?i:if|ite)" + ThenOperand + "|(?:case|switch)" + ThenOperand, If),
        new(@"\(\*|\\\*|(?<!\S)--+ +\w+ *", Comment),
    ];

    private static Habit[] Values() =>
    [
        new(@"(?<![\w\]])(?<q>[""'])(?<name>[^\W\d]\w*)\k<q>", "There are no strings. Write the name without quotes: ${name}."),
        new(@"[^\W\d]\w*(?:\.|::)(?<name>[^\W\d]\w*)", "A name has no parts. Write an enum's value, or a variable, alone: '${name}'."),
        new(@"\\div\b|div" + BeforeOperand, "Division is written '/', and rounds down."),
        new("(?i:mod)" + BeforeOperand, "The remainder is written '%'."),
        new(@"<<[^<>\n]*>>|(?<=[^\w)\] ] *)<<", "There are no tuples. Declare a variable for each part, or an array."),
        new(">>>", "Integers have no width, so '>>' keeps the sign. Mask the bits first, as in 'bitand(x, 0xFF) >> 1'."),
        new(@"\d*\.\d+ ?:", "There are no probabilities. Write one command for each outcome."),
        new(@"(?:rand\w*|nondet\w*|choose|select)(?=\()|CHOOSE" + ThenOperand + @"|(?<=[^=!<>]= *)\{|(?<=[^=!<>]= *\w+ *)\.\.", Choice),
        new(@"abs(?=\()", "There is no 'abs'. Write 'max(x, -x)'."),
        new(@"pow(?=\()", "A power is written '2**n'."),
        new(@"(?<![\[-])[^\W\d]\w+(?=\()",
            "The functions are 'min', 'max', 'bitand', 'bitor', 'bitxor' and your own, as in 'define twice(x) = 2 * x'.", IsPrefix: true),
        new("`+", "A backtick is Markdown. Remove it."),
    ];

    private static Habit[] Assignments() =>
    [
        new(@"\+\+\s*", "There is no '++'. Write 'x = x + 1'."),
        new(@"--\s*", "There is no '--'. Write 'x = x - 1'."),
        new(@"(?<sign>[-+*%]|<<|>>)=(?!=)|=(?<sign>\+)(?!\+)", "There is no '${sign}='. Write 'x = x ${sign} 1'."),
        new(@"[&|^]=(?!=)", "There is no '&=', '|=' or '^='. Write 'x = bitand(x, 1)', and likewise 'bitor' and 'bitxor'."),
        new(@"(?<=-> *)\{", "Assignments have no braces: 'guard -> x = 1; y = 2'."),
        new(":=|<-(?= )", "An assignment or a definition is written with '=', as in 'x = x + 1'."),
        new(@"\( ?\w+'", "An assignment has no prime and no parentheses: 'x = x + 1; y = 0'."),
        new(@"(?<=-> *)(?:(?:true|pass)(?= *(?:;|\n|$))\s*)|UNCHANGED" + ThenOperand,
            "A variable that is not assigned keeps its value, and no change at all is written 'skip'."),
    ];
}
