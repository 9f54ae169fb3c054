namespace ZkMc.Schemes.Symbolic;

/// <summary>
/// The verifier of docs/internals/symbolic-scheme.md. It runs the whole transcript first, which needs only bytes; then the work on the
/// curve, which the file's length bounds; and only then the work on the certificates.
/// </summary>
internal sealed class SymbolicVerifier
{
    private readonly ProofFile proof;
    private readonly SymbolicShape shape;
    private readonly ImmutableArray<SymbolicClaim> claims;
    private readonly PendingPoints pending = new();
    private readonly Combination combination;
    private readonly TableProof witness;
    private readonly TableProof model;
    private readonly Fr batchWeight;

    public SymbolicVerifier(VerifierChannel channel, ProofFile proof)
    {
        (this.proof, shape, claims) = (proof, SymbolicShape.Of(proof.Header), SymbolicClaim.ReadAll(proof));
        var modelRows = pending.Add(shape.RowsOf(proof.Commitment).Span);
        var layout = shape.WitnessLayout(SymbolicClaim.ReadWitnessBits(channel.ReceiveBytes("witness bits", 1).Span), claims);
        var witnessRows = pending.Receive(channel, "witness rows", layout.Rows);
        combination = new Combination(channel, shape);
        witness = TableProof.Read(channel, pending, layout, witnessRows, secretWeights: true);
        model = TableProof.Read(channel, pending, shape.ModelLayout, modelRows, secretWeights: false);
        batchWeight = channel.Challenge("batch");
        channel.End();
    }

    public void Check(ImmutableArray<Property> properties, VerifyRequest request)
    {
        var certificates = new CertificateChecks(proof, properties, claims.Select(claim => claim.Certificate), request);
        var points = pending.Decode();
        CheckOpenings(points);
        var weight = points[witness.WeightPoint];
        witness.CheckSum(points, combination.Sum(claims.Sum(claim => claim.Size.Polyhedra)) * Generators.U, weight, "witness");

        // Every point is blinded. A file of zeros would pass all the checks so far, and buy the costly ones for nothing.
        if (Array.Exists(points, point => point.IsIdentity))
        {
            throw RejectedException.Invalid("the check that its points are blinded");
        }

        var weights = WeighStatement(properties, certificates, request.Job);
        model.CheckSum(points, weight - (weights.Public * Generators.U), weights.Model * Generators.U, "model");
        certificates.CheckRules();
    }

    /// <summary>Whether a dimension is below what the verifier's spec asks for.</summary>
    public bool IsBelow(ShapeFloor floor) =>
        shape.Commands < floor.Commands || shape.Rows < floor.Rows || proof.Header.HiddenCount < floor.Hidden
        || Math.Min(shape.Bits, witness.Layout.Digits) < Radix.WidthFor(floor.Bits);

    /// <summary>
    /// Returns the public part of the witness table's weight, and the model table's weight, each at the point of its sumcheck.
    /// It holds the families of one property at a time, which bounds its memory.
    /// </summary>
    private (Fr Public, Fr Model) WeighStatement(ImmutableArray<Property> properties, CertificateChecks certificates, Job job)
    {
        var lines = new LineSums(shape.Lines + 1, witness.Layout.SlotPart(witness.Point));
        for (var p = 0; p < properties.Length; p++)
        {
            job.Report("Verifying", p, properties.Length);
            var families = certificates.Derive(p, claims[p].Size.Polyhedra);
            if (ForbiddenSize.Of(families) != claims[p].Size)
            {
                throw Miscounted(properties[p]);
            }

            combination.AddWitnessSlots(lines, families, shape.Variables);
        }

        var commands = combination.CommandsAt(witness.Layout, witness.Point);
        var slots = new LineSums(1, model.Layout.SlotPart(model.Point));
        combination.AddModelSlots(slots, lines.Sums);
        var digits = Multilinear.Evaluate(Radix.Signed.Weights(shape.Bits), model.Layout.DigitPart(model.Point));
        return (
            lines.Sums[combination.PublicLine] * FrVector.Sum(commands),
            digits * Multilinear.Evaluate(commands, model.Layout.CommandPart(model.Point)) * slots.Sums[0]);
    }

    private static RejectedException Miscounted(Property property)
    {
        var hint = property.Automaton.Edges.Any(edge => edge.Doubt != Condition.False)
            ? " A guard may rely on a type that the proof does not establish. Have the vendor prove it again."
            : "";
        var reason = $"The proof is invalid: it does not cover exactly the obligations of '{property.Name}'.{hint}";
        return new RejectedException(SchemeCodes.InvalidProof, reason, property.At);
    }

    /// <summary>The two openings share their generators. The weight between them was drawn after the last message.</summary>
    private void CheckOpenings(G1Affine[] points)
    {
        var equation = new PointEquation(points, Math.Max(witness.Layout.Columns, model.Layout.Columns));
        witness.AddOpening(equation, Fr.One);
        model.AddOpening(equation, batchWeight);
        if (!equation.Holds())
        {
            throw RejectedException.Invalid("the opening of its tables");
        }
    }
}
