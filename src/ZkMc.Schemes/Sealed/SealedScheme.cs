namespace ZkMc.Schemes.Sealed;

/// <summary>Commits to a machine, and proves that a secret derivation shows its claims (docs/internals/sealed-scheme.md).</summary>
internal sealed class SealedScheme : IScheme
{
    public EvidenceKind Needs => EvidenceKind.Derivation;

    public bool NeedsSetup => false;

    public void WarmUp()
    {
        var machine = new MachineShape(new([], SealedSizes.Hidden.Least, SealedSizes.Choices.Least), SealedSizes.Machine.Least);
        var shape = new ProofShape(SealedSizes.Rank.Least, SealedSizes.Certificate.Least, SealedSizes.Derivation.Least);
        var layout = new SealedLayout(machine, shape, SealedClaims.Of([Property.Never("", null, "", Condition.True)]), null);
        _ = (layout.FrameRows.Digest(), new FractionLayout(new SealedRules(layout, 2, 3, 5).Tables, 7, 11));
    }

    public Promise PromiseFor(Statement statement) => Promise.OfMachine(statement);

    public EncodedSystem Encode(CommitRequest request, Job job)
    {
        var ((ports, block), floor) = (request.Machine!, request.Statement.Shape);
        var at = new SourceSpan(request.Model?.File ?? request.Statement.File);
        SealedSizes.Hidden.Pad(ports.Hidden, 0, at);
        SealedSizes.Choices.Pad(ports.Choices, 0, at);
        SealedSizes.RequireNarrow(BlockRows.Multipliers(block.Gates), "The model", at);
        var shape = new MachineShape(ports, SealedSizes.Machine.Pad(BlockRows.RowsFor(block), floor.Machine, at));
        return new EncodedSystem(ports.Hidden, shape.Encode(), MachineCodec.Encode(block));
    }

    public OpenedSystem Decode(Opening opening)
    {
        var machine = MachineCodec.Decode(opening.System, MachineShape.Read(opening.Header));
        return new OpenedMachine([.. machine.Ports.Observed, .. opening.Header.Variables()[machine.Ports.Observed.Length..]], machine);
    }

    public ICommitted Commit(Opening opening, ISetup? setup, Job job)
    {
        var shape = MachineShape.Read(opening.Header);
        return new SealedProver(shape, BlockRows.Of(MachineCodec.Decode(opening.System, shape).Block, shape.Rows), opening.Seed, job);
    }

    public CommitmentDescription Describe(CommitmentFile commitment)
    {
        var shape = MachineShape.Read(commitment.Header);
        _ = SealedVerifier.RowsOf(commitment, shape);

        // Nothing public speaks of any one hidden variable.
        return commitment.Describe(shape.Facts, shape.Ports.Observed);
    }

    /// <summary>There is one certificate and one derivation, so nothing is said of any one property.</summary>
    public ImmutableArray<PropertyDescription> Describe(ProofFile proof) =>
        [.. proof.Claims.Select(claim => new PropertyDescription(claim.Name, null, []) { Kind = SealedClaims.KindOf(claim) })];

    public ImmutableArray<Fact> ShapeOf(ProofFile proof) =>
        ProofShape.Read(new ByteReader(proof.Messages).Raw(ProofShape.Bytes).Span).Facts;

    public ImmutableArray<Diagnostic> Verify(
        VerifierChannel channel, ProofFile proof, ImmutableArray<Property> properties, VerifyRequest request)
    {
        var (shape, equation) = SealedVerifier.Read(channel, proof, properties, request.Statement);
        if (!equation.Holds())
        {
            throw RejectedException.Invalid("the check of its derivation");
        }

        var (machine, floor) = (MachineShape.Read(proof.Header), request.Statement.Shape);
        var isBelow = machine.Ports.Hidden < floor.Hidden || (machine.Ports.Choices > 0 && machine.Ports.Choices < floor.Choices)
            || machine.Rows < floor.Machine || shape.Rank < floor.Rank || shape.CertificateRows < floor.Certificate
            || shape.DerivationRows < floor.Rows;
        return isBelow ? [LinearClaims.BelowShape(request.Statement)] : [];
    }
}
