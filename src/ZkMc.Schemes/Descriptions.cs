namespace ZkMc.Schemes;

/// <summary>One disclosed quantity. The name is in camelCase, fit for a JSON field; the label is for people.</summary>
internal sealed record Fact(string Name, string Label, BigInteger Value);

/// <summary>What a commitment discloses.</summary>
/// <param name="Fingerprint">SHA-256 of the commitment file.</param>
/// <param name="Header">Scheme, setup, deadlock mode, observed variables and the number of hidden ones.</param>
/// <param name="Variables">
/// The observed variables, then the hidden ones, numbered, with their types if the scheme discloses them. Names are cut and escaped.
/// </param>
/// <param name="Shape">The padded sizes.</param>
/// <param name="Size">Of the commitment file, in bytes.</param>
internal sealed record CommitmentDescription(
    Digest Fingerprint, Header Header, ImmutableArray<Variable> Variables, ImmutableArray<Fact> Shape, int Size)
{
    /// <summary>As the header has them, and marked as inputs if the scheme knows of those.</summary>
    public IEnumerable<Variable> Observed => Header.Observed.Zip(Variables, (whole, brief) => whole with { IsInput = brief.IsInput });
}

/// <summary>What a proof discloses about one property.</summary>
/// <param name="Name">The property's.</param>
/// <param name="Certificate">Over the commitment's variables; null where a rank table stands in its place.</param>
/// <param name="Facts">Padded sizes and the like. The one named "obligations", if any, is their padded count.</param>
internal sealed record PropertyDescription(string Name, Certificate? Certificate, ImmutableArray<Fact> Facts)
{
    /// <summary>Any further disclosure, such as a rank table, as lines of text. It is made on demand.</summary>
    public IEnumerable<string> Details { get; init; } = [];

    public ClaimKind Kind { get; init; }
}

/// <summary>Everything that a proof file discloses. Properties and subjects are sorted.</summary>
internal sealed record ProofDescription(
    int FormatVersion,
    CommitmentDescription Commitment,
    ImmutableArray<Digest> Subjects,
    ImmutableArray<PropertyDescription> Properties,
    int Size)
{
    /// <summary>The padded sizes that belong neither to the commitment nor to one property.</summary>
    public ImmutableArray<Fact> Shape { get; init; } = [];
}

/// <summary>Exactly one of the description and the rejection is present.</summary>
internal sealed record Verification(ProofDescription? Description, Diagnostic? Rejection, ImmutableArray<Diagnostic> Warnings)
{
    public bool Accepted => Description is not null;
}

/// <summary>
/// The secret system that an opening reveals, without padding. Its variables are the observed ones, then the hidden ones.
/// </summary>
internal abstract record OpenedSystem(ImmutableArray<Variable> Variables);

/// <summary>Initial polyhedra over x and steps over (x, x'). Hidden variables are unbounded but for what the polyhedra say.</summary>
internal sealed record OpenedPolyhedra(
    ImmutableArray<Variable> Variables, ImmutableArray<Polyhedron> Initial, ImmutableArray<Polyhedron> Steps)
    : OpenedSystem(Variables);

/// <summary>A finite graph. <c>States</c> gives each state's values, and the other two lists index it.</summary>
internal sealed record OpenedGraph(
    ImmutableArray<Variable> Variables,
    IReadOnlyList<BigInteger[]> States,
    ImmutableArray<int> Initial,
    ImmutableArray<(int From, int To)> Transitions)
    : OpenedSystem(Variables);

/// <summary>A machine, padding included. Its hidden variables are unbounded.</summary>
internal sealed record OpenedMachine(ImmutableArray<Variable> Variables, Machine Machine) : OpenedSystem(Variables);

/// <summary>An opening, and the commitment recomputed from it.</summary>
internal sealed record OpenedCommitment(CommitmentDescription Commitment, OpenedSystem System);
