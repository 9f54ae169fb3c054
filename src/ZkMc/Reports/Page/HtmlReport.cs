using ZkMc.Files;
using ZkMc.Pipeline;

namespace ZkMc.Reports;

/// <summary>
/// One page about a verification, for a reader who knows no temporal logic: the verdict, what was and was not shown, and then the details.
/// </summary>
internal sealed class HtmlReport
{
    private const int MostDisclosedLines = 2_000;

    private const string CommitmentMeans =
        "A commitment is a fingerprint of the vendor's secret model. It does not reveal the model, and no other can be made to fit it.";

    private readonly HtmlPage page = new();
    private readonly SpecReport report;

    private HtmlReport(SpecReport report) => this.report = report;

    private bool IsAccepted => report.Outcome == Outcome.Success;

    /// <param name="report">From <see cref="Auditor.Verify"/>.</param>
    /// <param name="when">The time of the verification.</param>
    public static string Render(SpecReport report, DateTimeOffset when) => new HtmlReport(report).Render(when);

    private static TableRow RowOf(string role, DigestedFile file) => new(role, $"{Path.GetFileName(file.Path)} {file.Digest}");

    private string Render(DateTimeOffset when)
    {
        var verdict = WriteVerdict();
        if (report.Statement is { } statement)
        {
            WriteClaims(statement);
        }

        WriteLimits();
        WriteRecord(when);
        if (report.Statement is { } loaded)
        {
            WriteLogs(loaded);
            WriteFormulas(loaded);
        }

        if (report.Proof is { } proof)
        {
            WriteDisclosure(proof);
        }

        return page.Finish($"{report.Name}: {verdict}");
    }

    private string WriteVerdict()
    {
        var (verdict, style, meaning) = report switch
        {
            { Outcome: Outcome.Success, IsPinned: true } =>
                ("Proof accepted", "accepted", "The vendor's secret model, which the auditor has pinned, does all that is listed below."),
            { Outcome: Outcome.Success } => ("Proof valid, but of an unknown model", "unpinned",
                "Some model does all that is listed below, but the auditor has not said which model it must be."),
            { Outcome: Outcome.Failure } => ("Proof rejected", "rejected", "Nothing on this page has been proved."),
            _ => ("Proof not verified", "rejected", "Nothing on this page has been proved."),
        };
        page.Add("h1", $"Verification of {report.Name}");
        page.Within("div", $"verdict {style}", () =>
        {
            page.Add("strong", verdict);
            page.Add("p", meaning);
        });

        foreach (var diagnostic in report.Diagnostics)
        {
            var label = $"{DiagnosticText.NameOf(diagnostic.Severity)} {DiagnosticText.CodeOf(diagnostic)}";
            page.Add("p", $"{DiagnosticText.Headline(diagnostic)} ({label})", "finding");
        }

        return verdict;
    }

    private void WriteClaims(Statement statement)
    {
        var sentences = new Sentences(statement.Observed);
        page.Add("h2", IsAccepted ? "What was shown" : "What the spec asks for");
        page.Add("p", "The model moves in steps, and a run is one way in which it can go. "
            + "“Sooner or later” may be at once, and has no deadline.");
        var assumed = statement.Assumed;
        if (!statement.Assumptions.IsEmpty)
        {
            page.Add("p", "The spec makes these assumptions:");
            page.List(statement.Assumptions.Select((one, i) => (i < assumed.Length ? sentences.Of(assumed[i]) : null) ?? one.Text));
        }

        page.Within("dl", IsAccepted ? "claims shown" : "claims", () =>
        {
            foreach (var claim in statement.Claims())
            {
                page.Add("dt", claim.Name);
                page.Within("dd", null, () => WriteClaim(claim, sentences));
            }
        });
    }

    private void WriteClaim(Property claim, Sentences sentences)
    {
        if (claim.Log is { } log)
        {
            page.Add("p", $"At least one run follows the log {claim.Text}.");
            if (IsAccepted)
            {
                page.Add("p", LogWeight.Of(log, report).Sentence, "note");
            }

            return;
        }

        if (sentences.Of(claim) is { } sentence)
        {
            page.Add("p", sentence);
        }

        if (!claim.IsRanges && !claim.IsAssumptions)
        {
            page.Add("code", Wording.ClaimOf(claim));
        }
    }

