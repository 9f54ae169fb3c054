namespace ZkMc.Reports;

/// <summary>A rectangle in a layered drawing: a state with its self-loops, an edge's label, or a place where a long edge passes.</summary>
/// <param name="layer">Its row, from the top.</param>
/// <param name="left">How far it reaches to the left of <see cref="X"/>.</param>
/// <param name="right">How far it reaches to the right.</param>
/// <param name="height">Its full height.</param>
internal sealed class LayoutCell(int layer, int left, int right, int height)
{
    public int Layer { get; } = layer;

    public int Left { get; } = left;

    public int Right { get; } = right;

    public int Height { get; } = height;

    public int X { get; set; }

    public List<LayoutCell> Above { get; } = [];

    public List<LayoutCell> Below { get; } = [];
}

/// <summary>
/// Places cells in rows, after Sugiyama: each row is ordered, then spaced, by the mean position of its cells' neighbours.
/// </summary>
internal sealed class AutomatonLayout
{
    private const int ColumnGap = 18;
    private const int RowGap = 40;
    private const int Sweeps = 8;

    private readonly List<List<LayoutCell>> rows = [];
    private readonly List<int> tops = [];

    public int Width { get; private set; }

    public int Height => tops[^1] - RowGap;

    public int Top(LayoutCell cell) => tops[cell.Layer];

    public int Bottom(LayoutCell cell) => tops[cell.Layer + 1] - RowGap;

    public int Middle(LayoutCell cell) => (Top(cell) + Bottom(cell)) / 2;

    public LayoutCell Add(int layer, int left, int right, int height)
    {
        while (rows.Count <= layer)
        {
            rows.Add([]);
        }

        rows[layer].Add(new LayoutCell(layer, left, right, height));
        return rows[layer][^1];
    }

    public void Arrange()
    {
        rows.ForEach(row => Space(row, _ => 0));
        for (var sweep = 0; sweep <= Sweeps; sweep++)
        {
            var downwards = sweep % 2 == 0;
            for (var i = 0; i < rows.Count; i++)
            {
                var layer = downwards ? i : rows.Count - 1 - i;
                var wanted = rows[layer].ToDictionary(cell => cell, cell => Mean(downwards ? cell.Above : cell.Below, cell.X));
                rows[layer] = [.. rows[layer].OrderBy(cell => wanted[cell])];
                Space(rows[layer], cell => wanted[cell]);
            }
        }

        var cells = rows.SelectMany(row => row).ToList();
        var shift = cells.Min(cell => cell.X - cell.Left);
        cells.ForEach(cell => cell.X -= shift);
        Width = cells.Max(cell => cell.X + cell.Right);
        tops.Add(0);
        rows.ForEach(row => tops.Add(tops[^1] + row.Select(cell => cell.Height).DefaultIfEmpty().Max() + RowGap));
    }

    private static int Mean(List<LayoutCell> cells, int otherwise) =>
        cells.Count == 0 ? otherwise : cells.Sum(cell => cell.X) / cells.Count;

    /// <summary>The mean of packing from the left and from the right, both of which keep the order and the gaps.</summary>
    private static void Space(List<LayoutCell> row, Func<LayoutCell, int> wanted)
    {
        var (pushedRight, pushedLeft) = (row.ConvertAll(cell => wanted(cell)), row.ConvertAll(cell => wanted(cell)));
        for (var (i, j) = (1, row.Count - 2); i < row.Count; i++, j--)
        {
            pushedRight[i] = Math.Max(pushedRight[i], pushedRight[i - 1] + row[i - 1].Right + ColumnGap + row[i].Left);
            pushedLeft[j] = Math.Min(pushedLeft[j], pushedLeft[j + 1] - row[j + 1].Left - ColumnGap - row[j].Right);
        }

        for (var i = 0; i < row.Count; i++)
        {
            row[i].X = (pushedRight[i] + pushedLeft[i]) / 2;
        }
    }
}
