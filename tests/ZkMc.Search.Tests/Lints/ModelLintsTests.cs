using ZkMc.Language;
using ZkMc.Logic;
using ZkMc.Search.Counterexamples;
using ZkMc.Search.Lints;

namespace ZkMc.Search.Tests;

[TestClass]
public sealed class ModelLintsTests
{
    private const string Small = "x: 0..9";
    private const string Large = "x: 0..10**12";

    [TestMethod]
    [DataRow(Small, "init: x > 9")]
    [DataRow(Small, "init: x * x == 50")]
    [DataRow(Large, "type y: 0..10**12\ninit: x < y && y < x + 1")]
    [DataRow("x: int", "type y: int\ntype z: int\ninit: x < y && y < z && z < x")]
    public void No_initial_state_is_an_error(string observe, string init)
    {
        var error = Check(observe, $"{init}\n[] true -> x = 0").Single();
        Assert.AreEqual((LintCodes.NoInitialState, Severity.Error), (error.Code, error.Severity));
    }

    [TestMethod]
    public void Z3_decides_an_init_that_only_fractions_meet()
    {
        Prerequisite.Tool("Z3", Z3Library.IsAvailable);
        const string Model = "type y: int\ntype z: int\ninit: x == 2 * y && x == 2 * z + 1\n[] true -> skip";
        Assert.AreEqual(LintCodes.NoInitialState, Check("x: int", Model).Single().Code);
    }

    [TestMethod]
    [DataRow(Small, "x == 7")]
    [DataRow(Small, "false")]
    [DataRow(Large, "x > 10**11")]
    [DataRow(Large, "h == 2")]
    [DataRow(Large, "x < y && y < z && z < x")]
    public void A_command_that_cannot_fire_gets_a_warning(string observe, string guard)
    {
        var limit = observe == Small ? "8" : "10**10";
        var variables = observe == Small ? "type y: 0..1 type z: 0..1" : "type y: int type z: int";
        var warning = Check(observe,
            $"type h: 0..2 {variables}\ninit: x == 0 && h == 0\n[] x < {limit} -> x = x + 2; h = 1\n[dead] {guard} -> h = 0").Single();
        Assert.AreEqual((LintCodes.CommandNeverFires, Severity.Warning, 4), (warning.Code, warning.Severity, warning.At.Line));
        Assert.Contains("[dead]", warning.Message);
    }

    [TestMethod]
    public void A_command_fires_if_one_instance_does_or_only_after_a_long_time()
    {
        Assert.IsEmpty(Check(Small, "init: x == 0\nfor i in 0..9 { [] x == i && i < 2 -> x = i + 1 }"));
        Assert.IsEmpty(Check(Large, "init: x == 0\n[] x < 10**12 -> x = x + 1\n[] x == 10**12 -> x = 0"));
    }

    [TestMethod]
    [DataRow(Small, "5", "G F x == 7")]
    [DataRow(Small, "5", "F G x == 0")]
    [DataRow(Large, "10**9", "F x > 10**10")]
    [DataRow(Large, "10**9", "G F x == 1 && F G x == 2")]
    public void Assumptions_that_exclude_every_run_get_a_warning(string observe, string last, string assumption)
    {
        var model = $"init: x == 0\n[] x < {last} -> x = x + 1\n[] x == {last} -> x = 0";
        Assert.AreEqual(LintCodes.AssumptionsExcludeEveryRun, Check(observe, model, $"assume: [{assumption}]").Single().Code);
        Assert.IsEmpty(Check(observe, model, "assume: [G F x == 3]"));
    }

    [TestMethod]
    [DataRow(Small, "5", "G F x == 0")]
    [DataRow(Small, "5", "F G x < 3")]
    [DataRow(Small, "5", "G (x == 3 -> F x == 0)")]
    [DataRow(Large, "10**9", "G F x == 0")]
    public void Assumptions_that_hide_a_deadlock_get_a_warning(string observe, string last, string assumption)
    {
        var model = $"init: x == 0\n[] x == 0 -> skip\n[run] x < {last} -> x = x + 1";
        var warning = Check(observe, model, $"assume: [{assumption}]").Single();
        Assert.AreEqual((LintCodes.AssumptionsHideDeadlock, 3), (warning.Code, warning.At.Line));
        Assert.IsEmpty(Check(observe, model, $"assume: [{assumption}]\ndeadlock: ignore"));
    }

    [TestMethod]
    public void A_deadlock_that_some_assumed_run_reaches_is_not_hidden() =>
        Assert.IsEmpty(Check(Small, "init: x == 0\n[] x == 0 -> x = any 1..2\n[] x == 1 -> x = 2", "assume: [F x == 1]"));

    [TestMethod]
    [DataRow(Small, "9")]
    [DataRow(Large, "10**12")]
    public void Under_ignored_deadlocks_a_model_that_always_ends_gets_a_warning(string observe, string last)
    {
        var model = $"type n: 0..3\ninit: x == 0 && n == 0\n[] x < {last} -> x = x + 1\n[] x == {last} && n < 3 -> x = 0; n = n + 1";
        Assert.AreEqual(LintCodes.NoInfiniteRun, Check(observe, model, "deadlock: ignore").Single().Code);
        Assert.IsEmpty(Check(observe, model));
        Assert.IsEmpty(Check(observe, model + "\n[] n == 3 -> n = 0", "deadlock: ignore"));
    }

    [TestMethod]
    public void What_the_box_rules_out_never_happens_in_random_models()
    {
        var (dead, ending) = (0, 0);
        for (var seed = 0; seed < 400; seed++)
        {
            var random = RandomModel.Generate(seed, new() { NonLinear = true, RangeErrors = true, Values = 9, Properties = 1 });
            var model = Loader.FromText(random.Spec, random.Model).Model with { Deadlock = DeadlockMode.Ignore };
            var bounds = new Overapproximation(model, default);
            foreach (var command in model.Commands.Where(command => !bounds.MayFire(command)))
            {
                new Case(model, Property.Never("p", null, "", command.Enabled() & Condition.Of(Variable.Box(model.Variables))))
                    .Holds();
                dead++;
            }

            if (bounds.EveryRunEnds())
            {
                new Case(model, Property.Never("p", null, "", Condition.True) with { CountsPrefixes = false }).Holds();
                ending++;
            }
        }

        Assert.IsTrue(dead > 20 && ending > 20);
    }

    private static ImmutableArray<Diagnostic> Check(string observe, string model, string more = "")
    {
        var loaded = Case.Load(observe, model, "G F x == 1", more);
        return ModelLints.Check(loaded.Model, loaded.Statement);
    }
}
