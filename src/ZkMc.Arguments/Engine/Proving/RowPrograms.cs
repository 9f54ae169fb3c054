namespace ZkMc.Arguments;

/// <summary>Compiles polynomials for the vector kernels.</summary>
internal static class RowPrograms
{
    public static ArraySegment<Fr>[] Whole(Fr[][] columns) => Array.ConvertAll(columns, column => new ArraySegment<Fr>(column));

    /// <summary>Their interpreter is compiled at run time. A thread with nothing else to do can see to that.</summary>
    public static void WarmUp()
    {
        var (x, cells) = (new Column(0, []), Whole([new Fr[2 * FrLanes.Width]]));
        Map([(x * x) + x], cells[0].Count, cells, cells);
        new TableRounds(x * x, cells, mayOverwrite: false).Bind(Fr.One);
    }

    /// <summary>Evaluates the polynomials in every row.</summary>
    public static void Map(IReadOnlyList<Polynomial> polynomials, int rows, ArraySegment<Fr>[] columns, ArraySegment<Fr>[] results)
    {
        var builder = new LaneBuilder();
        var row = new Row(builder, 0);
        foreach (var polynomial in polynomials)
        {
            builder.Store(row[polynomial]);
        }

        if (polynomials.Count > 0)
        {
            builder.Build().Map(rows, columns, results);
        }
    }

    /// <summary>
    /// Takes the columns' low halves, their high halves and a weight. Sums weight·f at 0, 1, … on the line through two rows.
    /// </summary>
    public static LaneProgram Round(Polynomial f, int columns)
    {
        var builder = new LaneBuilder();
        List<Row> rows = [new Row(builder, 0), new Row(builder, columns)];
        var slopes = new Dictionary<Polynomial, LaneValue>();
        for (var t = 0; t <= f.Degree; t++)
        {
            if (t >= 2)
            {
                rows.Add(new FurtherRow(builder, rows[^1], Slope));
            }

            builder.Accumulate(builder.Multiply(rows[t][f], builder.Input(2 * columns)));
        }

        return builder.Build();

        LaneValue Slope(Polynomial linear) =>
            slopes.TryGetValue(linear, out var slope) ? slope : slopes[linear] = builder.Subtract(rows[1][linear], rows[0][linear]);
    }

    /// <summary>Takes the low and then the high halves, and gives low + x·(high − low) for each column.</summary>
    public static LaneProgram Fold(int columns, Fr x)
    {
        var builder = new LaneBuilder();
        for (var c = 0; c < columns; c++)
        {
            var low = builder.Input(c);
            builder.Store(builder.Add(low, LaneBuilder.Scale(x, builder.Subtract(builder.Input(columns + c), low))));
        }

        return builder.Build();
    }

    private class Row(LaneBuilder builder, int firstInput) : Evaluator<LaneValue>
    {
        protected LaneBuilder Builder => builder;

        protected override LaneValue Cell(Column column) => builder.Input(firstInput + column.Index);

        protected override LaneValue Constant(Fr value) => LaneBuilder.Constant(value);

        protected override LaneValue Add(LaneValue a, LaneValue b) => builder.Add(a, b);

        protected override LaneValue Scale(Fr factor, LaneValue a) => LaneBuilder.Scale(factor, a);

        protected override LaneValue Multiply(LaneValue a, LaneValue b) => builder.Multiply(a, b);
    }

    /// <summary>What is linear in the cells moves along the line by one addition.</summary>
    private sealed class FurtherRow(LaneBuilder builder, Row before, Func<Polynomial, LaneValue> slope) : Row(builder, 0)
    {
        protected override LaneValue Compute(Polynomial polynomial) =>
            polynomial.Degree == 1 ? Builder.Add(before[polynomial], slope(polynomial)) : base.Compute(polynomial);
    }
}
