using System.Diagnostics;

namespace ZkMc.Testing;

/// <summary>Runs the SPIN model checker, which needs a C compiler beside it.</summary>
internal static class Spin
{
    public static bool IsInstalled => IsOnPath("spin") && IsOnPath("gcc");

    /// <summary>Whether each of the claims p0, p1, ... holds, however long SPIN takes.</summary>
    public static bool[] Check(string promela, int claims, bool weakFairness = false) =>
        Check(promela, claims, weakFairness, "spin", "-a", "model.pml")
        ?? throw new InvalidOperationException("SPIN was ended by a signal.");

    /// <summary>
    /// Null if SPIN cannot translate the claims in so many seconds of CPU; deeply nested untils take it many minutes. That depends on
    /// the machine, so this is for benchmarks and never for tests.
    /// </summary>
    public static bool[]? CheckWithin(string promela, int claims, int seconds)
    {
        var script = FormattableString.Invariant($"ulimit -c 0; ulimit -t {seconds}; exec spin -a model.pml");
        return Check(promela, claims, weakFairness: false, "sh", "-c", script);
    }

    private static bool[]? Check(string promela, int claims, bool weakFairness, string translator, params string[] arguments)
    {
        using var folder = new TempFolder();
        folder.Write("model.pml", promela);
        if (Run(folder, translator, arguments) is null)
        {
            return null;
        }

        Run(folder, "gcc", "-O0", "-w", "-DNOREDUCE", "-o", "pan", "pan.c");
        string[] options = weakFairness ? ["-a", "-f", "-w16", "-m200000"] : ["-a", "-w16", "-m200000"];
        return [.. Enumerable.Range(0, claims).Select(i => Holds(Run(folder, folder.PathOf("pan"), [.. options, "-N", $"p{i}"])))];
    }

    private static bool Holds(string? report) =>
        report is null ? throw new InvalidOperationException("SPIN's verifier was ended by a signal.")
        : report.Contains("errors: 1", StringComparison.Ordinal) ? false
        : report.Contains("errors: 0", StringComparison.Ordinal) && !report.Contains("too small", StringComparison.Ordinal) ? true
        : throw new InvalidOperationException($"SPIN gave no verdict:\n{report}");

    private static bool IsOnPath(string tool) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Any(folder => File.Exists(Path.Combine(folder, tool)));

    /// <summary>What the tool printed, or null if a signal ended it.</summary>
    private static string? Run(TempFolder folder, string tool, params string[] arguments)
    {
        using var process =
            Process.Start(new ProcessStartInfo(tool, arguments) { WorkingDirectory = folder.Root, RedirectStandardOutput = true });
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode switch
        {
            0 => output,
            > 128 => null,
            _ => throw new InvalidOperationException($"{tool} failed:\n{output}"),
        };
    }
}
