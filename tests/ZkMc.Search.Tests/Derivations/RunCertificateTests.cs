using ZkMc.Language;
using ZkMc.Logic;
using ZkMc.Search.Derivations;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Tests.Derivations;

[TestClass]
public sealed class RunCertificateTests
{
    private const string Ring = "init: x == 0\n[] x < 5 -> x = x + 1\n[] x == 5 -> x = 0\n[] x == 2 -> skip";
    private const string Timer = "init: t == 0\n[] t < 10**9 -> t = t + 1\n[] t == 10**9 -> t = 0";
    private const string Clock = "init: s == 0 && m == 0\n[] s < 59 -> s = s + 1\n[] s == 59 && m < 99 -> s = 0; m = m + 1";

    [TestMethod]
    [DataRow("x: 0..5", Ring, "G F x == 5", DisplayName = "a lasso")]
    [DataRow("x: 0..5", Ring, "F G x == 2", DisplayName = "a lasso with a stem")]
    [DataRow("x: 0..5", Ring, "G F x == 1 && G F x == 4 && G F (x == 2 && X x == 2)", DisplayName = "a state met twice")]
    [DataRow("x: 0..5", Ring, "F x == 4", DisplayName = "a bad prefix")]
    [DataRow("x: 0..5", Ring, "x == 0", DisplayName = "a bad prefix of no steps")]
    [DataRow("x: 0..5", Ring, "true", DisplayName = "any run")]
    [DataRow("x: 0..3", "init: x == 0\n[] x < 3 -> x = x + 1", "F G x == 3", DisplayName = "stuttering")]
    [DataRow("x: 0..3", "init: x == 1", "X X X x == 1", DisplayName = "no commands")]
    [DataRow("x: 0..9, y: 0..9", "init: x + y == 9\n[] x > 0 -> x = any 0..x - 1", "y == 2 && X x == 3", DisplayName = "choices")]
    [DataRow("t: 0..10**9", Timer, "F t == 10**9", DisplayName = "a timer")]
    [DataRow("t: 0..10**9", Timer, "G F t == 77777 && G F t == 5", DisplayName = "a timer in a loop")]
    [DataRow("t: 0..2**80", "init: t == 2**80\n[] t >= 7 -> t = t - 7", "F G t < 7", DisplayName = "a wide stride")]
    [DataRow("s: 0..59, m: 0..99", Clock, "F (m == 99 && s == 30)", DisplayName = "nested repeats")]
    [DataRow("x: 0..9999", "init: x == 0\n[] x % 50 < 49 -> x = x + 1\n[] x % 50 == 49 && x < 9999 -> x = x + 1", "F x == 9999")]
    [DataRow("n: int", "init: n == 0\n[] true -> n = n + 3", "G n >= 0 && F G n > 1000", DisplayName = "a drift")]
    [DataRow("n: int, r: bool", "init: n == 0\n[] true -> r = any; n = n - 1", "G n < 1 && G F r && G F !r", DisplayName = "a long drift")]
    public void A_run_of_a_small_model_fits_the_least_shape(string observe, string model, string formula)
    {
        var (certificate, derivation) = Witnessed.Of(observe, model, formula).Accepted();
        Assert.IsLessThanOrEqualTo(1 << 10, certificate);
        Assert.IsLessThanOrEqualTo(1 << 14, derivation);
    }

    [TestMethod]
    [DataRow("1..3", "[] x == 0 && i > 1 -> x = i", "i == 1 && F x == 3")]
    [DataRow("1..3", "[] x == 0 && i > 1 -> x = i", "G F (x == 2 && i == 1) && G F i == 3", DisplayName = "an input moves while it idles")]
    [DataRow("5..9", "[] x < 4 -> x = x + 1", "G F x == 4", DisplayName = "an input that nothing reads")]
    [DataRow("0..999", "[] i == x + 1 -> x = i", "F x == 900", DisplayName = "an input that rises")]
    public void A_run_says_what_the_inputs_are(string type, string command, string formula) => Assert.IsLessThanOrEqualTo(
        1 << 14, Witnessed.Of("x: 0..999", $"init: x == 0\n{command}", formula, $"inputs: {{ i: {type} }}").Accepted().Derivation);

    [TestMethod]
    public void A_timer_that_counts_to_a_billion_costs_what_a_short_one_does()
    {
        static (int, int) Rows(string top) =>
            Witnessed.Of($"t: 0..{top}", Timer.Replace("10**9", top, StringComparison.Ordinal), $"G F t == {top}").Accepted();

        Assert.AreEqual(Rows("20"), Rows("10**9"));
    }

