using System.Globalization;
using System.Text;
using System.Text.Json;
using ZkMc.Language;
using ZkMc.Logic;
using ZkMc.Search.Counterexamples;
using ZkMc.Search.Lints;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Tests;

[TestClass]
public sealed class FairGroupTests
{
    private const string Spins = "init: !done\n[spin] true -> skip\n";
    private const string Quits = Spins + "fair { [quit] !done -> done = true }";

    /// <summary>ZKMC_PROTOCOL_SEEDS asks for a longer run.</summary>
    private static int Seeds => int.Parse(Environment.GetEnvironmentVariable("ZKMC_PROTOCOL_SEEDS") ?? "2", CultureInfo.InvariantCulture);

    [TestMethod]
    public void Verdicts_on_random_protocols_agree_with_SPIN_with_and_without_fairness()
    {
        Prerequisite.Tool("SPIN with gcc", Spin.IsInstalled);
        var verdicts = new List<(bool Always, bool IfFair)>();
        for (var seed = 0; seed < Seeds; seed++)
        {
            var protocol = new RandomProtocol(seed, properties: 25);
            bool[] Agreed(bool withFairness)
            {
                var expected = protocol.AskSpin(withFairness);
                foreach (var (example, holds) in CasesOf(protocol, withFairness).Zip(expected))
                {
                    var context = $"{example.Property.Name} of seed {seed}, fair: {withFairness}\n{protocol}";
                    Assert.IsInstanceOfType(
                        example.Find(), holds ? typeof(CounterexampleResult.Holds) : typeof(CounterexampleResult.Violated), context);
                }

                return expected;
            }

            verdicts.AddRange(Agreed(withFairness: false).Zip(Agreed(withFairness: true)));
        }

        Console.WriteLine(string.Join(", ", verdicts.CountBy(pair => pair)));
        CollectionAssert.AreEquivalent(new[] { (false, false), (false, true), (true, true) }, verdicts.Distinct().ToList());
    }

    [TestMethod]
    public void The_packed_and_the_exact_search_agree_and_their_loops_are_fair()
    {
        var (loops, held) = (0, 0);
        foreach (var example in Enumerable.Range(0, 25).SelectMany(seed => CasesOf(new RandomProtocol(seed, 6), withFairness: true)))
        {
            var graph = new SampledGraph(example.Product, 64, 1 << 28, new Effort(200_000, default));
            if (graph.Explore() is { } trace)
            {
                example.ReplayStepByStep(trace);
                loops += example.Violated().ServesGroups ? 1 : 0;
            }
            else if (graph.Gap == Gap.None)
            {
                example.Holds();
                held++;
            }
        }

        Assert.IsGreaterThan(30, loops);
        Assert.IsGreaterThan(10, held);
    }

    [TestMethod]
    public void Unrolling_finds_the_short_fair_loops_and_no_others()
    {
        var found = 0;
        foreach (var example in Enumerable.Range(0, 6).SelectMany(seed => CasesOf(new RandomProtocol(seed, 5), withFairness: true)))
        {
            var expected = example.Find();
            using var z3 = Z3SessionTests.Open();
            var isShort = expected is CounterexampleResult.Violated(var known) && known.Length < 7;
            if (new Unroller(example.Product, z3).Find(isShort ? 2_000_000 : 100_000) is { } trace)
            {
                example.ReplayStepByStep(trace);
                Assert.IsInstanceOfType<CounterexampleResult.Violated>(expected);
                found += trace.Loop.IsEmpty ? 0 : 1;
            }
            else
            {
                Assert.IsFalse(isShort);
            }
        }

        Assert.IsGreaterThan(3, found);
    }

    [TestMethod]
    [DataRow(Quits, true, DisplayName = "a command that stays enabled")]
    [DataRow(Spins + "fair { [quit] !done -> done = true \n [wait] true -> skip }", false, DisplayName = "any command serves its group")]
    [DataRow(Spins + "fair { fair { [quit] !done -> done = true } \n [wait] true -> skip }", true, DisplayName = "nested groups")]
    [DataRow("type on: bool\ninit: !done\n[] true -> on = !on\nfair { [] on -> done = true }", false, DisplayName = "it is only weak")]
    public void A_group_that_stays_enabled_runs(string model, bool holds) =>
        Assert.AreEqual(holds, Case.Of("done: bool", model, "F done").Find() is CounterexampleResult.Holds);

