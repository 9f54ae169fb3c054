using ZkMc.Language;
using ZkMc.Logic;
using ZkMc.Search.Diagrams;

namespace ZkMc.Search.Tests.Diagrams;

[TestClass]
public sealed class DiagramTests
{
    private const string Ring = """
        const n = 4
        type scratch[n]: 0..7
        type at[n]: 0..2
        init: rounds == 0
        for i in 0..n - 1 {
          init: at[i] == 0 && scratch[i] == 0
          [fill] at[i] == 0 && rounds < 3 -> at[i] = 1; scratch[i] = rounds + i
          [use]  at[i] == 1 -> at[i] = 2; rounds = (scratch[i] > 2 ? min(rounds + 1, 3) : rounds)
          [rest] at[i] == 2 && i == n - 1 -> at[i] = 0
        }
        """;

    [TestMethod]
    [DataRow("x: int", "type y: int\ninit: x == 0 && y == 0\n[] x < 300 -> y = y + 1; x = y\n[] x == 300 -> y = -5", "F G x == 300", true)]
    [DataRow("x: int", "type y: int\ninit: x == 0 && y == 1000000007\n[] true -> x = y; y = x", "G F x == 0", true)]
    [DataRow("x: 0..99999999999", "init: x == 1\n[] x < 1000000 -> x = 10 * x", "F x == 1000000", true)]
    [DataRow("x: -3..3", "type y: -3..3\ninit: x * y == 6\n[] true -> x = y; y = x", "G x * x >= 4", true)]
    [DataRow("x: 0..9", "type y: 1..4\ninit: x == 9\n[] x > 0 -> x = x / (y + 1); y = any 1..4", "F x == 0", true)]
    [DataRow("x: 0..5", "type y: 0..5\ninit: x == 0\n[] true -> x = any y..4; y = any x..5", "G x < 5", true)]
    [DataRow("x: 0..5", "type y: 0..5\ninit: x == 0\n[] true -> x = any y..4; y = any x..5", "G F x > 0", false)]
    [DataRow("x: 0..1500", "init: x == 0\n[] x * x > 0 -> x = x - 1\n[] x == 0 -> x = any 1400..1500", "G F x == 0", true)]
    [DataRow("x: 0..1", "init: x == 0\n[] x == 0 && x == 1 -> x = 1", "G x == 0", true)]
    [DataRow("x: 0..1", "init: x == 0\n[] true -> skip", "F x == 1", false)]
    [DataRow("x: 0..1", "init: x == 0\n[] true -> skip\nfair { [] x == 0 -> x = 1 }", "F G x == 1", true)]
    public void It_decides_and_derives(string observe, string model, string formula, bool holds)
    {
        Assert.AreEqual(holds, Decided(observe, model, formula, out var drawn) is DiagramResult.Holds);

        var derived = drawn.Derive(holds ? [.. drawn.Loaded.Statement.Properties] : [drawn.Ranges]);
        Assert.IsNull(derived.Circuit.FindFlaw(derived.Derivation));
    }

    [TestMethod]
    public void A_queue_read_at_a_moving_index_is_derived()
    {
        const string Queue = """
            type slot[4]: 0..3
            type head: 0..3
            type count: 0..4
            type sent: 0..3
            init: got == 3 && head == 0 && count == 0 && sent == 0 && (all i in 0..3: slot[i] == 0)
            [put] count < 4 -> slot[(head + count) % 4] = sent; sent = (sent + 1) % 4; count = count + 1
            [get] count > 0 -> got = slot[head]; head = (head + 1) % 4; count = count - 1
            """;

        Assert.AreEqual((1, 0), new Drawn(Case.Load("got: 0..3", Queue, "G (got == 1 -> got == 1 U got == 2)")).Examine(Queue));
    }

    [TestMethod]
    [DataRow("", "", 1, 1)]
    [DataRow("[] held -> skip", "", 0, 2)]
    [DataRow("[] held -> skip", "fair", 2, 0)]
    public void A_long_timer_is_ranked_step_by_step(string spinning, string group, int holding, int violated)
    {
        var (open, close) = group == "" ? ("", "") : ("fair {", "}");
        var model = $"""
            type ticks: 0..200
            type waits[2]: bool
            init: !held && owner == 0 && ticks == 0 && !waits[0] && !waits[1]
            {spinning}
            for i in 0..1 {"{"}
              {open} [] !waits[i] -> waits[i] = true {close}
              [] waits[i] && !held && (owner != i || !waits[1 - i]) -> held = true; owner = i; ticks = 200; waits[i] = false
            {"}"}
            {open}
              [] held && ticks > 0 -> ticks = ticks - 1
              [] held && ticks == 0 -> held = false
            {close}
            """;
        var loaded = Case.Load("held: bool, owner: 0..1", model, "G F !held", "  q: G F owner == 1");

        Assert.AreEqual((holding, violated), new Drawn(loaded).Examine(model));
    }

