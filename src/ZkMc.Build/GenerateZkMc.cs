using Microsoft.Build.Framework;

namespace ZkMc.Build;

/// <summary>Writes C# for the items with <c>Generate</c>. It starts the tool only if something has changed.</summary>
/// <remarks>
/// A request's folder has another name for each user. So each file is copied to the output folder, which keeps builds reproducible.
/// </remarks>
public sealed class GenerateZkMc : ToolRunningTask
{
    public ITaskItem[] Specs { get; set; } = [];

    public ITaskItem[] Proofs { get; set; } = [];

    public string RootNamespace { get; set; } = "";

    /// <summary>The project's.</summary>
    public string Language { get; set; } = "";

    /// <summary>After a failure they include the last good ones, for an editor to go on with. Each has <c>IsSecret</c>.</summary>
    [Output]
    public ITaskItem[] Sources { get; private set; } = [];

    private protected override void Execute(WorkFolder work)
    {
        using var stamps = new Stamps(Tool);
        var (names, due, delivered) = (new List<string>(), new List<Request>(), new List<string>());
        foreach (var request in AllRequests())
        {
            if (stamps.NameOf(request) is var name && names.Contains(name))
            {
                continue;
            }

            names.Add(name);
            request.Folder = work.FolderOf(name);
            if (stamps.Recall(request) is { } response)
            {
                Deliver(response, isFresh: false, delivered);
            }
            else
            {
                due.Add(request);
            }
        }

        Ask(due, (request, response, digests) =>
        {
            Deliver(response, isFresh: true, delivered);
            if (response.Succeeded)
            {
                stamps.Remember(request, response, digests);
            }
        });

        var earlier = Manifest.Read(work.ManifestFile);
        string[] kept = Log.HasLoggedErrors || IsCancelled ? [.. delivered.Union(earlier.Delivered)] : [.. delivered];
        using var owners = new OutputOwners(FullPath(OutputFolder));
        Withdraw(earlier, owners, kept);
        if (new Manifest { Requests = [.. names], Delivered = kept }.Write(work.ManifestFile))
        {
            work.Sweep();
        }

        Sources = [.. kept.Select(OutputPath).Where(File.Exists)
            .Select(file => Items.Of(file).With("IsSecret", SecretFiles.HasSecretContent(file) ? "true" : "false"))];
    }

    private List<Request> AllRequests()
    {
        var requests = new Requests(Project).ForGenerating(Proofs, Specs, RootNamespace);
        if (requests.Count > 0 && Language != "C#")
        {
            Fail(BuildCodes.BadSetting, "Generate writes C#, and this is no C# project. Put the item in one, and reference that.");
            return [];
        }

        return requests;
    }

    private void Deliver(Response response, bool isFresh, List<string> delivered)
    {
        // Proving or verifying the same spec gives its warnings.
        Report(response, isFresh, isRepeat: true);
        foreach (var source in response.Outputs)
        {
            var name = Path.GetFileName(source);
            if (delivered.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                Fail(BuildCodes.DuplicateName, $"Two items would generate '{name}'. Give one another Namespace or Class.");
                continue;
            }

            delivered.Add(name);
            AtomicFile.WriteIfDifferent(OutputPath(name), File.ReadAllBytes(source));
        }
    }
}
