using Microsoft.Build.Framework;

namespace ZkMc.Build;

/// <summary>Lists the proofs and commitments of the last build, which must have succeeded.</summary>
public sealed class GetZkMcOutputs : ZkMcTask
{
    public ITaskItem[] Specs { get; set; } = [];

    public string KeyFile { get; set; } = "";

    public string Timeout { get; set; } = "";

    /// <summary>The folder of the project's assembly.</summary>
    public string AssemblyFolder { get; set; } = "";

    /// <summary>Whether the subjects ship as they are, and so must be as they were when they were bound.</summary>
    public bool RequiresUnchangedSubjects { get; set; }

    [Output]
    public ITaskItem[] Outputs { get; private set; } = [];

    /// <summary>Each is a <see cref="ShippedProof"/>.</summary>
    [Output]
    public ITaskItem[] Proofs { get; private set; } = [];

    private protected override void Execute(WorkFolder work)
    {
        var manifest = Manifest.Read(work.ManifestFile);
        if (!manifest.Succeeded)
        {
            Fail(BuildCodes.NotBuilt, "The project's specs and proofs have not passed a build in this configuration. Build it first.");
            return;
        }

        foreach (var proof in manifest.Proofs)
        {
            if (RequiresUnchangedSubjects && proof.ChangedSubject(Project) is { } subject)
            {
                Fail(BuildCodes.SubjectChanged,
                    $"'{subject}' has changed since {proof.Name} was bound to it, so the proof would be rejected. "
                    + "Run 'dotnet build -t:ZkMc' after the change: it proves again, and compiles nothing.");
            }
        }

        var requests = new Requests(Project, KeyFile, Timeout).For([], Specs, RequestKind.Prove);
        Outputs = Array.ConvertAll(manifest.Delivered, name => Items.OfOutput(OutputPath(name), RequestOf(name, manifest)));
        Proofs = Array.ConvertAll(manifest.Proofs, proof =>
        {
            var request = requests.Find(request => request.Spec == proof.Spec) ?? new Request { Project = Project, Spec = proof.Spec };
            request.Subjects = proof.SubjectPaths(Project);
            request.KeptFile = KeptFile.Of(request, work);
            return new ShippedProof(OutputPath(proof.Name), request, proof.Commitment, proof.Digests, FullPath(AssemblyFolder)).ToItem();
        });
    }

    private static string RequestOf(string name, Manifest manifest)
    {
        var stem = Path.GetFileNameWithoutExtension(name);
        return Array.Find(manifest.Proofs, proof => Path.GetFileNameWithoutExtension(proof.Name) == stem)?.Request ?? stem;
    }
}
