using ZkMc.Files;

namespace ZkMc.Pipeline;

/// <summary>The commands that read the secret model.</summary>
internal static class Vendor
{
    public const string ProofExtension = ".zkproof";
    public const string CommitmentExtension = ".zkcommit";

    /// <summary>Decides each property in the clear.</summary>
    public static SpecReport Check(string spec, Settings settings) => With(spec, settings, takesBareModel: true, work: (project, report) =>
    {
        report.ShowsRuns = true;
        new Checker(project, settings with { NeedsCertificates = settings.SavesCertificates }, report).Run();
    });

    public static SpecReport Commit(string spec, string folder, Settings settings) => WithCommitment(spec, settings, (commitment, report) =>
    {
        var file = new OutputFile(StemIn(folder, report) + CommitmentExtension, commitment.File.Bytes);
        var isUnchanged = InputFiles.Read(file.Path, "commitment", () => OutputFiles.HasContent(file));
        OutputFiles.Write(file, report.Inputs);
        (report.Commitment, report.CommitmentFile) = (commitment.Fingerprint, file.Path);
        if (!isUnchanged)
        {
            WarnOfEarlierProof(report, folder);
        }
    });

    /// <summary>Checks, commits and proves. It writes both files or neither.</summary>
    public static SpecReport Prove(string spec, string folder, Settings settings) => WithCryptography(spec, settings, (project, report) =>
    {
        project.RequireProvable();
        Proofs.WarmUp(project.Statement.Scheme);
        using var committer = new Committer(project, report, settings);
        var subjects = InputFiles.DigestsOf(settings.Subjects);
        project.Scheme.CheckBatch(settings.Batch);
        var recalled = settings.Kept?.Recall(project, settings);
        var decider = new Checker(project, settings, report).Run(hasPassed: recalled is not null);
        if (report.Outcome != Outcome.Success)
        {
            return;
        }

        committer.Start();
        var gathered = recalled is null ? decider.Gather() : report.Evidence() with { Derived = recalled };
        var evidence = gathered with { Subjects = subjects, Batch = settings.Batch, Job = settings.Job };
        var commitment = committer.Join();
        var proof = Proofs.Prove(commitment, evidence);
        settings.Job.Cancellation.ThrowIfCancellationRequested();
        if (settings.IsLogShared)
        {
            PaddedCounts.Read(Proofs.Inspect(proof), report);
        }

        var stem = StemIn(folder, report);
        OutputFiles.WritePair(new(stem + CommitmentExtension, commitment.File.Bytes), new(stem + ProofExtension, proof), report.Inputs);
        (report.Commitment, report.CommitmentFile, report.ProofFile) =
            (commitment.Fingerprint, stem + CommitmentExtension, stem + ProofExtension);
        if (recalled is null && evidence.Derived is { } found)
        {
            settings.Kept?.Keep(found, project, settings);
        }
    });

    /// <summary>Writes the secret opening. An existing file is kept, since it may be the only opening of an earlier commitment.</summary>
    public static SpecReport Open(string spec, string file, Settings settings) => WithCommitment(spec, settings, (commitment, report) =>
    {
        var opening = new OutputFile(file, commitment.Opening.Encode(), IsSecret: true);
        if (!OutputFiles.TryCreate(opening) && !InputFiles.Read(file, "file", () => OutputFiles.HasContent(opening)))
        {
            throw OutputFiles.Exists(file);
        }

        report.Commitment = commitment.Fingerprint;
    });

    /// <summary>For a run that wrote no proof. The earlier one stays: it is true of its commitment, and may be the only copy.</summary>
    /// <returns>The same report.</returns>
    public static SpecReport WarnOfEarlierProof(SpecReport report, string folder)
    {
        var proof = StemIn(folder, report) + ProofExtension;
        if (report.ProofFile is null && File.Exists(proof))
        {
            report.Add(Diagnostic.Warning(
                PipelineCodes.StaleProof,
                new SourceSpan(proof),
                "This proof is from an earlier run, and may be of another model or spec. Do not ship it as the result of this one."));
        }

        return report;
    }

    public static SpecReport With(string spec, Settings settings, Action<Project, SpecReport> work) => With(spec, settings, false, work);

    private static SpecReport With(
        string spec, Settings settings, bool takesBareModel, Action<Project, SpecReport> work) => SpecReport.Of(spec, report =>
    {
        report.NamedInputs = [settings.SetupFile, .. settings.Subjects, .. settings.Runs];
        try
        {
            if (Project.Load(spec, report, settings, takesBareModel) is { } project)
            {
                work(project, report);
            }
        }
        catch (InputException refusal) when (report.Statement is { } statement && Advice.SealedAvoids(refusal.Diagnostic, statement))
        {
            throw new InputException(Advice.NamingSealed(refusal.Diagnostic, report.Loaded!));
        }
    });

    private static string StemIn(string folder, SpecReport report) => Path.Join(folder, FileName.Here.Stem(report.Name));

    private static SpecReport WithCryptography(string spec, Settings settings, Action<Project, SpecReport> work)
    {
        Crypto.Kernels.WarmUp();
        return With(spec, settings, work);
    }

    /// <summary>Commits with no check of the properties.</summary>
    private static SpecReport WithCommitment(string spec, Settings settings, Action<Commitment, SpecReport> work) =>
        WithCryptography(spec, settings, (project, report) =>
        {
            var (request, key) = (project.CommitRequest(report, settings), settings.Keys.Find(settings.KeyFile, report.Add));
            RangeGuard.Warn(project, report, settings.Job.Cancellation);
            Determinism.Check(project, settings, report);
            if (report.Outcome == Outcome.Success)
            {
                work(Proofs.Commit(request, key, settings.Job), report);
            }
        });
}
