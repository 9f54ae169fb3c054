using ZkMc.Search.Counterexamples;

namespace ZkMc.Search.Tests;

[TestClass]
public sealed class LargeSearchTests
{
    private const string Needle = """
        type x: int
        type y: int
        type pc: 0..2
        init: !done && pc == 0
        [mix]  pc == 0 -> x = 3 * x + y; y = x - 2 * y; pc = 1
        [hang] pc == 1 && x + y == 38999 && x - y == 23003 -> skip
        [exit] pc == 1 && (x + y != 38999 || x - y != 23003) -> done = true; pc = 2
        """;

    [TestMethod]
    public void A_countdown_of_a_trillion_steps_is_one_segment()
    {
        var trace = Case.Of("late: bool", "type t: 0..10**12\ninit: t == 10**12 && !late\n[] t > 0 -> t = t - 1\n[] t == 0 -> late = true",
            "G !late").Violated();
        Assert.AreEqual(BigInteger.Pow(10, 12) + 2, trace.Length);
        Assert.HasCount(2, trace.Prefix);
    }

    [TestMethod]
    public void A_loop_may_run_through_a_countdown_under_an_assumption()
    {
        const string Model = """
            type t: 0..10**9
            init: t == 0 && !open
            [trip] !open -> open = true; t = 10**9; up = any
            [wait] open && t > 0 -> t = t - 1; up = any
            [shut] open && t == 0 -> open = false; up = any
            """;
        var trace = Case.Of("open: bool, up: bool", Model, "F G open", "assume: [F G !up]").Violated();
        Assert.AreEqual(1_000_000_002, trace.Length - trace.LoopStart);
    }

    [TestMethod]
    public void A_command_that_is_enabled_in_the_middle_of_a_countdown_is_not_jumped_over()
    {
        const string Model = "type t: 0..10**9\ninit: t == 10**9 && !hit\n[] t > 0 -> t = t - 1\n[] t == 123456789 -> hit = true";
        Assert.AreEqual(1_000_000_000 - 123_456_789 + 2, Case.Of("hit: bool", Model, "G !hit").Violated().Length);
    }

    [TestMethod]
    public void Nested_counters_are_jumped_over_together()
    {
        const string Model = """
            type ms: 0..999
            type s: 0..59
            type m: 0..59
            init: ms == 0 && s == 0 && m == 0 && h == 0
            [] ms < 999 -> ms = ms + 1
            [] ms == 999 && s < 59 -> ms = 0; s = s + 1
            [] ms == 999 && s == 59 && m < 59 -> ms = 0; s = 0; m = m + 1
            [] ms == 999 && s == 59 && m == 59 -> ms = 0; s = 0; m = 0; h = h + 1
            """;
        Assert.AreEqual((1200 * 3_600_000L) + 1, Case.Of("h: int", Model, "G h < 1200").Violated().Length);
    }

    [TestMethod]
    public void A_counter_that_wraps_or_saturates_is_jumped_over()
    {
        const string Model =
            "type cap: 0..10**6\ninit: now == 1 && cap == 0\n[] true -> now = (now + 1) % 2**32; cap = min(cap + 1, 10**6)";
        Assert.AreEqual(1L << 32, Case.Of("now: 0..2**32 - 1", Model, "G now != 0").Violated().Length);
    }

    [TestMethod]
    public void A_few_long_strides_are_preferred_to_a_million_short_ones()
    {
        const string Model = "init: x == 0\n[] x < 4_000_000 -> x = any x + 1..x + 1_000_000";
        Assert.AreEqual(5, Case.Of("x: 0..10**7", Model, "G x < 4_000_000").Violated().Length);
    }

    [TestMethod]
    public void Diving_reaches_the_end_of_more_interleavings_than_can_be_visited()
    {
        const string Model = "for i in 0..29 { init: pc[i] == 0 [] pc[i] < 3 -> pc[i] = pc[i] + 1 }";
        var example = Case.Of("'pc[30]': 0..3", Model, "G F pc[0] == 0");
        Trace Explore(bool dives) =>
            new SampledGraph(example.Product, 8, 1 << 28, new Effort(500_000, default)) { Dives = dives }.Explore();
        Assert.IsNull(Explore(dives: false));
        example.ReplayStepByStep(Explore(dives: true));
    }

    [TestMethod]
    public void A_range_error_at_the_end_of_a_long_count_is_found()
    {
        var model = Case.Of("x: 0..10**10", "init: x == 0\n[] true -> x = x + 3", "G x >= 0").Model;
        Assert.AreEqual(
            10_000_000_002, Assert.IsInstanceOfType<CounterexampleResult.Violated>(RangeSearch.Find(model)).Trace.RangeError.Value);
    }

    [TestMethod]
    public void A_shallow_bug_behind_a_wide_choice_is_found_at_its_boundary()
    {
        const string Model = "type n: int\ninit: !bad\n[] true -> n = any\n[] 3 * n == 2962962963 -> bad = true";
        Assert.AreEqual(2, Case.Of("bad: bool", Model, "G !bad").Violated().Length);
    }

    [TestMethod]
    public void Values_that_square_at_each_step_do_not_fill_the_memory() =>
        Assert.IsInstanceOfType<CounterexampleResult.Unknown>(Case.Of("x: int", "init: x == 2\n[] true -> x = x * x", "G x > 0").Find());

    [TestMethod]
    public void Z3_finds_values_that_sampling_misses_and_the_same_ones_each_time()
    {
        var example = Case.Of("done: bool", Needle, "F done");
        Assert.IsInstanceOfType<CounterexampleResult.Unknown>(example.Find());
        Prerequisite.Tool("Z3", Z3Library.IsAvailable);
        Assert.AreEqual(TraceText.Render(example.Violated(new())), TraceText.Render(example.Violated(new())));
    }

    [TestMethod]
    public void Z3_takes_a_countdown_as_one_step()
    {
        const string Model = """
            type a: int
            type b: int
            init: a == 0 && b == 0 && !bad
            [] b == 0 -> a = a + 7
            [] a > 0 -> b = b + 11
            [] a + b == 1000003 && a > 2 * b && b > 100000 -> bad = true
            """;
        var example = Case.Of("bad: bool", Model, "G !bad");
        using var z3 = Z3SessionTests.Open();
        var trace = new Unroller(example.Product, z3).Find(3_000_000);
        Assert.HasCount(3, trace.Prefix);
        Assert.IsNull(new Replay(example.Product, default).FindFlaw(trace));
    }
}
