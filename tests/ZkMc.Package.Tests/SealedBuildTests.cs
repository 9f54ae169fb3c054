namespace ZkMc.Package.Tests;

[TestClass]
public sealed class SealedBuildTests
{
    private const string SignsWhatIsPublished = """
        <Project>
          <Target Name="Sign" AfterTargets="Publish"><WriteLinesToFile File="$(PublishDir)Product.dll" Lines="released" /></Target>
        </Project>
        """;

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
    public void A_log_is_proved_published_and_verified_and_a_change_to_it_is_noticed()
    {
        using var repo = new Workspace();
        repo.AddSpec("a", "scheme: sealed\n" + Workspace.Spec);
        repo.Write("a;b.csv", "busy\nfalse\ntrue\n");
        repo.AddProject("""<ZkMcSpec Update="a.zkmc.yaml" Runs="a%3Bb.csv" Subjects="$(TargetPath)" />""");
        repo.Write("Directory.Build.targets", SignsWhatIsPublished);
        repo.DotNet("publish", "-c", "Debug", "-o", "site").Succeeds().Says("ZkMc proved a, with 1 log", "bound the published proof");
        repo.Append("a;b.csv", "false\n");
        repo.Build().Fails().Says("b.csv(4,1): error ZKMC2017");

        repo.AddProject("""
            <ZkMcProof Include="site/zkmc/a.zkproof" Spec="a.zkmc.yaml" Commitment="any" Subjects="site/Product.dll" Runs="a%3Bb.csv" />
            """);
        repo.Write("a;b.csv", "busy\nfalse\ntrue\n");
        repo.Build().Succeeds().Says("ZkMc accepted the proof of a, with 1 log");
        repo.Append("a;b.csv", "true\n");
        repo.Build().Fails().Says("error ZKMC3");
    }

    [TestMethod]
    public void New_subjects_or_a_new_key_cost_no_search_and_what_is_kept_for_that_is_never_shipped()
    {
        const string Spared = "did not search";
        using var repo = new Workspace();
        repo.AddSpec("a", "scheme: sealed\n" + Workspace.Spec + "  empty: G (busy -> F busy)\n");
        repo.AddProject(Item("$(TargetPath)"));
        repo.Build("-v:normal").Succeeds().Omits(Spared);

        // The first changes only a file, and the second the request.
        repo.Shell.Variables["ZKMC_KEY"] = new string('7', 64);
        repo.Build("-v:normal").Succeeds().Says(Spared, "warning ZKMC2007");
        repo.AddProject(Item("$(TargetPath);a.zkmc.yaml"));
        repo.Build("-v:normal").Succeeds().Says(Spared);
        var proof = File.ReadAllBytes(repo.PathOf(Workspace.Output + "a.zkproof"));

        repo.Write("Directory.Build.targets", SignsWhatIsPublished);
        repo.DotNet("publish", "--no-build", "-c", "Debug", "-o", "../site", "-v:normal").Succeeds().Says(Spared);
        repo.Verify("../site/zkmc/a.zkproof", "a.zkmc.yaml", "../site/Product.dll", "a.zkmc.yaml").Succeeds();
        Assert.StartsWith("repo/obj/zkmc/", repo.Files("..", "*.zkderivation").Single());

        repo.DotNet("clean").Succeeds();
        CollectionAssert.AreEqual(new[] { "lock" }, repo.Files("obj/zkmc"));
        File.Delete(repo.PathOf("Directory.Build.targets"));
        repo.Build("-v:normal").Succeeds().Omits(Spared);
        CollectionAssert.AreEqual(proof, File.ReadAllBytes(repo.PathOf(Workspace.Output + "a.zkproof")));

        static string Item(string subjects) =>
            $"""<ZkMcSpec Update="a.zkmc.yaml" Subjects="{subjects}" Constants="secretDelay=5" />""";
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
