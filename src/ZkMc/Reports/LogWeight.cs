using ZkMc.Pipeline;

namespace ZkMc.Reports;

/// <summary>How much it shows that the committed machine follows a log (docs/logs.md, "What a log shows").</summary>
/// <param name="IsPredicted">Whether the commitment fixed every logged output, given the logged inputs.</param>
/// <param name="Sentence">That, or why not, for people.</param>
internal sealed record LogWeight(bool IsPredicted, string Sentence)
{
    public static LogWeight Of(RunLog log, SpecReport report)
    {
        var statement = report.Statement!;
        var columns = Enumerable.Range(0, statement.Observed.Length).ToLookup(v => statement.Observed[v].IsInput);
        if (!log.Rows.Any(row => columns[false].Any(v => row[v] is not null)))
        {
            return new(false, "The log has no output, so it shows nothing.");
        }

        if (report is { ProofDigest: not null, IsPinned: false })
        {
            return new(false, "No commitment was pinned, so the machine may have been made to fit this log.");
        }

        // No output of the log depends on the inputs of its last row.
        int[] inputs = [.. columns[true]];
        string?[] freedoms =
        [
            statement.IsDeterministic ? null : "the machine's own choices",
            log.Kind == RowKind.Steps ? null : "the lengths of the waits",
            log.Rows[..^1].All(row => Array.TrueForAll(inputs, v => row[v] is not null)) ? null : "the inputs that the log leaves out",
        ];
        if (string.Join(" and ", freedoms.OfType<string>()) is { Length: > 0 } picked)
        {
            return new(false, $"The vendor picks {picked}, so this shows only that the machine can do what the log does.");
        }

        var prediction = report.ProofDigest is null
            ? "a commitment would predict each logged output, if pinned before the log was made"
            : "the commitment predicts each logged output, if it was pinned before the log was made";
        return new(true, $"The machine has no choices and the log gives every input, so {prediction}.");
    }
}
