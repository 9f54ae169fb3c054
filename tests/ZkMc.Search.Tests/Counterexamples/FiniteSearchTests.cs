using ZkMc.Language;
using ZkMc.Search.Counterexamples;

namespace ZkMc.Search.Tests;

[TestClass]
public sealed class FiniteSearchTests
{
    private const string StopsAtThree = "init: x == 0\n[up] x < 3 -> x = x + 1";
    private const string Grid = "type y: 0..299\ninit: x == 0 && y == 0\n[] x < 299 -> x = x + 1\n[] y < 299 -> y = y + 1";

    [TestMethod]
    public void A_stuck_run_repeats_its_state_unless_deadlocks_are_ignored()
    {
        var trace = Case.Of("x: 0..5", StopsAtThree, "F x == 5").Violated();
        Assert.AreEqual((4, 3), ((int)trace.Length, (int)trace.LoopStart));
        Case.Of("x: 0..5", StopsAtThree, "F x == 5", "deadlock: ignore").Holds();
    }

    [TestMethod]
    public void A_bad_prefix_has_no_loop_only_under_stuttering_with_no_assumptions()
    {
        const string Cycle = "init: x == 0\n[] true -> x = (x + 1) % 4";
        Assert.IsNull(Case.Of("x: 0..3", Cycle, "G x < 2").Violated().LoopStart);
        Assert.AreEqual(0, Case.Of("x: 0..3", Cycle, "G x < 2", "deadlock: ignore").Violated().LoopStart);
        Assert.AreEqual(0, Case.Of("x: 0..3", Cycle, "G x < 2", "assume: [F x == 1]").Violated().LoopStart);
        Case.Of("x: 0..5", StopsAtThree, "G x < 2", "deadlock: ignore").Holds();
    }

    [TestMethod]
    public void An_assumption_rules_out_an_unfair_loop()
    {
        const string Idles = StopsAtThree + "\n[idle] true -> skip";
        Case.Of("x: 0..3", Idles, "F x == 3").Violated();
        Case.Of("x: 0..3", Idles, "F x == 3", "assume: [G (x < 3 -> F X x > 2)]").Holds();
    }

    [TestMethod]
    public void The_prefix_and_the_loop_are_the_shortest()
    {
        const string Model = "init: x == 0\n[] x < 9 -> x = x + 1\n[] x == 1 -> x = 7\n[] x == 9 -> x = 2\n[] x == 9 -> x = 7";
        Assert.AreEqual(4, Case.Of("x: 0..9", Model, "G x != 8").Violated().Length);
        Assert.AreEqual(5, Case.Of("x: 0..9", Model, "F G x != 8").Violated().Length);
    }

    [TestMethod]
    public void Every_state_is_counted_once() => Assert.AreEqual(90_000, Case.Of("x: 0..300", Grid, "G x < 300").Holds());

    [TestMethod]
    public void Past_the_memory_limit_the_answer_is_unknown()
    {
        var result = Case.Of("x: 0..300", Grid, "G x < 300").Find(new() { MemoryLimit = 1 << 20, ExhaustiveOnly = true });
        Assert.Contains("memory limit of 1 MiB", Assert.IsInstanceOfType<CounterexampleResult.Unknown>(result).Reason);
    }

    [TestMethod]
    public void A_cancelled_search_throws()
    {
        var example = Case.Of("x: 0..10**15", "init: x == 0\n[] x * x < 10**16 -> x = x + 1", "G x < 10**14");
        using var source = new CancellationTokenSource();
        var packed = new PackedGraph(PackedProduct.TryCompile(example.Product, default), 1 << 20, new Effort(10_000, source.Token));
        var sampled = new SampledGraph(example.Product, 8, 1 << 20, new Effort(10_000, source.Token));
        source.Cancel();

        Assert.Throws<OperationCanceledException>(() => packed.Explore());
        Assert.Throws<OperationCanceledException>(() => sampled.Explore());
        Assert.Throws<OperationCanceledException>(() => CounterexampleSearch.Find(example.Model, example.Property, null, source.Token));
    }

    [TestMethod]
    public void Initial_states_are_found_without_scanning_their_ranges()
    {
        const string Model = "type y: 0..10**12\ninit: x + y == 10**12 && (x == 17 || y == 5 || y == 6)\n[] true -> skip";
        Assert.AreEqual(3, Case.Of("x: 0..10**12", Model, "G x > 0").Holds());
    }

