using ZkMc.Search.Counterexamples;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Tests;

[TestClass]
public sealed class RunawayTests
{
    [TestMethod]
    [DataRow("[] true -> n = n + 1", "F G n < 100", "n + 1")]
    [DataRow("[] true -> n = n - 3", "F G n > -100", "n - 3")]
    [DataRow("[] true -> n = n + 1", "F G n < 10**30", "n + 1")]
    [DataRow("[] true -> n = n + 1", "G F n == 5", "n + 1")]
    [DataRow("[] true -> n = n + 1", "F G n % 3 != 0", "n + 3")]
    [DataRow("type m: int init: m == 10**9 [] true -> n = n + 3; m = m + 2 [] n < m -> n = n + 3; m = m + 2", "F n < 0", "n + 3, m + 2")]
    [DataRow("type m: int init: m > 6 && m < 8 [] true -> n = n + m", "F n < 0", "n + 7")]
    [DataRow("type up: bool init: up [] up -> n = n + 5; up = false [] !up -> n = n - 4; up = true", "G F n < 0", "n + 1")]
    [DataRow("type t: 0..10**9 init: t == 10**9 [] t > 0 -> t = t - 1 [] t == 0 -> n = n + 1", "F G n == 0", "n + 1")]
    [DataRow("type t: 0..10**6 init: t == 0 [] t > 0 -> t = t - 1 [] t == 0 -> t = 10**6; n = n + 1", "F G n < 50", "n + 1")]
    [DataRow("type k: 0..99 init: k == 0 [] true -> k = (k + 1) % 100; n = n + 1", "F G n < 5000", "n + 100")]
    [DataRow("type pc: 0..39 init: pc == 0 for i in 0..39 { [] pc == i -> pc = (i + 1) % 40; n = n + 1 }", "F G n < 9", "n + 40")]
    [DataRow("type pc: 0..39 init: pc == 0 for i in 0..39 { [] pc == i -> pc = (i + 1) % 40; n = n + 1 }", "F G n < 10**9", "n + 40")]
    [DataRow("[] true -> n = any n + 1..n + 9", "F n < 0", "n + 1")]
    public void A_run_that_adds_the_same_in_each_round_is_a_counterexample(string commands, string formula, string drift)
    {
        var example = Case.Of("n: int", $"init: n == 0\n{commands}", formula);
        var firstTurn = CounterexampleSearch.FindBriefly(example.Model, example.Property, 500_000, default);
        Assert.IsInstanceOfType<CounterexampleResult.Violated>(firstTurn);
        Assert.AreEqual(drift, TraceText.DescribeDrift(example.Violated()));
    }

    [TestMethod]
    public void The_loop_meets_every_assumption()
    {
        const string Model = "init: n == 0 && ran == 0\nfor i in 0..2 { [] true -> ran = i; n = n + 1 }";
        const string Fair = "assume: [G F ran == 0, G F ran == 1, G F ran == 2]";
        Assert.IsTrue(Case.Of("n: int, ran: 0..2", Model, "F G n < 1000", Fair).Violated().Drifts);
    }

    [TestMethod]
    public void A_safety_property_under_ignored_deadlocks_is_broken_by_a_run_that_drifts() =>
        Assert.IsTrue(Case.Of("n: int", "init: n == 0\n[] true -> n = n + 1", "G n < 7", "deadlock: ignore").Violated().Drifts);

    [TestMethod]
    public void A_loop_that_closes_is_preferred() =>
        Assert.IsFalse(Case.Of("n: int", "init: n == 0\n[] true -> n = n + 1\n[] n == 9 -> n = 0", "F n < 0").Violated().Drifts);

    [TestMethod]
    [DataRow("n: int", "n < 2**2000", "G F n >= 0", DisplayName = "a guard that fails very late")]
    [DataRow("n: int", "n != 2**2000", "G F n >= 0", DisplayName = "a guard that fails once")]
    [DataRow("n: 0..2**2000", "true", "G F n >= 0", DisplayName = "a type that ends")]
    [DataRow("n: int", "true", "F n == 2**2000", DisplayName = "a condition of the property that changes")]
    [DataRow("n: int", "n % 2**2000 < 2**1999", "G F n >= 0", DisplayName = "a remainder that wraps")]
    [DataRow("n: int", "n * n < 2**2000", "G F n >= 0", DisplayName = "a product")]
    public void The_replay_refuses_a_loop_that_fails_in_any_round(string observe, string guard, string formula)
    {
        var example = Case.Of(observe, $"init: n == 0\n[] {guard} -> n = n + 1", formula);
        var trace = new Trace(example.Model.Variables, [0], [], [new Move(example.Model.Commands[0], [1])]);
        Assert.Contains("for ever", new Replay(example.Product, default).FindFlaw(trace));
    }

    [TestMethod]
    [DataRow("[] true -> n = n + 1", "F n > 2**2000")]
    [DataRow("type m: int init: m == 10**9 [] n < m -> n = n + 2; m = m + 1 [] n >= m -> n = -1", "F n < 0")]
    [DataRow("type m: int init: m == 10**9 [] n >= 0 -> n = n + m; m = m - 1", "F n < 0")]
    public void A_count_that_ends_at_last_is_no_counterexample(string commands, string formula)
    {
        var example = Case.Of("n: int", $"init: n == 0\n{commands}", formula);
        var result = CounterexampleSearch.FindBriefly(example.Model, example.Property, 50_000, default);
        Assert.DoesNotContain("bug", Assert.IsInstanceOfType<CounterexampleResult.Unknown>(result).Reason);
    }
}
