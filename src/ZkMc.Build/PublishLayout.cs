using Microsoft.Build.Framework;

namespace ZkMc.Build;

/// <summary>Where publishing puts the files of a build, after any trimming, precompiling or bundling.</summary>
internal sealed class PublishLayout
{
    private readonly string project;
    private readonly string folder;
    private readonly Dictionary<string, string> plannedPlaces = new(Paths.Comparer);
    private readonly HashSet<string> planned = new(Paths.Comparer);
    private readonly Dictionary<string, string> holders = new(Paths.Comparer);

    /// <param name="project">The one that is published.</param>
    /// <param name="folder">The publish folder's full path.</param>
    /// <param name="plan">The files to publish, before any step has replaced one.</param>
    /// <param name="copied">The files that are copied in the end.</param>
    /// <param name="bundled">Those that go into the single file.</param>
    /// <param name="bundle">The single file.</param>
    public PublishLayout(string project, string folder, ITaskItem[] plan, ITaskItem[] copied, ITaskItem[] bundled, string bundle)
    {
        (this.project, this.folder) = (project, folder);
        foreach (var item in plan)
        {
            plannedPlaces[Paths.From(project, item.ItemSpec)] = PlaceOf(item);
            planned.Add(PlaceOf(item));
        }

        Array.ForEach(bundled, item => holders[PlaceOf(item)] = Paths.From(project, bundle));
        Array.ForEach(copied, item => holders[PlaceOf(item)] = PlaceOf(item));
    }

    /// <returns>Where a file is copied, or null if it is not.</returns>
    public string? CopyOf(string file) => plannedPlaces.TryGetValue(file, out var place) && holders.ContainsKey(place) ? place : null;

    /// <summary>The published file that stands for a subject. One that is no part of the publication stands for itself.</summary>
    /// <returns>Null if a step has dropped the subject, or turned it into something unknown.</returns>
    public string? ShippedForm(string subject, string assemblyFolder)
    {
        // The SDK publishes most of a build's output from where it was made, and not from the output folder.
        if (!plannedPlaces.TryGetValue(subject, out var place) && Paths.Under(assemblyFolder, subject) is { } relative)
        {
            place = Path.Combine(folder, relative);
        }

        if (place is null)
        {
            return subject;
        }

        if (holders.TryGetValue(place, out var holder))
        {
            return holder;
        }

        return planned.Contains(place) ? null : subject;
    }

    private string PlaceOf(ITaskItem item) => Paths.From(project, Path.Combine(folder, item.GetMetadata("RelativePath")));
}
