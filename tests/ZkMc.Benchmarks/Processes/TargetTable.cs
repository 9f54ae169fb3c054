namespace ZkMc.Benchmarks;

/// <summary>Writes a Markdown table, and keeps track of whether its figures meet their targets.</summary>
internal sealed class TargetTable
{
    private readonly TextWriter output;

    public TargetTable(TextWriter output, params string[] headings)
    {
        this.output = output;
        output.WriteLine($"| {string.Join(" | ", headings)} |\n|---|{string.Concat(headings.Skip(1).Select(_ => "--:|"))}");
    }

    public bool Met { get; private set; } = true;

    public static string Seconds(double seconds) => seconds < 10 ? $"{seconds:0.00}" : $"{seconds:N0}";

    public void Row(params object[] cells)
    {
        output.WriteLine($"| {string.Join(" | ", cells.Select(cell => cell is int or long ? $"{cell:N0}" : cell))} |");
        output.Flush();
    }

    /// <summary>The time, with its target in brackets.</summary>
    public string Against(double seconds, double target) => Mark(Seconds(seconds), seconds <= target, $"{target:0.###}");

    /// <summary>The count, with its target in brackets if it has one.</summary>
    public string Against(long count, long? target) =>
        target is null ? $"{count:N0}" : Mark($"{count:N0}", count <= target, $"{target:N0}");

    /// <summary>The same for a count that should be high.</summary>
    public string AtLeast(long count, long? target) =>
        target is null ? $"{count:N0}" : Mark($"{count:N0}", count >= target, $"{target:N0}");

    /// <summary>How many times faster something is, which should be more than its target.</summary>
    public string Times(double factor, double target) => Mark($"{factor:0.0}", factor > target, $"{target:0.#}");

    private string Mark(string figure, bool met, string target)
    {
        Met &= met;
        return $"{figure} ({target}{(met ? "" : ", **missed**")})";
    }
}
