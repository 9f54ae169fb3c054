namespace ZkMc.Schemes.Symbolic;

/// <summary>
/// Shows that a committed table holds only bits, and that its weighted sum is the value in a commitment (docs/internals/symbolic-scheme.md,
/// "Table proof"). It leaves one thing to its caller: that F holds the extension of the weights at the sumcheck's point.
/// </summary>
internal sealed record TableProof(
    TableLayout Layout, int FirstRow, Fr[] Tau, Fr Alpha, Sumcheck Sumcheck, int ValuePoint, ProductProof Product, TableOpening Opening)
{
    public Fr[] Point => Sumcheck.Point;

    /// <summary>The number of F among the proof's points, if the weights are secret.</summary>
    public int WeightPoint => ValuePoint + 1;

    /// <summary>The table's rows, and whatever fixes the weights and the sum, must be in the transcript.</summary>
    /// <returns>The point, and what F holds.</returns>
    public static (Fr[] Point, Opened Weight) Prove(
        ProverChannel channel, CommittedTable table, TableWeights weights, bool secretWeights, Opened sum, Action<int> onRound)
    {
        var (tau, alpha) = (channel.Challenges("tau", table.Layout.IndexBits), channel.Challenge("alpha"));
        var polynomial = new TablePolynomial(table, weights, tau, alpha);
        var (point, last) = Sumcheck.Prove(channel, tau.Length, alpha * sum, Round, polynomial.Bind);

        var value = Opened.Hidden(polynomial.Value);
        var weight = secretWeights ? Opened.Hidden(polynomial.Weight) : Opened.Public(polynomial.Weight);
        Opened.Send(channel, "values", secretWeights ? [value, weight] : [value]);
        ProductProof.Prove(channel, value, (Multilinear.Eq(tau, point) * (Opened.Public(Fr.One) - value)) + (alpha * weight), last);
        TableOpening.Prove(channel, table, point, value);
        return (point, weight);

        Fr[] Round(int number)
        {
            onRound(number);
            return polynomial.NextRound();
        }
    }

    /// <summary>Runs the transcript. The checks come later, when the points are decompressed.</summary>
    public static TableProof Read(VerifierChannel channel, PendingPoints points, TableLayout layout, int firstRow, bool secretWeights) =>
        new(
            layout,
            firstRow,
            channel.Challenges("tau", layout.IndexBits),
            channel.Challenge("alpha"),
            Sumcheck.Read(channel, points, layout.IndexBits, degree: 3),
            points.Receive(channel, "values", secretWeights ? 2 : 1),
            ProductProof.Read(channel, points),
            TableOpening.Read(channel, points, layout));

    public void AddOpening(PointEquation equation, Fr weight) =>
        Opening.AddEquation(equation, weight, Layout, Point, FirstRow, ValuePoint);

    /// <summary>The sumcheck's last claim must be V·(eq(τ, x)·(1 − V) + α·F).</summary>
    public void CheckSum(G1Affine[] points, G1 sum, G1 weight, string table)
    {
        var value = points[ValuePoint];
        if (!Product.OpensFactor(points, value))
        {
            throw RejectedException.Invalid($"the product proof for the {table} table");
        }

        var factor = Msm.Sum(G1.Normalize([Generators.U - value, weight]), [Multilinear.Eq(Tau, Point), Alpha]);
        if (!Product.GivesProduct(points, factor, Sumcheck.LastClaim(points, Alpha * sum)))
        {
            throw RejectedException.Invalid($"the sumcheck of the {table} table");
        }
    }
}
