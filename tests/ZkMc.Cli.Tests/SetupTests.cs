namespace ZkMc.Cli.Tests;

/// <summary>The two schemes that need a setup, through the commands.</summary>
[TestClass]
public sealed class SetupTests : WorkspaceTests
{
    private const string Spec = "observe:\n  done: bool\nproperties:\n  stops: F done\ndeadlock: ignore\n";
    private const string Model = "init: !done\n[] true -> done = true";

    [TestMethod]
    [DataRow("explicit")]
    [DataRow("folding")]
    public void A_ceremony_serves_proof_verification_and_audit(string scheme)
    {
        var spec = Work.Project(spec: Spec + $"scheme: {scheme}\nsetup: second.zksetup", model: Model);
        Work.Run("prove", spec, "-o", Work["out"]).Exits(2, "zkmc setup new");
        Work.Run("setup", "new", "--for", spec, "-o", Work["first.zksetup"]).Exits(0);
        Work.Run("setup", "contribute", Work["first.zksetup"], "-o", Work["second.zksetup"]).Exits(0);
        Assert.HasCount(2, Work.Run("setup", "verify", Work["second.zksetup"], "--json").Exits(0).Json["setup"]["contributions"].AsArray());

        Work.Run("prove", spec, "-o", Work["out"], "--batch", "2").Exits(0);
        var (proof, commitment) = (Work["out/timer.zkproof"], Work["out/timer.zkcommit"]);
        Work.Run("verify", proof, "--spec", spec, "--commitment", commitment).Exits(0);
        Work.Run("verify", proof, "--spec", spec, "--setup", Work["first.zksetup"]).Exits(1, "setup");
        Work.Run("verify", proof, "--spec", spec, "--scheme", "symbolic").Exits(1, scheme);
        Assert.Contains(scheme, Work.Run("inspect", proof).Exits(0).Output);

        Work.Run("open", spec, "-o", Work["opening"]).Exits(0);
        var system = Work.Run("audit", Work["opening"], "--commitment", commitment, "--spec", spec).Exits(0).Output;
        Work.Run("check", Work.Project("printed", Spec, system)).Exits(0);
    }

    [TestMethod]
    public void A_damaged_setup_is_rejected_and_an_existing_one_is_kept()
    {
        var setup = Work["a.zksetup"];
        Work.Run("setup", "new", "--size", "9", "-o", setup).Exits(0);
        Work.Run("setup", "new", "--size", "9", "-o", setup).Exits(2, "never overwritten");
        var bytes = File.ReadAllBytes(setup);
        bytes[^1] ^= 1;
        File.WriteAllBytes(setup, bytes);
        Assert.IsFalse((bool)Work.Run("setup", "verify", setup, "--json").Exits(1).Json["accepted"]);
    }

    [TestMethod]
    public void The_Ethereum_ceremony_serves_the_32_state_back_off()
    {
        string[] flags = ["--scheme", "explicit", "--setup", Work["eth.zksetup"], "--const", "initialDelay=1"];
        var model = Prerequisite.Data("prototype/exp_backoff_state_opt_small.gc");
        Work.Run("setup", "import", Prerequisite.Data("kzg/trusted_setup.txt"), "-o", Work["eth.zksetup"]).Exits(0);
        Assert.Contains("Only contributors protect folding", Work.Run("setup", "verify", Work["eth.zksetup"]).Exits(0).Output);
        var extended = Work.Run("setup", "contribute", Work["eth.zksetup"], "-o", Work["more.zksetup"]).Exits(0);
        Assert.Contains("Only the contributors listed here protect folding", extended.Output);
        var proof = (string)Work.Run(["prove", model, "-o", Work["out"], "--json", .. flags]).Exits(0).Spec["proof"];
        Work.Run(["verify", proof, "--spec", model, .. flags]).Exits(0);
    }

    [TestMethod]
    public void A_product_of_variables_needs_the_explicit_scheme_and_that_needs_bounds()
    {
        var spec = Work.Project(model: "type n: 0..3\ninit: !done && n == 0\n[] n * n < 9 -> n = n + 1\n[] n == 3 -> done = true");
        Work.Run("check", spec).Exits(2, "timer.gc(3,", "not linear");
        Work.Run("check", spec, "--scheme", "explicit").Exits(0);
        Work.Run("check", Work.Project(model: "type n: int\n" + Model), "--scheme", "explicit").Exits(2, "timer.gc(1,");
    }
}