    private void WriteLimits()
    {
        page.Add("h2", IsAccepted ? "What was not shown" : "What even a valid proof would not show");
        string?[] limits =
        [
            report.IsPinned ? null : Wording.NotPinned,
            .. report.Statement is { } statement ? Wording.PromiseOf(statement).NotShown : [],
            report.SetupFile is null ? null : "Whoever knows the secrets of the setup can forge a proof.",
            Wording.NotAudited,
        ];
        page.List(limits.OfType<string>());
    }

    private void WriteRecord(DateTimeOffset when)
    {
        var logs = report.Statement?.Runs.Select(log => log.File).ToHashSet() ?? [];
        var pinned = report.IsPinned ? "The auditor pinned this one." : "The auditor did not pin it.";
        page.Add("h2", "What was checked");
        page.Table([
            new("Commitment", report.Commitment?.ToString(), $"{CommitmentMeans} {pinned}"),
            .. report.Subjects.Select(subject => RowOf(IsAccepted ? "Bound to the file" : "Subject", subject)),
            .. report.SpecFiles.Select((file, i) => RowOf(i == 0 ? "Spec" : logs.Contains(file.Path) ? "Log" : "Part of the spec", file)),
            .. report.Constants.Select(constant => new TableRow("Constant given", $"{constant.Key} = {constant.Value}")),
            new("Proof", report.ProofFile is null ? null : $"{Path.GetFileName(report.ProofFile)} {report.ProofDigest}"),
            new("Scheme", Wording.SchemeOf(report), IsAccepted ? Wording.PromiseOf(report.Statement!).Shown : null),
            new("Setup", report.Proof?.Commitment.Header.Setup?.ToString()),
            new("Checked", Text.Invariant($"{when.UtcDateTime:yyyy-MM-dd HH:mm} UTC, by ZkMc {Wording.Version}")),
        ]);
    }

    private void WriteLogs(Statement statement)
    {
        foreach (var log in IsAccepted ? statement.Runs : [])
        {
            var diagram = new TimingDiagram(log, statement.Observed);
            page.Add("h2", $"The log {log.Name}");
            page.Add("p", diagram.Legend, "note");
            diagram.Strips.Take(TimingDiagram.FirstStrips).ToList().ForEach(page.Figure);
            if (diagram.Strips.Count > TimingDiagram.FirstStrips)
            {
                page.Folded("More of this log", () => diagram.Strips.Skip(TimingDiagram.FirstStrips).ToList().ForEach(page.Figure));
            }
        }
    }

    private void WriteFormulas(Statement statement)
    {
        page.Add("h2", "The spec in detail");
        page.Table([
            .. statement.Observed.Select(v => new TableRow(v.IsInput ? "Input" : "Observed", $"{v.Name}: {v.Type}")),
            .. statement.Assumptions.Select(assumption => new TableRow("Assumed", assumption.Text)),
            new("Deadlock", Wording.Of(statement.Deadlock), statement.Deadlock == DeadlockMode.Stutter
                ? "A model that can do nothing stays as it is for ever."
                : "A run that ends does not count."),
        ]);
        page.Folded("The automata that the proof is about", () =>
        {
            page.Add("p", "Each picture is the automaton of the runs that break a property, or of the runs that it asks for.");
            foreach (var property in statement.Properties)
            {
                page.Add("h3", property.Name);
                page.Figure(AutomatonSvg.Render(property.Automaton, property.Name, statement.Observed));
            }
        });
    }

    private void WriteDisclosure(ProofDescription proof)
    {
        var commitment = proof.Commitment;
        page.Add("h2", "What the proof discloses");
        page.Add("p", Wording.PromiseOf(report.Statement!).Disclosed);
        page.Table([
            .. commitment.Shape.Concat(proof.Shape).Select(fact => new TableRow(fact.Label, Text.Invariant($"{fact.Value:N0}"))),
            .. commitment.Variables.Skip(commitment.Header.Observed.Length).Where(variable => variable.Type.IsBounded)
                .Select(variable => new TableRow($"range of {variable.Name}", variable.Type.ToString())),
        ]);
        foreach (var property in proof.Properties.Where(property => !property.Facts.IsEmpty))
        {
            var automaton = report.Statement!.Properties.First(own => own.Name == property.Name).Automaton;
            var lines = Wording.Disclosed(property, commitment, automaton).Take(MostDisclosedLines + 1)
                .Select((line, index) => index < MostDisclosedLines ? line : "… 'zkmc inspect' prints the rest.");
            page.Folded($"{property.Name} ({Wording.Of(property.Facts)})", () => page.Lines(lines));
        }
    }
}
