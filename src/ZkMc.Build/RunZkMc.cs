using Microsoft.Build.Framework;

namespace ZkMc.Build;

/// <summary>Verifies a project's proofs and proves its specs. It starts the tool once, and only if something has changed.</summary>
public sealed class RunZkMc : ToolRunningTask
{
    public ITaskItem[] Specs { get; set; } = [];

    public ITaskItem[] Proofs { get; set; } = [];

    public string Mode { get; set; } = "";

    public string KeyFile { get; set; } = "";

    public string Timeout { get; set; } = "";

    /// <summary>A second run, at the end of a build. It has work only if a step after the first run has rewritten a subject.</summary>
    public bool IsRepeat { get; set; }

    /// <summary>The proofs and commitments in the output folder.</summary>
    [Output]
    public ITaskItem[] Outputs { get; private set; } = [];

    private protected override void Execute(WorkFolder work)
    {
        if (IsRepeat && Array.TrueForAll(Manifest.Read(work.ManifestFile).Proofs, proof => proof.ChangedSubject(Project) is null))
        {
            return;
        }

        using var stamps = new Stamps(Tool);
        var (names, answers, due) = (new List<string>(), new List<Answer>(), new List<Request>());
        foreach (var request in AllRequests())
        {
            // A check leaves the file alone, for the next build that proves.
            if (request.Kind != RequestKind.Verify)
            {
                request.KeptFile = KeptFile.Of(request, work);
                names.Add(KeptFile.FolderNameOf(request));
            }

            if (stamps.NameOf(request) is var name && names.Contains(name))
            {
                continue;
            }

            names.Add(name);
            request.Folder = work.FolderOf(name);
            if (stamps.Recall(request) is { } response)
            {
                Report(response, isFresh: false, IsRepeat);
                answers.Add(new Answer(request, response));
            }
            else
            {
                due.Add(request);
            }
        }

        if (due.Count > 0)
        {
            // Stale proofs go first, so that none outlives a failure or a kill.
            Deliver(work, stamps, names, answers, isComplete: false);
            Ask(due, (request, response, digests) =>
            {
                Report(response, isFresh: true, IsRepeat);
                if (response.Succeeded)
                {
                    stamps.Remember(request, response, digests);
                    answers.Add(new Answer(request, response));
                }
            });
        }

        Deliver(work, stamps, names, answers, isComplete: true);
    }

    private List<Request> AllRequests()
    {
        var mode = Mode.Trim().ToUpperInvariant();
        if (mode is "PROVE" or "CHECK")
        {
            return new Requests(Project, KeyFile, Timeout).For(Proofs, Specs, mode == "PROVE" ? RequestKind.Prove : RequestKind.Check);
        }

        if (mode != "OFF")
        {
            Fail(BuildCodes.BadSetting, $"ZkMcMode is prove, check or off, not '{Mode}'.");
        }

        return [];
    }

    /// <summary>Makes the output folder hold the outputs of these answers, and no others of ours.</summary>
    private void Deliver(WorkFolder work, Stamps stamps, List<string> names, List<Answer> answers, bool isComplete)
    {
        using var owners = new OutputOwners(FullPath(OutputFolder));
        var (placed, delivered, proofs) = (Placed(answers, owners, stamps, isComplete), new List<string>(), new List<DeliveredProof>());
        foreach (var answer in placed)
        {
            delivered.AddRange(Array.ConvertAll(answer.Response.Outputs, Path.GetFileName));
            proofs.Add(DeliveredProof.Of(answer.Request, answer.Response));
        }

        Withdraw(Manifest.Read(work.ManifestFile), owners, kept: delivered);
        var succeeded = isComplete && !Log.HasLoggedErrors && !IsCancelled;
        var manifest = new Manifest { Requests = [.. names], Delivered = [.. delivered], Proofs = [.. proofs], Succeeded = succeeded };
        if (manifest.Write(work.ManifestFile))
        {
            work.Sweep();
        }

        var outputs = new List<ITaskItem>();
        foreach (var answer in placed)
        {
            foreach (var source in answer.Response.Outputs)
            {
                var target = OutputPath(Path.GetFileName(source));
                AtomicFile.WriteIfDifferent(target, File.ReadAllBytes(source));
                var output = Items.OfOutput(target, Path.GetFileName(answer.Request.Folder));
                output.SetMetadata("Commitment", answer.Response.Commitment);
                outputs.Add(output);
            }
        }

        Outputs = [.. outputs];
    }

    /// <summary>The answers that have a proof, and a place for it. Only the last delivery of a run reports clashes.</summary>
    private List<Answer> Placed(List<Answer> answers, OutputOwners owners, Stamps stamps, bool isComplete)
    {
        // Some file systems ignore case, and a package made on one is unpacked on another.
        var (placed, taken) = (new List<Answer>(), new HashSet<string>(StringComparer.OrdinalIgnoreCase));
        foreach (var answer in answers.FindAll(answer => answer.Response.Outputs.Length > 0))
        {
            var name = Path.GetFileName(answer.Response.Outputs[0]);
            var clash = taken.Add(name) ? owners.Claim(name, answer.Request, stamps)
                : $"Two specs are named '{Path.GetFileNameWithoutExtension(name)}', so their proofs would clash. Give one another 'name:'.";
            if (clash is null)
            {
                placed.Add(answer);
            }
            else if (isComplete)
            {
                Fail(BuildCodes.DuplicateName, clash);
            }
        }

        return placed;
    }

    private sealed class Answer(Request request, Response response)
    {
        public Request Request => request;

        public Response Response => response;
    }
}