    [TestMethod]
    [DataRow("x: 0..2**40", "init: x == 2**40\n[] x * x * x == 2**120 -> x = 0")]
    [DataRow("x: 0..2**40", "init: x == 2**40\n[] true -> x = x * x * x / 2**81")]
    [DataRow("x: 0..2**100", "init: x == 2**100\n[] true -> x = x / 2")]
    [DataRow("x: int", "init: x == 1\n[] x < 2**70 -> x = 2 * x\n[] x == 2**70 -> x = 0")]
    public void Values_past_a_machine_integer_are_exact(string observe, string model)
    {
        Case.Of(observe, model, "G x != 0").Violated();
        Case.Of(observe, model, "F x == 0").Holds();
    }

    [TestMethod]
    public void A_state_may_take_several_words()
    {
        const string Model =
            "type y: 0..2**50\ntype z: -2**50..0\ninit: x == 0 && y == 2**50 && z == -2**50\n[] x < 9 -> x = x + 1; y = -z - 1; z = -y";
        Assert.AreEqual(10, Case.Of("x: 0..2**50", Model, "G x < 10").Holds());
        Assert.AreEqual(BigInteger.Pow(2, 50) - 5, Case.Of("x: 0..2**50", Model, "G x < 9").Violated().EndOfPrefix()[1]);
    }

    [TestMethod]
    public void Division_rounds_down_for_every_sign()
    {
        const string Model = "type a: -7..7\ntype b: -3..3\ninit: ok && b != 0\n"
            + "[] true -> ok = (a / b) * b + a % b == a && (b > 0 ? a % b >= 0 && a % b < b : a % b <= 0 && a % b > b)";
        Assert.AreEqual(15 * 6, Case.Of("ok: bool", Model, "G ok").Holds());
    }

    [TestMethod]
    public void A_range_error_names_the_hidden_variable_whatever_is_assumed()
    {
        var model = Case.Of("x: 0..3", "type h: 0..9\ninit: x == 0 && h == 0\n\n[grab] x < 3 -> x = x + 1; h = any h..h + 4", "F x == 3",
            "assume: [G x == 0]").Model;
        var trace = Assert.IsInstanceOfType<CounterexampleResult.Violated>(RangeSearch.Find(model)).Trace;
        Assert.AreEqual("'h' leaves its range 0..9: [grab] (line 4) sets it to 10.", trace.RangeError.Message);
        Assert.AreEqual(("h", 10, "grab", 4),
            (trace.RangeError.Variable.Name, (int)trace.RangeError.Value, trace.RangeError.Command.Label, trace.RangeError.At.Line));
        Assert.AreEqual((4, 10), ((int)trace.Length, (int)trace.States().Last()[1]));
        Assert.IsNull(trace.LoopStart);
    }

    [TestMethod]
    [DataRow("[] true -> y = 6 / (2 - x)", "division by zero")]
    [DataRow("type a[2]: bool\n[] true -> a[x] = true", "index")]
    public void A_reachable_fault_is_like_a_range_error(string command, string message)
    {
        CounterexampleResult Search(int last) =>
            RangeSearch.Find(Case.Of("x: 0..3", $"type y: -6..6\ninit: x == 0\n[] x < {last} -> x = x + 1\n{command}", "G x < 9").Model);
        var trace = Assert.IsInstanceOfType<CounterexampleResult.Violated>(Search(3)).Trace;
        Assert.Contains(message, trace.RangeError.Message);
        Assert.AreEqual(3, trace.Length);
        Assert.IsInstanceOfType<CounterexampleResult.Holds>(Search(1));
    }

    [TestMethod]
    public void In_a_self_contained_model_a_state_out_of_range_is_a_dead_end()
    {
        var loaded = Loader.FromText("type x: 0..3\ninit: x = 0\n[] true -> x = x + 1\ntrans!(q0, q0): x >= 0");
        new Case(loaded.Model, loaded.Statement.Properties[0]).Holds();
        Assert.AreEqual(4, Assert.IsInstanceOfType<CounterexampleResult.Violated>(RangeSearch.Find(loaded.Model)).Trace.RangeError.Value);
    }
}
