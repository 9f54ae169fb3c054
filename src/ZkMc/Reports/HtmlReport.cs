using System.Net;
using System.Text;
using ZkMc.Pipeline;

namespace ZkMc.Reports;

/// <summary>One self-contained page about a verification, for the auditor's records. It has no script and loads nothing.</summary>
internal sealed class HtmlReport
{
    private const int MostDisclosedLines = 2_000;

    private readonly StringBuilder page = new();
    private readonly SpecReport report;

    private HtmlReport(SpecReport report) => this.report = report;

    private Promise? Promise => field ??= report.Statement is { } statement ? Wording.PromiseOf(statement) : null;

    /// <param name="report">From <see cref="Auditor.Verify"/>.</param>
    /// <param name="when">The time of the verification.</param>
    public static string Render(SpecReport report, DateTimeOffset when) => new HtmlReport(report).Render(when);

    private static string Escape(string text) => WebUtility.HtmlEncode(Plain.Words(text));

    private static string Style()
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")!);
        return reader.ReadToEnd();
    }

    private string Render(DateTimeOffset when)
    {
        var verdict = report.Outcome switch { Outcome.Success => "accepted", Outcome.Failure => "rejected", _ => "not verified" };
        page.Append("<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n")
            .Append("<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n")
            .Append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
        Element("title", $"{report.Name}: proof {verdict}");
        page.Append("<style>\n").Append(Style()).Append("</style>\n</head>\n<body>\n");
        Element("h1", $"Verification of {report.Name}");
        Element("p", $"Proof {verdict}", report.Outcome == Outcome.Success ? "verdict accepted" : "verdict rejected");
        Element("p", report.Outcome == Outcome.Success ? Promise!.Shown : "Nothing on this page has been proved.");
        foreach (var diagnostic in report.Diagnostics)
        {
            var label = $"{DiagnosticText.NameOf(diagnostic.Severity)} {DiagnosticText.CodeOf(diagnostic)}";
            Element("p", $"{label}: {DiagnosticText.Headline(diagnostic)}", "finding");
        }

        WriteRecord(when);
        if (report.Statement is { } statement)
        {
            WriteClaims(statement);
        }

        if (report.Proof is { } proof)
        {
            WriteDisclosure(proof);
        }

        WriteLimits();
        return page.Append("</body>\n</html>\n").ToString();
    }

    private void WriteRecord(DateTimeOffset when) => Table([
        ("Commitment", report.Commitment is { } commitment
            ? $"{commitment} ({(report.IsPinned ? "pinned by the auditor" : "not pinned")})" : null),
        .. (report.Proof?.Subjects ?? []).Select(subject => ("Bound to the file", (string?)subject.ToString())),
        ("Proof", report.ProofFile is null ? null : $"{Path.GetFileName(report.ProofFile)} {report.ProofDigest}"),
        ("Spec", Path.GetFileName(report.File)),
        ("Scheme", Wording.SchemeOf(report)),
        ("Setup", report.Proof?.Commitment.Header.Setup?.ToString()),
        ("Checked", Text.Invariant($"{when.UtcDateTime:yyyy-MM-dd HH:mm} UTC, by ZkMc {Wording.Version}")),
    ]);

    private void WriteClaims(Statement statement)
    {
        Element("h2", report.Outcome == Outcome.Success ? "What was proved" : "What the spec asks for");
        Table([
            .. statement.Observed.Select(variable =>
                (variable.IsInput ? "Input" : "Observed", (string?)$"{variable.Name}: {variable.Type}")),
            .. report.Loaded!.Assumptions.Select(assumption => ("Assumed", (string?)assumption)),
            ("Deadlock", statement.Deadlock == DeadlockMode.Stutter
                ? "stutter: a state with no enabled command repeats for ever"
                : "ignore: a run that ends is not a run"),
        ]);
        Element("p", "Each picture is the automaton of the runs that break the property, or of the runs that it asks for.");
        foreach (var property in statement.Properties)
        {
            page.Append("<section>\n");
            Element("h3", property.Name);
            Element("p", Wording.ClaimOf(property), "formula");
            page.Append("<figure>").Append(AutomatonSvg.Render(property.Automaton, property.Name, statement.Observed))
                .Append("</figure>\n</section>\n");
        }
    }

    private void WriteDisclosure(ProofDescription proof)
    {
        var commitment = proof.Commitment;
        Element("h2", "What the proof discloses");
        Element("p", Promise!.Disclosed);
        Table([
            .. commitment.Shape.Concat(proof.Shape).Select(fact => (fact.Label, (string?)Text.Invariant($"{fact.Value:N0}"))),
            .. commitment.Variables.Skip(commitment.Header.Observed.Length).Where(variable => variable.Type.IsBounded)
                .Select(variable => ($"range of {variable.Name}", (string?)variable.Type.ToString())),
        ]);
        foreach (var property in proof.Properties.Where(property => !property.Facts.IsEmpty))
        {
            var automaton = report.Statement!.Properties.First(own => own.Name == property.Name).Automaton;
            var lines = Wording.Disclosed(property, commitment, automaton).Take(MostDisclosedLines + 1)
                .Select((line, index) => index < MostDisclosedLines ? line : "… 'zkmc inspect' prints the rest.");
            page.Append("<details>\n");
            Element("summary", $"{property.Name} ({Wording.Of(property.Facts)})");
            page.Append("<pre>").AppendJoin('\n', lines.Select(Escape)).Append("</pre>\n</details>\n");
        }
    }

    private void WriteLimits()
    {
        Element("h2", "What is not promised");
        string?[] limits = [
            .. Promise?.NotShown ?? [],
            report.IsPinned ? null : Wording.NotPinned,
            report.SetupFile is null ? null : "Whoever knows the secrets of the setup can forge a proof.",
            Wording.NotAudited,
        ];
        page.Append("<ul>\n");
        limits.OfType<string>().ToList().ForEach(limit => Element("li", limit));
        page.Append("</ul>\n");
    }

    private void Table(IEnumerable<(string Name, string? Value)> rows)
    {
        page.Append("<table>\n");
        foreach (var (name, value) in rows.Where(row => row.Value is not null))
        {
            page.Append("<tr><th scope=\"row\">").Append(Escape(name)).Append("</th><td>").Append(Escape(value!)).Append("</td></tr>\n");
        }

        page.Append("</table>\n");
    }

    private void Element(string tag, string text, string? style = null) =>
        page.Append('<').Append(tag).Append(style is null ? "" : $" class=\"{style}\"").Append('>').Append(Escape(text)).Append("</")
            .Append(tag).Append(">\n");
}
