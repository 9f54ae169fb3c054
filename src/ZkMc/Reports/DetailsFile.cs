using ZkMc.Files;
using ZkMc.Pipeline;

namespace ZkMc.Reports;

/// <summary>Where traces and other secrets go when the output is a log that others may read.</summary>
internal static class DetailsFile
{
    private const string Blank = "The last run had no trace or other detail to report.";

    /// <summary>Writes <c>name.txt</c> if the report has a secret to tell, and else blanks what an earlier run left.</summary>
    public static void Write(SpecReport report, string folder)
    {
        var path = Path.Join(folder, $"{FileName.Here.Stem(report.Name)}.txt");
        if (report.Properties.Exists(property => property.Counterexample is not null) || report.Diagnostics.Any(HasDetails))
        {
            using var text = new StringWriter();
            TextReport.WriteVerdicts(text, report, showsSecrets: true);
            foreach (var diagnostic in report.Diagnostics)
            {
                DiagnosticText.Write(text, diagnostic, report.Loaded?.Sources);
            }

            OutputFiles.Write(OutputFile.Of(path, text.ToString(), isSecret: true), report.Inputs);
            report.DetailsFile = path;
        }
        else if (File.Exists(path))
        {
            InputFiles.Read(path, "details file", () => Clear(path, report));
        }
    }

    /// <summary>The diagnostic's first line, and a pointer to the rest.</summary>
    public static Diagnostic Redact(Diagnostic diagnostic, SpecReport report) => diagnostic with
    {
        Message = DiagnosticText.Headline(diagnostic)
            + (report.DetailsFile is { } file && (HasDetails(diagnostic) || diagnostic.Code == PipelineCodes.Violated)
            ? $" The details are secret, and are in {file}"
            : ""),
    };

    /// <summary>Ours starts with a spec's verdicts or with a diagnostic. Somebody else's file of that name is left alone.</summary>
    /// <returns>Whether the file was ours.</returns>
    private static bool Clear(string path, SpecReport report)
    {
        OutputGuard.RequireReplaceable(path, report.Inputs);
        var first = File.ReadLines(path).FirstOrDefault() ?? "";
        var isOurs = first.StartsWith(Plain.Line($"spec {report.Name} ("), StringComparison.Ordinal)
            || first.Contains(": error ZKMC", StringComparison.Ordinal)
            || first.Contains(": warning ZKMC", StringComparison.Ordinal);
        if (isOurs)
        {
            OutputFiles.Write(OutputFile.Of(path, Blank + "\n", isSecret: true), report.Inputs);
        }

        return isOurs;
    }

    private static bool HasDetails(Diagnostic diagnostic) => DiagnosticText.Details(diagnostic).Length > 0;
}
