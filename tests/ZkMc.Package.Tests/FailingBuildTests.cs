namespace ZkMc.Package.Tests;

[TestClass]
public sealed class FailingBuildTests
{
    [TestMethod]
    public void A_violation_fails_at_its_line_withdraws_the_proof_and_keeps_the_trace_out_of_the_log()
    {
        using var repo = new Workspace();
        repo.AddProject();
        repo.AddSpec("a");
        repo.AddSpec("b");
        repo.Build().Succeeds();

        repo.Write("a.gc", Workspace.BrokenModel);
        repo.Build("-v:detailed").Fails().Says(repo.PathOf("a.zkmc.yaml") + "(4,", "error ZKMC2001").Omits("hiddenTimer", "[tick]");
        CollectionAssert.AreEqual(new[] { "b.zkcommit", "b.zkproof" }, repo.Files(Workspace.Output));
        Assert.Contains("hiddenTimer", File.ReadAllText(repo.PathOf("obj/" + repo.Files("obj", "a.txt").Single())));
        repo.DotNet("publish", "--no-build", "-c", "Debug").Fails().Says("error ZKMC5006");

        repo.DotNet("clean").Succeeds();
        CollectionAssert.AreEqual(new[] { "lock" }, repo.Files("obj/zkmc"));
    }

    [TestMethod]
    public void A_killed_prover_fails_the_build_and_leaves_no_stale_proof()
    {
        using var repo = new Workspace();
        repo.AddProject();
        repo.AddSpec("a");
        repo.Build().Succeeds();

        repo.Append("a.gc", "// an edit\n");
        repo.Build(repo.Spy("< <(kill -9 $$)")).Fails().Says("error ZKMC5003", "137");
        Assert.IsEmpty(repo.Files(".", "*.zkproof"));
        Assert.HasCount(1, Workspace.Proved(repo.Build()));
    }

    [TestMethod]
    public void Every_bad_item_is_reported_by_one_build()
    {
        using var repo = new Workspace();
        repo.AddProject("""
            <ZkMcSpec Update="scheme.zkmc.yaml" Scheme="magic" />
            <ZkMcSpec Update="batch.zkmc.yaml" Batch="many" />
            <ZkMcSpec Update="secret.zkmc.yaml" ConstantsFile="secret.txt" />
            <ZkMcSpec Update="lost.zkmc.yaml" ConstantsFile="lost.txt" />
            <ZkMcProof Include="lonely.zkproof" />
            <ZkMcProof Include="missing.zkproof" Spec="audited.zkmc.yaml" />
            """);
        Array.ForEach(["scheme", "batch", "secret", "lost", "one/twin", "two/Twin"], stem => repo.AddSpec(stem));
        repo.AddSpec("syntax", model: "\ninit: busy &&& true\n");
        repo.Write("audited.zkmc.yaml", Workspace.Spec);
        repo.Write("secret.txt", "secretDelay=48151623 oops\n");
        repo.Build().Fails()
            .Says("not 'magic'", "not 'many'", "lost.txt : error ZKMC4002", "'lonely.zkproof' needs Spec", "syntax.gc(2,", "error ZKMC5005")
            .Says("audited.zkmc.yaml(4,", "missing.zkproof: The proof does not exist", "'secretDelay'")
            .Omits("48151623", "audited.gc", "MSB4018");
    }
}
