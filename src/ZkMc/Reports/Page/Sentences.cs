namespace ZkMc.Reports;

/// <summary>
/// Says formulas in English, where that can be done with no doubt of what belongs to what: an operator's left side must be about one step,
/// and only its right side may nest. It reads the formula that is proved, so a definition appears as what it stands for.
/// </summary>
internal sealed class Sentences(ImmutableArray<Variable> observed)
{
    /// <summary>Past these, a sentence helps less than the formula does.</summary>
    private const int LargestCondition = 48, LongestSentence = 600, DeepestNesting = 5;

    private static readonly (string Sign, string Words)[] Relations =
        [(" == ", " is "), (" != ", " is not "), (" >= ", " is at least "), (" <= ", " is at most ")];

    private readonly Printer printer = new(observed);

    /// <summary>Null if it follows no common pattern.</summary>
    public string? Of(Property property)
    {
        var run = property.Assumptions.IsEmpty ? "run" : "run that meets the assumptions";
        return property switch
        {
            { IsRanges: true } => "No observed value ever leaves the range that the spec gives it.",
            { IsAssumptions: true } => "At least one run meets the assumptions.",
            { AsksForRun: true, Formula.Left: { } wanted } => Join($"In at least one {run}: ", Whole(wanted), "."),
            { Formula: { } formula } => Join($"In every {run}: ", Whole(formula), "."),
            _ => null,
        };
    }

    /// <inheritdoc cref="Of(Property)"/>
    public string? Of(Ltl assumption) => Whole(assumption) is { } clause ? $"{char.ToUpperInvariant(clause[0])}{clause[1..]}." : null;

    private static string? Join(params string?[] parts) => Array.IndexOf(parts, null) < 0 ? string.Concat(parts) : null;

    private string? Whole(Ltl formula) => Clause(formula) is { Length: <= LongestSentence } clause ? clause : null;

    private string? Clause(Ltl formula) => formula switch
    {
        { Kind: LtlKind.And, Left: { } left, Right: { } right } =>
            Join(Clause(left), EndsInIf(left) ? "; and in any case, " : "; and ", Clause(right)),
        { Kind: LtlKind.Implies, Left: { Kind: LtlKind.Always or LtlKind.Eventually } premise, Right: { Kind: not LtlKind.And } then } =>
            Join("if, ", IsPlain(premise) ? FromStart(premise) : null, ", then also, ", FromStart(then)),
        _ => FromStart(formula),
    };

    private static bool EndsInIf(Ltl formula) =>
        formula.Kind == LtlKind.Implies || (formula is { Kind: LtlKind.And, Right: { } last } && EndsInIf(last));

    /// <summary>Whether its words say at which step it starts. "a, and sooner or later b" alone would not put b after a.</summary>
    private static bool SaysItsStart(Ltl formula) => formula.Kind is LtlKind.Atom or LtlKind.Next or LtlKind.Always;

    /// <summary>G F p, F G p, G p or F p.</summary>
    private static bool IsPlain(Ltl formula) =>
        formula.Left is { Kind: LtlKind.Atom } or { Kind: LtlKind.Always or LtlKind.Eventually, Left.Kind: LtlKind.Atom };

    private string? FromStart(Ltl formula) => formula switch
    {
        { Kind: LtlKind.Always, Left: { Kind: not LtlKind.Eventually } always } => Always(always, 0),
        { Kind: LtlKind.Not, Left: { Kind: LtlKind.Eventually, Left.Atom: { } never } } => Join("it never happens that ", Say(never)),
        { Kind: LtlKind.Always or LtlKind.Eventually } => From(formula, 0),
        { Kind: LtlKind.Until or LtlKind.WeakUntil or LtlKind.Release } => Join("from the start, ", From(formula, 0)),
        _ => Join("at the first step, ", From(formula, 0)),
    };

    private string? Always(Ltl always, int depth) => always switch
    {
        { Atom: Condition.Not { Operand: Condition.Junction { IsConjunction: true } never } } => Join("it never happens that ", Say(never)),
        { Atom: Condition.Junction { IsConjunction: false, Operands: [var first, .. var rest] } } =>
            Join("whenever ", Say(!first), ", ", Say(Condition.Any(rest))),
        { Kind: LtlKind.Implies, Left.Atom: { } when, Right: { } then } => Join("whenever ", Say(when), ", ", From(then, depth + 1)),
        _ => Join("at every step, ", From(always, depth + 1)),
    };

