namespace ZkMc.Logic;

internal enum SchemeKind
{
    Symbolic,
    Explicit,
    Folding,
    Sealed,
}

/// <summary>A sealed proof holds these numbers.</summary>
internal enum ClaimKind
{
    Property = 0,
    Possible = 1,
    Run = 2,
}

/// <summary>The least that a proof pads each dimension to. Zero asks for nothing.</summary>
internal sealed record ShapeFloor(int Commands = 0, int Rows = 0, int Hidden = 0, int Bits = 0)
{
    /// <summary>The most that a spec may ask of <c>sealed</c>, which has no use for <c>commands</c> and <c>bits</c>.</summary>
    public static ShapeFloor MostSealed { get; } = new(Rows: 1 << 24, Hidden: 1 << 14)
    {
        Choices = 1 << 12,
        Rank = 1 << 8,
        Machine = 1 << 18,
        Certificate = 1 << 22,
    };

    public int Choices { get; init; }

    /// <summary>The length of the rank.</summary>
    public int Rank { get; init; }

    /// <summary>The rows of the machine. Under <c>sealed</c>, <see cref="Rows"/> are those of the derivation.</summary>
    public int Machine { get; init; }

    /// <summary>The rows of the certificate.</summary>
    public int Certificate { get; init; }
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

    /// <summary>No reachable state is bad, whether or not the run goes on from it.</summary>
    public static Property Never(string name, SourceSpan? at, string text, Condition bad) =>
        new(name, at, text, Automaton.Reaching(bad), Ltl.Unary(LtlKind.Always, Ltl.Of(!bad)), [], CountsPrefixes: true);
}

/// <summary>A formula under <c>assume</c>.</summary>
/// <param name="At">Where the spec states it.</param>
/// <param name="Text">Fully parenthesised.</param>
/// <param name="MentionsOutputs">Whether it reads a variable that is no input, so that the system itself could break it.</param>
internal sealed record Assumption(SourceSpan At, string Text, bool MentionsOutputs);

/// <summary>What a proof claims: everything public, and all that a verifier needs.</summary>
/// <param name="Name">Names the output files.</param>
/// <param name="File">The spec, or the self-contained model.</param>
/// <param name="Observed">Sorted by name, in ordinal order. Every guard and formula is over these.</param>
/// <param name="Properties">
/// Those of <c>properties</c> and of <c>possible</c> in the spec's order, then any <c>assumptions</c>, and <c>ranges</c> last.
/// A self-contained model has only <c>automaton</c>.
/// </param>
/// <param name="Deadlock">What a state with no enabled command does.</param>
internal sealed record Statement(
    string Name, string File, ImmutableArray<Variable> Observed, ImmutableArray<Property> Properties, DeadlockMode Deadlock)
{
    public SchemeKind Scheme { get; init; }

    /// <summary>The setup file that the spec names, resolved against the spec's folder.</summary>
    public string? SetupFile { get; init; }

    /// <summary>The values of the spec's <c>constants</c>. They serve warnings only.</summary>
    public ImmutableArray<BigInteger> Constants { get; init; } = [];

    public ShapeFloor Shape { get; init; } = new();

    /// <summary>Whether the system must have no choices: its inputs then fix its run.</summary>
    public bool IsDeterministic { get; init; }

    /// <summary>The logs of the spec in its order, and then those given beside it.</summary>
    public ImmutableArray<RunLog> Runs { get; init; } = [];

    /// <summary>All that a proof claims: the properties, with the logs before <c>ranges</c>.</summary>
    public ImmutableArray<Property> Claims() => Properties.InsertRange(Properties.Count(p => !p.IsRanges), Runs.Select(LogClaim.Of));

    /// <summary>They serve reports and warnings only: each property holds its own.</summary>
    public ImmutableArray<Assumption> Assumptions { get; init; } = [];

    /// <summary>The assumptions that a system could break on just the runs that it wants to hide.</summary>
    public IEnumerable<Assumption> AssumptionsOnOutputs => Assumptions.Where(assumption => assumption.MentionsOutputs);

    /// <summary>Whether nothing asks the system to act: there is no log, <c>possible</c> formula or liveness property.</summary>
    public bool MayIdle =>
        Runs.IsEmpty && !Properties.Any(property => property.AsksForRun ? !property.IsAssumptions : Liveness.IsIn(property));

    /// <summary>A <c>.gc</c> file with its own automaton, in which a declared range is only a guard.</summary>
    public bool IsSelfContained { get; init; }
}
