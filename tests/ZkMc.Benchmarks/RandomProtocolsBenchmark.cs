using System.Diagnostics;
using System.Globalization;
using ZkMc.Pipeline;

namespace ZkMc.Benchmarks;

/// <summary>
/// Compares the verdicts of <c>check</c> on random protocols with SPIN's, with and without fairness, and has the kernel check a derivation
/// of every property that holds. It makes no proof. The argument is the number of properties.
/// </summary>
internal sealed class RandomProtocolsBenchmark : IBenchmark
{
    private const int DefaultCount = 10_000;
    private const int PropertiesPerModel = 50;
    private const int PropertiesPerDerivation = 4;

    public string Name => "random-protocols";

    public bool Run(TextWriter output, IReadOnlyList<string> arguments)
    {
        var count = DefaultCount;
        if (arguments is [var given, ..] && !(int.TryParse(given, CultureInfo.InvariantCulture, out count) && count > 0))
        {
            output.WriteLine($"'{given}' is no number of properties.");
            return false;
        }

        if (!Spin.IsInstalled)
        {
            output.WriteLine("This benchmark needs `spin` and `gcc`.");
            return false;
        }

        var sizes = Enumerable.Range(0, count).Chunk(PropertiesPerModel).Select(chunk => chunk.Length).ToList();
        var table = new TargetTable(
            output, "Protocols", "Models", "Properties", "Hold", "Agree with SPIN", "Derived", "SPIN, s", "`check`, s", "Deriving, s");
        foreach (var withFairness in new[] { false, true })
        {
            var trials = sizes.AsParallel().Select((size, seed) => Try(seed, size, withFairness)).ToList();
            var holding = trials.Sum(trial => trial.Holding);
            table.Row(
                withFairness ? "With fairness" : "Without",
                trials.Count,
                count,
                holding,
                table.AtLeast(trials.Sum(trial => trial.Agreed), count),
                table.AtLeast(trials.Sum(trial => trial.Derived), holding),
                TargetTable.Seconds(trials.Sum(trial => trial.SpinTime.TotalSeconds)),
                TargetTable.Seconds(trials.Sum(trial => trial.CheckTime.TotalSeconds)),
                TargetTable.Seconds(trials.Sum(trial => trial.DeriveTime.TotalSeconds)));
        }

        return table.Met;
    }

    private static Trial Try(int seed, int size, bool withFairness)
    {
        using var folder = new TempFolder();
        var protocol = new RandomProtocol(seed, size);
        folder.Write("random.gc", protocol.Model(withFairness));
        string Spec(int[]? only) => folder.Write("random.zkmc.yaml", protocol.Spec(only));
        int Passed(string? failure, params int[] properties)
        {
            if (failure is not null)
            {
                Console.Error.WriteLine($"Seed {seed}{(withFairness ? ", fair" : "")}, p{string.Join(", p", properties)}: {failure}");
            }

            return failure is null ? properties.Length : 0;
        }

        var (expected, spinTime) = Timed(() => protocol.AskSpin(withFairness));
        var (report, checkTime) = Timed(() => Vendor.Check(Spec(null), new Settings()));
        var agreed = expected.Index().Sum(p => Passed(FindDisagreement(report, p.Index, p.Item), p.Index));
        var holding = Enumerable.Range(0, size).Where(p => expected[p]).ToList();
        var (derived, deriveTime) = Timed(() => holding.Chunk(PropertiesPerDerivation).Sum(some => Passed(FindFlaw(Spec(some)), some)));
        return new Trial(holding.Count, agreed, derived, spinTime, checkTime, deriveTime);
    }

    private static string? FindDisagreement(SpecReport report, int property, bool holds)
    {
        var (found, expected) = (report.Properties.ElementAtOrDefault(property)?.Verdict, holds ? Verdict.Holds : Verdict.Violated);
        return found == expected ? null : $"SPIN says {expected}, and we say {found?.ToString() ?? FirstError(report)}.";
    }

    /// <summary>Why the kernel has accepted no derivation of the spec, or null if it has.</summary>
    private static string? FindFlaw(string spec)
    {
        var (settings, flaw) = (new Settings(), (string?)null);
        var outcome = Vendor.With(spec, settings, (project, report) =>
        {
            var decider = new Checker(project, settings, report).Run();
            if (report.Outcome == Outcome.Success && decider.Gather().Derived is var derived)
            {
                flaw = derived!.Circuit.FindFlaw(derived.Derivation)?.ToString();
            }
        });
        return outcome.Outcome == Outcome.Success ? flaw : FirstError(outcome);
    }

    private static string FirstError(SpecReport report) =>
        report.Diagnostics.First(diagnostic => diagnostic.Severity == Logic.Severity.Error).Message;

    private static (T Result, TimeSpan Time) Timed<T>(Func<T> work)
    {
        var clock = Stopwatch.StartNew();
        return (work(), clock.Elapsed);
    }

    private sealed record Trial(int Holding, int Agreed, int Derived, TimeSpan SpinTime, TimeSpan CheckTime, TimeSpan DeriveTime);
}
