using System.Diagnostics;
using ZkMc.Language;
using ZkMc.Logic;
using ZkMc.Search;

namespace ZkMc.Benchmarks;

/// <summary>Arguments choose among the parts: finite, models, deep, spin.</summary>
internal sealed class CounterexampleBenchmark : IBenchmark
{
    private const int SpinModels = 50;
    private const int ClaimsPerModel = 6;

    private static readonly TimeSpan Deadline = TimeSpan.FromSeconds(5);

    /// <summary>Properties that the large third-party models break only after a long countdown.</summary>
    private static readonly (string Model, string Formula)[] DeepViolations =
    [
        ("circuit-breaker-large", "(F G !healthy) -> F G breaker == Open"),
        ("thermostat-large", "F G heating"),
        ("token-bucket-large", "(G F tokens == 0) -> F G tokens < capacity"),
        ("watchdog-large", "F G app == Running"),
    ];

    public string Name => "counterexamples";

    public bool Run(TextWriter output, IReadOnlyList<string> arguments)
    {
        (string Name, Func<TextWriter, bool> Run)[] parts = [("finite", Finite), ("models", Models), ("deep", Deep), ("spin", AgainstSpin)];
        var met = true;
        foreach (var part in parts.Where(part => arguments.Count == 0 || arguments.Contains(part.Name)))
        {
            met &= part.Run(output);
        }

        return met;
    }

    private static LoadResult Counters(string command, string formula, string more = "") => Loader.FromText(
        $"observe:\n  c[7]: 0..9\n  phase: 0..2\ndefine:\n  full: \"(all i in 0..6: c[i] == 9)\"\nproperties:\n  p: \"{formula}\"\n",
        $"init: phase == 0\nfor i in 0..6 {{\n  init: c[i] == 0\n  [] phase == 0 && {command}\n}}\n{more}");

    private static bool Finite(TextWriter output)
    {
        const string Wrap = "true -> c[i] = (c[i] + 1) % 10";
        (string Name, LoadResult Loaded, bool HasTargetRate)[] cases =
        [
            ("invariant", Counters(Wrap, "G (sum i in 0..6: c[i]) < 64"), true),
            ("termination", Counters("c[i] < 9 -> c[i] = c[i] + 1", "F full"), true),
            ("worst case", Counters(Wrap, "F G phase != 1", "[] full && phase < 2 -> phase = phase + 1"), false),
        ];
        output.WriteLine("In the worst case, which has no target rate, every state is expanded again in the search for cycles.");
        output.WriteLine("Seven counters of ten values. Bytes are all that was allocated, which bounds the peak.\n");
        output.WriteLine("| Property | Product states | Seconds | CPU seconds | States a second | Bytes a state |");
        output.WriteLine("|---|--:|--:|--:|--:|--:|");
        var met = true;
        foreach (var (name, loaded, hasTargetRate) in cases)
        {
            GC.Collect();
            var (bytes, cpu) = (GC.GetTotalAllocatedBytes(), Environment.CpuUsage.TotalTime);
            var (result, time) = Find(loaded, loaded.Statement.Properties[0], new() { ExhaustiveOnly = true }, TimeSpan.FromMinutes(10));
            var states = (result as CounterexampleResult.Holds)?.States ?? 0;
            var (rate, size) = (states / time.TotalSeconds, (GC.GetTotalAllocatedBytes() - bytes) / (double)states);
            cpu = Environment.CpuUsage.TotalTime - cpu;
            output.WriteLine($"| {name} | {states:N0} | {time.TotalSeconds:F1} | {cpu.TotalSeconds:F1} | {rate:N0} | {size:F1} |");
            met &= states >= 10_000_000 && (rate >= 1e6 || !hasTargetRate) && size <= 64;
        }

        var limited = Find(
            cases[0].Loaded, cases[0].Loaded.Statement.Properties[0], new() { ExhaustiveOnly = true, MemoryLimit = 1 << 25 }, Deadline);
        output.WriteLine($"\nWith 32 MiB: {Verdict(limited.Result)}.\n");
        return met && limited.Result is CounterexampleResult.Unknown;
    }

