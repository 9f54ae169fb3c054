namespace ZkMc.Package.Tests;

[TestClass]
public sealed class PinTests
{
    private const string Warning = "warning ZKMC2008";
    private const string Error = "error ZKMC2008";

    [TestMethod]
    public void A_gate_that_pins_nothing_warns_in_every_build_unless_it_says_any()
    {
        using var repo = Auditor();
        repo.Build(repo.Spy()).Succeeds().Says(Warning);
        repo.Build(repo.Spy(), "-v:quiet").Succeeds().Says(Warning);
        repo.Build(repo.Spy(), "-tl:on").Succeeds().Says("ZKMC2008");
        Assert.AreEqual(1, repo.Starts);

        repo.Build("-p:Pin=any", "-warnaserror").Succeeds().Omits("ZKMC2008");
        repo.Build("-p:Pin=in/a.zkcommit", "-warnaserror").Succeeds().Omits("ZKMC2008");
    }

    [TestMethod]
    public void The_warning_obeys_the_usual_switches()
    {
        using var repo = Auditor();
        const string strict = "-p:TreatWarningsAsErrors=true";
        repo.Build("-warnaserror").Fails().Says(Error);
        repo.Build(strict).Fails().Says(Error);
        repo.DotNet("publish", "--no-build", "-c", "Debug").Fails().Says("error ZKMC5006");
        repo.Build("-p:WarningsAsErrors=ZKMC2008").Fails().Says(Error);
        repo.Build(strict, "-p:WarningsNotAsErrors=ZKMC2008").Succeeds().Says(Warning);
        repo.Build(strict, "-warnaserror", "-p:NoWarn=ZKMC2008").Succeeds().Omits("ZKMC2008");
    }

    private static Workspace Auditor()
    {
        var repo = new Workspace();
        repo.AddSpec("a");
        repo.Tool("prove", "a.zkmc.yaml", "-o", "in").Succeeds();
        repo.AddProject("""<ZkMcProof Include="in/a.zkproof" Spec="a.zkmc.yaml" Commitment="$(Pin)" />""");
        return repo;
    }
}
