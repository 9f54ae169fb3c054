using System.Runtime.InteropServices;

namespace ZkMc.Language;

/// <summary>Collects the rows of one log, cell by cell. Equal rows share one array.</summary>
internal sealed class LogRows
{
    private readonly ImmutableArray<Variable> observed;
    private readonly LogLimits limits;
    private readonly CellReader[] readers;
    private readonly Dictionary<BigInteger?[], BigInteger?[]> distinct = new(new RowComparer());
    private readonly ImmutableArray<ImmutableArray<BigInteger?>>.Builder rows = ImmutableArray.CreateBuilder<ImmutableArray<BigInteger?>>();
    private readonly ImmutableArray<int>.Builder lines = ImmutableArray.CreateBuilder<int>();
    private BigInteger?[] row;

    public LogRows(string file, ImmutableArray<Variable> observed, LogLimits limits)
    {
        (File, this.observed, this.limits) = (file, observed, limits);
        Columns = new LogColumns(observed);
        row = new BigInteger?[observed.Length];
        var byType = observed.Select(variable => variable.Type).Distinct().ToDictionary(type => type, type => new CellReader(type));
        readers = [.. observed.Select(variable => byType[variable.Type])];
    }

    public string File { get; }

    public LogColumns Columns { get; }

    public int Count => rows.Count;

    public int Width => observed.Length;

    public string NameOf(int variable) => observed[variable].Name;

    public InputException Error(int code, int line, string message) => new(code, new SourceSpan(File, line), message);

    public bool Accepts(int variable, ReadOnlySpan<char> text) => readers[variable].Read(text, out _) is null;

    public void Set(int variable, ReadOnlySpan<char> text, int line)
    {
        if (readers[variable].Read(text, out row[variable]) is { } problem)
        {
            throw Error(LogCodes.BadValue, line, $"The value {LogText.Quote(text.Trim())} of '{NameOf(variable)}' {problem}");
        }
    }

    public void EndRow(int line)
    {
        limits.CountRow(Width, File, line);
        ref var shared = ref CollectionsMarshal.GetValueRefOrAddDefault(distinct, row, out var isKnown);
        if (isKnown)
        {
            Array.Clear(row);
        }
        else
        {
            (shared, row) = (row, new BigInteger?[Width]);
        }

        rows.Add(ImmutableCollectionsMarshal.AsImmutableArray(shared));
        lines.Add(line);
    }

    public RunLog Finish(string name, RowKind kind, LoadContext context)
    {
        if (Count == 0)
        {
            throw Error(LogCodes.Empty, 0, "The log has no rows.");
        }

        if (!Columns.HasAny)
        {
            throw Columns.NoneKnown(File, "in the log");
        }

        Columns.ReportOthers(context);
        return new RunLog(name, File, kind, rows.DrainToImmutable(), lines.DrainToImmutable());
    }

    private sealed class RowComparer : IEqualityComparer<BigInteger?[]>
    {
        public bool Equals(BigInteger?[]? x, BigInteger?[]? y)
        {
            for (var v = 0; v < x!.Length; v++)
            {
                if (x[v] != y![v])
                {
                    return false;
                }
            }

            return true;
        }

        public int GetHashCode(BigInteger?[] row)
        {
            var hash = new HashCode();
            foreach (var cell in row)
            {
                hash.Add(cell is { } value ? value.GetHashCode() : int.MinValue);
            }

            return hash.ToHashCode();
        }
    }
}
