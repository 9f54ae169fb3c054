namespace ZkMc.Cli.Tests;

[TestClass]
public sealed class SlipWarningTests : WorkspaceTests
{
    [TestMethod]
    public void The_vendor_is_warned_of_every_slip_and_the_auditor_of_those_in_the_spec()
    {
        const string Spec = """
            observe: { n: 0..3 }
            properties:
              first: n == 1
              half: G n >= 0 && n <= 2
              off: G n != 7
              none: "G n >= 1 && G (all i in 2..0: n == i)"
            """;
        var spec = Work.Project("m", Spec, "init: n == 1  [] true -> n = --n");
        string[] inSpec = ["warning ZKMC1104", "warning ZKMC1105", "warning ZKMC1217", "warning ZKMC1218"];
        Work.Run("check", spec).Exits(0, [.. inSpec, "warning ZKMC1106"]);
        Work.Run("prove", spec, "-o", Work["out"]).Exits(0, [.. inSpec, "warning ZKMC1106"]);
        Work.Run("verify", Work["out/m.zkproof"], "--spec", spec).Exits(0, inSpec);
    }
}
