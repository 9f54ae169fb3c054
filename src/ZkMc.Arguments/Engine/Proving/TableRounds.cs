namespace ZkMc.Arguments;

/// <summary>The rounds of a sumcheck on Σ eq(z, y)·f(y), for a polynomial f in some columns, from the highest variable down.</summary>
/// <param name="f">Its columns are numbered as those given.</param>
/// <param name="columns">All of one length.</param>
/// <param name="mayOverwrite">Whether nobody needs the columns afterwards.</param>
internal sealed class TableRounds(Polynomial f, ArraySegment<Fr>[] columns, bool mayOverwrite)
{
    private static readonly Fr[] Reciprocals = [.. Enumerable.Range(0, 16).Select(k => k == 0 ? Fr.Zero : Fr.From(k).Inverse())];

    private readonly LaneProgram program = RowPrograms.Round(f, columns.Length);

    /// <summary>The rows that are left.</summary>
    public int Rows { get; private set; } = columns.Length == 0 ? 1 : columns[0].Count;

    /// <summary>After the last round.</summary>
    public Fr this[int column] => columns[column][0];

    /// <summary>c_0, c_1, … of the round.</summary>
    /// <param name="eq">Starts with the eq table of z's lower coordinates.</param>
    public Fr[] Round(Fr[] eq) => Interpolate(program.Sum(Rows / 2, [.. Halves(), eq]));

    public void Bind(Fr x)
    {
        var halves = Halves();
        Rows /= 2;
        columns = mayOverwrite
            ? halves[..columns.Length]
            : Array.ConvertAll(columns, _ => new ArraySegment<Fr>(GC.AllocateUninitializedArray<Fr>(Rows)));
        mayOverwrite = true;
        RowPrograms.Fold(columns.Length, x).Map(Rows, halves, columns);
    }

    /// <summary>Turns the values at 0, 1, … into divided differences, and those into coefficients.</summary>
    private static Fr[] Interpolate(Fr[] values)
    {
        for (var order = 1; order < values.Length; order++)
        {
            for (var t = values.Length - 1; t >= order; t--)
            {
                values[t] = (values[t] - values[t - 1]) * Reciprocals[order];
            }
        }

        for (var node = values.Length - 2; node > 0; node--)
        {
            for (var k = node; k < values.Length - 1; k++)
            {
                values[k] -= node * values[k + 1];
            }
        }

        return values;
    }

    /// <summary>The low half of each column, and then the high ones.</summary>
    private ArraySegment<Fr>[] Halves()
    {
        var halves = new ArraySegment<Fr>[2 * columns.Length];
        for (var c = 0; c < columns.Length; c++)
        {
            (halves[c], halves[columns.Length + c]) = (columns[c][..(Rows / 2)], columns[c][(Rows / 2)..]);
        }

        return halves;
    }
}
