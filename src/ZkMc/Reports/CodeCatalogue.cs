namespace ZkMc.Reports;

/// <summary>What each diagnostic code means, from the manual's own table (docs/diagnostics.md).</summary>
internal static class CodeCatalogue
{
    private static readonly Dictionary<string, (string Topic, string Meaning)> Entries = Read();

    public static (string Topic, string Meaning) Describe(string code) =>
        Entries.GetValueOrDefault(code, ("Other", "The message gives the cause."));

    private static Dictionary<string, (string, string)> Read()
    {
        using var page = new StreamReader(typeof(CodeCatalogue).Assembly.GetManifestResourceStream("diagnostics.md")!);
        var (entries, topic) = (new Dictionary<string, (string, string)>(StringComparer.Ordinal), "");
        while (page.ReadLine() is { } line)
        {
            if (line is ['#', '#', ' ', .. var heading])
            {
                topic = heading;
            }
            else if (line.Trim('|', ' ').Split(" | ", 2) is [var code, var meaning])
            {
                entries[code] = (topic, meaning);
            }
        }

        return entries;
    }
}
