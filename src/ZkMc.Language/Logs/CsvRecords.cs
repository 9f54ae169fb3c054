using System.Text;
using nietras.SeparatedValues;

namespace ZkMc.Language;

/// <summary>Splits CSV into records and cells. Only this class knows the library, which so is loaded for CSV alone.</summary>
internal sealed class CsvRecords : IDisposable
{
    private readonly SepReader reader;
    private readonly char separator;
    private readonly int firstLine;

    public CsvRecords(ArraySegment<byte> text, char separator, int firstLine)
    {
        (this.separator, this.firstLine) = (separator, firstLine);
        var stream = new MemoryStream(text.Array!, text.Offset, text.Count, writable: false);
        var options = new SepReaderOptions(new Sep(separator)) { HasHeader = false, DisableColCountCheck = true };
        reader = options.From(new StreamReader(stream, Encoding.UTF8, false, Math.Clamp(text.Count, 128, 64 << 10)));
    }

    /// <summary>Where the current record starts.</summary>
    public int Line => firstLine + reader.Current.LineNumberFrom - 1;

    public int Count => reader.Current.ColCount;

    /// <summary>
    /// Whether a quote inside a cell, or one that is never closed, has taken in a separator or a line break. Cells or rows would be lost.
    /// </summary>
    public bool HasStrayQuote
    {
        get
        {
            var row = reader.Current;
            for (var c = row.Span.Contains('"') ? 0 : row.ColCount; c < row.ColCount; c++)
            {
                var cell = row[c].Span;
                if (cell.ContainsAny(separator, '\n') && !IsQuoted(cell.Trim()))
                {
                    return true;
                }
            }

            return false;
        }
    }

    /// <summary>Without its quotes, and without the spaces on either side of them.</summary>
    public ReadOnlySpan<char> this[int column] =>
        reader.Current[column].Span.Trim() is var cell && IsQuoted(cell) ? cell[1..^1].Trim() : cell;

    /// <summary>The cells of one line; none if its quotes do not pair up.</summary>
    public static List<string> Split(ArraySegment<byte> line, char separator)
    {
        using var records = new CsvRecords(line, separator, 1);
        return records.MoveNext() && !records.HasStrayQuote ? records.Cells() : [];
    }

    public List<string> Cells() => [.. Enumerable.Range(0, Count).Select(column => this[column].ToString())];

    /// <exception cref="NotSupportedException">The record has millions of characters.</exception>
    public bool MoveNext() => reader.MoveNext();

    public void Dispose() => reader.Dispose();

    private static bool IsQuoted(ReadOnlySpan<char> cell) =>
        cell is ['"', .. var inner, '"'] && inner.Count('"') == 2 * inner.Count("\"\"");
}
