namespace ZkMc.Language;

/// <summary>What is left for the logs of one spec together (docs/limits.md).</summary>
internal sealed class LogLimits
{
    public const int Bytes = 256 << 20;

    public const int Rows = 2_000_000;

    /// <summary>Rows times observed variables, whether or not these have a column.</summary>
    public const int Cells = 32_000_000;

    /// <summary>Of one log, with those that are left out.</summary>
    public const int Columns = 65_536;

    /// <summary>The bytes of one line of CSV.</summary>
    public const int LineBytes = 4 << 20;

    /// <summary>The header is among this many lines that are not blank.</summary>
    public const int HeaderLines = 100;

    private int rows;
    private long cells;

    public int BytesLeft { get; private set; } = Bytes;

    public static InputException TooManyColumns(SourceSpan at) => InputLimits.Exceeded(at, "The log is too wide", Columns, "column");

    public void CountBytes(int count, string file)
    {
        if (count > BytesLeft)
        {
            throw InputLimits.Exceeded(new SourceSpan(file), "The logs are too large", Bytes, "byte");
        }

        BytesLeft -= count;
    }

    public void CountRow(int width, string file, int line)
    {
        const string Advice = "With 'rows: changes', a wait needs no rows.";
        if (++rows > Rows)
        {
            throw InputLimits.Exceeded(new SourceSpan(file, line), "The logs are too long", Rows, "row", Advice);
        }

        if ((cells += width) > Cells)
        {
            const string What = "The logs are too long for so many observed variables";
            throw InputLimits.Exceeded(new SourceSpan(file, line), What, Cells, "cell", Advice);
        }
    }
}
