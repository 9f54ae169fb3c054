namespace ZkMc.Build;

/// <summary>Deletes what the last build wrote. No key is ever among that.</summary>
public sealed class CleanZkMc : ZkMcTask
{
    private protected override void Execute(WorkFolder work)
    {
        var (built, published) = (Manifest.Read(work.ManifestFile), Manifest.Read(work.PublishManifestFile));
        using var owners = new OutputOwners(FullPath(OutputFolder));
        Withdraw(built, owners, kept: []);
        File.Delete(work.ManifestFile);
        File.Delete(work.PublishManifestFile);

        // Even those that another configuration shares, or else a rebuild would not prove again.
        work.Sweep(discarded: [.. built.Requests, .. published.Requests]);
    }
}
