namespace ZkMc.Cli.Tests.Sealed;

/// <summary>Third-party protocols with unbounded variables, which only the polyhedral search can prove.</summary>
[TestClass]
public sealed class UnboundedProtocolTests : WorkspaceTests
{
    [TestMethod]
    [DataRow("acquire-release")]
    [DataRow("pg-listen")]
    [DataRow("work-items")]
    [DataRow("ewd998")]
    public void It_proves_and_verifies_without_a_hint(string name)
    {
        var spec = Path.Combine(Prerequisite.Data("protocols"), $"{name}.zkmc.yaml");
        var pin = (string)Work.Run("prove", spec, "--scheme", "sealed", "-o", Work["out"], "--json").Exits(0).Spec["commitment"];
        Work.Run("verify", Work[$"out/{name}.zkproof"], "--spec", spec, "--scheme", "sealed", "--commitment", pin).Exits(0);
    }
}
