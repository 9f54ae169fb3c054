using ZkMc.Language;
using ZkMc.Logic;

namespace ZkMc.Search.Tests;

[TestClass]
public sealed class VacuityTests
{
    private const string Observed = "n: 0..3, ask: bool, got: bool, 'req[3]': bool";

    /// <summary>n goes round, 'got' is true where n is 0, and nothing asks.</summary>
    private const string Idles = """
        init: n == 0 && got && !ask && (all i in 0..2: !req[i])
        [] true -> n = (n + 1) % 4; got = n == 3
        """;

    private const string Crashes = "init: s == 0\n[] s < 2 -> s = 1 - s\n[crash] s == 1 -> s = 2\n[] s == 2 -> skip";
    private const string GivesUp = "type t: 0..LIMIT\ninit: !done && t == 0\n[retry] !done && t < LIMIT -> t = t + 1\n"
        + "[] !done && t < 2 -> done = true\n[] done -> skip";

    [TestMethod]
    [DataRow("G (ask -> F got)", "ask")]
    [DataRow("G (ask -> got)", "ask")]
    [DataRow("G (!ask || F got)", "ask")]
    [DataRow("G (!ask || got)", "ask")]
    [DataRow("G (got || !ask)", "ask")]
    [DataRow("G (n != 1 || !got || X ask)", "(n == 1) && got")]
    [DataRow("G (n == 1 && got -> X ask)", "(n == 1) && got")]
    [DataRow("G (n > 3 -> ask)", "n > 3")]
    [DataRow("G (n == 1 -> (got -> ask))", "got")]
    [DataRow("G (n == 1 -> X (got -> ask))", "got")]
    [DataRow("G (n == 1 -> G (ask -> F got))", "ask")]
    [DataRow("G (ask -> G (req[0] -> F got))", "ask")]
    [DataRow("G F got && G (ask -> F got)", "ask")]
    [DataRow("G (got && X got -> F ask)", "got && (X got)")]
    [DataRow("(G F ask) -> G F got", "G (F ask)")]
    [DataRow("n == 2 -> F ask", "n == 2")]
    [DataRow("(all i in 0..2: G (req[i] -> F got))", "req[i]")]
    [DataRow("G (all i in 0..2: req[i] -> got)", "req[i]")]
    [DataRow("G ((exists i in 0..2: req[i]) -> got)", "(exists i in 0..2: req[i])")]
    [DataRow("G answered", "ask")]
    public void A_trigger_that_never_holds_gets_one_warning(string formula, string trigger)
    {
        var warning = Check(Observed, Idles, formula, "define: { answered: ask -> got }").Single();

        Assert.AreEqual((LintCodes.TriggerNeverHolds, Severity.Warning), (warning.Code, warning.Severity));
        Assert.StartsWith($"'{trigger}' ", warning.Message);
    }

    [TestMethod]
    [DataRow("G (n == 3 -> X got)")]
    [DataRow("G (got -> !ask)")]
    [DataRow("G (!got || !ask)")]
    [DataRow("G (n < 2 || n >= 2 || ask)")]
    [DataRow("G !(ask && got)")]
    [DataRow("G (n == 3 -> X (got -> n == 0))")]
    [DataRow("(all k in 0..3: G (n == k && got -> X n == 1))")]
    [DataRow("G (all i in 0..2: (all j in 0..2: req[i] && req[j] -> i == j))")]
    [DataRow("(G got) -> F ask")]
    [DataRow("G (n == 7 -> F got)", DisplayName = "a value outside the type, which loading reports")]
    [DataRow("G (n >= 4 -> F got)", DisplayName = "a bound outside the type, which loading reports")]
    public void A_sound_property_gets_no_warning_about_its_trigger(string formula) => Assert.IsEmpty(Check(Observed, Idles, formula));

    [TestMethod]
    [DataRow("int", "[] true -> x = x + 1; y = y + 1", "x < 0", true)]
    [DataRow("int", "[] true -> x = x + 1; y = y + 1", "x > y", true)]
    [DataRow("0..10**12", "[] x < 10**12 -> x = x + 1 [] y < x -> y = y + 1", "y > x", true)]
    [DataRow("0..200", "[] x < 200 -> x = x + 1 [] y < 200 && y * y < x * x -> y = y + 1", "y > x", true)]
    [DataRow("0..10**12", "[] x < 10**12 -> x = x + 1 [] y < x -> y = y + 1", "y == 10**12", false)]
    [DataRow("int", "[] true -> x = x + 1; y = y + x", "y > 10**40", false)]
    public void In_a_large_model_a_trigger_is_dead_only_if_that_is_proved(string type, string commands, string trigger, bool isDead)
    {
        var warnings = Check($"x: {type}, y: {type}", $"init: x == 0 && y == 0\n{commands}", $"G ({trigger} -> F x == 0)");
        Assert.HasCount(isDead ? 1 : 0, warnings);
    }

    [TestMethod]
    public void A_trigger_that_the_assumptions_exclude_gets_a_warning()
    {
        const string Model = "init: !ask\n[] true -> ask = any";
        Assert.Contains("assumptions", Check("ask: bool", Model, "G (ask -> X !ask)", "assume: [G !ask]").Single().Message);
        Assert.IsEmpty(Check("ask: bool", Model, "G (ask -> F !ask)", "assume: [G F !ask]"));
    }