    [TestMethod]
    [DataRow("x < 10**6 -> x = x + 1", "x == 10**6 -> x = 0; y = y + 1", "y", -1_000_000, 1)]
    [DataRow("x < y + 10**6 -> x = x + 1", "x == y + 10**6 -> x = y + 3; y = y + 3", "y", -999_997, 3)]
    [DataRow("x % 1000001 < 10**6 -> x = x + 1", "x % 1000001 == 10**6 -> x = x + 1", "x", 1, 0)]
    [DataRow("x % 1000007 < 10**6 -> x = x + 1", "x % 1000007 >= 10**6 -> x = x + 7", "x", 7, 0)]
    public void Nested_repeats_of_huge_counts_need_few_rows(string inner, string outer, string grows, int dx, int dy)
    {
        var loaded = Case.Load(
            "x: int, y: int", $"init: x == 0 && y == 0\n[] {inner}\n[] {outer}", $"!(G {grows} >= 0 && F {grows} >= 10**15)");
        var (model, automaton) = (loaded.Model, loaded.Statement.Properties[0].Automaton);
        var (tick, carry) = (new Move(model.Commands[0], [1, 0]), new Move(model.Commands[1], [dx, dy]));
        ImmutableArray<Segment> round = [new Repeat([tick], 1_000_000), carry];
        var rounds = (BigInteger.Pow(10, 15) / Vectors.Sum(round)[grows == "x" ? 0 : 1]) + 1;
        var trace = new Trace(model.Variables, [0, 0], [new Repeat(round, rounds)], round);
        var (certificate, derivation) = new Witnessed(Certified.ByTypes(loaded), [(automaton, trace)]).Accepted();
        Assert.IsLessThanOrEqualTo(1 << 10, certificate);
        Assert.IsLessThanOrEqualTo(1 << 14, derivation);
    }

    [TestMethod]
    public void Random_nests_of_repeats_get_a_derivation_though_their_rounds_meet()
    {
        // Any change is a step here. The automaton reads both variables, and counts steps modulo some number.
        var loaded = Case.Load("x: int, y: int", "init: x == 0 && y == 0\n[] true -> x = any x - 3..x + 3; y = any y - 3..y + 3", "true");
        var reads = Condition.AtMost(Expr.Variable(0), Expr.Variable(1)) | Condition.AtMost(Expr.Variable(1), Expr.Variable(0));
        for (var seed = 0; seed < 40; seed++)
        {
            var (random, period) = (new Random(seed), 1 + (seed % 3));
            var edges = Enumerable.Range(0, period).Select(q => new Edge(q, (q + 1) % period, reads, Fair: q == 0 && seed % 2 == 0));
            var automaton = new Automaton(
                [.. Enumerable.Repeat("q", period + 1)], [0], [.. edges, new(0, period, reads, false), new(period, period, reads, true)]);
            var trace = new Trace(loaded.Model.Variables, [0, 0], Segments(depth: 2), Segments(depth: 1));
            var run = new Witnessed(Certified.ByTypes(loaded), [(automaton, trace)]);
            run.Accepted($"seed {seed}");

            ImmutableArray<Segment> Segments(int depth) => [.. Enumerable.Range(0, random.Next(1, 3)).Select(_ => Segment(depth))];

            Segment Segment(int depth) => depth > 0 && random.Next(3) > 0
                ? new Repeat(Segments(depth - 1), random.Next(2, 9))
                : new Move(loaded.Model.Commands[0], [random.Next(-2, 3), random.Next(-1, 2)]);
        }
    }

    [TestMethod]
    public void A_state_that_two_steps_of_a_repeat_share_takes_the_lower_rank()
    {
        var run = Witnessed.Of("x: int", "init: x == 0\n[] true -> x = x + 2\n[] true -> x = x - 1", "F x > 10**9");
        var (up, down) = (new Move(run.All.Model.Commands[0], [2]), new Move(run.All.Model.Commands[1], [-1]));
        run.Along(run.Trace with { Prefix = [new Repeat([up, down], 999_999_999), up], Loop = [] }).Accepted();
        run.Along(run.Trace with { Prefix = [new Repeat([down, up], 1_000_000_000), up], Loop = [] }).Accepted();
    }

    [TestMethod]
    public void A_variable_that_nothing_reads_may_tell_the_rounds_apart()
    {
        const string Model = "type y: int\ninit: x == 0 && y == 0\n[] true -> x = x + 1\n[] true -> x = x - 4999; y = y + 1";
        var run = Witnessed.Of("x: int", Model, "F x > 10**6");
        var (up, back) = (new Move(run.All.Model.Commands[0], [1, 0]), new Move(run.All.Model.Commands[1], [-4999, 1]));
        var rounds = new Repeat([new Repeat([up], 5000), back], 995_001);
        run.Along(run.Trace with { Prefix = [rounds, new Repeat([up], 5000)], Loop = [] }).Accepted();
    }

    [TestMethod]
    public void Four_times_the_steps_with_no_pattern_take_far_less_than_sixteen_times_the_rows()
    {
        static int Rows(int steps) => Witnessed.Of(
            "x: int, y: int", "init: x == 0 && y == 0\n[] true -> x = x + y; y = y + 1", $"F x >= {steps * (steps - 1) / 2}")
            .Accepted().Derivation;

        Assert.IsLessThan(7 * Rows(32), Rows(128));
    }

