using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace ZkMc.Build;

/// <summary>Finds a native binary of the tool, as the installed command does in launch.sh.</summary>
internal static class NativeTool
{
    /// <summary>Best first.</summary>
    private static readonly string[] Levels = ["x86-64-v4", "x86-64-v3", "base"];

    /// <param name="tool">The portable tool's main assembly.</param>
    /// <returns>Null if the package has none that starts on this machine.</returns>
    public static string? Find(string tool)
    {
        var folder = Path.Combine(Path.GetDirectoryName(tool), "native");
        if (Environment.GetEnvironmentVariable("ZKMC_NATIVE") == "off" || !Directory.Exists(folder))
        {
            return null;
        }

        // A binary for another processor might start under emulation, and be far slower than the portable tool.
        var processor = "-" + RuntimeInformation.ProcessArchitecture;
        return Directory.GetDirectories(folder)
            .Where(platform => platform.EndsWith(processor, StringComparison.OrdinalIgnoreCase))
            .SelectMany(platform => Levels.Select(level => Path.Combine(platform, level, Path.GetFileNameWithoutExtension(tool))))
            .FirstOrDefault(binary => File.Exists(binary) && Starts(binary));
    }

    private static bool Starts(string binary)
    {
        try
        {
            var start = new ProcessStartInfo(binary, Wire.Probe) { UseShellExecute = false, RedirectStandardError = true };
            using var process = Process.Start(start);
            _ = process.StandardError.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
