namespace ZkMc.Schemes.Symbolic;

/// <summary>Farkas witnesses in a committed bit table, with no setup (docs/internals/symbolic-scheme.md).</summary>
internal sealed class SymbolicScheme : IScheme
{
    public EvidenceKind Needs => EvidenceKind.Witnesses;

    public bool NeedsSetup => false;

    public Func<Evidence, long>? PredictObligations(CommitRequest request)
    {
        var (system, statement) = (request.System!, request.Statement);
        try
        {
            var shape = SymbolicShape.For(system, LinearEncoding.PaddedHidden(system, statement.Shape), statement);
            return evidence => ForbiddenSize.Of(evidence.Forbidden).Obligations(shape.Commands);
        }
        catch (InputException)
        {
            // A model that is too large to prove can still be checked.
            return null;
        }
    }

    public EncodedSystem Encode(CommitRequest request, Job job)
    {
        var system = request.System!;
        var hidden = LinearEncoding.PaddedHidden(system, request.Statement.Shape);
        return new EncodedSystem(hidden, SymbolicShape.For(system, hidden, request.Statement).Encode(), LinearEncoding.Encode(system));
    }

    public OpenedSystem Decode(Opening opening)
    {
        // What does not fit would be left out of the table or spill into its neighbours, so it would not be what is committed.
        var system = LinearEncoding.Decode(opening);
        return SymbolicShape.Of(opening.Header).Holds(system)
            ? system
            : throw RejectedException.Malformed("its system does not fit its shape");
    }

    public ICommitted Commit(Opening opening, ISetup? setup, Job job)
    {
        job.Report("Committing", 0, 1);
        var shape = SymbolicShape.Of(opening.Header);
        var cells = ModelCells.Of((OpenedPolyhedra)Decode(opening), shape);
        var table = CommittedTable.OfBits(shape.ModelLayout, cells, opening.Seed.Scalars("symbolic row", shape.ModelLayout.Rows));
        job.Report("Committing", 1, 1);
        return new SymbolicProver(shape, table);
    }

    public CommitmentDescription Describe(CommitmentFile commitment)
    {
        var shape = SymbolicShape.Of(commitment.Header);
        shape.RowsOf(commitment);
        return commitment.Describe(
        [
            new Fact("commands", "commands", shape.Commands),
            new Fact("rows", "rows", shape.Rows),
            new Fact("bits", "bits of a coefficient", shape.Bits),
        ]);
    }

    public ImmutableArray<PropertyDescription> Describe(ProofFile proof)
    {
        var (shape, bits) = (SymbolicShape.Of(proof.Header), SymbolicClaim.ReadWitnessBits(proof.Messages.Span));
        return [.. SymbolicClaim.ReadAll(proof).Select((claim, p) => new PropertyDescription(proof.Claims[p].Name, claim.Certificate,
        [
            new Fact("obligations", "padded obligations", claim.Size.Obligations(shape.Commands)),
            new Fact("forbiddenPolyhedra", "forbidden polyhedra", claim.Size.Polyhedra),
            new Fact("forbiddenConstraints", "constraints in them", claim.Size.Forms),
            new Fact("multiplierBits", "bits of a multiplier", bits),
        ]))];
    }

    public ImmutableArray<Diagnostic> Verify(
        VerifierChannel channel, ProofFile proof, ImmutableArray<Property> properties, VerifyRequest request)
    {
        var verifier = new SymbolicVerifier(channel, proof);
        verifier.Check(properties, request);
        return verifier.IsBelow(request.Statement.Shape) ? [LinearClaims.BelowShape(request.Statement)] : [];
    }
}