    [TestMethod]
    public void The_stepwise_ranks_of_random_fair_models_are_certificates()
    {
        var outcomes = new int[2];
        foreach (var seed in Enumerable.Range(0, 12))
        {
            var protocol = new RandomProtocol(seed, 6);
            var loaded = Loader.FromText(protocol.Spec(), protocol.Model(withFairness: seed % 3 > 0));
            var (finite, allowance) = (new FiniteModel(Scheduler.Expand(loaded.Model)), new Allowance());
            var explored = new Exploration(finite, OrderFinder.Candidates(finite, allowance)[0], [], allowance);
            explored.Run();
            foreach (var property in loaded.Statement.Properties[..^1])
            {
                var (automaton, system) = (property.Automaton, explored.System);
                var product = new ProductSets(system, automaton.States.Length, [.. automaton.Edges]);
                var reached =
                    product.Close([.. automaton.States.Select((_, q) => automaton.Initial.Contains(q) ? system.Initial() : null)]);
                var ranker = new StepwiseRanker(product, reached);
                var holds = ranker.Run() is null;
                Assert.AreEqual(new Case(loaded.Model, property).Find() is CounterexampleResult.Holds, holds, $"seed {seed}");
                var sets = reached.Select((_, q) => holds ? ranker.RankOf(q) : null)
                    .Select(rank => rank is { } whole && finite.HasFairness ? system.Forest.Halve(whole) : rank);
                Assert.AreEqual(holds, new DiagramChecker(system).FindFailure(new(system, automaton, [.. sets])) is null, $"seed {seed}");
                outcomes[holds ? 0 : 1]++;
            }
        }

        Assert.IsTrue(Array.TrueForAll(outcomes, count => count > 10));
    }

    [TestMethod]
    public void A_variable_takes_any_value_where_it_is_dead_and_only_there()
    {
        var model = new FiniteModel(Case.Load("rounds: 0..3", Ring, "F rounds == 3").Model).Model;
        var (scratch, at) = (IndexOf("scratch[1]"), IndexOf("at[1]"));
        var (where, _) = DeadVariables.Find(model, new Allowance())
            .Single(dead => dead.Forget.Variable == scratch && Columns.In(dead.Where).Contains(at));

        bool IsDeadAt(int value) => where.Holds([.. model.Variables.Select((_, v) => (BigInteger)(v == at ? value : 0))]);
        int IndexOf(string name) => model.Variables.Index().Single(variable => variable.Item.Name == name).Index;
        Assert.AreEqual((true, false, true), (IsDeadAt(0), IsDeadAt(1), IsDeadAt(2)));
        Assert.AreEqual((1, 0), new Drawn(Case.Load("rounds: 0..3", Ring, "F rounds == 3")).Examine(Ring));
    }

    [TestMethod]
    public void A_search_that_is_stopped_again_and_again_comes_to_the_same_verdict()
    {
        var drawn = new Drawn(Case.Load("rounds: 0..3", Ring, "F rounds == 3"));
        var (property, turns) = (drawn.Loaded.Statement.Properties[0], 0);
        for (var work = 64L; drawn.Decide(property, work) is DiagramResult.OutOfWork; work += work / 4)
        {
            turns++;
        }

        Assert.IsGreaterThan(10, turns);
        Assert.AreEqual((1, 0), drawn.Examine(Ring));
    }

    [TestMethod]
    [DataRow("x: int", "init: x == 0\n[] true -> x = x + 1")]
    [DataRow("x: int", "init: x >= 0\n[] true -> skip")]
    [DataRow("x: int", "init: x == 0\n[] true -> x = any")]
    [DataRow("x: int", "init: x == 2\n[] true -> x = x * x")]
    [DataRow("x: 0..4096", "init: x == 0\n[] true -> x = any 0..4096")]
    public void A_variable_with_too_many_values_is_named(string observe, string model) => Assert.Contains(
        "'x' takes more than 4,096 values", Assert.IsInstanceOfType<DiagramResult.PastLimit>(Decided(observe, model, "G x >= 0", out _))
            .Reason);

    [TestMethod]
    public void Too_many_nodes_are_refused_by_their_number()
    {
        var (allowance, end) = (new Allowance(), new Search.Diagrams.Node(0, 0, []));
        for (var i = 0; i < DiagramLimits.Nodes; i++)
        {
            allowance.Keep(end);
        }

        Assert.Contains("more than 8,388,608 nodes", Assert.ThrowsExactly<DiagramLimitException>(() => allowance.Keep(end)).Message);
    }

    [TestMethod]
    public void Two_thousand_levels_do_not_overflow_the_stack()
    {
        const string Wide = "type bit[2000]: bool\ninit: !x && (all i in 0..1999: !bit[i])\n[] !x -> x = true; bit[1999] = !bit[0]";

        Assert.IsInstanceOfType<DiagramResult.Holds>(Decided("x: bool", Wide, "F x", out _));
    }

    private static DiagramResult Decided(string observe, string model, string formula, out Drawn drawn)
    {
        drawn = new Drawn(Case.Load(observe, model, formula));
        return drawn.Decide(drawn.Loaded.Statement.Properties[0]);
    }
}
