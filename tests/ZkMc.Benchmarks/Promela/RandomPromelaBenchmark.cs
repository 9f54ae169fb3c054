using System.Globalization;

namespace ZkMc.Benchmarks;

/// <summary>
/// Compares verdicts and valuations with SPIN's on random Promela programs. It goes through the seeds until enough programs count:
/// SPIN must end every search, and find some states. The arguments are that number and the first seed.
/// </summary>
internal sealed class RandomPromelaBenchmark : IBenchmark
{
    private const int DefaultCount = 1_000;
    private const int LeastStates = 10;
    private const int Batch = 50;

    public string Name => "random-promela";

    public bool Run(TextWriter output, IReadOnlyList<string> arguments)
    {
        var numbers = arguments.Select(text => int.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : -1).ToList();
        var (count, first) = (numbers is [var given, ..] ? given : DefaultCount, numbers.ElementAtOrDefault(1));
        if (count <= 0 || first < 0 || !Spin.IsInstalled)
        {
            output.WriteLine("This benchmark needs `spin` and `gcc`. It takes a number of programs, and then a first seed.");
            return false;
        }

        var (tried, counted) = (new List<SpinComparison>(), new List<SpinComparison>());
        while (counted.Count < count && tried.Count < (2 * count) + Batch)
        {
            var seeds = Enumerable.Range(first + tried.Count, Math.Min(Batch, count - counted.Count));
            var batch = seeds.AsParallel().AsOrdered().Select(Try).ToList();
            tried.AddRange(batch);
            counted.AddRange(batch.Where(trial => trial is { IsFinished: true, States: >= LeastStates }));
            Console.Error.WriteLine($"{counted.Count} of {count}");
        }

        var table = new TargetTable(output, "Question", "Asked", "Hold", "Agree with SPIN");
        var answers = counted.SelectMany(trial => trial.Answers).ToList();
        foreach (var kind in answers.GroupBy(answer => answer.IsAssertions ? "Assertions" : answer.IsFair ? "`ltl`, fair" : "`ltl`"))
        {
            var (asked, agreed) = (kind.Count(), kind.Count(answer => answer.IsAgreed));
            table.Row(kind.Key, asked, kind.Count(answer => answer.Spin), table.AtLeast(agreed, asked));
        }

        var valued = counted.FindAll(trial => trial.Valuations > 0);
        table.Row("Sets of valuations", valued.Count, "", table.AtLeast(valued.Count(trial => trial.HasSameValuations), valued.Count));
        output.WriteLine(
            $"""

            Programs: {table.AtLeast(counted.Count, count)}, of {tried.Count:N0} seeds from {first}.
            Of the rest, SPIN rejects {tried.Count(trial => trial.Rejection is not null)}.
            The others are too large, or have under {LeastStates} states.
            Seeds with any disagreement, refusal or missing verdict: {table.Against(tried.Count(trial => trial.Problems.Any()), (long?)0)}.
            Fair verdicts for which SPIN was asked again, as `pan -f` missed a run that ends: {counted.Sum(trial => trial.MissedEndings)}.
            Where the assertions hold, as least, quartiles and most:
            states {Spread(valued.Select(trial => trial.States))}; valuations {Spread(valued.Select(trial => (long)trial.Valuations))}.
            """);
        return table.Met;
    }

    private static SpinComparison Try(int seed)
    {
        var program = new RandomPromela(seed).ToString();
        var trial = SpinComparison.Unreduced(program);
        if (trial.Problems.Any())
        {
            Console.Error.WriteLine($"Seed {seed}: {string.Join("; ", trial.Problems)}\n{program}");
        }

        return trial;
    }

    private static string Spread(IEnumerable<long> counts)
    {
        var sorted = counts.DefaultIfEmpty().Order().ToList();
        return string.Join(" / ", Enumerable.Range(0, 5).Select(quarter => $"{sorted[quarter * (sorted.Count - 1) / 4]:N0}"));
    }
}
