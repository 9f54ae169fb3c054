using ZkMc.Build;
using ZkMc.Generation;
using ZkMc.Language;

namespace ZkMc.Cli.Build;

/// <summary>Checks, proves or verifies one item of an MSBuild project, or generates its code.</summary>
internal sealed class BuildItem(Request request, Settings common)
{
    private readonly Dependencies dependencies = new();
    private readonly KeptDerivation? kept = request.KeptFile.Length > 0 ? new(request.KeptFile) : null;

    private string? generatedFile;

    private SourceSpan Project => new(request.Project);

    private string[] Subjects => field ??= Array.ConvertAll(request.Subjects, subject => FullPath(subject)!);

    /// <summary>The response, and then the digests of its files.</summary>
    public byte[] Answer()
    {
        var response = request.Kind == RequestKind.List ? ListInputs() : Respond();
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        response.Write(writer);
        writer.WriteStrings(dependencies.Digests);
        return bytes.ToArray();
    }

    /// <summary>As far as they can be told. What is wrong with them is for the build to say.</summary>
    private Response ListInputs()
    {
        var spec = FullPath(request.Spec);
        var files = new List<string?> { spec };
        files.AddRange(new[] { request.Proof, request.Commitment, request.ConstantsFile, request.Setup }.Select(FullPath));
        files.AddRange(request.Runs.Select(FullPath));
        if (spec is not null)
        {
            var options = new LoadOptions { SkipsSpecLogs = true };
            var loaded = request.Proof.Length > 0 ? Loader.LoadStatement(spec, options) : Loader.LoadProject(spec, options);
            files.AddRange([.. loaded.Files, loaded.Succeeded ? loaded.Statement.SetupFile : null]);
        }

        return new Response { Succeeded = true, Files = [.. files.OfType<string>().Where(File.Exists)] };
    }

    private Response Respond()
    {
        var report = new SpecReport(request.Project);
        report.Attempt(() => report = Run());
        report.Attempt(() => DetailsFile.Write(report, request.Folder));
        string[] outputs = report is { CommitmentFile: { } commitment, ProofFile: { } proof } ? [proof, commitment]
            : generatedFile is null ? [] : [generatedFile];
        dependencies.AddSources(report);
        dependencies.Add([report.SetupFile, .. outputs]);
        var subjects = outputs.Length > 0 ? Subjects : [];
        return new Response
        {
            Succeeded = report.Outcome == Outcome.Success,
            Summary = Plain.Words(Summary(report)),
            UsedKeptFile = kept?.WasUsed ?? false,
            Commitment = report.Commitment?.ToString() ?? "",
            Outputs = outputs,
            Files = dependencies.Files,
            Subjects = subjects,
            SubjectDigests = Array.ConvertAll(subjects, dependencies.DigestOf),
            Remarks = [.. report.Diagnostics.Select(diagnostic => RemarkOf(SharedLog.Fit(diagnostic, report), report))],
        };
    }

    private SpecReport Run()
    {
        var spec = FullPath(request.Spec) ?? throw Bad($"The ZkMcProof '{request.Proof}' needs Spec metadata: your own copy of the spec.");
        var settings = ReadSettings();
        dependencies.Add([settings.SetupFile, .. settings.Subjects]);
        return request.Kind switch
        {
            RequestKind.Check => Vendor.Check(spec, settings),
            RequestKind.Prove => Prove(spec, settings),
            RequestKind.Generate => Generate(spec, settings),
            _ => Verify(spec, settings),
        };
    }

    private SpecReport Prove(string spec, Settings settings)
    {
        dependencies.Add([settings.KeyFile]);
        var report = Vendor.Prove(spec, request.Folder, settings with { Kept = kept });
        dependencies.Add([settings.KeyFile is null ? settings.Keys.UserKeyInUse : null]);
        return report;
    }

    private SpecReport Verify(string spec, Settings settings)
    {
        var proof = FullPath(request.Proof)!;
        var isFingerprint = Digest.Parse(request.Commitment.Trim()) is not null;
        var file = !isFingerprint && FullPath(request.Commitment) is { } path && File.Exists(path) ? path : null;
        dependencies.Add([proof, file]);
        return Auditor.Verify(proof, spec, file ?? (request.Commitment.Length > 0 ? request.Commitment : null), settings);
    }

