namespace ZkMc.Language;

/// <summary>Reads the rows of a CSV file. Where a line may or may not be a row, it says so: each later row would be a step off.</summary>
internal sealed class CsvLog
{
    private readonly CsvHeader header;
    private readonly CsvRecords records;
    private readonly LogRows rows;
    private readonly LoadContext context;
    private readonly int[] variables;
    private int lastLine;
    private int? emptyRow;
    private bool warnedOfEmpty, warnedOfUnknown, areRowsNumbered;

    private CsvLog(CsvHeader header, CsvRecords records, LogRows rows, LoadContext context)
    {
        (this.header, this.records, this.rows, this.context) = (header, records, rows, context);
        variables = ReadHeader();
    }

    public static void Read(ArraySegment<byte> text, LogRows rows, LoadContext context)
    {
        var header = CsvHeader.Find(text, rows, context);
        using var records = new CsvRecords(text[header.Offset..], header.Separator, header.Line);
        var log = new CsvLog(header, records, rows, context);
        log.MoveNext();
        while (log.MoveNext())
        {
            log.ReadRecord();
        }
    }

    private int[] ReadHeader()
    {
        var at = new SourceSpan(rows.File, header.Line);
        var (found, owners) = (new int[header.Names.Count], new Dictionary<int, int>());
        foreach (var (column, name) in found.Length <= LogLimits.Columns ? header.Names.Index() : throw LogLimits.TooManyColumns(at))
        {
            found[column] = rows.Columns.Take(name.Length > 0 ? name : Text.Invariant($"#{column + 1}"), at);
            if (found[column] != LogColumns.Other && !owners.TryAdd(found[column], column))
            {
                var (first, variable) = (owners[found[column]] + 1, rows.NameOf(found[column]));
                var message = Text.Invariant($"Columns {first} and {column + 1} both stand for '{variable}'. Remove or rename one.");
                throw new InputException(LogCodes.BadColumn, at, message);
            }
        }

        return found;
    }

    private bool MoveNext()
    {
        try
        {
            if (!records.MoveNext())
            {
                return false;
            }
        }
        catch (NotSupportedException)
        {
            throw Malformed(lastLine + 1, "A row that starts here or just below is too long, or has a quote that is never closed.");
        }

        lastLine = records.Line;
        return !records.HasStrayQuote ? true : throw Malformed(
            lastLine, "A quote in this row is never closed, or stands inside a cell. Put the cell in quotes, and double those in it.");
    }

    private void ReadRecord()
    {
        var (line, count) = (lastLine, records.Count);
        var filled = count;
        while (filled > 0 && records[filled - 1].IsEmpty)
        {
            filled--;
        }

        if (filled == 0)
        {
            emptyRow ??= count >= variables.Length ? line : null;
            return;
        }

        var isMarked = records[0] is ['#', ..];
        if (isMarked && count == 1 && variables.Length > 1)
        {
            return;
        }

        if (count < variables.Length || filled > variables.Length)
        {
            throw RepeatedHeader(line) ?? WrongWidth(line, count);
        }

        areRowsNumbered |= isMarked && rows.Count == 0;
        if (areRowsNumbered != isMarked && variables[0] == LogColumns.Other)
        {
            throw Malformed(isMarked ? line : header.Line + 1, "Some rows start with '#' and others do not, so these may be comments. "
                + "Remove them, or their '#'.");
        }

        ReadRow(line);
    }

    private void ReadRow(int line)
    {
        var hasValue = false;
        try
        {
            for (var column = 0; column < variables.Length; column++)
            {
                if (variables[column] != LogColumns.Other && records[column] is { IsEmpty: false } cell)
                {
                    rows.Set(variables[column], cell, line);
                    hasValue = true;
                }
            }
        }
        catch (InputException) when (RepeatedHeader(line) is { } cause)
        {
            throw cause;
        }

        if (emptyRow is { } above && !warnedOfEmpty)
        {
            Warn(above, "Empty rows such as this one are passed over. "
                + $"For a step with no known value, write '{CellReader.AnyValue}' in a cell.");
            warnedOfEmpty = true;
        }

        if (!hasValue && !warnedOfUnknown)
        {
            Warn(line, "Rows such as this one, with text only in columns that are left out, count as steps that may show anything. "
                + $"Remove it, or write '{CellReader.AnyValue}' for a value.");
            warnedOfUnknown = true;
        }

        rows.EndRow(line);
    }

    private InputException? RepeatedHeader(int line) =>
        records.Count <= LogLimits.Columns && records.Cells().Count(rows.Columns.Concerns) >= header.Known
            ? Malformed(line, "This is a second header. If a new run starts here, give it a file of its own; if not, remove the line.")
            : null;

    private InputException WrongWidth(int line, int count)
    {
        var advice = count < variables.Length
            ? "Give each column a cell, which may be empty."
            : "A cell with the separator in it needs quotes, and a number takes no mark for thousands.";
        return Malformed(line, Text.Invariant(
            $"This row has {Text.Count(count, "cell")}, and the header at line {header.Line} has {variables.Length}. {advice}"));
    }

    private InputException Malformed(int line, string message) => rows.Error(LogCodes.Malformed, line, message);

    private void Warn(int line, string message) => context.Warn(LogCodes.Doubtful, new SourceSpan(rows.File, line), message);
}
