using System.Text;
using System.Text.Json;
using ZkMc.Language;
using ZkMc.Logic;

namespace ZkMc.Search.Tests;

/// <summary>What the searches, the traces and the lints make of inputs and of <c>possible</c>.</summary>
[TestClass]
public sealed class ReactiveSpecTests
{
    private const string Server = "init: !busy\n[start] ask && !busy -> busy = true\n[stop] !ask && busy -> busy = false\n";

    [TestMethod]
    [DataRow(Server, "F busy", "", true)]
    [DataRow("init: !busy", "F busy", "", false)]
    [DataRow(Server, "G !busy", "", true)]
    [DataRow(Server, "G !busy", "G F ask", false)]
    [DataRow(Server, "F busy", "G !ask", false)]
    [DataRow(Server, "G F busy && G F !busy", "G F ask", true)]
    [DataRow(Server, "F (ask && X !busy)", "", false)]
    public void A_possible_formula_has_a_run_exactly_if_the_search_finds_one(string model, string formula, string assumption, bool exists)
    {
        var loaded = Load($"possible: {{ p: \"{formula}\" }}\nassume: [{assumption}]", model);
        var asked = new Case(loaded.Model, loaded.Statement.Properties[0]);
        if (exists)
        {
            Assert.IsTrue(asked.Violated().IsAskedFor);
        }
        else
        {
            asked.Holds();
        }
    }

    [TestMethod]
    [DataRow("G F busy", true)]
    [DataRow("G F busy, G !ask", false)]
    public void The_assumptions_are_a_claim_of_their_own(string assumptions, bool canBeMet)
    {
        var loaded = Load($"scheme: sealed\nassume: [{assumptions}]", Server);
        var result = new Case(loaded.Model, loaded.Statement.Properties[0]).Find();
        Assert.AreEqual((canBeMet, !canBeMet), (result is CounterexampleResult.Violated, result is CounterexampleResult.Holds));
    }

    [TestMethod]
    public void A_trace_shows_the_inputs_apart_and_the_idle_step_as_a_stutter()
    {
        var trace = Run("possible: { p: \"!ask && X (ask && X !ask)\" }", Server);
        Assert.AreEqual(
            """
            0  initial state                   busy = false; input ask = false
            1  stutter: no command is enabled  input ask = true
            2  [start] line 2                  busy = true; input ask = false
               the formula is now met, whatever follows

            """.ReplaceLineEndings("\n"),
            TraceText.Render(trace));

        using var stream = new MemoryStream();
        using (var writer = new Utf8JsonWriter(stream))
        {
            TraceItf.Write(writer, trace, "test.gc", "");
        }

        Assert.Contains("""{"#meta":{"index":1},"ask":true""", Encoding.UTF8.GetString(stream.ToArray()));
    }

    [TestMethod]
    public void Steps_fold_only_while_the_inputs_do_the_same()
    {
        const string Counts = "type n: 0..9\ninit: !busy && n == 0\n[count] n < 9 && ask == (n == 4) -> n = n + 1; busy = n == 8";
        var text = TraceText.Render(Run("possible: { p: F busy }", Counts));
        Assert.Contains("n = 4; input ask = true\n", text);
        Assert.Contains("n = 5; input ask = false\n", text);
        Assert.Contains("4 times", text);
    }

    [TestMethod]
    public void A_run_that_was_asked_for_gets_no_advice_and_neither_does_an_idle_step()
    {
        const string Dawdles = "init: !busy\n[start] !busy -> busy = true\n[] true -> skip";
        const string Blinks = "init: !busy\n[] true -> busy = !busy\n[wait] true -> skip";
        Assert.AreEqual("start", Run("properties: { p: F busy }", Dawdles).Fairness.Remedies.Single().Command.Label);
        Assert.IsNull(Run("possible: { p: G !busy }", Dawdles).Fairness);
        Assert.IsNull(Run("properties: { p: F busy }", Server).Fairness);
        Assert.IsNull(Run("properties: { p: F G busy || F G !busy }", Blinks).Fairness);
    }

