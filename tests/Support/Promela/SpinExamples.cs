using ZkMc.Language.Promela;
using ZkMc.Logic;

namespace ZkMc.Testing;

/// <summary>The models that Debian's package of SPIN installs. They are not ours, and are read in place.</summary>
internal static class SpinExamples
{
    public const string Folder = "/usr/share/doc/spin/examples/Examples";

    public static bool AreInstalled => Spin.IsInstalled && Directory.Exists(Folder);

    public static PanLimits Limits { get; } = new(Mebibytes: 256, Depth: 1_000_000);

    /// <summary>Relative to <see cref="Folder"/>.</summary>
    public static IEnumerable<string> Names => Directory.EnumerateFiles(Folder, "*.pml", SearchOption.AllDirectories)
        .Select(file => Path.GetRelativePath(Folder, file)).Order(StringComparer.Ordinal);

    public static string PathOf(string name) => Path.Combine(Folder, name);

    /// <summary>Whether a refusal says which construct we do not take, and is not about syntax, a name or a limit.</summary>
    public static bool NamesConstruct(Diagnostic refusal) => refusal.Code is PromelaCodes.Unsupported or PromelaCodes.UnboundedProcesses;
}
