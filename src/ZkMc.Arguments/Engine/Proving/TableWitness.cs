namespace ZkMc.Arguments;

/// <summary>Computes the honest prover's values.</summary>
internal class TableWitness(IReadOnlyList<Table> tables, Cells cells, CancellationToken cancellation = default) : ITableWitness
{
    private static readonly Polynomial P0 = new Column(0, []), P1 = new Column(1, []), Q0 = new Column(2, []), Q1 = new Column(3, []);

    private readonly Fr[][][] columns = [.. tables.Select(cells.Of)];

    /// <summary>The layers below the root, the leaves lowest. Each is dropped once its sumcheck has used it.</summary>
    private readonly Stack<(Fr[] Tops, Fr[] Bottoms)> layers = [];
    private TableRounds[] rounds = [];
    private Fr[] eq = [];
    private int half;

    public virtual Fr[] Root(FractionLayout layout)
    {
        var (tops, bottoms) = Leaves(layout);
        while (tops.Length > 1)
        {
            layers.Push((tops, bottoms));
            var halves = Halves(tops, bottoms);
            (tops, bottoms) = (GC.AllocateUninitializedArray<Fr>(tops.Length / 2), GC.AllocateUninitializedArray<Fr>(tops.Length / 2));
            RowPrograms.Map([(P0 * Q1) + (P1 * Q0), Q0 * Q1], tops.Length, halves, [tops, bottoms]);
        }

        return [tops[0], bottoms[0]];
    }

    public virtual void StartLayer(Fr[] point, Fr lambda)
    {
        var (tops, bottoms) = layers.Pop();
        Start(point, [new TableRounds(((P0 + (lambda * Q0)) * Q1) + (P1 * Q0), Halves(tops, bottoms), mayOverwrite: true)]);
    }

    public virtual Fr[] Halves() => [rounds[0][0], rounds[0][1], rounds[0][2], rounds[0][3]];

    public virtual void StartTables(Fr[] point, IReadOnlyList<Polynomial> polynomials) =>
        Start(point, [.. polynomials.Select((f, t) => new TableRounds(f, RowPrograms.Whole(columns[t]), mayOverwrite: false))]);

    /// <summary>A table with fewer variables is constant in this one, and so adds only to c_0.</summary>
    public virtual Fr[] Round(int degree)
    {
        cancellation.ThrowIfCancellationRequested();
        var sum = new Fr[degree];
        foreach (var coefficients in rounds.Where(table => table.Rows > half).Select(table => table.Round(eq)))
        {
            FrVector.MultiplyAdd(sum.AsSpan(0, coefficients.Length - 1), Fr.One, coefficients.AsSpan(1));
        }

        return sum;
    }

    public virtual void Bind(Fr x)
    {
        foreach (var table in rounds.Where(table => table.Rows > half))
        {
            table.Bind(x);
        }

        // The two factors of a coordinate sum to one, so adding the halves drops it.
        half /= 2;
        for (var i = 0; i < half; i++)
        {
            eq[i] += eq[half + i];
        }
    }

    public virtual Fr Cell(int table, int column) => rounds[table][column];

    protected virtual (Fr[] Tops, Fr[] Bottoms) Leaves(FractionLayout layout)
    {
        var (tops, bottoms) = (new Fr[1 << layout.Depth], GC.AllocateUninitializedArray<Fr>(1 << layout.Depth));
        Array.Fill(bottoms, Fr.One);
        for (var t = 0; t < tables.Count; t++)
        {
            var (fractions, rows) = (layout.Fractions.Where(fraction => fraction.Table == tables[t]).ToList(), 1 << tables[t].Bits);
            RowPrograms.Map(
                [.. fractions.SelectMany<Fraction, Polynomial>(fraction => [fraction.Top, fraction.Bottom])],
                rows,
                RowPrograms.Whole(columns[t]),
                [.. fractions.SelectMany<Fraction, ArraySegment<Fr>>(f => [new(tops, f.Offset, rows), new(bottoms, f.Offset, rows)])]);
        }

        return (tops, bottoms);
    }

    private static ArraySegment<Fr>[] Halves(ArraySegment<Fr> tops, ArraySegment<Fr> bottoms)
    {
        var half = tops.Count / 2;
        return [tops[..half], tops[half..], bottoms[..half], bottoms[half..]];
    }

    private void Start(Fr[] point, TableRounds[] next) =>
        (rounds, eq, half) = (next, Multilinear.EqTable(point.AsSpan(0, Math.Max(0, point.Length - 1))), (1 << point.Length) / 2);
}
