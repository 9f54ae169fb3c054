using System.Runtime.InteropServices;
using Microsoft.Z3;

namespace ZkMc.Search;

/// <summary>Finds Z3's native library, on first use. ZKMC_Z3 names the library's file, or is <c>off</c>.</summary>
internal static class Z3Library
{
    public const string Setting = "ZKMC_Z3";

    private static readonly Lazy<bool> Loaded = new(Load);

    /// <summary>Asking loads the library, so ask only when a query is due.</summary>
    public static bool IsAvailable => Loaded.Value;

    /// <summary>What to tell a user whose result is undecided while Z3 is not available.</summary>
    public static string InstallHint => HintFor(Environment.GetEnvironmentVariable(Setting), Platform);

    private static OSPlatform Platform =>
        OperatingSystem.IsWindows() ? OSPlatform.Windows : OperatingSystem.IsMacOS() ? OSPlatform.OSX : OSPlatform.Linux;

    internal static string HintFor(string? setting, OSPlatform platform)
    {
        const string Runtime = "the Microsoft Visual C++ runtime ('winget install Microsoft.VCRedist.2015+.x64')";
        const string Program = "Its search for invariants, Spacer, also needs the 'z3' program on the PATH.";
        if (IsOff(setting))
        {
            return $"Z3 might decide this, but {Setting} is 'off'.";
        }

        if (!string.IsNullOrEmpty(setting))
        {
            var needs = platform == OSPlatform.Windows ? $" It needs {Runtime}." : "";
            return $"Z3 might decide this, but {Setting} names '{setting}', which does not load as Z3's library.{needs} {Program}";
        }

        var install = platform == OSPlatform.Windows
            ? $"install {Runtime}, which the bundled libz3.dll for x64 needs, or set {Setting} to another libz3.dll"
            : platform == OSPlatform.OSX
            ? $"install it with 'brew install z3', or set {Setting} to libz3.dylib"
            : $"install it with 'apt-get install libz3-4 z3' or 'dnf install z3-libs z3', or set {Setting} to libz3.so";
        return $"Z3 might decide this: {install}. {Program}";
    }

    /// <summary>The library's handle, or zero.</summary>
    internal static nint Open(string? setting)
    {
        if (!string.IsNullOrEmpty(setting))
        {
            return !IsOff(setting) && NativeLibrary.TryLoad(setting, out var named) && IsZ3(named) ? named : 0;
        }

        foreach (var name in UsualNames())
        {
            if (NativeLibrary.TryLoad(name, typeof(Z3Library).Assembly, null, out var found) && IsZ3(found))
            {
                return found;
            }
        }

        return 0;
    }

    private static bool IsOff(string? setting) => string.Equals(setting, "off", StringComparison.OrdinalIgnoreCase);

    private static bool IsZ3(nint library) => NativeLibrary.TryGetExport(library, "Z3_eval_smtlib2_string", out _);

    // Debian's file name carries the major version alone, and Fedora's the minor one too.
    private static IEnumerable<string> UsualNames() =>
        OperatingSystem.IsWindows() ? ["libz3.dll", "z3.dll"]
        : OperatingSystem.IsMacOS() ? ["libz3.dylib", "/opt/homebrew/lib/libz3.dylib", "/usr/local/lib/libz3.dylib"]
        : ["libz3.so.4", "libz3.so", .. Enumerable.Range(8, 13).Reverse().Select(minor => Logic.Text.Invariant($"libz3.so.4.{minor}"))];

    private static bool Load()
    {
        var library = Open(Environment.GetEnvironmentVariable(Setting));
        if (library != 0)
        {
            Bind(library);
        }

        return library != 0;
    }

    private static void Bind(nint library)
    {
        try
        {
            NativeLibrary.SetDllImportResolver(typeof(Native).Assembly, (name, _, _) => name == "libz3" ? library : 0);
        }
        catch (InvalidOperationException)
        {
            // An assembly takes one resolver, and a host that uses Z3 itself has set its own.
        }
    }
}
