using ZkMc.Search.Logs;

namespace ZkMc.Pipeline;

/// <summary>Decides a log in the clear, alike under every scheme.</summary>
internal static class LogDecider
{
    public static PropertyReport Decide(Property claim, RunLog log, Model model, Settings settings, SpecReport report)
    {
        switch (LogSearch.Run(model, log, LogSearch.DefaultWork, settings.SearchMemory, settings.Job.Cancellation))
        {
            case LogResult.Stuck(var row, var allowed):
                var headline = $"The model cannot follow the log '{log.Name}' to this line.";
                report.Fail(Outcome.Failure, Diagnostic.Error(
                    PipelineCodes.LogNotFollowed, LineOf(log, row), string.Join("\n  ", [headline, .. allowed])));
                return new PropertyReport(claim, Verdict.Violated);
            case LogResult.Unknown(var row):
                report.Fail(Outcome.Undecided, Diagnostic.Error(
                    PipelineCodes.Undecided,
                    LineOf(log, row),
                    $"The log '{log.Name}' is undecided: the model can follow the lines before this one, and has too many ways to try for "
                    + "this. Log every input and more of the outputs, or a row for each step."));
                return new PropertyReport(claim, Verdict.Unknown);
            case var run:
                return PropertyReport.WithoutCertificate(claim) with { Run = (LogResult.Followed)run };
        }
    }

    private static SourceSpan LineOf(RunLog log, int row) => new(log.File, log.Lines[row]);
}
