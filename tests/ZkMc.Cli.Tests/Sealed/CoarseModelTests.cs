namespace ZkMc.Cli.Tests.Sealed;

/// <summary>A controller whose arithmetic is too wide for linear cases and for diagrams.</summary>
[TestClass]
public sealed class CoarseModelTests : WorkspaceTests
{
    private const string Ports = "scheme: sealed\ninputs: { level: 0..65535, hold: bool }\nobserve: { mean: 0..65535, alarm: bool }\n";

    private const string Model = """
        init: mean == 0 && !alarm
        [] !hold -> mean = (3 * mean + level) / 4; alarm = mean > 2500
        """;

    [TestMethod]
    public void What_does_not_depend_on_a_wide_quotient_is_proved()
    {
        var spec = Work.Project("m", Ports + "properties: { latches: G (hold && alarm -> X alarm) }", Model);
        Work.Run("prove", spec, "-o", Work["out"]).Exits(0);
        Work.Run("verify", Work["out/m.zkproof"], "--spec", spec, "--commitment", Work["out/m.zkcommit"]).Exits(0);
    }

    [TestMethod]
    public void What_the_quotient_breaks_is_still_violated() =>
        Work.Run("check", Work.Project("m", Ports + "properties: { quiet: G !alarm }", Model)).Exits(1, "ZKMC2001");
}
