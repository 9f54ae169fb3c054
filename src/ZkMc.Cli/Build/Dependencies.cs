using ZkMc.Build;
using ZkMc.Language;

namespace ZkMc.Cli.Build;

/// <summary>The files that a result depends on. A file that is added before it is used cannot change unnoticed during the work.</summary>
internal sealed class Dependencies
{
    private readonly OrderedDictionary<string, string> digests = new(StringComparer.Ordinal);

    public string[] Files => [.. digests.Keys];

    /// <summary>An empty one means that the result must not be remembered.</summary>
    public string[] Digests => [.. digests.Values];

    public string DigestOf(string file) => digests[file];

    public void Add(IEnumerable<string?> files)
    {
        foreach (var file in files.OfType<string>().Where(file => !digests.ContainsKey(file)))
        {
            digests.Add(file, FileDigest.Of(file));
        }
    }

    /// <summary>Which files a spec reads is known only afterwards, so each must still hold the text that was used.</summary>
    public void AddSources(SpecReport report)
    {
        foreach (var source in report.Loaded?.Sources ?? [])
        {
            var digest = FileDigest.Of(source.Path);
            digests[source.Path] = IsUnchanged(source) ? digest : "";
        }

        foreach (var log in report.Loaded?.Logs ?? [])
        {
            if (log.Sha256 is { } digest)
            {
                digests[log.Path] = digest;
            }
        }
    }

    private static bool IsUnchanged(SourceText source)
    {
        try
        {
            // No encoding takes more than four bytes for a character, or for a line end.
            var bytes = new DiskReader().Read(source.Path, (4 * source.Content.Length) + 64);
            return TextDecoder.Decode(source.Path, bytes).Content == source.Content;
        }
        catch (Exception failure) when (failure is InputException || FileErrors.Is(failure))
        {
            return false;
        }
    }
}
