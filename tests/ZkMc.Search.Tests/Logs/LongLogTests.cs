using ZkMc.Circuits;
using ZkMc.Logic;
using ZkMc.Search.Logs;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Tests.Logs;

/// <summary>Logs with long waits, wide values and many rows, which brute force cannot follow.</summary>
[TestClass]
public sealed class LongLogTests
{
    private const string Lamp = "inputs: { press: bool }\nobserve: { on: bool }";

    /// <summary>Enough for a few hundred sets of states, and for no walk through a long wait.</summary>
    private const long LittleWork = 2_000_000;

    private const string Countdown = """
        type left: 0..N
        init: !on && left == 0
        [start] !on && press -> on = true; left = N
        [tick] on && left > 0 -> left = left - 1
        [stop] on && left == 0 -> on = false
        """;

    private const string ChosenDelay = """
        type left: int
        init: !on && left == 0
        [start] !on && press -> on = true; left = any N..2 * N
        [tick] on && left > 0 -> left = left - 1
        [stop] on && left == 0 -> on = false
        """;

    private const string Clock = """
        type ms: 0..999
        type seconds: 0..N
        init: !on && ms == 0 && seconds == 0
        [start] !on && press -> on = true; seconds = 0
        [ms] on && seconds < N && ms < 999 -> ms = ms + 1
        [second] on && seconds < N && ms == 999 -> ms = 0; seconds = seconds + 1
        [stop] on && seconds == N -> on = false
        """;

    private const string Prescaler = """
        type ticks: int
        type left: 0..N
        init: !on && ticks == 0 && left == 0
        [start] !on && press -> on = true; left = N; ticks = 0
        [tick] on && left > 0 -> ticks = ticks + 1; left = ticks % 4 == 3 ? left - 1 : left
        [stop] on && left == 0 -> on = false
        """;

    private const string Uptime = """
        type up: int
        type deadline: int
        init: !on && up == 0 && deadline == 0
        [idle] !on && !press -> up = up + 1
        [start] !on && press -> on = true; deadline = up + N; up = up + 1
        [tick] on && up < deadline -> up = up + 1
        [stop] on && up >= deadline -> on = false; up = up + 1
        """;

    private const string TwoProcesses = """
        type left: 0..N
        type flip: bool
        init: !on && left == 0 && !flip
        fair { [flip] true -> flip = !flip }
        fair {
          [start] !on && press -> on = true; left = N
          [tick] on && left > 0 -> left = left - 1
          [stop] on && left == 0 -> on = false
        }
        """;

    [TestMethod]
    [DataRow(Countdown)]
    [DataRow(ChosenDelay)]
    [DataRow(Clock)]
    [DataRow(Prescaler)]
    [DataRow(Uptime)]
    [DataRow(TwoProcesses)]
    public void A_wait_of_a_billion_steps_costs_what_one_of_a_hundred_does(string model)
    {
        const string Log = "press,on 0,0 1,0 1,1 0,1 0,0 1,0 0,1 1,1 0,1 0,0";
        var (brief, endless) =
            (Followed.Of(Lamp, $"const N = 100\n{model}", Log), Followed.Of(Lamp, $"const N = 1000000000\n{model}", Log));
        var run = Assert.IsInstanceOfType<LogResult.Followed>(endless.Search(LittleWork));
        Assert.IsGreaterThan(2_000_000_000, run.Trace.Length);
        Assert.IsLessThan(2 * brief.Accepted(), endless.Accepted());
    }

    [TestMethod]
    [DataRow(Countdown)]
    [DataRow(ChosenDelay)]
    [DataRow(Clock)]
    [DataRow(Prescaler)]
    [DataRow(Uptime)]
    [DataRow(TwoProcesses)]
    public void What_no_wait_of_any_length_leads_to_is_refused(string model)
    {
        var lamp = Followed.Of(Lamp, $"const N = 1000000000\n{model}", "press,on 0,0 1,0 1,1 0,1 0,0 0,1");
        var stuck = Assert.IsInstanceOfType<LogResult.Stuck>(lamp.Search(10 * LittleWork));
        Assert.AreEqual("5: The log has on = true. The model allows only on = false.", $"{stuck.Row}: {string.Join(' ', stuck.Allowed)}");
    }

    [TestMethod]
    public void A_wide_input_that_the_log_leaves_out_is_found_from_what_follows()
    {
        const string Model =
            "type held: int\ninit: held == 0 && out == 0\n[] true -> held = raw; out = held > 3999999999 ? 5 : held < 7 ? 0 : 1";
        var delay = Followed.Of("inputs: { raw: 0..4000000000 }\nobserve: { out: 0..5 }", Model, "out 0 0 5 1 0 5", "steps");
        var run = Assert.IsInstanceOfType<LogResult.Followed>(delay.Search(LittleWork));
        Assert.AreEqual(4_000_000_000, run.Trace.Start[1]);
        delay.Accepted();
    }

    [TestMethod]
    public void What_the_model_allows_is_told_by_the_values_that_differ()
    {
        const string Spec = "observe: { a: 0..9, b: [Low, Mid, High], c: bool }";
        const string Model = "init: a == 0 && b == Low && !c\n[] true -> a = any 2..4\n[] true -> a = 7; b = Mid";
        var stuck = Assert.IsInstanceOfType<LogResult.Stuck>(Followed.Of(Spec, Model, "a,b,c 0,Low,0 7,Low,0", "steps").Search());
        CollectionAssert.AreEqual(
            new[] { "The log has a = 7, b = Low.", "The model allows only a within 2..4; or b = Mid." }, stuck.Allowed.ToArray());
    }

