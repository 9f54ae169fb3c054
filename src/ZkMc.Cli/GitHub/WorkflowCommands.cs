namespace ZkMc.Cli.GitHub;

/// <summary>The text that GitHub's runner reads: workflow commands in a step's log, and the entries of GITHUB_OUTPUT.</summary>
internal static class WorkflowCommands
{
    /// <param name="diagnostic">It holds nothing secret.</param>
    /// <param name="workspace">Annotations name files from here.</param>
    public static string Annotation(Diagnostic diagnostic, string workspace)
    {
        var command = diagnostic.Severity == Severity.Info ? "notice" : DiagnosticText.NameOf(diagnostic.Severity);
        var properties = $"title={DiagnosticText.CodeOf(diagnostic)}";
        if (diagnostic.At is { } at)
        {
            properties += $",file={EscapeProperty(Plain.Words(FileOf(at, workspace)))}";
            properties += at.Line > 0 ? Text.Invariant($",line={at.Line},col={Math.Max(1, at.Column)}") : "";
        }

        // The log shows only the message, so that repeats the place.
        return $"::{command} {properties}::{EscapeData(Plain.Words(PlaceOf(diagnostic, workspace) + diagnostic.Message))}";
    }

    /// <summary>Empty, or the file and line with a colon after them.</summary>
    public static string PlaceOf(Diagnostic diagnostic, string workspace) => diagnostic.At switch
    {
        null => "",
        { Line: 0 } at => $"{FileOf(at, workspace)}: ",
        var at => Text.Invariant($"{FileOf(at, workspace)}:{at.Line}: "),
    };

    /// <summary>A value may have several lines, and cannot guess the delimiter.</summary>
    public static string Output(string name, string value)
    {
        var delimiter = $"zkmc-{Guid.NewGuid():N}";
        return $"{name}<<{delimiter}\n{value}\n{delimiter}\n";
    }

    private static string FileOf(SourceSpan at, string workspace) =>
        at.File.Length == 0 ? "" : Path.GetRelativePath(workspace, at.File).Replace(Path.DirectorySeparatorChar, '/');

    private static string EscapeData(string text) => text.Replace("%", "%25").Replace("\r", "%0D").Replace("\n", "%0A");

    private static string EscapeProperty(string text) => EscapeData(text).Replace(":", "%3A").Replace(",", "%2C");
}
