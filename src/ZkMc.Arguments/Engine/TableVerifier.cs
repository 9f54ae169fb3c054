namespace ZkMc.Arguments;

/// <summary>Checks that committed tables hold. It does no work on the curve until it has found every message in the proof.</summary>
internal sealed class TableVerifier(VerifierChannel channel) : Exchange(channel)
{
    /// <summary>The opening stops halving at so many scalars, where a further round would cost the prover more than it saves.</summary>
    public const int ReplyBits = 5;

    private readonly VerifierChannel channel = channel;
    private readonly PendingPoints points = new();
    private readonly Dictionary<Sheet, int> firstRows = [];

    /// <summary>Takes the rows of a sheet that the transcript has already.</summary>
    public void Adopt(Sheet sheet, ReadOnlySpan<byte> rows) => firstRows.Add(sheet, points.Add(rows));

    public void Receive(string label, params ReadOnlySpan<Sheet> sheets)
    {
        foreach (var sheet in sheets)
        {
            firstRows.Add(sheet, points.Receive(channel, label, sheet.Rows));
        }
    }

    /// <summary>Reads the rest of the proof. The tables hold if the equation does.</summary>
    /// <exception cref="MalformedException">The messages are cut short, too long, or not points and scalars.</exception>
    public PointEquation Read(IReadOnlyList<Table> tables)
    {
        var (claims, total) = new TableArgument(this, tables, witness: null).Run();

        // A sumcheck over the places turns all claims into one about a single sum of rows, at one point.
        var bits = claims.Max(claim => claim.Sheet.WidthBits);
        var sumcheck = Sumcheck.Read(channel, points, bits, degree: 2);
        var opening = VectorOpening.Read(channel, points, 1 << bits, bits - ReplyBits);
        channel.End();

        Fr[] point = [.. Enumerable.Reverse(sumcheck.Point)], eq = Multilinear.EqTable(point);
        var equation = new PointEquation(points.Decode(), 1 << bits);
        var (ofVector, ofValue) = opening.AddEquation(equation, Fr.One, point);
        foreach (var (sheet, ofRows, ofPlaces) in claims)
        {
            equation.Add(firstRows[sheet], ofVector * FrVector.InnerProduct(ofPlaces, eq.AsSpan(0, ofPlaces.Length)), ofRows);
        }

        var (ofTotal, ofRounds) = sumcheck.LastClaim();
        equation.Add(sumcheck.FirstPoint, ofValue, ofRounds);
        equation.AddGenerators([], ofValue * ofTotal * total, Fr.Zero);
        return equation;
    }

    public override Hidden Leaf(Func<Fr> value) => Ledger.Leaf();

    protected override Fr[] Tell(string label, int count, Func<Fr[]> values) => channel.ReceiveScalars(label, count);

    protected override void CommitToPads(Sheet row) => Receive("pads", row);
}
