using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using ZkMc.Logic;
using static System.FormattableString;

namespace ZkMc.Testing;

/// <summary>What SPIN says of one property.</summary>
/// <param name="Holds">Null if it reached a limit, or the violation may break an assumption.</param>
/// <param name="States">How many it stored, each with a state of the claim.</param>
internal sealed record SpinAnswer(bool? Holds, long States);

/// <summary>SPIN's whole run on a spec: one compilation, and a search for each property.</summary>
/// <param name="Building">The time of <c>spin</c> and <c>gcc</c>.</param>
/// <param name="Searching">The time of <c>pan</c>, without the tries whose stack was too small.</param>
/// <param name="Answers">By the property's name.</param>
internal sealed partial record SpinRun(TimeSpan Building, TimeSpan Searching, IReadOnlyDictionary<string, SpinAnswer> Answers)
{
    public const int MemoryMiB = 16 * 1024;

    private const int LeastDepth = 100_000;
    private const int MostDepth = 100_000_000;

    public double Seconds => (Building + Searching).TotalSeconds;

    public bool Decided => Answers.Values.All(answer => answer.Holds is not null);

    /// <summary>The optimisation is gcc's option, and the cap is on each search. It depends on the machine, so tests set none.</summary>
    public static SpinRun Of(Model model, Statement statement, string optimisation, TimeSpan? cap = null)
    {
        using var folder = new TempFolder();
        var promela = new PromelaModel(model);
        var claims = new PromelaClaims(promela, statement);
        List<string> lines = [.. promela.Lines(), .. claims.Macros()];

        var clock = Stopwatch.StartNew();
        foreach (var (i, claim) in claims.Claims.Index())
        {
            var never = Build(folder, "spin", "-f", claim.Violation);
            lines.Add(Invariant($"never p{i} {never[never.IndexOf('{', StringComparison.Ordinal)..]}"));
        }

        folder.Write("model.pml", string.Join('\n', lines));
        Build(folder, "spin", "-a", "model.pml");

        // Every step touches global variables, so partial-order reduction could only cost time.
        string[] options = ["-w", "-DNOREDUCE", Invariant($"-DMEMLIM={MemoryMiB}"), SearchKind(promela, claims)];
        Build(folder, "gcc", [optimisation, .. options, "-o", "pan", "pan.c"]);
        var building = clock.Elapsed;

        var (searching, answers) = (TimeSpan.Zero, new Dictionary<string, SpinAnswer>());
        foreach (var (i, claim) in claims.Claims.Index())
        {
            string[] cycles = promela.Groups > 0 ? ["-a", "-f"] : ["-a"];
            var (report, time) = Search(folder, ["-N", Invariant($"p{i}"), .. claim.IsInvariant ? [] : cycles], cap);
            searching += time;
            answers[claim.Property] = Read(report, claim);
        }

        return new SpinRun(building, searching, answers);
    }

    private static string SearchKind(PromelaModel promela, PromelaClaims claims) => promela.Groups switch
    {
        _ when claims.Claims.All(claim => claim.IsInvariant) => "-DSAFETY",
        0 => "-DNOFAIR",
        var groups => Invariant($"-DNFAIR={(groups / 4) + 3}"),
    };

    /// <summary>The stack and the hash table take time to clear, so they start small. The table grows by itself.</summary>
    private static (string? Report, TimeSpan Time) Search(TempFolder folder, string[] options, TimeSpan? cap)
    {
        for (var depth = LeastDepth; ; depth *= 10)
        {
            var clock = Stopwatch.StartNew();
            string[] sizes = [Invariant($"-m{depth}"), depth == LeastDepth ? "-w20" : "-w24"];
            var report = Run(folder, folder.PathOf("pan"), ["-n", "-b", .. sizes, .. options], cap)?.Output;
            if (report is null || !TooDeep().IsMatch(report))
            {
                return (report, clock.Elapsed);
            }

            if (depth == MostDepth)
            {
                return (null, clock.Elapsed);
            }
        }
    }

    private static SpinAnswer Read(string? report, PromelaClaim claim)
    {
        if (report is null || OutOfMemory().IsMatch(report))
        {
            return new SpinAnswer(null, 0);
        }

        var summary = Summary().Match(report);
        var holds = summary.Groups["errors"].Value == "0";
        if (!summary.Success || (holds && report.Contains("Search not completed", StringComparison.Ordinal)))
        {
            throw new InvalidOperationException($"SPIN gave no verdict:\n{report}");
        }

        var states = long.Parse(summary.Groups["states"].Value, NumberStyles.Float, CultureInfo.InvariantCulture);
        return new SpinAnswer(!holds && claim.OmitsAssumptions ? null : holds, states);
    }

    private static string Build(TempFolder folder, string tool, params string[] arguments)
    {
        var (exitCode, output) = Run(folder, tool, arguments, cap: null).Value;
        return exitCode == 0 ? output : throw new InvalidOperationException($"{tool} failed:\n{output}");
    }

    /// <summary>Null if the tool was stopped at the cap.</summary>
    private static (int ExitCode, string Output)? Run(TempFolder folder, string tool, string[] arguments, TimeSpan? cap)
    {
        var start = new ProcessStartInfo(tool, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        start.WorkingDirectory = folder.Root;
        using var process = Process.Start(start);
        using var timer = new CancellationTokenSource(cap ?? Timeout.InfiniteTimeSpan);
        using var stop = timer.Token.Register(process.Kill);
        var (errors, output) = (process.StandardError.ReadToEndAsync(), process.StandardOutput.ReadToEnd());
        process.WaitForExit();
        return timer.IsCancellationRequested ? null : (process.ExitCode, output + errors.Result);
    }

    [GeneratedRegex("depth too small|depth limit reached")]
    private static partial Regex TooDeep();

    [GeneratedRegex("out of memory|reached -DMEMLIM bound")]
    private static partial Regex OutOfMemory();

    [GeneratedRegex(@"errors: (?<errors>\d+)\s+(?<states>\S+) states, stored")]
    private static partial Regex Summary();
}
