using Microsoft.Build.Framework;

namespace ZkMc.Build;

/// <summary>A task that works on a project's work folder, one build at a time.</summary>
public abstract class ZkMcTask : ProjectTask, ICancelableTask
{
    private volatile bool cancelled;

    [Required]
    public string WorkFolder { get; set; } = "";

    /// <summary>Tells apart the frameworks and configurations that share the work folder.</summary>
    [Required]
    public string BuildName { get; set; } = "";

    [Required]
    public string OutputFolder { get; set; } = "";

    public virtual void Cancel() => cancelled = true;

    public sealed override bool Execute()
    {
        try
        {
            using var work = new WorkFolder(FullPath(WorkFolder), BuildName);
            for (var attempt = 0; !work.TryLock() && !cancelled; attempt++)
            {
                if (attempt == 0)
                {
                    Log.LogMessage(MessageImportance.Normal, "Waiting for another build of this project.");
                }

                Thread.Sleep(25);
            }

            if (!cancelled)
            {
                Execute(work);
            }
        }
        catch (Exception failure) when (FileErrors.Is(failure))
        {
            Fail(BuildCodes.CannotWrite, $"ZkMc cannot update its files: {failure.Message}");
        }

        return !Log.HasLoggedErrors && !cancelled;
    }

    private protected bool IsCancelled => cancelled;

    private protected abstract void Execute(WorkFolder work);

    private protected string OutputPath(string name) => Path.Combine(FullPath(OutputFolder), name);

    /// <summary>Deletes what an earlier build delivered, but for some files, and for those that are by now another project's.</summary>
    private protected void Withdraw(Manifest earlier, OutputOwners owners, ICollection<string> kept)
    {
        foreach (var name in earlier.Delivered)
        {
            if (!kept.Contains(name) && File.Exists(OutputPath(name)) && !owners.IsAnothers(name, Project))
            {
                AtomicFile.Delete(OutputPath(name));
            }
        }
    }
}
