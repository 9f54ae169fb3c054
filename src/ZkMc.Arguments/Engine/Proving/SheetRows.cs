namespace ZkMc.Arguments;

/// <summary>The Pedersen rows of a sheet.</summary>
internal static class SheetRows
{
    private static readonly Lock Gate = new();
    private static G1Affine[] prefixSums = [];

    /// <summary>Σ cell_x·G_x + blind·H for each row.</summary>
    public static G1Affine[] Commit(Sheet sheet, Fr[][] columns, Fr[] blinds, CancellationToken cancellation = default)
    {
        var (sums, rows) = (new G1[sheet.Rows], new G1Affine[sheet.Rows]);
        Parallelism.For(sheet.Rows, row =>
        {
            cancellation.ThrowIfCancellationRequested();
            sums[row] = Sum(Row(sheet, columns, row));
        });
        Opened.H.Multiply(blinds, rows);
        G1Vector.Add(G1.Normalize(sums), rows, rows);
        return rows;
    }

    /// <summary>Σ weight·row, filled up with zeros.</summary>
    public static Fr[] Combine(Sheet sheet, Fr[][] columns, Fr[] weights, int length)
    {
        var total = new Fr[length];
        Parallelism.ForRanges(sheet.Width, Parallelism.Grain(sheet.Width, 512, sheet.Width), (start, end) =>
        {
            for (var row = 0; row < sheet.Rows; row++)
            {
                FrVector.MultiplyAdd(total.AsSpan(start..end), weights[row], Row(sheet, columns, row)[start..end]);
            }
        });
        return total;
    }

    private static ReadOnlySpan<Fr> Row(Sheet sheet, Fr[][] columns, int row) =>
        columns[row / sheet.RowsInColumn].AsSpan(row % sheet.RowsInColumn * sheet.Width, sheet.Width);

    /// <summary>Σ v_x·G_x = Σ (v_x − v_(x+1))·(G_0 + … + G_x), in which a run of equal cells costs as much as one.</summary>
    private static G1 Sum(ReadOnlySpan<Fr> cells)
    {
        var (changes, nonZero) = (0, 0);
        for (var x = 0; x < cells.Length; x++)
        {
            changes += cells[x] == After(cells, x) ? 0 : 1;
            nonZero += cells[x].IsZero ? 0 : 1;
        }

        var byRuns = changes < nonZero;
        var bases = byRuns ? PrefixSums(cells.Length) : Generators.G(cells.Length).Span;
        var (points, scalars) = (new G1Affine[Math.Min(changes, nonZero)], new Fr[Math.Min(changes, nonZero)]);
        for (int x = 0, count = 0; count < scalars.Length; x++)
        {
            if (cells[x] != (byRuns ? After(cells, x) : Fr.Zero))
            {
                (points[count], scalars[count++]) = (bases[x], byRuns ? cells[x] - After(cells, x) : cells[x]);
            }
        }

        return Msm.Sum(points, scalars);
    }

    private static Fr After(ReadOnlySpan<Fr> cells, int x) => x + 1 < cells.Length ? cells[x + 1] : Fr.Zero;

    private static G1Affine[] PrefixSums(int count)
    {
        lock (Gate)
        {
            if (prefixSums.Length < count)
            {
                var (sums, sum) = (new G1[count], G1.Identity);
                var generators = Generators.G(count).Span;
                for (var x = 0; x < count; x++)
                {
                    sums[x] = sum += generators[x];
                }

                prefixSums = G1.Normalize(sums);
            }

            return prefixSums;
        }
    }
}
