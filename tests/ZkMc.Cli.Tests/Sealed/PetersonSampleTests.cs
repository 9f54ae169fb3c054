using System.Text.Json.Nodes;

namespace ZkMc.Cli.Tests.Sealed;

/// <summary>The sample of a lock whose liveness rests on <c>fair</c> groups.</summary>
[TestClass]
public sealed class PetersonSampleTests : WorkspaceTests
{
    private static readonly string Spec = Repo.PathOf("samples/models/peterson.zkmc.yaml");

    [TestMethod]
    public void It_proves_exclusion_and_freedom_from_starvation_to_an_auditor_who_has_only_the_spec()
    {
        var pin = (string)Work.Run("prove", Spec, "-o", Work["out"], "--json").Exits(0).Spec["commitment"];
        var copy = Work.Write("auditor/peterson.zkmc.yaml", File.ReadAllText(Spec));
        var verified = Work.Run("verify", Work["out/peterson.zkproof"], "--spec", copy, "--commitment", pin, "--json").Exits(0);
        Assert.AreEqual(("holds", "holds"), (verified.Verdict("exclusion"), verified.Verdict("no-starvation")));
    }

    [TestMethod]
    public void Without_its_groups_a_trace_shows_a_process_that_asks_for_ever()
    {
        var model = File.ReadAllText(Repo.PathOf("samples/models/peterson.gc"));
        var spec = Work.Project("unfair", File.ReadAllText(Spec), model.Replace("fair {", "for once in 0..0 {", StringComparison.Ordinal));
        var ran = Work.Run("check", spec, "--json").Exits(1);
        Assert.AreEqual(("holds", "violated"), (ran.Verdict("exclusion"), ran.Verdict("no-starvation")));

        var trace = ran.Property("no-starvation")["trace"];
        var loop = trace["states"].AsArray().Skip((int)trace["loop"]).ToList();
        Assert.IsNotEmpty(loop);
        Assert.IsTrue(loop.TrueForAll(state => IsSet(state["asks[0]"])) || loop.TrueForAll(state => IsSet(state["asks[1]"])), $"{trace}");
    }

    private static bool IsSet(JsonNode value) => (int)value == 1;
}
