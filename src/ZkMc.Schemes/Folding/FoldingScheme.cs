namespace ZkMc.Schemes.Folding;

/// <summary>
/// The folding scheme of "Zero-Knowledge Model Checking" (Berrang, Giacobbe, Swales and Yang): docs/internals/folding-scheme.md.
/// </summary>
internal sealed class FoldingScheme : IScheme
{
    /// <summary>Larger batches save zkmm's replies and pay in cross terms; around here proofs are smallest and fastest.</summary>
    public const int DefaultBatch = 16;

    /// <summary>A proof also takes a power for each constraint of a forbidden polyhedron: few, but unknown before the search.</summary>
    private const int LeastAdvisedPowers = 256;

    public EvidenceKind Needs => EvidenceKind.Witnesses;

    public bool NeedsSetup => true;

    /// <summary>The number of G1 powers to make a setup with, for this system and the statement's shape.</summary>
    /// <exception cref="InputException">The system is past a limit.</exception>
    public static int SetupSizeFor(Statement statement, LinearSystem system) =>
        Math.Max(LeastAdvisedPowers, FoldingShape.For(system, statement).Shape.Powers);

    /// <summary>Opens the prover's setup. It reads no power, so its errors come at once.</summary>
    /// <exception cref="InputException">The system is too large, or the setup is missing, damaged, too small or only imported.</exception>
    public static Setup OpenSetup(string? path, Statement statement, LinearSystem system, string? recordFolder)
    {
        var shape = FoldingShape.For(system, statement).Shape;
        return File.Exists(path)
            ? Fitting(Setup.Open(path, recordFolder), shape)
            : throw Setup.Missing(path, SetupSizeFor(statement, system), Subject(shape), new SourceSpan(statement.File));
    }

    /// <exception cref="InputException">It is out of range.</exception>
    public static int BatchOrDefault(int? batch) => batch is null or (>= 1 and <= FoldingLimits.Batch)
        ? batch ?? DefaultBatch
        : throw new InputException(
            FoldingCodes.BadBatch, null, Text.Invariant($"The batch size must be from 1 to {FoldingLimits.Batch}, not {batch}."));

    public int? SetupSizeFor(CommitRequest request) => SetupSizeFor(request.Statement, request.System!);

    public ISetup OpenSetup(string? path, CommitRequest request, string? recordFolder) =>
        OpenSetup(path, request.Statement, request.System!, recordFolder);

    public void CheckBatch(int? batch) => BatchOrDefault(batch);

    public EncodedSystem Encode(CommitRequest request, Job job)
    {
        var system = request.System!;
        var (shape, bytes) = FoldingShape.For(system, request.Statement);
        Fitting(request.Setup, shape);
        return new EncodedSystem(LinearEncoding.PaddedHidden(system, request.Statement.Shape), bytes, LinearEncoding.Encode(system));
    }

    public OpenedSystem Decode(Opening opening)
    {
        // An entry past the end of a row would land in the next one, so the opening would show another system than the committed one.
        var (system, shape) = (LinearEncoding.Decode(opening), FoldingShape.Of(opening.Header));
        return shape.Initial.Holds(system.Initial) && shape.Steps.Holds(system.Steps)
            ? system
            : throw RejectedException.Malformed("its system does not fit its shape");
    }

    public ICommitted Commit(Opening opening, ISetup? setup, Job job)
    {
        Decode(opening);
        return new FoldingProver(opening, Fitting(setup, FoldingShape.Of(opening.Header)), job);
    }

    public CommitmentDescription Describe(CommitmentFile commitment)
    {
        var shape = FoldingShape.Of(commitment.Header);
        shape.ElementsOf(commitment);
        return commitment.Describe(
        [
            new Fact("commands", "commands, padded", shape.Steps.Commands),
            new Fact("rows", "constraints in each, padded", shape.Steps.Rows),
            new Fact("initialPolyhedra", "initial polyhedra, padded", shape.Initial.Commands),
            new Fact("initialRows", "constraints in each of those, padded", shape.Initial.Rows),
            new Fact("bits", "bits of a coefficient", shape.Steps.Bits),
            new Fact("setupSize", "setup powers needed", shape.Powers),
        ]);
    }

    public ImmutableArray<PropertyDescription> Describe(ProofFile proof)
    {
        var shape = FoldingShape.Of(proof.Header);
        FoldingClaim[] claims = [.. proof.Claims.Select(claim => FoldingClaim.Read(claim.Data, shape))];

        // Three bytes of a header can declare 65,536 variables, and only the messages pay for listing them.
        new ProofPlan(shape, claims).RequireLength(proof.Messages.Length);
        return [.. claims.Select((claim, p) => claim.Describe(proof.Claims[p].Name))];
    }

    public ImmutableArray<Diagnostic> Verify(
        VerifierChannel channel, ProofFile proof, ImmutableArray<Property> properties, VerifyRequest request) =>
        FoldingVerifier.Verify(channel, proof, properties, request);

    private static Setup Fitting(ISetup? setup, FoldingShape shape) =>
        Pedersen.RequireBeta((Setup)setup!).Require(shape.Powers, Subject(shape));

    private static string Subject(FoldingShape shape) =>
        $"A model of {Text.Count(shape.Steps.Variables, "variable")} and {Text.Count(shape.Steps.Rows, "constraint")} in a command";
}
