using System.Text.Json.Nodes;

namespace ZkMc.Cli.Tests;

/// <summary>What the searches add to a verdict, as a user meets it.</summary>
[TestClass]
public sealed class SearchWarningTests : WorkspaceTests
{
    private const string Wears = """
        type hiddenWear: 0..4321
        init: phase == 0 && hiddenWear == 0
        [secretRest] phase == 0 && hiddenWear < 2 -> skip
        [secretRub] phase == 0 && hiddenWear < 4321 -> hiddenWear = hiddenWear + 1
        [secretSnap] phase == 0 && hiddenWear == 4321 -> phase = 1
        """;

    [TestMethod]
    [DataRow("p: G (phase == 2 -> F phase == 0)", "", "ZKMC2107")]
    [DataRow("p: G phase == 0", "\n[] phase == 1 -> skip", "ZKMC2108", "assume: [G F phase == 0]")]
    [DataRow("p: G phase == 0", "", "ZKMC2109", "deadlock: ignore")]
    public void A_property_that_holds_for_the_wrong_reason_gets_a_warning_that_is_fit_for_a_shared_log(
        string property, string command, string code, string more = "")
    {
        var spec = Work.Project(spec: $"observe:\n  phase: 0..2\nproperties:\n  {property}\n{more}\n", model: Wears + command);
        var ran = Work.Run("check", spec, "--details", Work["obj"]).Exits(0, $"warning {code}");

        var shown = ran.Error.Replace(Work[""], "", StringComparison.Ordinal);
        Array.ForEach(["hiddenWear", "secretRub", "secretSnap", "4321"], secret => Assert.DoesNotContain(secret, shown));
    }

    [TestMethod]
    public void A_multiple_of_a_secret_in_a_certificate_gets_a_warning_and_one_of_a_public_constant_gets_none()
    {
        const string Spec = "observe: { sent: 0..5, back: bool, ok: bool }\nproperties:\n  p: G ok\n";
        const string Model = """
            type wire: int
            init: ok && !back && wire == sent + 2 * pad
            [] !back -> back = true; ok = wire - 2 * pad == sent
            """;

        Work.Run("check", Work.Project("secret", Spec, $"const pad = 9973\n{Model}")).Exits(0, "warning ZKMC2210", "19946");
        var open = Work.Run("check", Work.Project("open", $"{Spec}constants: {{ pad: 9973 }}", Model)).Exits(0);
        Assert.DoesNotContain("ZKMC2210", open.Error);
    }

    [TestMethod]
    public void The_assumption_that_a_trace_offers_makes_the_property_hold()
    {
        const string Spec = "observe: { left: 0..4, led: bool }\nproperties:\n  p: F left == 0\n";
        const string Model = "init: left == 4\n[drain] left > 0 -> left = left - 1\n[] true -> led = !led";
        var starved = Work.Run("check", Work.Project(spec: Spec, model: Model), "--json").Exits(1).Property("p")["trace"]["starved"][0];

        Assert.AreEqual("drain", (string)starved["label"]);
        var fair = Work.Run("check", Work.Project(spec: $"{Spec}assume:\n  - \"{starved["assume"]}\"\n", model: Model)).Exits(0);
        Assert.AreEqual("", fair.Error);
    }

    [TestMethod]
    public void A_counter_that_runs_away_is_a_violation_with_a_trace()
    {
        const string Spec = "observe: { debt: int }\nproperties:\n  p: G F debt > -9\n";
        var spec = Work.Project(spec: Spec, model: "init: debt == 0\n[] true -> debt = debt - 2");
        var ran = Work.Run("check", spec, "--json", "--trace", Work["traces"]).Exits(1, "ZKMC2001");

        Assert.AreEqual(-2, (int)ran.Property("p")["trace"]["drift"]["debt"]);
        var itf = JsonNode.Parse(File.ReadAllText(Work["traces/p.itf.json"]));
        Assert.AreEqual(("debt - 2", "2"), ((string)itf["#meta"]["drift"], (string)itf["states"][1]["#meta"]["line"]));
    }
}