    [TestMethod]
    public void A_loop_names_each_of_several_commands_with_one_effect()
    {
        var trace = Case.Of("done: bool", Spins + "fair { [a] true -> skip }\nfair { [b] !done -> skip }", "F done").Violated();
        CollectionAssert.AreEquivalent(new List<string> { "a", "b" }, trace.Loop.Select(step => step.LastCommand.Label).ToList());
        Assert.Contains("loop, fair to every group, repeated for ever:", TraceText.Render(trace));
        Assert.Contains("\"fair\":true", Written(writer => TraceJson.Write(writer, trace)));
        Assert.Contains("\"fair\":\"true\"", Written(writer => TraceItf.Write(writer, trace, "m.gc", "")));
    }

    [TestMethod]
    public void A_fair_loop_may_hold_a_long_countdown_or_drift()
    {
        const string Timer = "init: t == 0 && !done\nfair { [] t < 10**9 -> t = t + 1 }\nfair { [] t == 10**9 -> t = 0 }";
        Assert.IsGreaterThan(1_000_000_000, Case.Of("t: 0..10**9, done: bool", Timer, "F done").Violated().Length);

        const string Counters = "init: m == 0 && n == 0\nfair { [] true -> m = m + 1 }\nfair { [] m > 5 -> n = n + 2 }";
        Assert.HasCount(2, Case.Of("m: int, n: int", Counters, "F m < 0").Violated().Drift());
    }

    [TestMethod]
    public void A_replay_refuses_a_loop_that_starves_a_group()
    {
        var example = Case.Of("done: bool", Quits, "F done");
        var trace = new Trace(example.Model.Variables, [0], [], [new Move(example.Model.Commands[0], [0])]);
        Assert.AreEqual("its loop is not fair", new Replay(example.Product, default).FindFlaw(trace));
    }

    [TestMethod]
    public void A_replay_refuses_a_loop_that_starves_a_group_only_from_a_later_round()
    {
        var example = Case.Of("n: int", "init: n == 0\n[] true -> n = n + 1\nfair { [] n > 1000 -> n = -1 }", "F n < 0");
        var trace = new Trace(example.Model.Variables, [0], [], [new Move(example.Model.Commands[0], [1])]);
        Assert.Contains("for ever", new Replay(example.Product, default).FindFlaw(trace));
    }

    [TestMethod]
    public void Assumptions_that_only_unfair_runs_meet_get_a_warning()
    {
        var loaded = Case.Load("done: bool", Quits, "G !done", "assume: [G !done]");
        Assert.Contains("No fair run", ModelLints.Check(loaded.Model, loaded.Statement)
            .Single(lint => lint.Code == LintCodes.AssumptionsExcludeEveryRun).Message);
    }

    [TestMethod]
    public void A_group_is_not_offered_where_weak_fairness_is_too_little()
    {
        var example = Case.Of("done: bool, on: bool", "init: !done\n[] true -> on = !on\n[] on && !done -> done = true", "F done");
        var text = TraceText.Render(example.Violated(new()));
        Assert.Contains("With that, the property holds.", text);
        Assert.DoesNotContain("fair {", text);
    }

    private static IEnumerable<Case> CasesOf(RandomProtocol protocol, bool withFairness)
    {
        var loaded = Loader.FromText(protocol.Spec(), protocol.Model(withFairness));
        Assert.IsTrue(loaded.Succeeded, $"{string.Join('\n', loaded.Diagnostics)}\n{protocol}");
        return loaded.Statement.Properties.Select(property => new Case(loaded.Model, property));
    }

    private static string Written(Action<Utf8JsonWriter> write)
    {
        using var stream = new MemoryStream();
        using (var writer = new Utf8JsonWriter(stream))
        {
            write(writer);
        }

        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
