using System.Text;

namespace ZkMc.Cli.GitHub;

/// <summary>The Markdown on a workflow run's page. Like the log, it holds no trace and no hidden name.</summary>
internal static class JobSummary
{
    /// <summary>GitHub drops a step's summary above 1 MiB, and a character takes up to three bytes.</summary>
    private const int MostCharacters = 300_000;

    public static string Render(IEnumerable<SpecReport> reports, string workspace)
    {
        var text = new StringBuilder();
        foreach (var line in reports.SelectMany(report => Lines(report, workspace)))
        {
            if (text.Length + line.Length > MostCharacters)
            {
                return text.Append("\nThe rest is in the log.\n").ToString();
            }

            text.Append(line).Append('\n');
        }

        return text.ToString();
    }

    private static IEnumerable<string> Lines(SpecReport report, string workspace)
    {
        var isVerification = report is { ProofFile: not null, CommitmentFile: null };
        yield return $"### ZkMc{(report.File.Length > 0 ? $" {Literal(report.Name)}" : "")}: {Headline(report, isVerification)}\n";
        if (report.Properties.Count > 0)
        {
            yield return "| Property | Verdict | Formula |\n|---|---|---|";
            foreach (var (property, verdict) in report.Properties)
            {
                var weight = verdict == Verdict.Holds && property.Log is { } log ? $" {LogWeight.Of(log, report).Sentence}" : "";
                yield return $"| {Literal(property.Name)} | {Wording.Of(verdict)} | {Literal(Wording.ClaimOf(property))}{weight} |";
            }

            yield return "";
        }

        foreach (var (_, assumption, _) in report.Statement?.Assumptions ?? [])
        {
            yield return $"Assuming {Literal(assumption)}\n";
        }

        if (report.Commitment is { } commitment)
        {
            yield return $"Commitment `{commitment}`\n";
        }

        foreach (var diagnostic in report.Diagnostics.Select(diagnostic => SharedLog.Fit(diagnostic, report)))
        {
            var message = Literal(WorkflowCommands.PlaceOf(diagnostic, workspace) + diagnostic.Message);
            yield return $"**{DiagnosticText.NameOf(diagnostic.Severity)} {DiagnosticText.CodeOf(diagnostic)}** {message}\n";
        }

        if (isVerification && report.Outcome == Outcome.Success)
        {
            yield return string.Join(' ', Wording.MeaningOf(report)) + "\n";
        }
    }

    private static string Headline(SpecReport report, bool isVerification) => report.Outcome switch
    {
        Outcome.Success => isVerification ? "accepted" : report.ProofFile is null ? "every property holds" : "proved",
        Outcome.Failure => isVerification ? "REJECTED" : "FAILED",
        Outcome.Undecided => "UNDECIDED",
        _ => "BAD INPUT",
    };

    /// <summary>Inside a code element nothing becomes a link or a mention, and as a character reference no punctuation is markup.</summary>
    private static string Literal(string text) =>
        $"<code>{string.Concat(Plain.Words(text).Select(c => char.IsAscii(c) && !char.IsAsciiLetterOrDigit(c) && c is not (' ' or '-')
            ? Text.Invariant($"&#{(int)c};")
            : c.ToString()))}</code>";
}
