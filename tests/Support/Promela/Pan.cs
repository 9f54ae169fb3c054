using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace ZkMc.Testing;

/// <summary>An <c>ltl</c> block as SPIN prints it: every operand is in brackets, and only logical operators stand by spaces.</summary>
internal sealed record PanClaim(string Name, string Formula);

/// <summary>Where a search gives up. The stack takes about 60 bytes for each step of depth, out of the memory.</summary>
internal sealed record PanLimits(int Mebibytes, int Depth);

/// <summary>One search by <see cref="Pan"/>.</summary>
/// <param name="Holds">Null if it reached a limit.</param>
/// <param name="States">How many it stored.</param>
/// <param name="Output">All that it printed.</param>
internal sealed record PanSearch(bool? Holds, long States, string Output);

/// <summary>SPIN's verifier for one Promela file. It has no limit on time, so no answer depends on the machine's speed.</summary>
internal sealed partial class Pan : IDisposable
{
    private const int DivisionTrap = 128 + 8;

    private readonly TempFolder folder = new();

    /// <param name="promela">The text, which may include a file by its full path.</param>
    /// <param name="limits">Of each search.</param>
    /// <param name="options">SPIN's own, beside <c>-a</c>.</param>
    public Pan(string promela, PanLimits limits, string options = "")
    {
        Limits = limits;
        folder.Write("model.pml", promela);
        var (exitCode, output) = Run($"spin {options} -a model.pml");
        Rejection = exitCode == 0 && File.Exists(folder.PathOf("pan.c")) ? null : output;
        Claims = [.. LtlBlock().Matches(output).Select(match => new PanClaim(match.Groups[1].Value, match.Groups[2].Value))];
    }

    public PanLimits Limits { get; }

    /// <summary>What SPIN said, if it does not take the model.</summary>
    public string? Rejection { get; private set; }

    public IReadOnlyList<PanClaim> Claims { get; }

    public bool HasRendezvous => !NoRendezvous().IsMatch(File.ReadAllText(folder.PathOf("pan.h")));

    /// <summary>Changes the C code of the statements, since an <c>ltl</c> block cannot have any of its own.</summary>
    public void ReplaceInSteps(string code, string replacement) =>
        folder.Write("pan.m", File.ReadAllText(folder.PathOf("pan.m")).Replace(code, replacement, StringComparison.Ordinal));

    /// <summary>Compiling is most of the cost, so the variable CC may name a quicker compiler than gcc.</summary>
    public void Compile(string options)
    {
        const string Compiler = "${CC:-gcc} -O0 -w -fwrapv -DXUSAFE -DNFAIR=8 -DVECTORSZ=4096";
        var (exitCode, output) = Run(Invariant($"{Compiler} -DMEMLIM={Limits.Mebibytes} {options} -o pan pan.c"));
        Rejection ??= exitCode == 0 ? null : output;
    }

    /// <summary>A run may end anywhere: an invalid end state is no error to us.</summary>
    public PanSearch Search(string options = "")
    {
        var (exitCode, output) = Run(Invariant($"./pan -n -b -E -w{int.Log2(Limits.Mebibytes) + 13} -m{Limits.Depth} {options}"));
        if (exitCode == DivisionTrap)
        {
            return new PanSearch(false, 0, output);
        }

        if (Limit().IsMatch(output))
        {
            return new PanSearch(null, 0, output);
        }

        if (Summary().Match(output) is not { Success: true } summary)
        {
            Rejection ??= output;
            return new PanSearch(null, 0, output);
        }

        var states = long.Parse(summary.Groups["states"].Value, NumberStyles.Float, CultureInfo.InvariantCulture);
        return new PanSearch(summary.Groups["errors"].Value == "0", states, output);
    }

    public void Dispose() => folder.Dispose();

    private (int ExitCode, string Output) Run(string command)
    {
        string[] arguments = ["-c", $"exec 2>&1 </dev/null; ulimit -c 0; {command}"];
        using var process =
            Process.Start(new ProcessStartInfo("sh", arguments) { WorkingDirectory = folder.Root, RedirectStandardOutput = true });
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output);
    }

    [GeneratedRegex(@"^ltl (\w+): (.*)$", RegexOptions.Multiline)]
    private static partial Regex LtlBlock();

    [GeneratedRegex(@"#define SYNC\s+0\b")]
    private static partial Regex NoRendezvous();

    [GeneratedRegex("depth (too small|limit reached)|out of memory|MEMLIM bound|VECTORSZ.{0,3} too small|too many (processes|queues)")]
    private static partial Regex Limit();

    [GeneratedRegex(@"errors: (?<errors>\d+)\s+(?<states>\S+) states, stored")]
    private static partial Regex Summary();
}
