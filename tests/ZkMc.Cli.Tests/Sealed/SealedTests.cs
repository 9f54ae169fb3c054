namespace ZkMc.Cli.Tests.Sealed;

/// <summary>The sealed scheme through the commands.</summary>
[TestClass]
public sealed class SealedTests : WorkspaceTests
{
    private const string Spec = "scheme: sealed\n" + Workspace.TimerSpec;

    private string Proof => Work["out/timer.zkproof"];

    [TestMethod]
    public void A_proof_verifies_without_the_model_and_only_for_its_own_spec_commitment_and_subjects()
    {
        var (spec, subject) = (Work.Project(spec: Spec), Work.Write("release.bin", "1"));
        var pin = (string)Work.Run("prove", spec, "-o", Work["out"], "--subject", subject, "--json").Exits(0).Spec["commitment"];
        Assert.AreEqual(pin, (string)Work.Run("commit", spec, "-o", Work["again"], "--json").Exits(0).Spec["commitment"]);
        var other = (string)Work.Run("commit", spec, "-o", Work["other"], "--const", "secretDelay=7", "--json").Exits(0).Spec["commitment"];
        File.Delete(Work["timer.gc"]);

        var accepted = Work.Run("verify", Proof, "--spec", spec, "--commitment", pin, "--subject", subject).Exits(0);
        Assert.Contains("starts, never stops and takes any input", accepted.Output);
        Assert.AreEqual("", accepted.Error);
        Work.Run("verify", Proof, "--spec", spec, "--commitment", other, "--subject", subject).Exits(1, "ZKMC3006");
        Work.Run("verify", Proof, "--spec", spec, "--commitment", pin).Exits(1, "ZKMC3007");
        Work.Run("verify", Proof, "--spec", spec, "--subject", subject, "--scheme", "symbolic").Exits(1, "ZKMC3003");
        Work.Run("verify", Proof, "--spec", Work.Write("g.zkmc.yaml", Spec.Replace("F done", "G done")), "--subject", subject)
            .Exits(1, "ZKMC3009");
    }

    [TestMethod]
    public void The_same_key_and_inputs_give_the_same_bytes_on_any_number_of_threads()
    {
        var spec = Work.Project(spec: Spec + "\npossible: { ends: F done }");
        Work.Run("prove", spec, "-o", Work["out"]).Exits(0);
        Work.RunProcess("prove", spec, "-o", Work["again"], "--threads", "1").Exits(0);
        CollectionAssert.AreEqual(File.ReadAllBytes(Proof), File.ReadAllBytes(Work["again/timer.zkproof"]));
    }

    [TestMethod]
    public void Nothing_that_others_see_tells_two_models_of_one_spec_apart()
    {
        const string other =
            "type a: 0..3\ntype b: int\ninit: !done && a == 0 && b > 9\n[] a < 3 -> a = a + 1; b = 2 * b\n[] a == 3 -> done = true";
        string[] Seen(string model)
        {
            var spec = Work.Project(spec: Spec, model: model);
            var proved = Work.Run("prove", spec, "-o", Work["out"], "--details", Work["details"]).Exits(0);
            var pin = (string)Work.Run("inspect", Proof, "--json").Spec["commitment"];
            Ran[] runs = [proved, Work.Run("inspect", Proof).Exits(0), Work.Run("inspect", Proof, "--json")];
            return [.. runs.Select(ran => (ran.Output + ran.Error).Replace(pin, ""))];
        }

        CollectionAssert.AreEqual(Seen(Workspace.TimerModel), Seen(other));
    }

    [TestMethod]
    public void Shape_raises_each_size_and_a_smaller_proof_gets_a_warning()
    {
        const string shape = "\nshape: { hidden: 17, choices: 9, machine: 2000, rank: 5, certificate: 2000, rows: 20000 }";
        Work.Run("prove", Work.Project(spec: Spec + shape), "-o", Work["large"]).Exits(0);
        Assert.AreEqual(
            """{"hidden":32,"choices":16,"machineRows":2048,"rank":8,"certificateRows":2048,"derivationRows":32768}""",
            Work.Run("inspect", Work["large/timer.zkproof"], "--json").Exits(0).Spec["shape"].ToJsonString());
        Assert.AreEqual("", Verify(Work["large/timer.zkproof"]).Exits(0).Error);

        Work.Run("prove", Work.Project("small/timer", Spec), "-o", Work["out"]).Exits(0);
        Verify(Proof).Exits(0, "warning ZKMC3013");
    }

