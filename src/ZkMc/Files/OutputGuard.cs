namespace ZkMc.Files;

/// <summary>Keeps a mistyped output flag from destroying what cannot be made again.</summary>
internal static class OutputGuard
{
    /// <exception cref="InputException">The file is one of the inputs, a key, an opening or a setup.</exception>
    public static void RequireReplaceable(string path, IEnumerable<string> inputs)
    {
        if (Target(path) is not { Exists: true, Length: > 0 } file)
        {
            return;
        }

        if ((inputs.Any(input => IsSame(file, Target(input))) ? "an input of this run" : KindOf(file)) is { } kind)
        {
            throw Refusal(path, kind);
        }
    }

    /// <summary>For a report that the user names in full. It may replace an older report, but no file that ZkMc can read.</summary>
    /// <exception cref="InputException">Such a file has this name.</exception>
    public static string ReportName(string path) => File.Exists(path)
        && Path.GetExtension(path).ToUpperInvariant() is ".GC" or ".YAML" or ".YML" or ".RANK" or ".HOA" or ".ZKPROOF" or ".ZKCOMMIT"
            or ".PML" or ".PROM" or ".PROMELA" or ".PM" or ".CSV" or ".TSV" or ".JSONL" or ".NDJSON"
        ? throw Refusal(path, "no report")
        : path;

    public static bool IsAmong(string path, IEnumerable<string> files) => files.Any(other => IsSame(Target(path), Target(other)));

    private static InputException Refusal(string path, string kind) =>
        new(PipelineCodes.WouldOverwrite, new SourceSpan(path), $"This file is {kind}, and is left as it is. Choose another name.");

    private static FileInfo? Target(string path) =>
        !File.Exists(path) ? null : File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo ?? new FileInfo(path);

    /// <summary>Paths cannot tell: a folder may be a link, and the file system may ignore case.</summary>
    private static bool IsSame(FileInfo? a, FileInfo? b) => a is { Exists: true } && b is { Exists: true }
        && a.Name.Equals(b.Name, StringComparison.OrdinalIgnoreCase)
        && (a.Length, a.LastWriteTimeUtc, a.CreationTimeUtc) == (b.Length, b.LastWriteTimeUtc, b.CreationTimeUtc);

    private static string? KindOf(FileInfo file)
    {
        var start = new DiskReader().Read(file.FullName, KeyFile.Longest);
        return start.StartsWith("ZKMCOPN\0"u8) ? "an opening"
            : start.StartsWith("ZKMCSET\0"u8) ? "a setup"
            : KeyFile.HoldsKey(start) ? "a key"
            : null;
    }
}