    /// <summary>What a formula says, seen from the step that the sentence has come to.</summary>
    private string? From(Ltl formula, int depth)
    {
        string? Rest(Ltl rest) => From(rest, depth + 1);
        return formula switch
        {
            _ when depth > DeepestNesting => null,
            { Atom: { } now } => Say(now),
            { Kind: LtlKind.Next, Left: { Kind: LtlKind.Next } } when Later(formula) is var (steps, rest) =>
                Join(Text.Invariant($"{steps} steps later "), Rest(rest)),
            { Kind: LtlKind.Next, Left: { } next } => Join("at the next step ", Rest(next)),
            { Kind: LtlKind.Always, Left: { Kind: LtlKind.Eventually, Left: { } often } } =>
                Join("again and again, for ever, ", Rest(often)),
            { Kind: LtlKind.Always, Left: { } always } => Join("from then on, ", Always(always, depth)),
            { Kind: LtlKind.Eventually, Left: { Kind: LtlKind.Always, Left: { } lasting } } =>
                Join("from some step on, ", Always(lasting, depth)),
            { Kind: LtlKind.Eventually, Left: { } later } => Join("sooner or later ", Rest(later)),
            { Kind: LtlKind.Implies, Left.Atom: { } when, Right: { } then } => Join("if ", Say(when), ", ", Rest(then)),
            { Kind: LtlKind.And, Left.Atom: { } now, Right: { } also } =>
                Join(Enclosed(now), SaysItsStart(also) ? ", and " : ", and, counting from that step, ", Rest(also)),
            { Kind: LtlKind.Or, Left.Atom: { } now, Right: { } otherwise } => Join("unless ", Say(now), ", ", Rest(otherwise)),
            { Kind: LtlKind.Until, Left.Atom: { } holds, Right.Atom: { } end } =>
                Join(Enclosed(holds), " until ", Enclosed(end), ", which must happen"),
            { Kind: LtlKind.WeakUntil, Left.Atom: { } holds, Right.Atom: { } end } =>
                Join(Enclosed(holds), " until ", Enclosed(end), ", or for ever if that never happens"),
            { Kind: LtlKind.Release, Left.Atom: { } end, Right.Atom: { } holds } =>
                Join(Enclosed(holds), " up to and including the first step at which ", Enclosed(end), ", or for ever if there is none"),
            _ => null,
        };
    }

    private static (int Steps, Ltl Then) Later(Ltl formula)
    {
        var steps = 0;
        for (; formula.Kind == LtlKind.Next; steps++)
        {
            formula = formula.Left!;
        }

        return (steps, formula);
    }

    private string? Enclosed(Condition condition) =>
        condition is Condition.Junction or Condition.Not { Operand: Condition.Junction } ? Join("(", Say(condition), ")") : Say(condition);

    private string? Say(Condition condition) => condition switch
    {
        { Size: > LargestCondition } => null,
        Condition.Truth truth => truth.Value ? "anything may be so" : "something impossible is so",
        Condition.Junction junction => Join(
            [.. junction.Operands.SelectMany(operand => new[] { junction.IsConjunction ? " and " : " or ", Enclosed(operand) }).Skip(1)]),
        Condition.Not { Operand: Condition.Junction junction } =>
            Say(new Condition.Junction(!junction.IsConjunction, [.. junction.Operands.Select(operand => !operand)])),
        Condition.Not { Operand: Condition.Zero { Value: not Expr.Affine and var value } } => $"{printer.Show(value)} is not 0",
        Condition.Not { Operand: Condition.NonNegative { Value: not Expr.Affine and var value } } => $"{printer.Show(value)} is negative",
        _ => Comparison(printer.Show(condition)),
    };

    /// <summary>The printer ends a comparison in its relation and a right side with none, and writes a bool as its name.</summary>
    private static string Comparison(string text)
    {
        var (sign, words) = Relations.MaxBy(relation => text.LastIndexOf(relation.Sign, StringComparison.Ordinal));
        if (text.LastIndexOf(sign, StringComparison.Ordinal) is >= 0 and var place)
        {
            return text[..place] + words + text[(place + sign.Length)..];
        }

        return text.StartsWith('!') ? $"{text[1..]} is false" : $"{text} is true";
    }
}
