namespace ZkMc.Arguments;

/// <summary>Computes the honest prover's values.</summary>
internal class TableWitness(IReadOnlyList<Table> tables, Cells cells, CancellationToken cancellation = default) : ITableWitness
{
    private const int LargeBits = 18;

    private static readonly Polynomial P0 = new Column(0, []), P1 = new Column(1, []), Q0 = new Column(2, []), Q1 = new Column(3, []);

    private readonly Fr[][][] columns = [.. tables.Select(cells.Of)];

    /// <summary>The layers below the root, the leaves lowest. Each is dropped once its sumcheck has used it.</summary>
    private readonly Stack<(Fr[] Tops, Fr[] Bottoms)> layers = [];
    private TableRounds[] rounds = [];
    private Fr[] eq = [];
    private int half;

    public virtual Fr[] Root(FractionLayout layout)
    {
        Reclaim();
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

    public virtual void StartTables(Fr[] point, IReadOnlyList<Polynomial> polynomials)
    {
        rounds = [];
        Reclaim();
        var next = new TableRounds[polynomials.Count];
        Parallelism.For(next.Length, t => next[t] = new TableRounds(polynomials[t], RowPrograms.Whole(columns[t]), mayOverwrite: false));
        Start(point, next);
    }

    /// <summary>A table with fewer variables is constant in this one, and so adds only to c_0.</summary>
    public virtual Fr[] Round(int degree)
    {
        cancellation.ThrowIfCancellationRequested();
        var (sum, active) = (new Fr[degree], Array.FindAll(rounds, table => table.Rows > half));
        var parts = new Fr[active.Length][];
        Parallelism.For(active.Length, t => parts[t] = active[t].Round(eq));
        foreach (var coefficients in parts)
        {
            FrVector.MultiplyAdd(sum.AsSpan(0, coefficients.Length - 1), Fr.One, coefficients.AsSpan(1));
        }

        return sum;
    }

    public virtual void Bind(Fr x)
    {
        var active = Array.FindAll(rounds, table => table.Rows > half);
        Parallelism.For(active.Length, t => active[t].Bind(x));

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
        Parallelism.For(tables.Count, t =>
        {
            var (polynomials, leaves, rows) = (new List<Polynomial>(), new List<ArraySegment<Fr>>(), 1 << tables[t].Bits);
            foreach (var fraction in layout.Fractions.Where(fraction => fraction.Table == tables[t]))
            {
                polynomials.AddRange(fraction.Top, fraction.Bottom);
                leaves.AddRange(new(tops, fraction.Offset, rows), new(bottoms, fraction.Offset, rows));
            }

            RowPrograms.Map(polynomials, rows, RowPrograms.Whole(columns[t]), [.. leaves]);
        });
        return (tops, bottoms);
    }

    private static ArraySegment<Fr>[] Halves(ArraySegment<Fr> tops, ArraySegment<Fr> bottoms)
    {
        var half = tops.Count / 2;
        return [tops[..half], tops[half..], bottoms[..half], bottoms[half..]];
    }

    /// <summary>
    /// Left alone, the collector lets the next stage's arrays pile up on those of the last, which adds about a fifth to the peak.
    /// </summary>
    private void Reclaim()
    {
        if (tables.Any(table => table.Bits >= LargeBits))
        {
            GC.Collect();
        }
    }

    private void Start(Fr[] point, TableRounds[] next) =>
        (rounds, eq, half) = (next, Multilinear.EqTable(point.AsSpan(0, Math.Max(0, point.Length - 1))), (1 << point.Length) / 2);
}
