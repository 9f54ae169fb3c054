namespace ZkMc.Arguments;

/// <summary>
/// The mirror image of <see cref="TableVerifier"/>. It checks nothing, so tables that do not hold get a proof that fails.
/// </summary>
internal class TableProver(ProverChannel channel, CancellationToken cancellation = default) : Exchange(channel)
{
    private readonly ProverChannel channel = channel;
    private readonly Dictionary<Sheet, Fr[]> blinds = [];

    /// <summary>Of the ledger's nodes, as far as they have been asked for.</summary>
    private readonly List<Fr> values = [Fr.One];

    public Cells Cells { get; } = [];

    /// <summary>Takes a sheet that was committed to before, under these blinds.</summary>
    public void Adopt(Sheet sheet, Fr[][] columns, Fr[] rowBlinds) => (Cells[sheet], blinds[sheet]) = (columns, rowBlinds);

    /// <summary>Sends the rows of each sheet as one message.</summary>
    public void Commit(string label, Sheet[] sheets, Cells cells)
    {
        var rows = new G1Affine[sheets.Length][];
        Array.ForEach(sheets, sheet => Adopt(sheet, cells[sheet], channel.Random(sheet.Rows)));
        Parallelism.For(sheets.Length, s => rows[s] = SheetRows.Commit(sheets[s], cells[sheets[s]], blinds[sheets[s]], cancellation));
        Array.ForEach(rows, points => channel.Send(label, points));
    }

    public void Prove(IReadOnlyList<Table> tables) => Prove(tables, new TableWitness(tables, Cells, cancellation));

    public void Prove(IReadOnlyList<Table> tables, ITableWitness witness)
    {
        var (claims, total) = new TableArgument(this, tables, witness).Run();
        var bits = claims.Max(claim => claim.Sheet.WidthBits);
        var sums = new Fr[claims.Count][];
        Parallelism.For(sums.Length, c =>
            sums[c] = SheetRows.Combine(claims[c].Sheet, Cells[claims[c].Sheet], claims[c].OfRows, 1 << bits));
        var products = new ProductRounds([.. sums], claims.ConvertAll(claim => claim.OfPlaces), 1 << bits);
        var (challenges, value) = Sumcheck.Prove(channel, bits, Opened.Public(total), _ => products.Round(), products.Bind);

        var (vector, blind) = (new Fr[1 << bits], Fr.Zero);
        for (var c = 0; c < claims.Count; c++)
        {
            FrVector.MultiplyAdd(vector, products.RightAtPoint(c), sums[c]);
            blind += products.RightAtPoint(c) * FrVector.InnerProduct(claims[c].OfRows, blinds[claims[c].Sheet]);
        }

        VectorOpening.Prove(channel, vector, blind, [.. Enumerable.Reverse(challenges)], value, bits - TableVerifier.ReplyBits);
    }

    public override Hidden Leaf(Func<Fr> value)
    {
        var leaf = Ledger.Leaf();
        Ledger.Evaluate(values, leaf.Node);
        values.Add(value());
        return leaf;
    }

    protected override Fr[] Tell(string label, int count, Func<Fr[]> values)
    {
        var told = values();
        channel.Send(label, told);
        return told;
    }

    protected override void CommitToPads(Sheet row) => Commit("pads", [row], new Cells { [row] = [channel.Random(row.Width)] });

    protected override Fr PadAt(Sheet row, int place) => Cells[row][0][place];

    protected override Fr ValueOf(Hidden value)
    {
        Ledger.Evaluate(values, value.Node + 1);
        return values[value.Node];
    }
}
