using System.Text.RegularExpressions;

namespace ZkMc.Build;

/// <summary>Recognises the secret files that the tool reads and writes. Users name many of them, so content counts too.</summary>
internal static class SecretFiles
{
    private const int HeadLength = 8 << 10;

    private static readonly string[] Endings = [".gc", ".rank", ".itf.json", ".zkopening", KeptFile.Extension];

    private static readonly Regex Output = new(
        """
        \A(?: ZKMCOPN\x00                                                        # an opening
            | ZKMCDRV\x00                                                        # a kept derivation
            | \s*\{\s*"(?:vars|\#meta)":[\s\S]*"states":\s*\[\s*\{\s*"\#meta":   # a trace
            | \s*\{\s*"key":\s*"[0-9a-f]{64}",\s*"specs":                        # key new --json
            | \s*\{\s*"specs":[\s\S]*"trace":\s*\{\s*"states":                   # check --json
            | \s*\{\s*"accepted":\s*\w+,\s*"system":                             # audit --json
            | //\ The\ system\ committed\ to\ as\ sha256:                        # audit
            | spec\ .*\ \((?:symbolic|explicit|folding|sealed)\b                 # details, with verdicts
            | .*:\ (?:error|warning)\ ZKMC[0-9]{4}:                              # details, without
        )
        """,
        RegexOptions.IgnorePatternWhitespace);

    private static readonly Regex Key = new(@"\A\s*[0-9a-fA-F]{64}\s*\z");

    private static readonly Regex SecretEntry = new("""\b(?:model|certificate|hint)["']?\s*:\s*["']?([^"',}#\r\n]+)""");

    public static bool HasSecretName(string file) =>
        Array.Exists(Endings, ending => file.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    public static bool HasSecretContent(string file)
    {
        // A checksum looks like a key, so the name must agree.
        var head = Read(file, HeadLength);
        var isNamedAsKey = Path.GetFileName(file).IndexOf("key", StringComparison.OrdinalIgnoreCase) >= 0;
        return Output.IsMatch(head) || (isNamedAsKey && Key.IsMatch(head));
    }

    /// <summary>The paths of a spec's model, certificates and hints, as it writes them. This must not cost the start of the tool.</summary>
    public static List<string> NamedBy(string spec) =>
        [.. SecretEntry.Matches(Read(spec, int.MaxValue)).Cast<Match>().Select(match => match.Groups[1].Value.Trim())];

    /// <returns>Empty if the file cannot be read, in which case it cannot be shipped either.</returns>
    private static string Read(string file, int most)
    {
        try
        {
            using var stream = new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            using var reader = new StreamReader(stream);
            var text = new char[Math.Min(most, stream.Length)];
            return new string(text, 0, reader.ReadBlock(text, 0, text.Length));
        }
        catch (Exception failure) when (FileErrors.Is(failure))
        {
            return "";
        }
    }
}
