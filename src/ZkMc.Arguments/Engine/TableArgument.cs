namespace ZkMc.Arguments;

/// <summary>What the prover computes for a <see cref="TableArgument"/>. The verifier has none.</summary>
internal interface ITableWitness
{
    /// <summary>Top and bottom of the sum of all leaves.</summary>
    Fr[] Root(FractionLayout layout);

    /// <summary>Starts on the layer below the one that has so many variables.</summary>
    void StartLayer(Fr[] point, Fr lambda);

    /// <summary>The tops and then the bottoms of the layer's two halves, at the sumcheck's point.</summary>
    Fr[] Halves();

    void StartTables(Fr[] point, IReadOnlyList<Polynomial> polynomials);

    /// <summary>c_1 … c_degree of the next round.</summary>
    Fr[] Round(int degree);

    void Bind(Fr x);

    /// <summary>A column's extension at the sumcheck's point.</summary>
    Fr Cell(int table, int column);
}

/// <summary>
/// Reduces "these tables hold" to one linear equation over their committed cells (docs/internals/table-argument.md, "Steps").
/// Both sides run it. The verifier's <see cref="Exchange"/> never asks for a value, so it needs no witness.
/// </summary>
internal sealed class TableArgument(Exchange exchange, IReadOnlyList<Table> tables, ITableWitness? witness)
{
    private readonly Channel channel = exchange.Channel;

    /// <summary>The tables hold if the claims sum to the total.</summary>
    public (List<RowClaim> Claims, Fr Total) Run()
    {
        var layout = new FractionLayout(tables, channel.Challenge("alpha"), channel.Challenge("pole"));
        var (point, top, bottom) = SumFractions(layout);
        var (at, cells) = CheckRows(layout, point, top, bottom);
        var (weights, pads) = exchange.Close();
        return Gather(at, cells, weights, pads);
    }

    /// <summary>
    /// Leaf i and leaf i + half add up to node i of the layer above. The root must be zero, and a sumcheck takes a claim about each layer
    /// to one about the next (Papini and Haböck). It ends with the extensions of the leaves' tops and bottoms at a random point.
    /// </summary>
    private (Fr[] Point, Hidden Top, Hidden Bottom) SumFractions(FractionLayout layout)
    {
        var root = exchange.Hide("root", 2, () => witness!.Root(layout));
        var (point, top, bottom) = (Array.Empty<Fr>(), root[0], root[1]);
        exchange.RequireZero(top);
        while (point.Length < layout.Depth)
        {
            var lambda = channel.Challenge("lambda");
            witness?.StartLayer(point, lambda);
            var (at, claim) = Sumcheck(top + (lambda * bottom), point, 2);
            var halves = exchange.Hide("halves", 4, () => witness!.Halves());
            var (p0, p1, q0, q1) = (halves[0], halves[1], halves[2], halves[3]);
            exchange.RequireZero(exchange.Multiply(p0 + (lambda * q0), q1) + exchange.Multiply(p1, q0) - claim);

            var mu = channel.Challenge("mu");
            (point, top, bottom) = ([.. at, mu], p0 + (mu * (p1 - p0)), q0 + (mu * (q1 - q0)));
        }

        return (point, top, bottom);
    }

    /// <summary>One sumcheck shows that the leaves are what the rows post, and that each constraint's extension is zero there.</summary>
    private (Fr[] Point, Hidden[][] Cells) CheckRows(FractionLayout layout, Fr[] point, Hidden top, Hidden bottom)
    {
        var (lambda, zeta, power) = (channel.Challenge("lambda"), channel.Challenge("zeta"), Fr.One);
        var polynomials = new List<Polynomial>();
        foreach (var table in tables)
        {
            var leaves = layout.Fractions.Where(fraction => fraction.Table == table).Select(fraction =>
                Multilinear.Eq(point.AsSpan(table.Bits), fraction.Offset >> table.Bits)
                * (fraction.Top + (lambda * (fraction.Bottom - 1))));
            var constraints = table.Constraints.Select(constraint => (power *= zeta) * constraint.Zero);
            polynomials.Add(leaves.Concat(constraints).Aggregate((Polynomial)0, (sum, term) => sum + term));
        }

        var rowPoint = point[..tables.Max(table => table.Bits)];
        witness?.StartTables(rowPoint, polynomials);
        var (at, claim) = Sumcheck(top + (lambda * (bottom - exchange.Ledger.One)), rowPoint, polynomials.Max(p => p.Degree));
        var cells = new Hidden[tables.Count][];
        for (var t = 0; t < tables.Count; t++)
        {
            cells[t] = [.. tables[t].Columns.Select(column => exchange.Leaf(() => witness!.Cell(t, column.Index)))];
            claim -= new HiddenRow(exchange, cells[t])[polynomials[t]];
        }

        exchange.RequireZero(claim);
        return (at, cells);
    }

