using System.Text.RegularExpressions;
using ZkMc.Language;
using ZkMc.Logic;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Tests;

[TestClass]
public sealed partial class FairnessTests
{
    private const string Blink = "\n[blink] true -> b = !b";

    [TestMethod]
    [DataRow("a: 0..3", "init: a == 0\n[work] a < 3 -> a = a + 1", "F a == 3", "work")]
    [DataRow("a: 0..3", "init: a == 0\n[jam] a == 0 -> a = 1\n[work] a == 0 -> a = 3", "F a > 0", "jam")]
    [DataRow("a: 0..3", "init: a == 0\n[work] a == 0 && b -> a = 3", "F a == 3", "work")]
    [DataRow("a: [Idle, Busy, Done]", "init: a == Idle\n[go] a == Idle -> a = Busy\n[end] a == Busy -> a = Done", "F a == Done", "go end")]
    [DataRow("a: bool", "init: a\n[flip] true -> a = !a", "G F a && G F !a", "flip")]
    [DataRow("'a[3]': bool", "for i in 0..2 { init: !a[i] [set] !a[i] -> a[i] = true }", "F (a[0] && a[2])", "set set")]
    public void The_property_holds_once_the_advice_is_pasted_into_the_spec(string observe, string model, string formula, string labels)
    {
        var advice = Advise($"{observe}, b: bool", model + Blink, formula);

        Assert.AreEqual(labels, string.Join(' ', advice.Remedies.Select(remedy => remedy.Command.Label)));
        Assert.IsTrue(advice.Suffices && advice.Remedies.All(remedy => remedy.Preparation is null));
        AssertCures(advice, $"{observe}, b: bool", model + Blink, formula);
    }

    [TestMethod]
    public void A_step_that_the_spec_cannot_see_gets_a_flag_and_its_guard_is_observed()
    {
        const string Model = "type t: 0..50\ninit: t == 0 && !done\n[work] t < 50 -> t = t + 1; done = t == 49";
        var advice = Advise("done: bool, b: bool", Model + Blink, "F done");

        var preparation = advice.Remedies.Single().Preparation;
        Assert.StartsWith("Add 'workTurn: bool' under 'observe', and 'workTurn = !workTurn' to the command.", preparation);
        Assert.Contains("declare 't' under 'observe'", preparation);
        AssertCures(advice, "done: bool, b: bool, workTurn: bool, t: 0..50", $"{Model}; workTurn = !workTurn{Blink}", "F done");
    }

    [TestMethod]
    public void The_command_that_matters_is_named_and_not_the_first_that_waits()
    {
        const string Model = "init: !a && !dead\n[crash] !dead -> dead = true\n[work] !a -> a = true" + Blink;
        Assert.AreEqual("work", Advise("a: bool, b: bool, dead: bool", Model, "F a").Remedies.Single().Command.Label);
    }

    [TestMethod]
    public void A_starved_instance_is_told_from_the_one_that_the_loop_takes()
    {
        const string Model = "for i in 0..1 { init: !a[i] [enter] !a[0] && !a[1] -> a[i] = true [leave] a[i] -> a[i] = false }";
        var advice = Advise("'a[2]': bool", Model, "G F a[1]");

        Assert.StartsWith("The instance of [enter] (line 1) for '!a[0] && !a[1]' is enabled in each round", advice.Lines().First());
        AssertCures(advice, "'a[2]': bool", Model, "G F a[1]");
    }

    [TestMethod]
    public void Advice_that_is_not_enough_says_so()
    {
        var advice = Advise("a: 0..3, b: bool", "init: a == 0\n[work] a < 2 -> a = a + 1" + Blink, "F a == 3");
        Assert.AreEqual(("work", false), (advice.Remedies.Single().Command.Label, advice.Suffices));
    }

    [TestMethod]
    public void A_loop_that_drifts_can_starve_a_command()
    {
        var advice = Advise("done: bool, n: int", "init: !done && n == 0\n[] true -> n = n + 1\n[quit] !done -> done = true", "F done");
        Assert.AreEqual(("quit", true), (advice.Remedies.Single().Command.Label, advice.Remedies[0].StaysEnabled));
    }

    [TestMethod]
    [DataRow("[work] a == 1 -> a = 3", "F a == 3", "", DisplayName = "never enabled")]
    [DataRow("[work] a < 3 -> a = a + 1", "G b", "deadlock: ignore", DisplayName = "a bad prefix")]
    [DataRow("[work] a < 3 -> a = a + 1", "G b", "assume: [G F b]", DisplayName = "a bad prefix under an assumption")]
    [DataRow("[stray] a == 0 && b -> a = 1", "F a == 3", "", DisplayName = "a choice that is beside the point")]
    public void Where_fairness_plays_no_part_there_is_no_advice(string command, string formula, string more) =>
        Assert.IsNull(Case.Of("a: 0..3, b: bool", $"init: a == 0 && !b\n{command}{Blink}", formula, more).Violated(new()).Fairness);

    [TestMethod]
    public void On_random_models_pasted_advice_loads_and_rules_out_its_trace()
    {
        var advised = 0;
        for (var seed = 0; seed < 20; seed++)
        {
            var random = RandomModel.Generate(seed, new() { Assumptions = false, Properties = 2 });
            random = random with { Model = $"{random.Model}[idle] true -> skip" };
            var hidden = string.Concat(Declaration().Matches(random.Model).Select(type => $"  {type.Groups[1]}\n"));
            var allObserved = random.Spec.Replace("observe:\n", $"observe:\n{hidden}");
            foreach (var (index, example) in Case.AllOf(random with { Spec = allObserved }).Index())
            {
                if (example.Find(new()) is CounterexampleResult.Violated({ Fairness: { } advice } trace)
                    && advice.Remedies.All(remedy => remedy.Preparation is null))
                {
                    var loaded = Loader.FromText(allObserved + Assume(advice), random.Model);
                    var assumed = new Case(loaded.Model, loaded.Statement.Properties[index]);
                    Assert.IsFalse(assumed.Property.Assumptions.All(new Lasso([.. trace.States()], (int)trace.LoopStart).Satisfies));
                    Assert.IsTrue(!advice.Suffices || assumed.Find() is CounterexampleResult.Holds, random.ToString());
                    advised++;
                }
            }
        }

        Assert.IsGreaterThan(3, advised);
    }

    [GeneratedRegex("^type (.*)$", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    private static FairnessAdvice Advise(string observe, string model, string formula) =>
        Case.Of(observe, model, formula).Violated(new()).Fairness;

    private static string Assume(FairnessAdvice advice) =>
        string.Join('\n', advice.Lines().Where(line => line.StartsWith("  - ", StringComparison.Ordinal)).Prepend("assume:"));

    private static void AssertCures(FairnessAdvice advice, string observe, string model, string formula)
    {
        var loaded = Case.Load(observe, model, formula, Assume(advice));
        new Case(loaded.Model, loaded.Statement.Properties[0]).Holds();
        Assert.IsEmpty(loaded.Diagnostics, loaded.ToString());
        Assert.DoesNotContain(LintCodes.AssumptionsExcludeEveryRun, ModelLints.Check(loaded.Model, loaded.Statement).Select(w => w.Code));
    }
}