    private SpecReport Generate(string spec, Settings settings)
    {
        var kind = GenerationOptions.ParseKind(request.Generate)
            ?? throw Bad($"Generate is {GenerationOptions.Kinds}, not '{request.Generate}'.");
        if (kind == GeneratedKind.Machine && request.Proof.Length > 0)
        {
            throw Bad($"The ZkMcProof '{request.Proof}' has no model to generate a machine from. Write Generate=\"types\".");
        }

        static string? IfSet(string text) => text.Trim() is { Length: > 0 } set ? set : null;
        var options = new GenerationOptions(kind, IfSet(request.Namespace), IfSet(request.Class)) { RootNamespace = request.RootNamespace };
        return Generator.Run(spec, options, settings, (source, report) =>
        {
            var file = Path.Join(request.Folder, $"{source.Namespace}.{source.Class}.g.cs");
            OutputFiles.Write(OutputFile.Of(file, source.Text, isSecret: kind == GeneratedKind.Machine), report.Inputs);
            generatedFile = file;
        });
    }

    private Settings ReadSettings() => common with
    {
        Constants = CommonFlags.ParseConstants([.. request.Constants, .. SecretConstants()]),
        Scheme = request.Scheme.Length == 0 ? null
            : SchemeNames.Parse(request.Scheme) ?? throw Bad($"Scheme is {SchemeNames.Listed}, not '{request.Scheme}'."),
        SetupFile = FullPath(request.Setup),

        // As it was written if it is missing, so that a key given in place of a file's name is noticed and not echoed.
        KeyFile = FullPath(request.KeyFile) is var key && (key is null || File.Exists(key)) ? key : request.KeyFile,
        Timeout = request.Timeout.Length == 0 ? Settings.DefaultTimeout : CommonFlags.ParseTimeout(request.Timeout),
        Batch = request.Batch.Length == 0 ? null
            : int.TryParse(request.Batch, System.Globalization.CultureInfo.InvariantCulture, out var batch) && batch > 0 ? batch
            : throw Bad($"Batch is a whole number above 0, not '{request.Batch}'."),
        Subjects = [.. Subjects],
        Runs = Array.ConvertAll(request.Runs, log => FullPath(log)!),
    };

    /// <summary>One NAME=VALUE on each line; blank lines and those that start with # are passed over.</summary>
    private IEnumerable<string> SecretConstants()
    {
        if (FullPath(request.ConstantsFile) is not { } file)
        {
            return [];
        }

        dependencies.Add([file]);
        return InputFiles.Read(file, "file of constants", () => File.ReadAllLines(file))
            .Select(line => line.Trim()).Where(line => line.Length > 0 && line[0] != '#');
    }

    private string Summary(SpecReport report) => request.Kind switch
    {
        RequestKind.Check => $"ZkMc checked {report.Name}: every property holds",
        RequestKind.Prove => $"ZkMc proved {report.Name}{Logs(report)}: commitment {report.Commitment}",
        RequestKind.Generate => $"ZkMc generated {Path.GetFileName(generatedFile)} for {report.Name}",
        _ => $"ZkMc accepted the proof of {report.Name}{Logs(report)}: commitment {report.Commitment}"
            + (report.IsPinned ? "" : ", which no Commitment pins"),
    };

    private static string Logs(SpecReport report) =>
        report.Statement is { Runs.Length: > 0 and var count } ? $", with {Text.Count(count, "log")}" : "";

    private static Remark RemarkOf(Diagnostic diagnostic, SpecReport report)
    {
        var at = diagnostic.At ?? new SourceSpan(report.File);
        return new Remark(
            DiagnosticText.NameOf(diagnostic.Severity),
            DiagnosticText.CodeOf(diagnostic),
            Plain.Words(at.File),
            at.Line,
            at.Line == 0 ? 0 : Math.Max(1, at.Column),
            Plain.Words(diagnostic.Message));
    }

    /// <summary>Null for an empty path. Projects are written with either kind of slash.</summary>
    private string? FullPath(string path)
    {
        var asWritten = Path.Combine(Path.GetDirectoryName(request.Project)!, path);
        return path.Length == 0 ? null : Path.GetFullPath(File.Exists(asWritten) ? asWritten : asWritten.Replace('\\', '/'));
    }

    private InputException Bad(string message) => new(BuildCodes.BadSetting, Project, message);
}