    [TestMethod]
    [DataRow("properties: { p: G (ask -> X busy) }", Server)]
    [DataRow("properties: { p: G F busy }\nassume: G F ask", Server)]
    [DataRow("properties: { p: G F busy }\nassume: G F busy", Server)]
    [DataRow("properties: { p: F busy }", "init: !busy\n[] true -> busy = true")]
    [DataRow("properties: { p: G !busy }\nassume: G F ask", "init: !busy")]
    [DataRow("possible: { p: G (busy -> X ask), q: G busy }\nassume: G F ask", "init: !busy")]
    public void Waiting_for_an_input_is_no_mistake(string spec, string model)
    {
        var loaded = Load(spec, model);
        Assert.IsEmpty(ModelLints.Check(loaded.Model, loaded.Statement));
    }

    [TestMethod]
    [DataRow("[never] ask && !ask -> busy = true", LintCodes.CommandNeverFires)]
    [DataRow("[crash] ask && !dead -> dead = true; busy = false", LintCodes.AssumptionsHideDeadlock)]
    public void A_real_mistake_is_still_found(string command, int code)
    {
        var model = $"type dead: bool\ninit: !busy && !dead\n[] ask && !dead -> busy = !busy\n{command}";
        var loaded = Load("properties: { p: F busy }\nassume: G F busy", model);
        var warning = ModelLints.Check(loaded.Model, loaded.Statement).Single();
        Assert.AreEqual((code, 4), (warning.Code, warning.At.Line));
    }

    [TestMethod]
    [DataRow("G (ask -> X busy)")]
    [DataRow("G F ask -> G F busy")]
    public void A_property_of_a_model_with_inputs_gets_a_certificate(string formula)
    {
        var loaded = Load($"properties: {{ p: {formula} }}", Server);
        var property = PropertyCompiler.Compile(loaded.Statement.Properties[0], loaded.Model.Variables);
        Assert.IsNotNull(CertificateSearch.Find(SystemCompiler.Compile(loaded.Model), property, new()).Certificate);
    }

    [TestMethod]
    public void An_unbounded_input_is_searched_and_certified()
    {
        var loaded = Loader.FromText(
            "observe: { top: int }\ninputs: { level: int }\nproperties: { p: G top >= 0 }\npossible: { q: F top == 1000000 }",
            "init: top == 0\n[] level > top -> top = level");
        var property = PropertyCompiler.Compile(loaded.Statement.Properties[0], loaded.Model.Variables);
        Assert.IsNotNull(CertificateSearch.Find(SystemCompiler.Compile(loaded.Model), property, new()).Certificate);
        Assert.AreEqual(1_000_000, new Case(loaded.Model, loaded.Statement.Properties[1]).Violated().EndOfPrefix()[1]);
    }

    [TestMethod]
    public void The_idle_step_of_many_commands_has_few_pieces()
    {
        var loaded = Load(
            "possible: { p: F busy }",
            "type s: 0..199\ninit: s == 0 && !busy\nfor k in 0..199 { [] s == k && ask -> s = (k + 1) % 200; busy = k == 199 }");
        Assert.HasCount(201, SystemCompiler.Compile(loaded.Model).Steps);
        Assert.AreEqual(201, new Case(loaded.Model, loaded.Statement.Properties[0]).Violated().Length);
        Assert.IsEmpty(ModelLints.Check(loaded.Model, loaded.Statement));
    }

    private static LoadResult Load(string spec, string model) =>
        Loader.FromText($"observe: {{ busy: bool }}\ninputs: {{ ask: bool }}\n{spec}", model);

    private static Trace Run(string spec, string model)
    {
        var loaded = Load(spec, model);
        return new Case(loaded.Model, loaded.Statement.Properties[0]).Violated(new() { UseZ3 = false });
    }
}
