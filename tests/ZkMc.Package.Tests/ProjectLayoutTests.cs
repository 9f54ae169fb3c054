namespace ZkMc.Package.Tests;

[TestClass]
public sealed class ProjectLayoutTests
{
    [TestMethod]
    public void Specs_of_one_name_in_two_projects_cannot_share_a_folder()
    {
        using var repo = new Workspace();
        foreach (var name in new[] { "A", "B" })
        {
            repo.AddProject(file: $"{name}/{name}.csproj");
            repo.AddSpec($"{name}/twin", Workspace.Spec.Replace("rests", name));
        }

        repo.Write("All.slnx", """<Solution><Project Path="A/A.csproj" /><Project Path="B/B.csproj" /></Solution>""");
        repo.Build("-o", "out").Fails().Says("error ZKMC5005", "A.csproj made of");

        // The project that lost neither replaces the other's proof nor cleans it away.
        repo.DotNet("clean", "B", "-o", "out").Succeeds();
        repo.Verify("out/zkmc/twin.zkproof", "A/twin.zkmc.yaml").Succeeds();
        repo.DotNet("publish", "A", "--no-restore", "-o", "site").Succeeds();
        repo.DotNet("publish", "B", "--no-restore", "-o", "site").Fails().Says("error ZKMC5005");
        repo.Verify("site/zkmc/twin.zkproof", "A/twin.zkmc.yaml").Succeeds();

        // A spec that moves takes its place along, and two projects may prove the very same spec.
        File.Delete(repo.PathOf("A/twin.zkmc.yaml"));
        repo.AddProject("""<ZkMcSpec Include="../B/twin.zkmc.yaml" />""", file: "A/A.csproj");
        repo.Build("B", "--no-restore", "-o", "out").Succeeds();
        repo.Build("--no-restore", "-o", "out").Succeeds();
        repo.Verify("out/zkmc/twin.zkproof", "B/twin.zkmc.yaml").Succeeds();
    }

    [TestMethod]
    public void The_target_runs_alone_in_a_project_with_several_frameworks()
    {
        using var repo = new Workspace();
        repo.AddProject(properties: "<TargetFrameworks>netstandard2.0;net10.0</TargetFrameworks>");
        repo.AddSpec("a");
        Assert.HasCount(1, Workspace.Proved(repo.Build("-t:ZkMc")));
        CollectionAssert.AreEqual(
            new[] { "net10.0/zkmc/a.zkproof", "netstandard2.0/zkmc/a.zkproof" }, repo.Files("bin/Debug", "*.zkproof"));
        Assert.IsEmpty(repo.Files("bin", "*.dll"));

        // Frameworks that share a proof may share a folder.
        repo.Build("-t:ZkMc", "-p:ZkMcOutputPath=../proofs", "-getItem:ZkMcOutput").Succeeds().Says("a.zkproof", "sha256:");
    }

    [TestMethod]
    public void A_package_that_was_to_hold_proofs_and_gets_none_says_so()
    {
        using var repo = new Workspace();
        repo.AddProject(properties: "<ZkMcPack>true</ZkMcPack>");
        repo.AddSpec("a");
        repo.DotNet("pack", "-o", "../out").Succeeds().Omits("warning");
        repo.DotNet("pack", "-o", "../out", "-p:ZkMcMode=check").Succeeds().Says("warning ZKMC5007", "ZkMcMode is 'check'");
        Assert.DoesNotContain("zkmc/a.zkproof", repo.Entries("../out/Product.1.0.0.nupkg"));
        repo.DotNet("pack", "-o", "../out", "--no-build").Succeeds().Says("warning ZKMC5007", "proved no spec");
        repo.DotNet("pack", "-o", "../out", "-p:ZkMcMode=off", "-warnaserror").Fails().Says("error ZKMC5007");
    }
}
