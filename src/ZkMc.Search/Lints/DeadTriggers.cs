using ZkMc.Logic;

namespace ZkMc.Search.Lints;

/// <summary>Finds the implications whose left side never holds; inside a quantifier, in no round.</summary>
internal sealed class DeadTriggers(RunSearch runs)
{
    /// <summary>Rounds that do not merge into one condition multiply the automaton's states.</summary>
    private const int MostAlternatives = 8;

    public IEnumerable<Diagnostic> Find(ImmutableArray<Property> properties) =>
        properties.Where(property => property.Formula is { Kind: not LtlKind.Atom }).SelectMany(Find);

    /// <summary>Fewer formulas, one of which holds exactly if one of these does.</summary>
    private static List<Ltl> Merge(IEnumerable<Ltl> alternatives) =>
    [
        .. alternatives.GroupBy(formula => formula.Kind).SelectMany(alike => alike.Key switch
        {
            LtlKind.Atom => [Ltl.Of(Condition.Any(alike.Select(formula => formula.Atom!)))],
            LtlKind.Next or LtlKind.Eventually =>
                Merge(alike.Select(formula => formula.Left!)).Select(inner => Ltl.Unary(alike.Key, inner)),
            _ => alike,
        }),
    ];

    /// <summary>
    /// What the formula asks of a finite part of a run. A left side like <c>G calm</c> is an assumption more than a trigger, and counts
    /// as reached once it has begun.
    /// </summary>
    private static Ltl Beginning(Ltl formula) => formula switch
    {
        { Kind: LtlKind.Atom } => formula,
        { Kind: LtlKind.Always, Left: { } operand } => Beginning(operand),
        { Kind: LtlKind.Next or LtlKind.Eventually, Left: { } operand } => Ltl.Unary(formula.Kind, Beginning(operand)),
        { Kind: LtlKind.And or LtlKind.Or or LtlKind.Until or LtlKind.StrongRelease, Left: { } left, Right: { } right } =>
            Join(formula.Kind, Beginning(left), Beginning(right)),
        _ => Ltl.Of(Condition.True),
    };

    private static Ltl Join(LtlKind kind, Ltl left, Ltl right) =>
        kind == LtlKind.And && left.Atom is { } first && right.Atom is { } second ? Ltl.Of(first & second) : Ltl.Binary(kind, left, right);

    private IEnumerable<Diagnostic> Find(Property property)
    {
        // What stands on the right of a dead trigger is never read either, and needs no warning of its own.
        var deadDepth = int.MaxValue;
        foreach (var trigger in property.Triggers.TakeWhile(_ => !runs.IsSpent))
        {
            if (trigger.Depth > deadDepth)
            {
                continue;
            }

            var warning = Examine(trigger, property);
            deadDepth = warning is null ? int.MaxValue : trigger.Depth;
            if (warning is not null)
            {
                yield return warning;
            }
        }
    }

    private Diagnostic? Examine(Trigger trigger, Property property)
    {
        var alternatives = Merge(trigger.Instances.Select(Beginning));
        if (alternatives.Count > MostAlternatives)
        {
            return null;
        }

        var never = Ltl.Unary(LtlKind.Not, alternatives.Aggregate((left, right) => Ltl.Binary(LtlKind.Or, left, right)));
        var where = Explain(never, property.Assumptions, alternatives);
        return where is null ? null : Diagnostic.Warning(
            LintCodes.TriggerNeverHolds,
            trigger.At,
            $"'{trigger.Text}' {where}, so the property '{property.Name}' never checks what should follow from it.");
    }

    /// <summary>Words for how the trigger fails to hold; null if it may hold.</summary>
    private string? Explain(Ltl never, ImmutableArray<Ltl> assumptions, List<Ltl> alternatives)
    {
        try
        {
            if (runs.Proves(RunSearch.Accepting(LtlTranslator.Translate([], never), countsPrefixes: true)))
            {
                return alternatives is [{ Kind: LtlKind.Atom }]
                    ? "is read only in the first state and never holds there"
                    : "never holds where it is read";
            }

            var isAssumedAway = !assumptions.IsEmpty
                && runs.Glance(RunSearch.Accepting(LtlTranslator.Translate(assumptions, never))) is CounterexampleResult.Holds;
            return isAssumedAway ? "never holds where it is read, on the runs that meet the assumptions" : null;
        }
        catch (InputException)
        {
            // This automaton may pass a limit that the property's own does not.
            return null;
        }
    }
}
