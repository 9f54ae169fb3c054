using System.Text.Json;
using ZkMc.Pipeline;

namespace ZkMc.Reports;

/// <summary>The members of the one object that <c>--json</c> prints (docs/commands.md). Scripts rely on these names.</summary>
internal static class JsonReport
{
    /// <param name="writer">Inside the root object.</param>
    /// <param name="reports">Those that never loaded give only diagnostics.</param>
    /// <param name="showsSecrets">Whether to write traces, unpadded counts, and the lines of a message after its first.</param>
    public static void WriteMembers(Utf8JsonWriter writer, IReadOnlyList<SpecReport> reports, bool showsSecrets)
    {
        writer.Objects("specs", reports.Where(report => report.Statement is not null || report.Commitment is not null), report =>
        {
            writer.WriteString("name", report.Name);
            writer.Optional("spec", report.Statement?.File);
            writer.Optional("scheme", Wording.SchemeOf(report));
            writer.Optional("commitment", report.Commitment);
            writer.Optional("commitmentFile", report.CommitmentFile);
            writer.Optional("proof", report.ProofFile);
            if (report.ProofDigest is not null)
            {
                writer.WriteBoolean("pinned", report.IsPinned);
                writer.WriteBoolean("mayIdle", report.Statement!.MayIdle);
            }

            writer.Facts(report.Facts);
            if (report is { Statement: null, Proof: { } proof })
            {
                WriteDisclosure(writer, proof);
                return;
            }

            WriteVerdicts(writer, report, showsSecrets);
        });
        writer.Objects("diagnostics", reports.SelectMany(report => report.Diagnostics), diagnostic =>
            WriteDiagnostic(writer, diagnostic, showsSecrets));
    }

    public static void WriteVerdicts(Utf8JsonWriter writer, SpecReport report, bool showsSecrets)
    {
        writer.Array("assumptions", report.Statement?.Assumptions ?? [], assumption => writer.WriteStringValue(assumption.Text));
        writer.Objects("properties", report.Printed(showsSecrets), property => WriteProperty(writer, property, report));
    }

    public static void WriteKind(Utf8JsonWriter writer, ClaimKind kind) =>
        writer.Optional("kind", kind == ClaimKind.Property ? null : Wording.Of(kind));

    public static void WriteVariable(Utf8JsonWriter writer, Variable variable)
    {
        writer.WriteString("name", variable.Name);
        writer.WriteString("type", variable.Type.ToString());
        if (variable.IsInput)
        {
            writer.WriteBoolean("input", true);
        }
    }

    private static void WriteProperty(Utf8JsonWriter writer, PropertyReport property, SpecReport report)
    {
        writer.WriteString("name", property.Property.Name);
        WriteKind(writer, property.Property.Kind);
        writer.WriteString("verdict", Wording.Of(property.Verdict));
        writer.WriteString("formula", property.Property.Text);
        if (property.Property.Log is { } log)
        {
            writer.Object("log", () =>
            {
                writer.WriteString("file", Path.GetFileName(log.File));
                writer.WriteNumber("length", log.Rows.Length);
                writer.WriteString("rows", log.Kind == RowKind.Steps ? "steps" : "changes");
                writer.WriteBoolean("predicted", property.Verdict == Verdict.Holds && LogWeight.Of(log, report).IsPredicted);
            });
        }

        if (property.Obligations is { } obligations)
        {
            writer.WriteNumber("obligations", obligations);
        }

        writer.Facts(property.Facts);
        if (property.Trace is { } trace)
        {
            writer.WritePropertyName("trace");
            TraceJson.Write(writer, trace);
        }
    }

    private static void WriteDisclosure(Utf8JsonWriter writer, ProofDescription proof)
    {
        var (commitment, header) = (proof.Commitment, proof.Commitment.Header);
        writer.WriteNumber("formatVersion", proof.FormatVersion);
        writer.WriteNumber("size", proof.Size);
        writer.Optional("setup", header.Setup);
        writer.WriteString("deadlock", Wording.Of(header.Deadlock));
        writer.Object("shape", () => writer.Facts([.. commitment.Shape, .. proof.Shape]));
        writer.Objects("observed", commitment.Observed, variable => WriteVariable(writer, variable));
        writer.Objects("hidden", commitment.Variables.Skip(header.Observed.Length), variable => WriteVariable(writer, variable));
        writer.Array("subjects", proof.Subjects, subject => writer.WriteStringValue(subject.ToString()));
        writer.Objects("properties", proof.Properties, property =>
        {
            writer.WriteString("name", property.Name);
            WriteKind(writer, property.Kind);
            writer.Facts(property.Facts);
            writer.Array("certificate", Wording.Disclosed(property, commitment), writer.WriteStringValue);
        });
    }

    private static void WriteDiagnostic(Utf8JsonWriter writer, Diagnostic diagnostic, bool showsSecrets)
    {
        writer.WriteString("code", DiagnosticText.CodeOf(diagnostic));
        writer.WriteString("severity", DiagnosticText.NameOf(diagnostic.Severity));
        writer.Optional("file", diagnostic.At?.File);
        if (diagnostic.At is { Line: > 0 } at)
        {
            writer.WriteNumber("line", at.Line);
            writer.WriteNumber("column", Math.Max(1, at.Column));
        }

        writer.WriteString("message", showsSecrets ? diagnostic.Message : DiagnosticText.Headline(diagnostic));
    }
}
