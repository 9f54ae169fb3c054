namespace ZkMc.Language;

internal enum LogFormat
{
    Csv,
    JsonLines,
    Itf,
}

internal static class LogFormats
{
    /// <summary>Null if the file's extension does not tell.</summary>
    public static LogFormat? Of(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".CSV" or ".TSV" => LogFormat.Csv,
        ".JSONL" or ".NDJSON" => LogFormat.JsonLines,
        ".JSON" or ".ITF" => LogFormat.Itf,
        _ => null,
    };

    /// <summary>"a" for "folder/a.csv" and for "a.itf.json".</summary>
    public static string Stem(string path)
    {
        var stem = Path.GetFileNameWithoutExtension(path);
        return stem.EndsWith(".itf", StringComparison.OrdinalIgnoreCase) ? stem[..^".itf".Length] : stem;
    }
}