    [TestMethod]
    public void A_machine_with_no_choices_follows_its_inputs()
    {
        const string Lock = "type n: 0..3\ninit: !open && n == 0\n"
            + "[] n < 3 && i == n + 4 -> n = n + 1\n[] n == 0 && i == 4 -> n = 1\n[] n == 3 && i == 0 -> open = !open";
        var run = Witnessed.Of("open: bool", Lock, "G F open && G F !open && G F i == 9", "inputs: { i: 0..9 }\ndeterministic: true");
        Assert.AreEqual(0, run.Machine.Machine.Ports.Choices);
        run.Accepted();
    }

    [TestMethod]
    public void A_case_names_only_the_variables_that_the_rest_of_the_run_reads()
    {
        static int Rows(string more) => Witnessed.Of(
            "x: 0..5", $"type noise: int\ninit: x == 0 && noise == 1\n[] x < 5 -> x = x + 1{more}", "F x == 5").Accepted().Certificate;

        Assert.AreEqual(Rows(""), Rows("; noise = noise + 2"));
    }

    [TestMethod]
    public void A_wrong_move_gives_no_derivation()
    {
        var run = Witnessed.Of("x: 0..5", Ring, "G F x == 5");
        var cases = run.Cases();
        Assert.IsNotNull(run.Derive(cases));
        foreach (var (i, right) in cases.Index())
        {
            Assert.IsNull(run.Derive([.. cases.Where((_, k) => k != i)]));
            var wrong = right with { Move = right.Move.SetItem(right.Move.Length - 1, Expr.Number(1) - right.Move[^1]) };
            Assert.IsNull(run.Derive([.. cases.Select((c, k) => k == i ? wrong : c)]));
        }

        var skips = cases.ConvertAll(c => c with { Move = c.Move.SetItem(0, Expr.Number(2)) });
        Assert.IsNull(run.Derive(skips));
    }

    [TestMethod]
    public void A_long_run_with_no_pattern_is_refused_at_its_claim()
    {
        var run = Witnessed.Of("done: bool", "type seed: 0..4095\ninit: !done && seed == 1\n"
            + "[] true -> seed = (1229 * seed + 1) % 4096; done = seed == 0", "F done");
        var error = Assert.ThrowsExactly<InputException>(() => run.Cases()).Diagnostic;
        Assert.AreEqual((LogicCodes.TooManyObligations, 7), (error.Code, error.At.Line));
        Assert.DoesNotContain("seed", error.Message);
        Assert.Throws<OperationCanceledException>(() => run.Cases(new CancellationToken(canceled: true)));
    }

    [TestMethod]
    public void Random_runs_of_models_with_inputs_get_a_derivation()
    {
        const string Possible = """
            possible:
              one: F (b == 2 && X (a == 3 && b < 2))
              two: G F (b == 0 && c == 1) && G F (b > 0 && a == 2)
              three: F G (a > b && X c != 1)
              four: (a == 1 && b < 2) U (b == 2 && G F c == 0 && G F c == 1)
            """;
        var (runs, idling) = (0, 0);
        for (var seed = 0; seed < 40; seed++)
        {
            var random = new ReactiveModel(seed);
            var loaded = random.Load(Possible);
            var run = new Witnessed(Certified.ByTypes(loaded), RunsOf(loaded.Model, loaded.Statement.Properties.Where(p => p.AsksForRun)));
            run.Accepted(random.ToString());
            runs += run.Runs.Length;
            idling += run.Runs.Count(r => r.Trace.Moves().Any(move => move.Command.IsIdle));
        }

        Assert.IsGreaterThan(60, runs);
        Assert.IsGreaterThan(20, idling);
    }

    [TestMethod]
    public void Random_runs_get_a_derivation_beside_the_properties_that_hold()
    {
        var (lassos, prefixes) = (0, 0);
        for (var seed = 0; seed < 60; seed++)
        {
            var random = RandomModel.Generate(seed, new() { NonLinear = seed % 2 == 0, IgnoredDeadlocks = false });
            var loaded = Loader.FromText(random.Spec, random.Model);

            // A run that breaks a property is one that its automaton asks for.
            var run = new Witnessed(Certified.Of(loaded), RunsOf(loaded.Model, loaded.Statement.Properties));
            run.Accepted(random.ToString());
            lassos += run.Runs.Count(r => !r.Trace.Loop.IsEmpty);
            prefixes += run.Runs.Count(r => r.Trace.Loop.IsEmpty);
        }

        Assert.IsGreaterThan(30, lassos);
        Assert.IsGreaterThan(15, prefixes);
    }

    private static ImmutableArray<(Automaton Automaton, Trace Trace)> RunsOf(Model model, IEnumerable<Property> properties) =>
    [
        .. from property in properties
           let violated = new Case(model, property).Find() as CounterexampleResult.Violated
           where violated is not null
           select (property.Automaton, violated.Trace),
    ];
}