    private static bool Models(TextWriter output)
    {
        var folder = Path.Combine(Repo.ExternalData, "models");
        output.WriteLine("| Model | Violated property | Verdict | States in the trace | Milliseconds |\n|---|---|---|--:|--:|");
        var (met, holding, refuted) = (true, 0, 0);
        foreach (var row in File.ReadLines(Path.Combine(folder, "expected.tsv")).Skip(1).Select(line => line.Split('\t')))
        {
            var loaded = Loader.LoadProject(Path.Combine(folder, $"{row[0]}.zkmc.yaml"));
            var (result, time) = Find(loaded, loaded.Statement.Properties.Single(property => property.Name == row[1]), new(), Deadline);
            if (row[2] == "holds")
            {
                (holding, refuted) = (holding + 1, refuted + (result is CounterexampleResult.Violated ? 1 : 0));
                continue;
            }

            output.WriteLine(Row(row[0], row[1], result, time));
            met &= result is CounterexampleResult.Violated;
        }

        output.WriteLine($"\nOf {holding} properties that hold, {refuted} were reported violated.\n");
        return met && refuted == 0;
    }

    private static bool Deep(TextWriter output)
    {
        output.WriteLine("| Model | Formula | Verdict | States in the trace | Milliseconds |\n|---|---|---|--:|--:|");
        var met = true;
        foreach (var (name, formula) in DeepViolations)
        {
            var path = Path.Combine(Repo.ExternalData, "models", name);
            var spec = File.ReadAllText($"{path}.zkmc.yaml").Split("properties:")[0];
            var loaded = Loader.FromText($"{spec}properties:\n  p: \"{formula}\"\n", File.ReadAllText($"{path}.gc"));
            var (result, time) = Find(loaded, loaded.Statement.Properties[0], new(), Deadline);
            output.WriteLine(Row(name, $"`{formula}`", result, time));
            met &= result is CounterexampleResult.Violated;
        }

        output.WriteLine();
        return met;
    }

    private static bool AgainstSpin(TextWriter output)
    {
        if (!Spin.IsInstalled)
        {
            output.WriteLine("SPIN or gcc is not installed.");
            return false;
        }

        var verdicts = new List<(bool Expected, string Actual)>();
        for (var seed = 1000; seed < 1000 + SpinModels; seed++)
        {
            var random = RandomModel.Generate(seed, new() { Next = false, NonLinear = true, Properties = ClaimsPerModel });
            var loaded = Loader.FromText(random.Spec, random.Model);
            verdicts.AddRange((Spin.CheckWithin(random.Promela, ClaimsPerModel, seconds: 4) ?? [])
                .Zip(loaded.Statement.Properties, (holds, property) => (holds, Verdict(Find(loaded, property, new(), Deadline).Result))));
        }

        var (holding, agreed) = (verdicts.Count(v => v.Expected), verdicts.Count(v => v.Actual == (v.Expected ? "holds" : "violated")));
        output.WriteLine("| Random models | Properties | Hold, by SPIN | Violated, by SPIN | Same verdict |\n|--:|--:|--:|--:|--:|");
        output.WriteLine($"| {SpinModels} | {verdicts.Count} | {holding} | {verdicts.Count - holding} | {agreed} |");
        output.WriteLine($"\nModels whose formulas SPIN could not translate: {SpinModels - (verdicts.Count / ClaimsPerModel)}.");
        return agreed == verdicts.Count && agreed >= 200;
    }

    /// <summary>The result is null if the time ran out.</summary>
    private static (CounterexampleResult Result, TimeSpan Time) Find(
        LoadResult loaded, Property property, CounterexampleOptions options, TimeSpan limit)
    {
        using var timeout = new CancellationTokenSource(limit);
        var clock = Stopwatch.StartNew();
        try
        {
            return (CounterexampleSearch.Find(loaded.Model, property, options, timeout.Token), clock.Elapsed);
        }
        catch (OperationCanceledException)
        {
            return (null, clock.Elapsed);
        }
    }

    private static string Verdict(CounterexampleResult result) => result switch
    {
        CounterexampleResult.Violated => "violated",
        CounterexampleResult.Holds => "holds",
        _ => "unknown",
    };

    private static string Row(string model, string property, CounterexampleResult result, TimeSpan time) =>
        $"| {model} | {property} | {Verdict(result)} | "
        + $"{(result as CounterexampleResult.Violated)?.Trace.Length:N0} | {time.TotalMilliseconds:F0} |";
}