    [TestMethod]
    [DataRow("init: !done\n[] true -> skip", 1, "ZKMC2001")]
    [DataRow("type h: 0..5\ninit: done && h == 0\n[] true -> h = h + 1", 1, "ZKMC2005")]
    [DataRow("type h: 0..5\ninit: done && h == 2\n[] true -> h = 4 / h - 2", 1, "ZKMC2005")]
    [DataRow("init: done && !done", 2, "ZKMC2101")]
    [DataRow("type h: int\ninit: done && h == 2**97", 2, "ZKMC3023")]
    public void A_model_that_fails_gets_no_files(string model, int exit, string code)
    {
        Work.Run("prove", Work.Project(spec: Spec, model: model), "-o", Work["out"]).Exits(exit, code);
        Assert.IsEmpty(Work.Files("out"));
    }

    [TestMethod]
    [DataRow("type h: 0..5\ntype g: 0..5\ninit: !done && h == 0 && g == 0\n[] h < 5 -> h = h + 1; g = g + 1\n[] h == 5 -> done = true")]
    [DataRow("type a: 1..4\ntype b: 0..9\ninit: !done\n[] a * b > 0 -> b = b / (a + 1)\n[] a * b == 0 -> done = true")]
    public void Ranges_that_need_an_invariant_and_terms_that_are_not_linear_are_proved(string model)
    {
        Work.Run("prove", Work.Project(spec: Spec, model: model), "-o", Work["out"]).Exits(0);
        Verify(Proof).Exits(0);
    }

    [TestMethod]
    public void Saved_certificates_serve_as_written_ones_and_a_wrong_one_gets_no_proof()
    {
        Work.Run("check", Work.Project(spec: Spec), "--save-certificates", Work["saved"]).Exits(0);
        var spec = Work.Project(spec: Spec.Replace("F done", "{ ltl: F done, certificate: saved/stops.rank }"));
        Assert.AreEqual("", Work.Run("prove", spec, "-o", Work["out"]).Exits(0).Error);
        Verify(Proof).Exits(0);

        Work.Write("saved/stops.rank", "rank(q0):\n  [] true -> 0");
        Work.Run("prove", spec, "-o", Work["wrong"]).Exits(1);
        Assert.IsEmpty(Work.Files("wrong"));
    }

    [TestMethod]
    public void An_audit_prints_the_machine_and_compares_it_with_the_model()
    {
        var (spec, opening) = (Work.Project(spec: Spec), Work["timer.zkopening"]);
        var pin = (string)Work.Run("open", spec, "-o", opening, "--json").Exits(0).Spec["commitment"];
        var printed = Work.Run("audit", opening, "--commitment", pin, "--spec", spec).Exits(0).Output;
        Assert.Contains("1234", printed);
        Assert.Contains("\ndone' = ", printed);
        Assert.DoesNotContain("hiddenTicks", printed);

        Work.Run("audit", opening, "--commitment", pin, "--spec", spec, "--const", "secretDelay=7").Exits(1, "ZKMC2012");
        Work.Run("audit", opening, "--commitment", $"sha256:{new string('0', 64)}").Exits(1, "ZKMC3006");
    }

    [TestMethod]
    public void The_report_says_what_a_machine_may_still_do_and_shows_no_certificate()
    {
        var spec = Work.Project(spec: Spec.Replace("F done", "G (done -> X done)"));
        Work.Run("prove", spec, "-o", Work["out"]).Exits(0);
        Assert.Contains("a machine that idles", Verify(Proof, "--report", Work["page.html"]).Exits(0).Output);
        Assert.IsTrue((bool)Verify(Proof, "--json").Spec["mayIdle"]);
        var page = File.ReadAllText(Work["page.html"]);
        Assert.Contains("a machine that idles", page);
        Assert.Contains("rows of the derivation", page);
        Assert.DoesNotContain("<pre>", page);

        Work.Run("prove", Work.Project(spec: Spec), "-o", Work["out"]).Exits(0);
        Assert.DoesNotContain("idles", Verify(Proof).Exits(0).Output);
    }

    [TestMethod]
    public void The_library_proves_and_verifies()
    {
        var spec = Work.Project(spec: Workspace.TimerSpec + "\npossible: { ends: F done }");
        var options = new ZkMcOptions { Scheme = "sealed", KeyFile = Work.Write("key", new string('7', 64)), Timeout = Workspace.Patience };
        var proved = ModelChecker.Prove(spec, Work["out"], options);
        Assert.IsTrue(proved.Properties.All(property => property is { Verdict: Verdict.Holds, Counterexample: null }));
        Assert.AreEqual(Outcome.Success, ModelChecker.Verify(proved.ProofFile, spec, proved.Commitment).Outcome);
        Assert.Contains("possible ends", ModelChecker.Inspect(proved.ProofFile).Disclosure);
    }

    private Ran Verify(string proof, params string[] flags) =>
        Work.Run(["verify", proof, "--spec", Work["timer.zkmc.yaml"], "--commitment", "any", .. flags]);
}
