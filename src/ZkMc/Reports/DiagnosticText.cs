namespace ZkMc.Reports;

/// <summary>Diagnostics in MSBuild's canonical form, <c>file(line,col): error ZKMC1234: message</c>.</summary>
internal static class DiagnosticText
{
    private const int WidestExcerpt = 160;

    /// <summary>Starts each further line of a message. Any other line break is spelt out.</summary>
    private const string Continuation = "\n  ";

    public static string CodeOf(Diagnostic diagnostic) => Text.Invariant($"ZKMC{diagnostic.Code:D4}");

    public static string NameOf(Severity severity) => severity switch
    {
        Severity.Error => "error",
        Severity.Warning => "warning",
        _ => "info",
    };

    /// <summary>The first line of the message, which holds no state, trace or secret value.</summary>
    public static string Headline(Diagnostic diagnostic) => diagnostic.Message.Split(Continuation)[0];

    /// <summary>The lines after the first, which are as secret as the model.</summary>
    public static string[] Details(Diagnostic diagnostic) => diagnostic.Message.Split(Continuation)[1..];

    public static void Write(TextWriter writer, Diagnostic diagnostic, IEnumerable<SourceText>? sources = null)
    {
        var origin = diagnostic.At switch
        {
            null => "zkmc ",
            { Line: 0 } at => $"{AsPath(at.File)} ",
            var at => Text.Invariant($"{AsPath(at.File)}({at.Line},{Math.Max(1, at.Column)})"),
        };
        var finding = $" {NameOf(diagnostic.Severity)} {CodeOf(diagnostic)}: {Headline(diagnostic)}";
        writer.WriteLine(Plain.Line($"{origin}:") + Plain.Words(finding));
        if (diagnostic.At is { Line: > 0 } place && sources?.FirstOrDefault(source => source.Path == place.File) is { } text)
        {
            WriteExcerpt(writer, text.Line(place.Line).Replace('\t', ' '), place);
        }

        // A path in a message can hold a continuation too, and the bar keeps what follows it from passing for a verdict.
        foreach (var line in Details(diagnostic))
        {
            writer.WriteLine(Plain.Line($"  | {line}"));
        }
    }

    /// <summary>A spec names its files, and such a name starts the line. It must not read as anything but a path.</summary>
    private static string AsPath(string file)
    {
        var firstWord = file.Split(' ', ':')[0];
        var readsAsPath = file.Length == 0 || Path.IsPathRooted(file) || firstWord.AsSpan().ContainsAny("./\\");
        return readsAsPath ? file : Path.Join(".", file);
    }

    private static void WriteExcerpt(TextWriter writer, string line, SourceSpan at)
    {
        var column = Math.Clamp(at.Column - 1, 0, line.Length);
        var start = column < WidestExcerpt - 20 ? 0 : column - (WidestExcerpt / 2);
        var end = Math.Min(line.Length, start + WidestExcerpt);
        var gutter = Text.Invariant($"{at.Line,5} | ");
        writer.WriteLine(Plain.Line(gutter + line[start..end]));
        var indent = Plain.Line(gutter + line[start..column]).Length - gutter.Length;
        writer.WriteLine(
            $"{"| ".PadLeft(gutter.Length)}{new string(' ', indent)}{new string('^', Math.Max(1, Math.Min(at.Length, end - column)))}");
    }
}
