using Microsoft.Build.Framework;

namespace ZkMc.Build;

/// <summary>Finds the secret files among those that an SDK's own wildcards would copy, publish or pack.</summary>
public sealed class FindZkMcSecrets : ProjectTask
{
    public ITaskItem[] Content { get; set; } = [];

    public ITaskItem[] Specs { get; set; } = [];

    public string KeyFile { get; set; } = "";

    [Output]
    public ITaskItem[] Secrets { get; private set; } = [];

    public override bool Execute()
    {
        var (named, secrets) = (NamedSecrets(), new List<ITaskItem>());
        foreach (var item in Array.FindAll(Content, IsDefault))
        {
            var file = item.GetMetadata("FullPath");
            var isKnown = named.Contains(file) || SecretFiles.HasSecretName(file);
            if (isKnown || SecretFiles.HasSecretContent(file))
            {
                // A file that only its content gives away may be missed by someone, who should learn why.
                Log.LogMessage(isKnown ? MessageImportance.Low : MessageImportance.High,
                    "ZkMc keeps a secret file out of the project's content, {0}", LogText.NoDiagnostic(LogText.OneLine(item.ItemSpec)));
                secrets.Add(item);
            }
        }

        Secrets = [.. secrets];
        return true;
    }

    private static bool IsDefault(ITaskItem item) =>
        item.GetMetadata("DefiningProjectName") is var origin
        && (origin.StartsWith("Sdk.", StringComparison.Ordinal) || origin.StartsWith("Microsoft.NET.Sdk", StringComparison.Ordinal));

    private HashSet<string> NamedSecrets()
    {
        var named = new HashSet<string>(Paths.Comparer);
        Add(Project, KeyFile);
        foreach (var spec in Specs)
        {
            Add(Project, spec.GetMetadata("ConstantsFile"));
            SecretFiles.NamedBy(spec.GetMetadata("FullPath")).ForEach(path => Add(spec.GetMetadata("FullPath"), path));
            AddIncludes(spec.GetMetadata("FullPath"));
        }

        return named;

        void AddIncludes(string file) => SecretFiles.IncludedBy(file).ForEach(path => Add(file, path));

        void Add(string origin, string path)
        {
            try
            {
                if (Paths.From(origin, path) is var file && named.Add(file))
                {
                    AddIncludes(file);
                }
            }
            catch (Exception failure) when (FileErrors.Is(failure))
            {
                // What is no path names no file, and the prover says so.
            }
        }
    }
}
