using System.Text.Json;
using ZkMc.Files;
using ZkMc.Reports;
using ZkMc.Search.Diagrams;

namespace ZkMc.Pipeline;

/// <summary>
/// The files that a vendor may ask for beside the verdicts: certificates and traces. Those of an earlier run that this one does not
/// bear out are removed.
/// </summary>
internal static class SideFiles
{
    private const string TraceExtension = ".itf.json";
    private const string Breaks = "A run that breaks ";
    private const string Shows = "A run that shows ";
    private const string CertificateHeading =
        "// The rank never rises along a run, and falls on each fair edge. No run reaches a case that is inf.";

    /// <param name="report">From <see cref="Vendor.Check"/> or <see cref="Vendor.Prove"/>.</param>
    /// <param name="certificateFolder">Null to write no certificates.</param>
    /// <param name="traceFolder">Null to write no traces.</param>
    public static void Write(SpecReport report, string? certificateFolder, string? traceFolder)
    {
        var stems = FileName.Here.DistinctStems(report.Properties.Select(decided => decided.Property.Name));
        foreach (var (decided, stem) in report.Properties.Zip(stems))
        {
            if (certificateFolder is not null)
            {
                UpdateCertificate(report, decided, Path.Join(certificateFolder, $"{stem}.rank"));
            }

            if (traceFolder is not null)
            {
                UpdateTrace(report, decided, Path.Join(traceFolder, stem + TraceExtension));
            }
        }

        if (report.Properties.Count > 0 && Directory.Exists(traceFolder))
        {
            RemoveTracesOfFormerProperties(report, traceFolder, stems);
        }
    }

    private static void UpdateTrace(SpecReport report, PropertyReport decided, string path)
    {
        var name = decided.Property.Name;
        if (decided.Trace is not { } trace)
        {
            OutputFiles.Remove(path, report.Inputs, file => OriginOf(file)?.Property == name);
            return;
        }

        var source = Path.GetFileName(report.Loaded!.Model.File);
        var subject = decided.Counterexample is null ? Shows : Breaks;
        var itf = Json.Bytes(writer => TraceItf.Write(writer, trace, source, $"{subject}{name} / {report.Name}"));
        OutputFiles.Write(new OutputFile(path, itf, IsSecret: true), report.Inputs);
    }

    /// <summary>Another spec may share the folder, and a trace under another name is a copy that somebody meant to keep.</summary>
    private static void RemoveTracesOfFormerProperties(SpecReport report, string folder, List<string> stems)
    {
        foreach (var path in InputFiles.Read(folder, "folder", () => Directory.GetFiles(folder, $"*{TraceExtension}")))
        {
            var stem = Path.GetFileName(path)[..^TraceExtension.Length];
            if (!stems.Contains(stem, StringComparer.OrdinalIgnoreCase))
            {
                OutputFiles.Remove(path, report.Inputs, file =>
                    OriginOf(file) is var (property, spec) && spec == report.Name && FileName.Here.Stem(property) == stem);
            }
        }
    }

    /// <summary>What a trace of ours says that it is of; null for any other file. Neither name can hold a slash.</summary>
    private static (string Property, string? Spec)? OriginOf(Stream file)
    {
        try
        {
            using var trace = JsonDocument.Parse(file);
            var description = trace.RootElement.GetProperty("#meta").GetProperty("description").GetString() ?? "";
            var subject = Array.Find([Breaks, Shows], start => description.StartsWith(start, StringComparison.Ordinal));
            var names = subject is null ? null : description[subject.Length..].Split(" / ");
            return names is null ? null : (names[0], names.ElementAtOrDefault(1));
        }
        catch (Exception failure) when (failure is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            return null;
        }
    }

    /// <summary>A certificate or a hint that the spec names is somebody's work, with their comments, and is never replaced.</summary>
    private static void UpdateCertificate(SpecReport report, PropertyReport decided, string path)
    {
        var (property, loaded) = (decided.Property, report.Loaded!);
        var certificate = decided.Evidence?.Certificate;
        if (certificate is null && decided.Diagram is null)
        {
            OutputFiles.Remove(path, report.Inputs, IsCertificateAsSaved);
        }
        else if (!InputFiles.Read(path, "certificate", () => OutputGuard.IsAmong(path, loaded.Files)))
        {
            var text = decided.Diagram is { } diagram
                ? DiagramWriter.Write(diagram)
                : RankWriter.Write(certificate!, property, Scheduler.Expand(loaded.Model).Variables);
            OutputFiles.Write(OutputFile.Of(path, text, isSecret: true), report.Inputs);
        }
        else if (!loaded.Certificates.ContainsKey(property.Name))
        {
            report.Add(Diagnostic.Warning(
                PipelineCodes.WouldOverwrite,
                new SourceSpan(path),
                $"The spec reads this file, so the certificate of '{property.Name}' was not saved over it."));
        }
    }

    /// <summary>It has our heading, and no comment or declaration that a reviewer added.</summary>
    private static bool IsCertificateAsSaved(Stream file)
    {
        using var reader = new StreamReader(file, leaveOpen: true);
        var heading = reader.ReadLine();
        return heading is CertificateHeading or DiagramWriter.Heading
            && reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).All(line => !line.Contains('/')
                && (heading is DiagramWriter.Heading
                    || line.StartsWith("rank(", StringComparison.Ordinal) || line.StartsWith("  [] ", StringComparison.Ordinal)));
    }
}
