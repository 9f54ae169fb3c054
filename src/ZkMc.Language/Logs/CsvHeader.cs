using System.Buffers;

namespace ZkMc.Language;

/// <summary>The line of a CSV file that names its columns, and the separator that it uses.</summary>
/// <param name="Line">Its number.</param>
/// <param name="Offset">Where it starts in the text.</param>
/// <param name="Separator">Between its cells.</param>
/// <param name="Names">Its cells, without empty ones at the end.</param>
/// <param name="Known">How many of them name something observed.</param>
internal sealed record CsvHeader(int Line, int Offset, char Separator, List<string> Names, int Known)
{
    private const string Separators = ",;\t|";
    private const int MostLinesOfHeader = 32;

    private static readonly SearchValues<byte> Blank = SearchValues.Create(" \r\",;\t|"u8);

    private (int, int) Weight => (Known, Names.Count);

    /// <summary>
    /// The first line that names a variable. A title may name one too, so a line that no row follows gives way to one that names more.
    /// </summary>
    public static CsvHeader Find(ArraySegment<byte> text, LogRows rows, LoadContext context)
    {
        var lines = FirstLines(text, rows.File);
        var (header, index) = ((CsvHeader?)null, 0);
        for (var i = 0; i < lines.Count; i++)
        {
            if (header is not null && i == index + 1 && header.IsRow(lines[i].Text, rows))
            {
                break;
            }

            foreach (var separator in Separators)
            {
                var rival = Of(lines[i], separator, rows.Columns);
                if (rival.Known > 0 && (header is null || rival.Weight.CompareTo(header.Weight) > 0))
                {
                    (header, index) = (rival, i);
                }
            }
        }

        if (header is null)
        {
            throw lines.Count == 0
                ? rows.Error(LogCodes.Empty, 0, "The log is empty.")
                : rows.Columns.NoneKnown(rows.File, "in a header, between commas, semicolons or tabs");
        }

        header.LeaveOutTitle(lines[..index], rows, context);
        return header;
    }

    private static CsvHeader Of(TextLine line, char separator, LogColumns columns)
    {
        var names = CsvRecords.Split(line.Text, separator);
        names = names[..(names.FindLastIndex(name => name.Length > 0) + 1)];

        // NumPy writes its header as a comment.
        if (names is [['#', .. var first], ..] && columns.Concerns(first))
        {
            names[0] = first.Trim();
        }

        return new CsvHeader(line.Number, line.Offset, separator, names, names.Count(columns.Concerns));
    }

    private static List<TextLine> FirstLines(ArraySegment<byte> text, string file)
    {
        var lines = new List<TextLine>();
        for (var (number, start) = (1, 0); start < Math.Min(text.Count, LogLimits.LineBytes) && lines.Count < LogLimits.HeaderLines;)
        {
            var line = LineAt(text[start..]);
            if (line.Count > LogLimits.LineBytes)
            {
                throw InputLimits.Exceeded(new SourceSpan(file, number), "This line is too long", LogLimits.LineBytes, "byte");
            }

            if (line.AsSpan().ContainsAnyExcept(Blank))
            {
                lines.Add(new TextLine(number, start, line));
            }

            (number, start) = (number + 1 + line.AsSpan().Count((byte)'\n'), start + 1 + line.Count);
        }

        return lines;
    }

    /// <summary>A cell in quotes may go on over a few lines, but a stray quote in a title takes none of them.</summary>
    private static ArraySegment<byte> LineAt(ArraySegment<byte> text)
    {
        int EndFrom(int start) => text.AsSpan(start).IndexOf((byte)'\n') is >= 0 and var length ? start + length : text.Count;
        bool IsOpen(int end) => text.AsSpan(0, end).Count((byte)'"') % 2 == 1;
        var first = EndFrom(0);
        var last = first;
        for (var added = 0; added < MostLinesOfHeader && last < text.Count && IsOpen(last); added++)
        {
            last = EndFrom(last + 1);
        }

        var isWhole = last > first && last <= LogLimits.LineBytes && Separators.Any(s => CsvRecords.Split(text[..last], s).Count > 0);
        return text[..(isWhole ? last : first)];
    }

    private void LeaveOutTitle(List<TextLine> title, LogRows rows, LoadContext context)
    {
        if (title.Find(line => IsRow(line.Text, rows)) is { } row)
        {
            throw rows.Error(LogCodes.Malformed, row.Number, Text.Invariant(
                $"This line reads as a row, but stands above the header at line {Line}. Move it below, or remove it."));
        }

        if (title.Count > 0)
        {
            var message = Text.Invariant($"The header is at line {Line}. What stands above it is left out.");
            context.Report(Diagnostic.Info(LogCodes.LeftOut, new SourceSpan(rows.File, title[0].Number), message));
        }
    }

    private bool IsRow(ArraySegment<byte> line, LogRows rows)
    {
        var cells = CsvRecords.Split(line, Separator);
        var given = Names.Zip(cells, (name, cell) => (Variable: rows.Columns.Find(name), Text: cell))
            .Where(cell => cell is { Variable: not null, Text.Length: > 0 }).ToList();
        return cells.Count >= Names.Count && given.Count > 0 && given.TrueForAll(cell => rows.Accepts(cell.Variable!.Value, cell.Text));
    }

    private sealed record TextLine(int Number, int Offset, ArraySegment<byte> Text);
}
