namespace ZkMc.Cli.Tests;

[TestClass]
public sealed class UnpinnedGateTests : WorkspaceTests
{
    private const string Code = "ZKMC2008";

    private string Spec => Work["timer.zkmc.yaml"];

    private string Proof => Work["out/timer.zkproof"];

    [TestInitialize]
    public void Prove() => Work.Run("prove", Work.Project(), "-o", Work["out"]).Exits(0);

    [TestMethod]
    public void A_gate_that_pins_nothing_warns_in_every_output()
    {
        Verify("--quiet", "--sarif", Work["log.sarif"], "--report", Work["page.html"]).Exits(0, $"warning {Code}");
        Assert.Contains($"\"ruleId\": \"{Code}\"", File.ReadAllText(Work["log.sarif"]));
        Assert.Contains(Code, File.ReadAllText(Work["page.html"]));
        Assert.AreEqual(Code, (string)Verify("--json").Exits(0).Json["diagnostics"][0]["code"]);
        Work.Environment["GITHUB_STEP_SUMMARY"] = Work["summary.md"];
        Verify("--github").Exits(0, $"::warning title={Code}");
        Assert.Contains(Code, File.ReadAllText(Work["summary.md"]));
        Assert.AreEqual(Code, ModelChecker.Verify(Proof, Spec).Findings.Single().Code);
    }

    [TestMethod]
    public void The_word_any_gets_no_warning_but_is_not_reported_as_a_pin()
    {
        var ran = Verify("--commitment", "any").Exits(0);
        Assert.AreEqual("", ran.Error);
        Assert.Contains("No commitment was pinned", ran.Output);
        Assert.IsFalse((bool)Verify("--commitment", "any", "--json").Exits(0).Spec["pinned"]);
        Assert.IsTrue((bool)Verify("--commitment", Work["out/timer.zkcommit"], "--json").Exits(0).Spec["pinned"]);
        Assert.IsEmpty(ModelChecker.Verify(Proof, Spec, "any").Findings);
    }

    [TestMethod]
    public void A_commitment_file_named_any_still_pins()
    {
        Work.Run("commit", Spec, "-o", Work["other"], "--const", "secretDelay=5").Exits(0);
        File.Move(Work["other/timer.zkcommit"], Work["any"]);
        Work.RunProcess("verify", Proof, "--spec", Spec, "--commitment", "any").Exits(1);
    }

    private Ran Verify(params string[] flags) => Work.Run(["verify", Proof, "--spec", Spec, .. flags]);
}