    /// <summary>
    /// Turns the claim Σ eq(z, y)·f(y) into one about f at a random point, from the highest variable down. A round's polynomial g leaves
    /// out eq's own factor, so (1 − z_j)·g(0) + z_j·g(1) is the claim, and that gives c_0.
    /// </summary>
    private (Fr[] Point, Hidden Claim) Sumcheck(Hidden claim, Fr[] z, int degree)
    {
        var point = new Fr[z.Length];
        for (var j = z.Length - 1; j >= 0; j--)
        {
            var coefficients = exchange.Hide("round", degree, () => witness!.Round(degree));
            var (x, power) = (point[j] = channel.Challenge("x"), Fr.One);
            foreach (var coefficient in coefficients)
            {
                claim += ((power *= x) - z[j]) * coefficient;
            }

            witness?.Bind(x);
        }

        return (point, claim);
    }

    /// <summary>Passes each column's weight to its pieces: a public one moves the total, a secret one weighs its sheet's rows.</summary>
    private (List<RowClaim> Claims, Fr Total) Gather(Fr[] point, Hidden[][] cells, Fr[] weights, List<RowClaim> pads)
    {
        var (total, ofColumns) = (-weights[exchange.Ledger.One.Node], new OrderedDictionary<Sheet, Fr[]>());
        foreach (var (table, leaves) in tables.Zip(cells))
        {
            foreach (var column in table.Columns)
            {
                total -= Spread(column, weights[leaves[column.Index].Node], point.AsSpan(0, table.Bits), ofColumns);
            }
        }

        return ([.. pads, .. ofColumns.Keys.Select(sheet => ClaimOf(sheet, ofColumns[sheet], point))], total);
    }

    /// <returns>The public pieces' part.</returns>
    private static Fr Spread(Column column, Fr weight, ReadOnlySpan<Fr> point, OrderedDictionary<Sheet, Fr[]> ofColumns)
    {
        var known = Fr.Zero;
        foreach (var piece in column.Pieces)
        {
            var share = weight * piece.Share(point);
            if (piece is Piece.Secret { Sheet: var sheet } secret)
            {
                ofColumns.TryAdd(sheet, new Fr[sheet.Columns]);
                ofColumns[sheet][secret.Column] += share;
            }
            else
            {
                known += share * ((Piece.Public)piece).Evaluate(point[..piece.Bits]);
            }
        }

        return known;
    }

    private static RowClaim ClaimOf(Sheet sheet, Fr[] ofColumns, Fr[] point)
    {
        var (within, ofRows) = (Multilinear.EqTable(point.AsSpan(sheet.WidthBits..sheet.Bits)), new Fr[sheet.Rows]);
        for (var column = 0; column < sheet.Columns; column++)
        {
            FrVector.MultiplyAdd(ofRows.AsSpan(column * within.Length, within.Length), ofColumns[column], within);
        }

        return new RowClaim(sheet, ofRows, Multilinear.EqTable(point.AsSpan(0, sheet.WidthBits)));
    }

    private sealed class HiddenRow(Exchange exchange, Hidden[] cells) : Evaluator<Hidden>
    {
        protected override Hidden Cell(Column column) => cells[column.Index];

        protected override Hidden Constant(Fr value) => value * exchange.Ledger.One;

        protected override Hidden Add(Hidden a, Hidden b) => a + b;

        protected override Hidden Scale(Fr factor, Hidden a) => factor * a;

        protected override Hidden Multiply(Hidden a, Hidden b) => exchange.Multiply(a, b);
    }
}
