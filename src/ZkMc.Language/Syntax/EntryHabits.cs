using System.Text.RegularExpressions;

namespace ZkMc.Language;

/// <summary>How other languages spell the entries of a model. The first that matches wins.</summary>
internal static class EntryHabits
{
    private const string Name = @"(?<name>[^\W\d]\w*)";
    private const string ForeignType = "(?:int|uint|long|short|byte|unsigned|char|double|float|var|let|u?int\\d+_t)";
    private const string Entries = "A model is a list of 'type x: 0..3', 'init: x == 0' and '[label] guard -> x = 1'.";

    public static (Regex Regex, Habit Habit)[] All { get; } = Habits.Table([.. Definitions(), .. Variables(), .. Structure()]);

    private static Habit[] Definitions() =>
    [
        new($@"(?<at># ?define) +{Name} +(?<value>[\w(-][\w ()*+-]*?) *(?:\n|$|//|/\*)",
            "There is no '#define'. Write 'const ${name} = ...'.\n  Here that is: const ${name} = ${value}"),
        new(@"# ?define\b", "There is no '#define'. Write 'const limit = 31', or 'define full = x == limit' for a condition."),
        new(@"#(?:include|ifn?def|if|endif|pragma)\b", "There is no preprocessor. A model is one file, and --const varies its constants."),
        new($@"const +(?<at>{ForeignType}|bool) +{Name}|const +{Name} *(?<at>: *\w+) *=",
            "A constant has no type: 'const ${name} = ...'."),
        new($@"(?<at>formula) +{Name} *=|(?<at>{Name} *==)(?![^\n]*->)", "A definition is written 'define ${name} = ...'."),
        new(@"mtype\b|typedef +enum\b|enum *\{|enum +\w+ *(?:\{ *\w+ *)?(?<at>=)",
            "Named values are declared as 'enum Mode { Eco, Fast }', and are numbered from 0."),
    ];

    private static Habit[] Variables() =>
    [
        new($@"(?<at>{ForeignType}) +(?:int +)?{Name}\[",
            "An array is declared as 'type ${name}[3]: int'. Its first values go in 'init:'."),
        new($@"(?<at>{ForeignType}) +(?:int +)?{Name}",
            "A variable is declared as 'type ${name}: int', or with a range. Its first value goes in 'init: ${name} == ...'."),
        new($@"(?<at>bool|boolean|bit) +{Name}",
            "A variable is declared as 'type ${name}: bool'. Its first value goes in 'init: ${name}' or 'init: !${name}'."),
        new($@"type +{Name} *: *(?<at>\[[^\]\n]*\.\.[^\]\n]*\]|[\[{{] *-?\d)", "A range has no brackets: 'type ${name}: 0..3'."),
        new($@"type +{Name} *: *(?<at>array\b|(?:int|bool)\[)", "An array's length follows its name: 'type ${name}[3]: int'."),
        new($@"type +{Name}(?:\[[^\]\n]*\])* *: *(?<at>[\[{{]|enum\b|\w+ *\|)",
            "In a model, named values need an enum: 'enum Mode { Eco, Fast }', then 'type ${name}: Mode'."),
        new($@"type +{Name} *: *[\w.*+ -]+?(?<!\binit\b.*|\bconst\b.*|\bdefine\b.*)(?<at>:?=)",
            "A declaration gives no first value. Add a line 'init: ${name} == ...'."),
        new(@"type +\w+ *(?<at>,)", "Each variable needs a 'type' line of its own."),
        new($@"(?:global +)?(?<at>{Name} *:) *(?:[\[{{\d-]|bool|int\b|array\b)",
            "A variable is declared as 'type ${name}: 0..3'. Its first value goes in 'init: ${name} == ...'."),
        new(@"(?<at>init) *[^:\s]|(?<at>Init|INIT|initial)\b(?! *=[^=])", "The initial states are written 'init: x == 0 && y == 0'."),
    ];

    private static Habit[] Structure() =>
    [
        new(@"(?<at>for) *(?:\([^\n]*[;:]|\((?:int |var )?\w+ in |\w+ *:?=|\w+ in range\b|\w+ in [^\n{]*: *\n)|(?<at>foreach)\b",
            "A loop is written 'for i in 0..n - 1 { ... }', with both bounds included. It repeats the entries or assignments inside."),
        new(@"(?:else|otherwise)\b(?! *=)", ExpressionHabits.Else),
        new(@"(?:if|elif|while|switch|do|od|fi|atomic|d_step)\b(?! *=)|::",
            "A model has no statements. Each step is a command, '[label] guard -> x = 1', and enabled commands run for ever."),
        new(@"(?:ltl|LTLSPEC|CTLSPEC|SPEC|INVARSPEC|INVARIANT|assert|property|invariant)\b(?! *=)",
            "A property belongs in the spec, under 'properties', as in 'safe: G x <= 3'."),
        new(@"(?:FAIRNESS|JUSTICE|COMPASSION|fair|assume)\b(?! *=|\s*\{)",
            "Weak fairness is 'fair { ... }' around commands. Any other belongs in the spec, under 'assume', as in 'G F ran == 0'."),
        new(@"-{4,}|={4,}|(?:EXTENDS|VARIABLES?|CONSTANTS?)\b", "This is TLA+. " + Entries),
        new(@"(?:MODULE|I?VAR|ASSIGN|TRANS|DEFINE)\b", "This is NuSMV. " + Entries),
        new(@"(?:active|proctype|chan|inline)\b(?! *=)", "This is Promela. There are no processes or channels. " + Entries),
        new(@"(?:module|endmodule|dtmc|ctmc|mdp)\b(?! *=)", "This is PRISM. There are no modules or probabilities. " + Entries),
        new(@"(?:def|class|void|struct|import|using|public|static)\b(?! *=)",
            "There are no classes or imports, and a function is 'define twice(x) = 2 * x'. " + Entries),
        new(@"--", ExpressionHabits.Comment),
    ];
}
