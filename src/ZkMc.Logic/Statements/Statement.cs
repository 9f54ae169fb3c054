namespace ZkMc.Logic;

internal enum SchemeKind
{
    Symbolic,
    Explicit,
    Folding,
    Sealed,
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

    /// <summary>Their formulas, in the same order; none if no property is proved under them.</summary>
    public ImmutableArray<Ltl> Assumed => Properties.FirstOrDefault(property => !property.Assumptions.IsEmpty)?.Assumptions ?? [];

    /// <summary>The assumptions that a system could break on just the runs that it wants to hide.</summary>
    public IEnumerable<Assumption> AssumptionsOnOutputs => Assumptions.Where(assumption => assumption.MentionsOutputs);

    /// <summary>Whether nothing asks the system to act: there is no log, <c>possible</c> formula or liveness property.</summary>
    public bool MayIdle =>
        Runs.IsEmpty && !Properties.Any(property => property.AsksForRun ? !property.IsAssumptions : Liveness.IsIn(property));

    /// <summary>A <c>.gc</c> file with its own automaton, in which a declared range is only a guard.</summary>
    public bool IsSelfContained { get; init; }
}
