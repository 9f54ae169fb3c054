namespace ZkMc.Package.Tests;

[TestClass]
public sealed class SealedBuildTests
{
    [TestMethod]
    public void A_build_proves_what_is_possible_keeps_the_run_out_of_its_log_and_fails_for_a_model_that_idles()
    {
        using var repo = new Workspace();
        repo.AddSpec("a", Workspace.Spec + "possible:\n  works: F busy\n");
        repo.AddProject();
        repo.Build("-v:detailed").Succeeds().Omits("hiddenTimer");
        repo.Verify(Workspace.Output + "a.zkproof", "a.zkmc.yaml").Succeeds().Says("It has each run that the spec asks for");

        repo.Write("a.gc", "init: !busy");
        repo.Build().Fails().Says("a.zkmc.yaml(6,3): error ZKMC2016");
    }

    [TestMethod]
    public void The_action_takes_the_scheme_as_an_input()
    {
        using var repo = new Workspace();
        repo.AddSpec("a");
        var proved = Runner.Run(repo, ("mode", "prove"), ("scheme", "sealed"), ("key", new string('7', 64)));
        proved.Log.Succeeds().Omits("hiddenTimer");

        (string, string)[] verify =
            [("mode", "verify"), ("spec", "a.zkmc.yaml"), ("proof", proved.Outputs["proof"]), ("commitment", proved.Outputs["commitment"])];
        Assert.Contains("never stops and takes any input", Runner.Run(repo, [.. verify, ("scheme", "sealed")]).Summary);
        Runner.Run(repo, verify).Log.Fails().Says("ZKMC3003");
    }
}
