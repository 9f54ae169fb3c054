using System.IO.Enumeration;

namespace ZkMc.Files;

/// <summary>Turns the paths on a command line into specs.</summary>
internal static class SpecFinder
{
    private const string IgnoreMarker = ".zkmcignore";

    /// <summary>Each file as it is, and each folder as the specs under it, without repeats.</summary>
    /// <exception cref="InputException">A folder holds no spec.</exception>
    public static List<string> Expand(IEnumerable<string> paths) => [.. paths
        .SelectMany(path => path.Length == 0 ? throw new InputException(PipelineCodes.Usage, null, "The name of a spec is empty.")
            : !Directory.Exists(path) ? [path]
            : Under(path) is { Count: > 0 } specs ? specs
            : throw new InputException(PipelineCodes.CannotRead, new SourceSpan(path), "There is no *.zkmc.yaml under this folder."))
        .DistinctBy(Path.GetFullPath)];

    /// <summary>In ordinal order. Build output, hidden and marked folders, and links to folders are passed over.</summary>
    public static List<string> Under(string folder) => InputFiles.Read(folder, "folder", () =>
        new FileSystemEnumerable<string>(
            folder,
            (ref entry) => entry.ToSpecifiedFullPath(),
            new EnumerationOptions { RecurseSubdirectories = true, IgnoreInaccessible = false })
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory && IsSpec(entry.FileName),
            ShouldRecursePredicate = (ref entry) =>
                entry.FileName is not ("bin" or "obj" or "node_modules")
                && !entry.Attributes.HasFlag(FileAttributes.ReparsePoint)
                && !File.Exists(Path.Join(entry.ToFullPath(), IgnoreMarker)),
        }.Order(StringComparer.Ordinal).ToList());

    private static bool IsSpec(ReadOnlySpan<char> name) =>
        name.EndsWith(".zkmc.yaml", StringComparison.OrdinalIgnoreCase) || name.EndsWith(".zkmc.yml", StringComparison.OrdinalIgnoreCase);
}
