namespace ZkMc.Build;

internal static class Paths
{
    private static readonly bool IgnoresCase = Path.DirectorySeparatorChar != '/';

    public static StringComparer Comparer { get; } = IgnoresCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    /// <summary>The full form of a path that is written in a file, with either kind of slash.</summary>
    public static string From(string file, string path) =>
        Path.GetFullPath(Path.Combine(Path.GetDirectoryName(file), path.Replace('\\', '/')));

    /// <returns>The rest of the path, or null if it is not under the folder. Both are full paths.</returns>
    public static string? Under(string folder, string path)
    {
        var start = folder.TrimEnd(Path.DirectorySeparatorChar) + Path.DirectorySeparatorChar;
        var isUnder = path.StartsWith(start, IgnoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);
        return isUnder ? path.Substring(start.Length) : null;
    }

    /// <summary>Where the tool keeps the per-user key, if there is such a place.</summary>
    public static string? UserFolder()
    {
        if (Environment.GetEnvironmentVariable("ZKMC_HOME") is { Length: > 0 } chosen)
        {
            return chosen;
        }

        var data = Environment.GetFolderPath(Environment.SpecialFolder.ApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        return data.Length > 0 ? Path.Combine(data, "zkmc") : null;
    }
}
