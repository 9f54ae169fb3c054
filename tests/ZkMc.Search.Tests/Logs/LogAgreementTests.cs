using ZkMc.Language;
using ZkMc.Logic;
using ZkMc.Search.Logs;

namespace ZkMc.Search.Tests.Logs;

/// <summary>
/// On seeded random models, a log is followed exactly as far as brute force follows it, and one that is gets a derivation.
/// </summary>
[TestClass]
public sealed class LogAgreementTests
{
    private static readonly int Scale = int.TryParse(Environment.GetEnvironmentVariable("ZKMC_TEST_SCALE"), out var scale) ? scale : 1;

    [TestMethod]
    public void Models_with_choices_products_and_dead_ends() => Agree(60, steps: 12, seed =>
    {
        var random = RandomModel.Generate(seed, new() { NonLinear = true, RangeErrors = seed % 4 == 0, Values = 7 });
        return (Loader.FromText(random.Spec, random.Model), random.ToString());
    });

    [TestMethod]
    public void Models_with_inputs() => Agree(40, steps: 12, seed => (new ReactiveModel(seed).Load(), new ReactiveModel(seed).ToString()));

    [TestMethod]
    public void Protocols_with_fair_groups() => Agree(12, steps: 10, seed =>
    {
        var protocol = new RandomProtocol(seed, 1);
        return (Loader.FromText(protocol.Spec(), protocol.Model(withFairness: true)), protocol.Model(withFairness: true));
    });

    [TestMethod]
    public void Controllers_that_wait() => Agree(40, steps: 120, RandomTimers.Generate);

    private static void Agree(int seeds, int steps, Func<int, (LoadResult Loaded, string Text)> generate)
    {
        var (refused, changedButFollowed) = (0, 0);
        for (var seed = 0; seed < seeds * Scale; seed++)
        {
            var ((loaded, text), random) = (generate(seed), new Random(seed));
            var (model, brute) = (loaded.Model, new BruteForce(loaded.Model));
            RunLog[] logs = [brute.Record(random, RowKind.Changes, steps), brute.Record(random, RowKind.Steps, Math.Min(steps, 30))];
            var changed = logs.SelectMany(log => Enumerable.Range(0, 3).Select(_ => brute.Change(random, log))).ToList();
            foreach (var log in changed.Concat(logs))
            {
                var (expected, found) = (brute.StuckAt(log), LogSearch.Run(model, log));
                var context = $"seed {seed}, {log.Kind}\n{text}\n{string.Join('\n', log.Rows.Select(row => string.Join(',', row)))}";
                Assert.IsNotInstanceOfType<LogResult.Unknown>(found, context);
                Assert.AreEqual(expected, (found as LogResult.Stuck)?.Row, context);
                refused += expected is null ? 0 : 1;
                changedButFollowed += expected is null && changed.Contains(log) ? 1 : 0;
            }

            if (model.Deadlock == DeadlockMode.Stutter)
            {
                new Followed(model, logs).Accepted($"seed {seed}\n{text}");
            }
        }

        Assert.IsGreaterThan(seeds / 2, refused);
        Assert.IsGreaterThan(seeds / 2, changedButFollowed);
    }
}
