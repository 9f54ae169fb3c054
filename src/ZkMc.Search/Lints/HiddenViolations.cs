using ZkMc.Logic;
using ZkMc.Search.Counterexamples;

namespace ZkMc.Search.Lints;

/// <summary>Finds the properties that hold only because the runs that break them do not count.</summary>
internal sealed class HiddenViolations(RunSearch runs)
{
    private readonly Model model = runs.Model;

    /// <summary>Accepts the runs that meet the assumptions, which all properties share.</summary>
    private Automaton? met;

    private Condition Stuck => field ??= model.Stuck();

    public IEnumerable<Diagnostic> Find(ImmutableArray<Property> properties) =>
        properties.TakeWhile(_ => !runs.IsSpent).Select(Examine).OfType<Diagnostic>();

    /// <summary>
    /// Whether it is asked only of runs that behave somehow in the long run, like <c>F G calm -> G F served</c>. Such a property has said
    /// itself that it is about runs that go on.
    /// </summary>
    private static bool PresumesEndlessRun(Ltl? formula) => formula is { Kind: LtlKind.Implies, Left: { } premise } && IsLongRun(premise);

    private static bool IsLongRun(Ltl formula) => formula switch
    {
        { Kind: LtlKind.Always, Left.Kind: LtlKind.Eventually } or { Kind: LtlKind.Eventually, Left.Kind: LtlKind.Always } => true,
        { Kind: LtlKind.And or LtlKind.Or, Left: { } left, Right: { } right } => IsLongRun(left) && IsLongRun(right),
        _ => false,
    };

    private Diagnostic? Examine(Property property)
    {
        try
        {
            return FindExcusedViolation(property) ?? FindDroppedRun(property);
        }
        catch (InputException)
        {
            // The automaton of a formula alone, or of the assumptions alone, may pass a limit that theirs together does not.
            return null;
        }
    }

    // An assumption that has failed by the time of the violation, like `G !tampered`, excludes it on purpose.
    private Diagnostic? FindExcusedViolation(Property property)
    {
        if (property is not { Assumptions.IsEmpty: false, Formula: { } formula })
        {
            return null;
        }

        var prefixes = Automata.BadPrefixes(LtlTranslator.Translate([], formula));
        if (!prefixes.Edges.Any(edge => edge.Fair) || WhileUnrefuted(prefixes, property) is not { } broken)
        {
            return null;
        }

        var trace = runs.Find(RunSearch.Accepting(broken, countsPrefixes: true), model.Deadlock);
        if (trace is not { RangeError: null } || !runs.Proves(property))
        {
            return null;
        }

        // A run that merely ends after the violation is dropped by `deadlock: ignore`, whatever is assumed.
        if (model.Deadlock == DeadlockMode.Ignore && runs.Find(RunSearch.Accepting(broken), DeadlockMode.Ignore) is null)
        {
            return null;
        }

        return Diagnostic.Warning(
            LintCodes.AssumptionsHideViolation,
            runs.PlaceOf(trace),
            $"The property '{property.Name}' can be broken {RunSearch.When(trace)}. It holds only because no run from there meets the "
            + $"assumptions.\n  It is broken when {RunSearch.LastState(trace)}.");
    }

    private Diagnostic? FindDroppedRun(Property property)
    {
        if (model.Deadlock != DeadlockMode.Ignore || Stuck == Condition.False || PresumesEndlessRun(property.Formula))
        {
            return null;
        }

        var broken = property is { Assumptions.IsEmpty: false, Formula: { } formula }
            ? WhileUnrefuted(LtlTranslator.Translate([], formula), property)
            : property.Automaton;
        var trace = broken is null ? null : runs.Find(RunSearch.Accepting(Automata.EndingIn(broken, Stuck)), DeadlockMode.Stutter);
        if (trace is null || runs.Glance(property) is CounterexampleResult.Violated)
        {
            return null;
        }

        return Diagnostic.Warning(
            LintCodes.StuckRunsLeftOut,
            runs.PlaceOf(trace),
            $"The model can get stuck {RunSearch.When(trace)}, and 'deadlock: ignore' leaves out such runs, which would break the property "
            + $"'{property.Name}'.\n  No command is enabled when {RunSearch.LastState(trace)}.");
    }

    private Automaton? WhileUnrefuted(Automaton broken, Property property) =>
        Automata.WhileUnrefuted(broken, met ??= LtlTranslator.Translate(property.Assumptions, Ltl.Of(Condition.False)));
}
