namespace ZkMc.Cli.Tests.Sealed;

/// <summary>Safety properties whose diagrams would need many rows.</summary>
[TestClass]
public sealed class ClauseInvariantTests : WorkspaceTests
{
    [TestMethod]
    public void A_cache_protocol_is_proved_in_the_fewest_rows_and_its_saved_certificate_is_still_the_diagram()
    {
        var spec = Path.Combine(Prerequisite.Data("protocols"), "german.zkmc.yaml");
        var proved = Work.Run("prove", spec, "--scheme", "sealed", "-o", Work["out"], "--save-certificates", Work["saved"], "--json");
        var (pin, proof) = ((string)proved.Exits(0).Spec["commitment"], Work["out/german.zkproof"]);
        Work.Run("verify", proof, "--spec", spec, "--scheme", "sealed", "--commitment", pin).Exits(0);

        // From the diagram it would be 65,536.
        Assert.AreEqual(1 << 14, (int)Work.Run("inspect", proof, "--json").Exits(0).Spec["shape"]["derivationRows"]);
        var saved = Directory.GetFiles(Work["saved"], "*coherent*", SearchOption.AllDirectories).Single();
        Assert.Contains("diagram", File.ReadAllText(saved));
    }
}
