using static ZkMc.Reports.SvgCanvas;

namespace ZkMc.Reports;

/// <summary>Draws a log as strips of waveforms, each as wide as a page. Equal rows that follow each other are one column.</summary>
internal sealed class TimingDiagram
{
    /// <summary>So many strips are shown without asking.</summary>
    public const int FirstStrips = 3;

    private const int MostStrips = 40, MostLanes = 24, LongestName = 14, LongestValue = 20;
    private const int StripWidth = 720, LaneHeight = 28, WaveHeight = 18, Slant = 3;
    private const int WidthOfStep = 8, NarrowestColumn = 20, WidestColumn = 96;
    private const string InputInk = "#0b57d0", Faint = "#d3d9e0";

    private readonly RunLog log;
    private readonly ImmutableArray<Variable> observed;

    /// <summary>The variables that the log speaks of, the inputs first.</summary>
    private readonly int[] lanes;

    public TimingDiagram(RunLog log, ImmutableArray<Variable> observed)
    {
        var logged = Enumerable.Range(0, observed.Length).Where(v => log.Rows.Any(row => row[v] is not null)).ToList();
        (this.log, this.observed, lanes) = (log, observed, [.. logged.OrderBy(v => !observed[v].IsInput).Take(MostLanes)]);
        var drawn = 0;
        while (drawn < log.Rows.Length && Strips.Count < MostStrips)
        {
            Strips.Add(Draw(ColumnsFrom(ref drawn)));
        }

        Legend = "Time runs from left to right, and is not to scale. "
            + (log.Kind == RowKind.Steps ? "The numbers count steps from 0." : "The numbers count rows from 0; a row may last many steps.")
            + " A high, shaded line is true, a low one false, and a grey bar a value that the log leaves out. Inputs are blue."
            + (drawn < log.Rows.Length ? Text.Invariant($" The first {drawn:N0} of {log.Rows.Length:N0} rows are drawn.") : "")
            + (lanes.Length < logged.Count ? Text.Invariant($" {lanes.Length} of its {logged.Count:N0} columns are drawn.") : "");
    }

    public List<string> Strips { get; } = [];

    public string Legend { get; }

    private int Left => CharacterWidth * (1 + lanes.Select(v => Cut(observed[v].Name, LongestName).Length).DefaultIfEmpty().Max());

    /// <summary>The middle goes, so that the index of an element and the last digits of a number stay.</summary>
    private static string Cut(string text, int most) => text.Length <= most ? text : $"{text[..(most / 2)]}…{text[^((most - 1) / 2)..]}";

    private bool Differ(int v, int row, int other) => log.Rows[row][v] != log.Rows[other][v];

    private string LabelOf(int v, int row) => log.Rows[row][v] is { } value && observed[v].Type.Kind != TypeKind.Bool
        ? Cut(observed[v].Type.Show(value), LongestValue)
        : "";

    /// <summary>As many as fit a strip. Each has room for the values that start in it.</summary>
    private List<(int Row, int Start, int End)> ColumnsFrom(ref int row)
    {
        var columns = new List<(int Row, int Start, int End)>();
        for (var x = Left; row < log.Rows.Length;)
        {
            var (first, end) = (row, row + 1);
            while (end < log.Rows.Length && !Array.Exists(lanes, v => Differ(v, first, end)))
            {
                end++;
            }

            var labels = lanes.Where(v => columns.Count == 0 || Differ(v, first, first - 1)).Select(v => LabelOf(v, first).Length + 1);
            var forTime = Math.Clamp(WidthOfStep * (end - first), NarrowestColumn, WidestColumn);
            var width = Math.Max(forTime, CharacterWidth * labels.Append(0).Max());
            if (columns.Count > 0 && x + width > StripWidth)
            {
                break;
            }

            columns.Add((first, x, x += width));
            row = end;
        }

        return columns;
    }

    private string Draw(List<(int Row, int Start, int End)> columns)
    {
        var (canvas, height, free) = (new SvgCanvas(), LineHeight + 4 + (LaneHeight * lanes.Length), 0);
        foreach (var (row, x, _) in columns.Where(column => column.Start >= free))
        {
            var number = Text.Invariant($"{row}");
            canvas.Add($"<path d=\"M{x} 0V{height}\" stroke=\"{Faint}\"/>");
            canvas.Write(x + 2, 0, number);
            free = x + (CharacterWidth * (number.Length + 1));
        }

        foreach (var (lane, v) in lanes.Index())
        {
            var (top, ink) = (LineHeight + 8 + (LaneHeight * lane), observed[v].IsInput ? InputInk : Ink);
            canvas.Write(0, top + 1, Cut(observed[v].Name, LongestName), ink: ink);
            var starts = columns.Where((column, c) => c == 0 || Differ(v, column.Row, columns[c - 1].Row)).ToList();
            foreach (var (i, (row, start, _)) in starts.Index())
            {
                DrawValue(canvas, v, row, (start, i + 1 < starts.Count ? starts[i + 1].Start : columns[^1].End, top), ink);
            }
        }

        return canvas.Finish(Text.Invariant($"{log.Name}, from row {columns[0].Row}"), StripWidth, height);
    }

    private void DrawValue(SvgCanvas canvas, int v, int row, (int Start, int End, int Top) place, string ink)
    {
        var ((start, end, top), half) = (place, WaveHeight / 2);
        if (log.Rows[row][v] is not { } value)
        {
            canvas.Add($"<rect x=\"{start}\" y=\"{top + (half / 2)}\" width=\"{end - start}\" height=\"{half}\" fill=\"{Faint}\"/>");
            return;
        }

        if (observed[v].Type.Kind == TypeKind.Bool && value.IsOne)
        {
            canvas.Add($"<path d=\"M{start} {top}h{end - start}v{WaveHeight}H{start}z\" fill=\"{ink}\" opacity=\"0.15\"/>");
        }

        var (level, other) = value.IsZero ? (top + WaveHeight, top) : (top, top + WaveHeight);
        var isEdge = row > 0 && log.Rows[row - 1][v] is { } before && before != value;
        var outline = observed[v].Type.Kind == TypeKind.Bool
            ? Text.Invariant($"M{start} {(isEdge ? other : level)}V{level}H{end}")
            : Text.Invariant($"M{start} {top + half}l{Slant} {-half}H{end - Slant}l{Slant} {half}l{-Slant} {half}H{start + Slant}z");
        canvas.Add($"<path d=\"{outline}\" fill=\"none\" stroke=\"{ink}\" stroke-width=\"2\"/>");
        if (LabelOf(v, row) is { Length: > 0 } label)
        {
            canvas.Write(start + Slant + 1, top + 1, label, ink: ink);
        }
    }
}
