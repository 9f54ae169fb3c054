namespace ZkMc.Cli.GitHub;

/// <summary>What <c>--github</c> adds: annotations in place of plain diagnostics, a job summary, and step outputs.</summary>
internal sealed class GitHubReporter(Host host)
{
    private string Workspace =>
        host.Environment("GITHUB_WORKSPACE") is { Length: > 0 } workspace ? workspace : Directory.GetCurrentDirectory();

    /// <summary>The runner empties its temporary folder after each job. Elsewhere the folder is the user's own.</summary>
    public static string DetailsFolder(Host host) => Path.Join(
        host.Environment("RUNNER_TEMP") is { Length: > 0 } temporary ? temporary : new KeyStore(host.Environment).UserFolder,
        "zkmc-details");

    /// <summary>The runner reads commands from both streams, and standard output may be holding JSON.</summary>
    public void Annotate(Diagnostic diagnostic, SpecReport report) =>
        host.Error.WriteLine(WorkflowCommands.Annotation(SharedLog.Fit(diagnostic, report), Workspace));

    public void Finish(IReadOnlyList<SpecReport> reports, Outcome outcome)
    {
        Append("GITHUB_STEP_SUMMARY", JobSummary.Render(reports, Workspace));
        Append("GITHUB_OUTPUT", string.Concat(
            WorkflowCommands.Output("outcome", NameOf(outcome)),
            Lines("name", report => report.Statement?.Name),
            Lines("commitment", report => report.Commitment?.ToString()),
            Lines("proof", report => report.CommitmentFile is null ? null : report.ProofFile),
            Lines("commitment-file", report => report.CommitmentFile)));

        string Lines(string name, Func<SpecReport, string?> value) =>
            WorkflowCommands.Output(name, string.Join('\n', reports.Select(value).OfType<string>()));
    }

    private static string NameOf(Outcome outcome) => outcome switch
    {
        Outcome.Success => "success",
        Outcome.Failure => "failure",
        Outcome.Undecided => "undecided",
        _ => "bad-input",
    };

    private void Append(string variable, string text)
    {
        if (host.Environment(variable) is not { Length: > 0 } file)
        {
            return;
        }

        try
        {
            File.AppendAllText(file, text);
        }
        catch (Exception failure) when (FileErrors.Is(failure))
        {
            var warning = Diagnostic.Warning(
                PipelineCodes.CannotWrite, null, $"The file that {variable} names cannot be written: {failure.Message}");
            host.Error.WriteLine(WorkflowCommands.Annotation(warning, Workspace));
        }
    }
}