    [TestMethod]
    public void A_search_that_runs_out_of_work_or_memory_or_leaves_states_out_refuses_nothing()
    {
        const string Spec = "observe: { hit: bool }";
        var wandering = Followed.Of(Spec, "type x: int\ninit: x == 1 && !hit\n[] true -> x = 2 * x; hit = x == 3", "hit 0 1");
        Assert.AreEqual(new LogResult.Unknown(1), wandering.Search(LittleWork / 100));
        Assert.AreEqual(new LogResult.Unknown(1), LogSearch.Run(wandering.Model, wandering.Logs[0], long.MaxValue / 2, bytes: 100_000));

        var square = Followed.Of(Spec, "type x: 0..1000000\ninit: !hit\n[] true -> hit = x * x == 999998000001", "hit 0 1", "steps");
        Assert.AreEqual(new LogResult.Unknown(1), square.Search());
    }

    [TestMethod]
    public void The_rows_of_a_derivation_grow_no_faster_than_the_log()
    {
        const string Spec = "inputs: { level: 0..4095 }\nobserve: { total: int }";
        Followed Adder(int length)
        {
            var (random, sum) = (new Random(1), 0);
            var rows = Enumerable.Range(0, length).Select(_ => random.Next(4096)).Select(level => $"{level},{(sum += level) - level}");
            return Followed.Of(
                Spec, "init: total == 0\n[] true -> total = total + level", $"level,total {string.Join(' ', rows)}", "steps");
        }

        Assert.IsLessThan(12 * Adder(40).Accepted(), Adder(400).Accepted());
    }

    [TestMethod]
    public void A_wait_with_too_many_irregular_steps_is_refused_at_its_line()
    {
        const string Model = "type x: 0..4098\ninit: x == 1 && !on\n[] x != 2050 -> x = 2 * x % 4099\n[] x == 2050 -> on = true";
        var shuffling = Followed.Of("observe: { on: bool }", Model, "on 0 1");
        var refusal = Assert.ThrowsExactly<InputException>(() => shuffling.Derive()).Diagnostic;
        Assert.AreEqual((LogicCodes.TooManyObligations, 3), (refusal.Code, refusal.At.Line));
    }

    /// <summary>The frames differ only in the numbers that they compare with, so every wire of the derivation is there.</summary>
    [TestMethod]
    public void The_kernel_refuses_the_derivation_of_one_log_in_the_frame_of_another()
    {
        Followed Counter(string log) => Followed.Of("observe: { n: 0..20 }", "init: n == 3\n[] n < 18 -> n = n + 3", log, "steps");
        var (circuit, derivation) = Counter("n 3 6 9").Derive();
        Assert.IsNull(circuit.FindFlaw(derivation));

        var other = new Claims([new AutomatonClaim(LogClaim.Of(Counter("n 3 6 12").Logs[0]).Automaton, AsksForRun: true)]);
        var changed = new Circuit(circuit.Wiring, circuit.Blocks[0], circuit.Blocks[1], Frame.Build(other, circuit.Wiring).Block);
        Assert.AreEqual(circuit.Ok, changed.Ok);
        Assert.Contains("does not follow", changed.FindFlaw(derivation));
    }

    [TestMethod]
    public void The_replay_does_not_take_a_move_that_it_has_permitted_from_another_state()
    {
        var once = Followed.Of("observe: { n: 0..2 }", "init: n == 0\n[] n == 0 -> n = n + 1", "n 0 ? ?", "steps");
        var run = (LogResult.Followed)once.Search();
        var twice = run with { Trace = run.Trace with { Prefix = [run.Trace.Prefix[0], run.Trace.Prefix[0]] } };
        Assert.AreEqual(2, new LogReplay(once.Model, once.Logs[0], default).FindFlaw(twice));
    }

    [TestMethod]
    public void The_replay_finds_each_flaw_of_a_run()
    {
        var lamp = Followed.Of(Lamp, $"const N = 50\n{Countdown}", "press,on 1,0 0,1 0,0");
        var (model, log, run) = (lamp.Model, lamp.Logs[0], (LogResult.Followed)lamp.Search());
        int? FlawIn(LogResult.Followed changed, RunLog against = null) => new LogReplay(model, against ?? log, default).FindFlaw(changed);
        Assert.IsNull(FlawIn(run));
        Assert.AreEqual(0, FlawIn(run with { Trace = run.Trace with { Start = run.Trace.Start.SetItem(2, 1) } }));
        Assert.AreEqual(2, FlawIn(run, log with { Kind = RowKind.Steps }));
        Assert.AreEqual(1, FlawIn(run, log with { Rows = log.Rows.SetItem(1, [1, 1]) }));

        var place = run.Trace.Prefix.IndexOf(run.Trace.Prefix.First(segment => segment is Repeat));
        var repeat = (Repeat)run.Trace.Prefix[place];
        var tooLong = run.Trace.Prefix.SetItem(place, new Repeat(repeat.Body, 60))
            .Insert(place + 1, new Repeat([new Move(repeat.LastCommand, [0, 0, 1])], 60 - repeat.Times));
        Assert.AreEqual(2, FlawIn(new(run.Trace with { Prefix = tooLong }, run.Gaps.SetItem(1, run.Gaps[1] + 1))));
    }
}
