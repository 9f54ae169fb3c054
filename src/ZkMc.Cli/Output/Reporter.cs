using System.Text.Json;

namespace ZkMc.Cli;

/// <summary>Prints each report as it comes, and at the end the JSON object, the SARIF log and the exit code for them all.</summary>
internal sealed class Reporter(Host host, OutputOptions options)
{
    private readonly List<SpecReport> reports = [];
    private readonly GitHub.GitHubReporter? github = options.GitHub ? new(host) : null;

    public OutputOptions Options => options;

    private bool PrintsText => !options.Json && !options.Quiet;

    /// <summary>Prints one line for people.</summary>
    public Reporter Say(string line)
    {
        if (PrintsText)
        {
            host.Output.WriteLine(Plain.Line(line));
        }

        return this;
    }

    /// <summary>Adds the vendor's verdicts on one spec.</summary>
    public Reporter AddVerdicts(SpecReport report)
    {
        if (options.DetailsFolder is { } folder)
        {
            report.Attempt(() => DetailsFile.Write(report, folder));
        }

        Add(report, writer => TextReport.WriteVerdicts(writer, report, options.ShowsSecrets));
        report.ForgetEvidence();
        return this;
    }

    /// <param name="report">Its diagnostics go to standard error.</param>
    /// <param name="text">Writes what people see on standard output.</param>
    public Reporter Add(SpecReport report, Action<TextWriter>? text = null)
    {
        reports.Add(report);
        if (PrintsText)
        {
            using (var plain = new PlainWriter(host.Output))
            {
                text?.Invoke(plain);
            }

            host.Output.Flush();
        }

        foreach (var diagnostic in report.Diagnostics.Where(diagnostic => !options.Quiet || diagnostic.Severity != Severity.Info))
        {
            if (github is not null)
            {
                github.Annotate(diagnostic, report);
                continue;
            }

            var shown = options.ShowsSecrets ? diagnostic : DetailsFile.Redact(diagnostic, report);
            DiagnosticText.Write(host.Error, shown, host.IsTerminal && options.ShowsSecrets ? report.Loaded?.Sources : null);
        }

        return this;
    }

    /// <param name="members">Writes the command's own members, at the top of the JSON object.</param>
    /// <returns>The exit code.</returns>
    public int Finish(Action<Utf8JsonWriter>? members = null)
    {
        var outcome = SpecReport.Worst(reports.Select(report => report.Outcome));
        if (options.SarifFile is { } file)
        {
            var root = host.Environment("GITHUB_WORKSPACE") is { Length: > 0 } workspace ? workspace : Directory.GetCurrentDirectory();
            var log = SarifReport.Render([.. reports.SelectMany(report => report.Diagnostics)], root, outcome != Outcome.BadInput);
            OutputFiles.Write(new OutputFile(OutputGuard.ReportName(file), log), reports.SelectMany(report => report.Inputs));
        }

        github?.Finish(reports, outcome);
        if (options.Json)
        {
            Json.Write(host.OutputStream, writer => writer.Object(null, () =>
            {
                members?.Invoke(writer);
                JsonReport.WriteMembers(writer, reports, options.ShowsSecrets);
            }));
        }

        host.Output.Flush();
        return (int)outcome;
    }
}
