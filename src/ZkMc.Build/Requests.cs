using Microsoft.Build.Framework;

namespace ZkMc.Build;

/// <summary>Turns a project's items into requests for the tool.</summary>
internal sealed class Requests(string project, string keyFile = "", string timeout = "")
{
    /// <summary>Those that verify the proofs, and then those of the given kind for the specs.</summary>
    public List<Request> For(ITaskItem[] proofs, ITaskItem[] specs, RequestKind kind)
    {
        // The default wildcard yields to a spec that the project lists itself, or names as that of someone else's proof.
        var (requests, claimed) = (new List<Request>(), new HashSet<string>(Paths.Comparer));
        foreach (var proof in proofs)
        {
            var request = For(proof, RequestKind.Verify, proof.GetMetadata("Spec"));
            (request.Proof, request.Commitment) = (proof.ItemSpec, proof.GetMetadata("Commitment"));
            claimed.Add(Paths.From(project, request.Spec));
            requests.Add(request);
        }

        foreach (var isDefault in new[] { false, true })
        {
            foreach (var spec in specs)
            {
                if ((spec.GetMetadata("IsDefaultItem") == "true") == isDefault
                    && (claimed.Add(Paths.From(project, spec.ItemSpec)) || !isDefault))
                {
                    requests.Add(ForSpec(spec, kind, spec.ItemSpec));
                }
            }
        }

        return requests;
    }

    /// <summary>One for each item with <c>Generate</c>. It has only what the code depends on, so a new log generates nothing.</summary>
    public List<Request> ForGenerating(ITaskItem[] proofs, ITaskItem[] specs, string rootNamespace) =>
    [
        .. from item in proofs.Concat(specs)
           where item.GetMetadata("Generate").Length > 0
           let isProof = proofs.Contains(item)
           select new Request
           {
               Kind = RequestKind.Generate,
               Project = project,
               Spec = isProof ? item.GetMetadata("Spec") : item.ItemSpec,
               Proof = isProof ? item.ItemSpec : "",
               Scheme = item.GetMetadata("Scheme"),
               Constants = Items.ListOf(item, "Constants"),
               ConstantsFile = item.GetMetadata("ConstantsFile"),
               Generate = item.GetMetadata("Generate"),
               Namespace = item.GetMetadata("Namespace"),
               RootNamespace = rootNamespace,
               Class = item.GetMetadata("Class"),
           },
    ];

    public Request ForSpec(ITaskItem item, RequestKind kind, string spec)
    {
        var request = For(item, kind, spec);
        (request.Constants, request.ConstantsFile) = (Items.ListOf(item, "Constants"), item.GetMetadata("ConstantsFile"));
        (request.Batch, request.KeyFile, request.Timeout) = (item.GetMetadata("Batch"), keyFile, timeout);
        return request;
    }

    private Request For(ITaskItem item, RequestKind kind, string spec) => new()
    {
        Kind = kind,
        Project = project,
        Spec = spec,
        Scheme = item.GetMetadata("Scheme"),
        Setup = item.GetMetadata("Setup"),
        Subjects = Items.ListOf(item, "Subjects"),
        Runs = Items.ListOf(item, "Runs"),
    };
}
