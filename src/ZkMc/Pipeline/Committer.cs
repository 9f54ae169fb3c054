namespace ZkMc.Pipeline;

/// <summary>
/// Makes the commitment for a proof on a core that would be idle. One under a setup can take minutes and shows its progress, so it waits
/// for <see cref="Join"/>.
/// </summary>
internal sealed class Committer : IDisposable
{
    private readonly Settings settings;
    private readonly Lazy<CommitRequest> request;
    private readonly BlindingKey key;
    private readonly bool worksAside;
    private Background<Commitment>? committing;

    /// <exception cref="InputException">The setup or the key is at fault.</exception>
    public Committer(Project project, SpecReport report, Settings settings)
    {
        (this.settings, worksAside) = (settings, !project.Scheme.NeedsSetup && Workers.Count > 1);
        request = project.Scheme.NeedsSetup ? new(project.CommitRequest(report, settings)) : new(() => project.Source);
        key = settings.Keys.Find(settings.KeyFile, report.Add);
        if (project.CommitsBesideCheck)
        {
            Start();
        }
    }

    /// <summary>Does nothing the second time.</summary>
    public void Start() => committing ??= worksAside
        ? new(token => Proofs.Commit(request.Value, key, new Job(null, token)), settings.Job.Cancellation)
        : null;

    public Commitment Join() => committing?.Join() ?? Proofs.Commit(request.Value, key, settings.Job);

    public void Dispose() => committing?.Dispose();
}
