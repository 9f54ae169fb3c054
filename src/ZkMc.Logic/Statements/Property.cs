namespace ZkMc.Logic;

/// <summary>A sealed proof holds these numbers.</summary>
internal enum ClaimKind
{
    Property = 0,
    Possible = 1,
    Run = 2,
}

/// <param name="Name">Unique in its statement.</param>
/// <param name="At">Where the spec states it.</param>
/// <param name="Text">For people: the formula fully parenthesised, without the assumptions; or where the automaton comes from.</param>
/// <param name="Automaton">Accepts the runs that meet every assumption and break the property.</param>
/// <param name="Formula">
/// The property alone, without the assumptions; null if it was given as an automaton. If it asks for a run, the negation of what it asks.
/// </param>
/// <param name="Assumptions">What it is proved under. Always empty for <c>ranges</c>.</param>
/// <param name="CountsPrefixes">
/// Whether a finite run that drives the automaton to a state that accepts everything already breaks it.
/// True under <c>deadlock: stutter</c>, and always for <c>ranges</c>.
/// </param>
internal sealed record Property(
    string Name, SourceSpan? At, string Text, Automaton Automaton, Ltl? Formula, ImmutableArray<Ltl> Assumptions, bool CountsPrefixes)
{
    public const string RangesName = "ranges";

    /// <summary>Under <c>sealed</c>, the claim that some run meets the assumptions.</summary>
    public const string AssumptionsName = "assumptions";

    public Automaton Automaton { get => LongAutomaton?.Value ?? field; init; } = Automaton;

    /// <summary>Takes the place of the automaton where that is long, and only a proof needs it.</summary>
    public Lazy<Automaton>? LongAutomaton { private get; init; }

    /// <summary>Set if it is the claim that some run starts as this log does.</summary>
    public RunLog? Log { get; init; }

    public ClaimKind Kind => Log is not null ? ClaimKind.Run : AsksForRun ? ClaimKind.Possible : ClaimKind.Property;

    /// <summary>The automaton that it was given as, without the assumptions; null for a formula.</summary>
    public GeneralizedAutomaton? Violations { get; init; }

    public ImmutableArray<Trigger> Triggers { get; init; } = [];

    /// <summary>Whether the automaton must accept some run, as for a formula under <c>possible</c>, and not none.</summary>
    public bool AsksForRun { get; init; }

    /// <summary>Whether it is the built-in claim <see cref="AssumptionsName"/>, and no formula of the user's with that name.</summary>
    public bool IsAssumptions { get; init; }

    /// <summary>A Promela model with no spec gives it another name.</summary>
    public bool IsRanges { get => field || Name == RangesName; init; }

    /// <summary>The property that every spec has: the observed variables stay within their types.</summary>
    public static Property Ranges(ImmutableArray<Variable> observed, SourceSpan? at) =>
        Never(RangesName, at, "the observed variables stay within their types", !Condition.Of(Variable.Box(observed)));

    /// <summary>What <see cref="Ranges"/> is on the vendor's side: hidden variables stay in range too, and no command faults.</summary>
    public static Property InRange(Model model) => Never(
        RangesName,
        null,
        "all variables stay in range",
        Condition.Any([!Condition.Of(Variable.Box(model.Variables)), .. model.Faults.Select(fault => fault.When)]));

    /// <summary>No reachable state is bad, whether or not the run goes on from it.</summary>
    public static Property Never(string name, SourceSpan? at, string text, Condition bad) =>
        new(name, at, text, Automaton.Reaching(bad), Ltl.Unary(LtlKind.Always, Ltl.Of(!bad)), [], CountsPrefixes: true);
}
