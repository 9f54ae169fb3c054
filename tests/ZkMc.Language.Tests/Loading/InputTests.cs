using ZkMc.Logic;

namespace ZkMc.Language.Tests;

[TestClass]
public sealed class InputTests
{
    private const string Spec = """
        observe: { busy: bool, n: 0..3 }
        inputs: { ask: bool, "key[2]": [Up, Down], level: int }
        define: { calm: "!ask" }
        properties: { p: G n < 4 }

        """;

    private const string Start = "init: !busy && n == 0\n";

    [TestMethod]
    public void Inputs_are_sorted_among_the_observed_and_need_not_be_used()
    {
        var loaded = Loader.FromText(Spec, Start).Clean();
        Assert.AreEqual(
            "ask? busy key[0]? key[1]? level? n", string.Join(' ', loaded.Statement.Observed.Select(v => v.Name + (v.IsInput ? "?" : ""))));
        CollectionAssert.AreEqual(loaded.Statement.Observed, loaded.Model.Variables);
    }

    [TestMethod]
    [DataRow("", true)]
    [DataRow("deadlock: ignore", false)]
    public void Each_command_sets_the_inputs_and_an_idle_one_stands_for_stuttering(string more, bool hasIdle)
    {
        var model = Loader.FromText(Spec + more, Start + "[go] ask -> busy = true").Clean().Model;
        Assignment[] fresh = [Any(0), Any(2), Any(3), new(4, null, null)];
        Assert.HasCount(hasIdle ? 2 : 1, model.Commands);
        Assert.AreEqual("go", model.WrittenCommands().Single().Label);
        Assert.AreEqual(1, model.WrittenAssignments(model.Commands[0]).Single().Variable);
        Assert.IsTrue(model.Commands.All(command => command.Assignments.TakeLast(4).SequenceEqual(fresh)));
        Assert.AreEqual(hasIdle ? !model.Commands[0].Guard : null, model.Idle?.Guard);
        Assert.AreEqual(hasIdle ? Command.Stuttering : "[go] (line 2)", model.Commands[^1].Describe());

        static Assignment Any(int v) => new(v, Expr.Number(0), Expr.Number(1));
    }

    [TestMethod]
    public void A_model_with_no_inputs_is_left_as_it_is()
    {
        var model = Loader.FromText("observe: { n: 0..3 }\nproperties: { p: G n < 4 }", "[] n < 3 -> n = n + 1").Clean().Model;
        Assert.HasCount(1, model.Commands.Single().Assignments);
        Assert.AreSame(model, Inputs.Assign(model));
    }

    [TestMethod]
    public void A_spec_may_have_only_inputs() =>
        Assert.IsTrue(Loader.FromText("inputs: { a: bool }\npossible: { p: F a }", "").Clean().Model.Commands.Single().IsIdle);

    [TestMethod]
    [DataRow("[] true -> ask = false", "ask", "'ask' is an input")]
    [DataRow("[] true -> n = 1; level = any", "level", "'level' is an input")]
    [DataRow("[] n < 2 -> key[n] = Up", "key[n]", "'key' is an input")]
    [DataRow("init: n < 2 || ask", "ask", "the input 'ask'")]
    [DataRow("init: (all k in 0..1: key[k] == Up)", "key[k]", "the input 'key[0]'")]
    [DataRow("init: n < 2 && calm", "calm", "the input 'ask'")]
    [DataRow("define twice = 2 * level init: n == twice", "twice", "the input 'level'")]
    public void A_model_cannot_set_an_input(string line, string underlined, string cause)
    {
        var loaded = Loader.FromText(Spec, Start + line);
        var error = loaded.Only(LanguageCodes.ConstrainedInput, cause);
        Assert.AreEqual(("test.gc", 2, underlined), (error.At.File, error.At.Line, loaded.Underlined(error)));
    }

    [TestMethod]
    public void A_variable_is_an_input_or_an_output_but_not_both() => Assert.AreEqual(
        2, Load.Spec("observe: { a: bool }\ninputs: { a: bool }\nproperties: { p: G true }").Only(LanguageCodes.Redeclared, "'a'").At.Line);

    [TestMethod]
    public void The_assumptions_that_read_more_than_inputs_are_listed()
    {
        var assume = "assume:\n  - G F calm\n  - G (busy -> F ask)\n  - G F key[0] == Up\n  - F key[n % 2] == Up";
        var loaded = Load.Spec(Spec + assume).Clean();
        var listed = loaded.Statement.AssumptionsOnOutputs.ToList();
        CollectionAssert.AreEqual((int[])[7, 9], listed.ConvertAll(assumption => assumption.At.Line));
        CollectionAssert.AreEqual((Assumption[])[loaded.Statement.Assumptions[1], loaded.Statement.Assumptions[3]], listed);
    }
}
