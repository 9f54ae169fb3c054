using Microsoft.Build.Framework;

namespace ZkMc.Build;

/// <summary>A proof that is to be published, with what it takes to make it again. It travels between projects as an item.</summary>
internal sealed class ShippedProof(string file, Request request, string commitment, string[] digests, string assemblyFolder)
{
    public string File => file;

    /// <summary>Its subjects are full paths.</summary>
    public Request Request => request;

    public string Commitment => commitment;

    /// <summary>Of the subjects when they were bound.</summary>
    public string[] Digests => digests;

    /// <summary>Where its project's build puts the assembly.</summary>
    public string AssemblyFolder => assemblyFolder;

    public static ShippedProof From(ITaskItem item) => new(
        item.ItemSpec,
        RequestOf(item),
        item.GetMetadata("Commitment"),
        Items.ListOf(item, "Digests"),
        item.GetMetadata("AssemblyFolder"));

    public ITaskItem ToItem()
    {
        var bindsBuildOutput = Array.Exists(request.Subjects, subject => Paths.Under(assemblyFolder, subject) is not null);
        return Items.Of(file)
            .With("Project", request.Project)
            .With("Spec", request.Spec)
            .With("KeyFile", request.KeyFile)
            .With("Timeout", request.Timeout)
            .With("KeptFile", request.KeptFile)
            .With("Scheme", request.Scheme)
            .With("Setup", request.Setup)
            .With("Batch", request.Batch)
            .With("Constants", request.Constants)
            .With("ConstantsFile", request.ConstantsFile)
            .With("Subjects", request.Subjects)
            .With("Runs", request.Runs)
            .With("Digests", digests)
            .With("Commitment", commitment)
            .With("AssemblyFolder", assemblyFolder)
            .With("BindsBuildOutput", bindsBuildOutput ? "true" : "false");
    }

    private static Request RequestOf(ITaskItem item)
    {
        var request = new Requests(item.GetMetadata("Project"), item.GetMetadata("KeyFile"), item.GetMetadata("Timeout"))
            .ForSpec(item, RequestKind.Prove, item.GetMetadata("Spec"));
        request.KeptFile = item.GetMetadata("KeptFile");
        return request;
    }
}
