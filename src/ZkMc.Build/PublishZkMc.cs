using Microsoft.Build.Framework;

namespace ZkMc.Build;

/// <summary>
/// Sees to it that each published proof matches the published files. One whose subject was rewritten on the way is proved again, about
/// the same commitment. The output folder is that of the proofs, inside the publish folder.
/// </summary>
public sealed class PublishZkMc : ToolRunningTask
{
    /// <summary>Of the project and of those that it references. Each is a <see cref="ShippedProof"/>.</summary>
    public ITaskItem[] Proofs { get; set; } = [];

    [Required]
    public string PublishFolder { get; set; } = "";

    public ITaskItem[] PlannedFiles { get; set; } = [];

    public ITaskItem[] CopiedFiles { get; set; } = [];

    public ITaskItem[] BundledFiles { get; set; } = [];

    public string Bundle { get; set; } = "";

    /// <summary>Before the files are copied, it only claims the proofs' places.</summary>
    public bool IsCopied { get; set; }

    private protected override void Execute(WorkFolder work)
    {
        using var stamps = new Stamps(Tool);
        var layout = new PublishLayout(Project, FullPath(PublishFolder), PlannedFiles, CopiedFiles, BundledFiles, Bundle);
        var placed = Placed(layout, stamps);
        if (!IsCopied)
        {
            return;
        }

        var (names, due) = (new List<string>(), new Dictionary<Request, string>());
        foreach (var target in placed.Keys)
        {
            var request = placed[target].Request;
            if (!Rebind(placed[target], target, layout))
            {
                continue;
            }

            names.Add(stamps.NameOf(request));
            request.Folder = work.FolderOf(names[names.Count - 1]);
            if (stamps.Recall(request) is { } response)
            {
                Deliver(response, placed[target], target);
            }
            else
            {
                due.Add(request, target);
            }
        }

        if (new Manifest { Requests = [.. names] }.Write(work.PublishManifestFile))
        {
            work.Sweep();
        }

        foreach (var target in due.Values)
        {
            AtomicFile.Delete(target);
        }

        Ask([.. due.Keys], (request, response, digests) =>
        {
            Report(response, isFresh: true, isRepeat: true);
            if (response.Succeeded && Deliver(response, placed[due[request]], due[request]))
            {
                stamps.Remember(request, response, digests);
                var subjects = LogText.NoDiagnostic(LogText.OneLine(string.Join(", ", request.Subjects)));
                Log.LogMessage(MessageImportance.High, "ZkMc bound the published proof to {0}", subjects);
            }
        });
    }

    /// <summary>The proofs that are published, by their place.</summary>
    private Dictionary<string, ShippedProof> Placed(PublishLayout layout, Stamps stamps)
    {
        using var owners = new OutputOwners(FullPath(OutputFolder));
        var placed = new Dictionary<string, ShippedProof>(Paths.Comparer);
        foreach (var proof in Array.ConvertAll(Proofs, ShippedProof.From))
        {
            if (layout.CopyOf(proof.File) is not { } target)
            {
                continue;
            }

            if (owners.Claim(Path.GetFileName(target), proof.Request, stamps) is { } clash)
            {
                Fail(BuildCodes.DuplicateName, clash);
            }
            else
            {
                placed[target] = proof;
            }
        }

        return placed;
    }

    /// <summary>Points the proof's request at the published subjects.</summary>
    /// <returns>Whether that takes another proof than the build's.</returns>
    private bool Rebind(ShippedProof proof, string target, PublishLayout layout)
    {
        var shipped = new List<string>();
        foreach (var subject in proof.Request.Subjects)
        {
            if (layout.ShippedForm(subject, proof.AssemblyFolder) is not { } form)
            {
                AtomicFile.Delete(target);
                Fail(BuildCodes.SubjectChanged,
                    $"{Path.GetFileName(target)} is bound to '{subject}', which publishing drops or turns into another file. "
                    + "Take it out of Subjects, or prove afterwards with 'dotnet zkmc prove --subject'.");
                return false;
            }

            shipped.Add(form);
        }

        if (FileDigest.FirstChanged([.. shipped], proof.Digests) is null)
        {
            AtomicFile.WriteIfDifferent(target, File.ReadAllBytes(proof.File));
            return false;
        }

        proof.Request.Subjects = [.. shipped.Distinct(Paths.Comparer)];
        return true;
    }

    /// <summary>Without a build the key or the constants may differ, which must not change the commitment that ships.</summary>
    private bool Deliver(Response response, ShippedProof proof, string target)
    {
        if (response.Commitment != proof.Commitment)
        {
            AtomicFile.Delete(target);
            Fail(BuildCodes.SubjectChanged,
                $"Publishing changes a subject of {Path.GetFileName(target)}, and a new proof has another commitment than the build's. "
                + "Publish with the build's key, model and constants.");
            return false;
        }

        AtomicFile.WriteIfDifferent(target, File.ReadAllBytes(response.Outputs[0]));
        return true;
    }
}
