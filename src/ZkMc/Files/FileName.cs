using System.Security.Cryptography;
using System.Text;

namespace ZkMc.Files;

/// <summary>Turns the name of a spec or a property into that of a file. A name that the system takes is left as it is.</summary>
internal sealed class FileName(bool isWindows, bool ignoresCase)
{
    /// <summary>A file's name may have 255 characters, and ours go on with an extension.</summary>
    private const int Longest = 200;

    private const int HashDigits = 16;

    public static FileName Here { get; } = new(OperatingSystem.IsWindows(), OperatingSystem.IsWindows() || OperatingSystem.IsMacOS());

    /// <summary>What stands before an extension.</summary>
    public string Stem(string name)
    {
        if (!isWindows)
        {
            return name;
        }

        var isDevice = IsDevice(name);
        var stem = string.Concat(name.Select((c, i) => "<>:\"|?*".Contains(c) || (i == 0 && isDevice) ? Escape(c) : c.ToString()));
        return stem.Length <= Longest
            ? stem
            : $"{stem[..(Longest - HashDigits)]}~{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(name)))[..HashDigits]}";
    }

    /// <summary>Windows drops a dot or a space at the end of a name, which only a folder's can have.</summary>
    public string Folder(string name)
    {
        var stem = Stem(name);
        return isWindows && stem is [.., '.' or ' '] ? stem[..^1] + Escape(stem[^1]) : stem;
    }

    /// <summary>Stems for files in one folder. Of two that the system cannot tell apart, the later one gets a number.</summary>
    public List<string> DistinctStems(IEnumerable<string> names)
    {
        var taken = new HashSet<string>(ignoresCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal);
        var stems = new List<string>();
        foreach (var stem in names.Select(Stem))
        {
            var free = stem;
            for (var number = 2; !taken.Add(free); number++)
            {
                free = Text.Invariant($"{stem}~{number}");
            }

            stems.Add(free);
        }

        return stems;
    }

    private static string Escape(char c) => Text.Invariant($"%{(int)c:X2}");

    /// <summary>Windows takes these for devices whatever extension follows.</summary>
    private static bool IsDevice(string name) => name.Split('.')[0].TrimEnd(' ').ToUpperInvariant() switch
    {
        "CON" or "PRN" or "AUX" or "NUL" or "CONIN$" or "CONOUT$" => true,
        [_, _, _, (>= '1' and <= '9') or '¹' or '²' or '³'] port => port[..3] is "COM" or "LPT",
        _ => false,
    };
}
