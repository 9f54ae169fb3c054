using System.Text.Json;

namespace ZkMc.Reports;

/// <summary>
/// Diagnostics as a SARIF 2.1.0 log, for code scanning. The log is uploaded, so it holds only the first line of each message.
/// </summary>
internal static class SarifReport
{
    /// <param name="diagnostics">In the order of the results.</param>
    /// <param name="root">Files under this folder get relative addresses, as code scanning needs.</param>
    /// <param name="succeeded">Whether the tool ran to its end, whatever it found.</param>
    public static byte[] Render(IReadOnlyList<Diagnostic> diagnostics, string root, bool succeeded) => Json.Bytes(writer => writer.Object(null, () =>
    {
        writer.WriteString("$schema", "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json");
        writer.WriteString("version", "2.1.0");
        writer.WriteStartArray("runs");
        writer.Object(null, () =>
        {
            // Code scanning refuses a result without a location, so what has no place is a notification about the run.
            var placed = diagnostics.ToLookup(diagnostic => diagnostic.At is { File.Length: > 0 });
            var rules = placed[true].Select(DiagnosticText.CodeOf).Distinct().Order(StringComparer.Ordinal).ToList();
            writer.Object("tool", () => writer.Object("driver", () =>
            {
                writer.WriteString("name", "ZkMc");
                writer.WriteString("semanticVersion", Wording.Version);
                writer.Objects("rules", rules, rule => WriteRule(writer, rule));
            }));
            writer.Objects("invocations", [succeeded], _ =>
            {
                writer.WriteBoolean("executionSuccessful", succeeded);
                writer.Objects("toolExecutionNotifications", placed[false], diagnostic => WriteMessage(writer, diagnostic));
            });
            writer.WriteString("columnKind", "utf16CodeUnits");
            writer.Objects("results", placed[true], diagnostic =>
            {
                writer.WriteString("ruleId", DiagnosticText.CodeOf(diagnostic));
                writer.WriteNumber("ruleIndex", rules.IndexOf(DiagnosticText.CodeOf(diagnostic)));
                WriteMessage(writer, diagnostic);
                writer.Objects(
                    "locations", [diagnostic.At!], at => writer.Object("physicalLocation", () => WriteLocation(writer, at, root)));
            });
        });
        writer.WriteEndArray();
    }));

    /// <summary>GitHub requires all three texts.</summary>
    private static void WriteRule(Utf8JsonWriter writer, string code)
    {
        var (topic, meaning) = CodeCatalogue.Describe(code);
        var help = $"{meaning} This log holds only the first line of each message. For the rest, and for any trace, run the same command "
            + $"without --details or --github. The manual's page 'Diagnostics' lists {code} under '{topic}'.";
        writer.WriteString("id", code);
        writer.Object("shortDescription", () => writer.WriteString("text", meaning));
        writer.Object("fullDescription", () => writer.WriteString("text", $"{topic}: {meaning}"));
        writer.Object("help", () => writer.WriteString("text", help));
    }

    private static void WriteMessage(Utf8JsonWriter writer, Diagnostic diagnostic)
    {
        // In SARIF text, braces mark arguments (section 3.11.5) and brackets mark links (section 3.11.6).
        var text = string.Concat(Plain.Words(DiagnosticText.Headline(diagnostic)).Select(c => c switch
        {
            '{' or '}' => $"{c}{c}",
            '[' or ']' or '\\' => $"\\{c}",
            _ => $"{c}",
        }));
        writer.WriteString("level", diagnostic.Severity == Severity.Info ? "note" : DiagnosticText.NameOf(diagnostic.Severity));
        writer.Object("message", () => writer.WriteString("text", text));
    }

    private static void WriteLocation(Utf8JsonWriter writer, SourceSpan at, string root)
    {
        writer.Object("artifactLocation", () => writer.WriteString("uri", AddressOf(at.File, root)));
        writer.Object("region", () =>
        {
            writer.WriteNumber("startLine", Math.Max(1, at.Line));
            if (at is { Line: > 0, Column: > 0 })
            {
                writer.WriteNumber("startColumn", at.Column);
                writer.WriteNumber("endColumn", at.Column + Math.Max(1, at.Length));
            }
        });
    }

    private static string AddressOf(string file, string root)
    {
        var full = Path.GetFullPath(file.Replace('\0', '?'));
        var relative = Path.GetRelativePath(root, full);
        var isInside = !Path.IsPathRooted(relative) && !relative.StartsWith($"..{Path.DirectorySeparatorChar}", StringComparison.Ordinal);
        var segments = (isInside ? relative : full).Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries);
        return (isInside ? "" : "file:///") + string.Join('/', segments.Select(Uri.EscapeDataString));
    }
}