    [TestMethod]
    [DataRow("G s != 2", "assume: [G F s == 0]")]
    [DataRow("G s != 2", "assume: [G F s == 0]\ndeadlock: ignore")]
    [DataRow("G s != 2", "assume: [G (s == 1 -> F s == 0)]")]
    [DataRow("G (s == 1 -> X s == 0)", "assume: [F G s < 2]")]
    [DataRow("G s != 2 && G F s == 1", "assume: [G F s == 0]")]
    public void A_violation_that_only_an_assumption_about_the_future_excuses_gets_a_warning(string formula, string more)
    {
        var warning = Check("s: 0..2", Crashes, formula, more).Single();
        Assert.AreEqual((LintCodes.AssumptionsHideViolation, 3), (warning.Code, warning.At.Line));
    }

    [TestMethod]
    [DataRow("G F s == 1", "assume: [G F s == 0]", DisplayName = "liveness")]
    [DataRow("G s != 1", "assume: [G F s == 0]", DisplayName = "violated anyway")]
    [DataRow("G (s == 1 -> X s == 0)", "assume: [G s != 2]", DisplayName = "excluded on purpose")]
    [DataRow("G (s == 0 -> X s == 1)", "assume: [G F s == 0]", DisplayName = "holds anyway")]
    public void An_assumption_that_hides_no_violation_gets_no_warning(string formula, string more) =>
        Assert.IsEmpty(Check("s: 0..2", Crashes, formula, more));

    [TestMethod]
    public void A_hidden_violation_is_found_after_a_long_count_and_its_state_stays_out_of_the_first_line()
    {
        const string Model = "type wear: 0..10**9\ninit: s == 0 && wear == 0\n[] s < 2 && wear < 10**9 -> s = 1 - s; wear = wear + 1\n"
            + "[] s < 2 -> s = 0\n[crash] s < 2 && wear == 10**9 -> s = 2\n[] s == 2 -> skip";
        var lines = Check("s: 0..2", Model, "G s != 2", "assume: [G F s == 0]").Single().Message.Split('\n');

        Assert.AreEqual("  It is broken when s = 2, wear = 1000000000.", lines[1]);
        Assert.IsFalse(lines[0].Contains("wear") || lines[0].Contains("crash") || lines[0].Any(char.IsDigit));
    }

    [TestMethod]
    [DataRow("5", "F done", "")]
    [DataRow("10**12", "F done", "")]
    [DataRow("5", "G F done", "")]
    [DataRow("5", "G (!done -> F done)", "")]
    [DataRow("5", "F G done", "assume: [G F done]")]
    public void Stuck_runs_that_would_break_a_property_get_a_warning(string limit, string formula, string more)
    {
        var warning = Check("done: bool", GivesUp.Replace("LIMIT", limit), formula, $"{more}\ndeadlock: ignore").Single();
        var lines = warning.Message.Split('\n');

        Assert.AreEqual((LintCodes.StuckRunsLeftOut, 3), (warning.Code, warning.At.Line));
        Assert.IsFalse(lines[0].Contains("retry") || lines[0].Any(char.IsDigit));
        Assert.StartsWith("  No command is enabled when done = false, t = ", lines[1]);
    }

    [TestMethod]
    [DataRow("G (done -> X done)", DisplayName = "true of the stuck runs too")]
    [DataRow("G !done", DisplayName = "violated anyway")]
    [DataRow("(G F true) -> F done", DisplayName = "about endless runs")]
    public void Stuck_runs_that_change_no_verdict_get_no_warning(string formula) =>
        Assert.IsEmpty(Check("done: bool", GivesUp.Replace("LIMIT", "5"), formula, "deadlock: ignore"));

    [TestMethod]
    public void On_random_models_every_warning_is_true()
    {
        var seen = new List<int>();
        for (var seed = 0; seed < 300; seed++)
        {
            var random = RandomModel.Generate(seed);
            var loaded = Loader.FromText(random.Spec, random.Model);
            foreach (var warning in ModelLints.Check(loaded.Model, loaded.Statement).Where(w => w.Code >= LintCodes.TriggerNeverHolds))
            {
                var property = loaded.Statement.Properties.Single(p => warning.Message.Contains($"'{p.Name}'"));
                seen.Add(warning.Code);
                if (warning.Code == LintCodes.TriggerNeverHolds)
                {
                    AssertNeverChecked(loaded.Model, property, property.Triggers.First(trigger => trigger.At == warning.At));
                    continue;
                }

                var deadlock = warning.Code == LintCodes.StuckRunsLeftOut ? DeadlockMode.Stutter : loaded.Model.Deadlock;
                new Case(loaded.Model, property).Holds();
                new Case(loaded.Model with { Deadlock = deadlock }, Claim(property.Formula, [])).Violated();
            }
        }

        Assert.Contains(LintCodes.TriggerNeverHolds, seen);
        Assert.Contains(LintCodes.StuckRunsLeftOut, seen);
    }

    [TestMethod]
    public void The_third_party_protocols_get_no_warnings()
    {
        var specs = Directory.GetFiles(Prerequisite.Data("protocols"), "*.zkmc.yaml");
        Assert.IsNotEmpty(specs);
        foreach (var loaded in specs.Select(spec => Loader.LoadProject(spec)))
        {
            Assert.IsEmpty(ModelLints.Check(loaded.Model, loaded.Statement), loaded.Statement.Name);
        }
    }

    private static void AssertNeverChecked(Model model, Property property, Trigger trigger) =>
        new Case(model, Claim(Ltl.Unary(LtlKind.Not, trigger.Instances.Single()), property.Assumptions)).Holds();

    private static Property Claim(Ltl formula, ImmutableArray<Ltl> assumptions) =>
        new("claim", null, "", LtlTranslator.Translate(assumptions, formula), formula, assumptions, CountsPrefixes: false);

    private static ImmutableArray<Diagnostic> Check(string observe, string model, string formula, string more = "")
    {
        var loaded = Case.Load(observe, model, formula, more);
        return ModelLints.Check(loaded.Model, loaded.Statement);
    }
}
