using ZkMc.Logic;
using ZkMc.Pipeline;

namespace ZkMc.Cli.Tests.Kept;

/// <summary>When a kept derivation takes the place of a search, and that nobody can tell from the result.</summary>
[TestClass]
public sealed class KeptDerivationTests : KeptTests
{
    [TestMethod]
    public void New_subjects_and_a_new_key_cost_no_search()
    {
        var spec = Repo.PathOf("tests/ZkMc.Cli.Tests/Sealed/Stored/mixer.zkmc.yaml");
        var first = Prove(spec);
        Assert.IsTrue(first.Searched);

        Work.Environment["ZKMC_KEY"] = new string('7', 64);
        var subject = Work.Write("release.bin", "2");
        var second = ProveAsIfClean(spec, new Settings { Subjects = [subject] });
        Assert.IsFalse(second.Searched);
        Assert.AreNotEqual(first.Proof, second.Proof);
        Work.Run("verify", Work["out/mixer.zkproof"], "--spec", spec, "--subject", subject).Exits(0);
    }

    [TestMethod]
    public void Each_sample_gets_the_same_proof_and_report_from_its_kept_derivation()
    {
        var specs = Directory.GetFiles(Repo.PathOf("samples/models"), "*.zkmc.yaml");
        var settings = new Settings { Scheme = SchemeKind.Sealed };
        Assert.IsNotEmpty(specs);
        foreach (var spec in specs)
        {
            var first = Prove(spec, settings);
            Assert.IsTrue(first is { Searched: true, Proof: not null }, first.Said);
            Assert.AreEqual(first with { Searched = false }, Prove(spec, settings));
        }
    }

    [TestMethod]
    public void A_comment_costs_no_search_and_the_warnings_move_with_their_lines()
    {
        const string spec = Spec + "  empty: G (done -> F done)\ndeterministic: true\n";
        const string model = Workspace.TimerModel + "\n[never] hiddenTicks > secretDelay -> done = false";
        var first = Prove(Work.Project(spec: spec, model: model));
        var second = ProveAsIfClean(Work.Project(spec: "# Ours.\n" + spec, model: "// Secret.\n" + model));
        Assert.IsFalse(second.Searched);
        Assert.Contains("can never fire", second.Said);
        Assert.Contains("holds for every system", second.Said);
        Assert.AreNotEqual(first.Said, second.Said);
        Assert.AreEqual(first.Proof, second.Proof);
    }

    [TestMethod]
    [DataRow("= 1234", "= 1235", true)]
    [DataRow("F done", "F G done", true)]
    [DataRow("F done", "G done", false)]
    [DataRow("properties:", "shape: { rank: 8 }\nproperties:", true)]
    [DataRow("properties:", "possible: { ends: F done }\nproperties:", true)]
    [DataRow("-> done = true", "-> done = false", false)]
    public void A_change_of_the_model_the_claims_or_the_shape_is_searched(string before, string after, bool holds)
    {
        Prove(Work.Project(spec: Spec));
        var kept = File.ReadAllBytes(KeptFile);
        var proved = ProveAsIfClean(Work.Project(spec: Spec.Replace(before, after), model: Workspace.TimerModel.Replace(before, after)));
        Assert.IsTrue(proved.Searched);
        Assert.AreEqual(holds, proved.Proof is not null, proved.Said);
        Assert.AreEqual(!holds, kept.SequenceEqual(File.ReadAllBytes(KeptFile)));
    }

    [TestMethod]
    public void A_hidden_range_that_no_longer_holds_fails_though_the_derivation_still_fits_the_machine()
    {
        const string model = "type n: 0..5\ninit: !done && n == 0\n[] n < 5 -> n = n + 1\n[] n >= 5 -> done = true";
        Assert.IsNotNull(Prove(Work.Project(spec: Spec, model: model)).Proof);

        var spec = Work.Project(spec: Spec, model: model.Replace("0..5", "0..4"));
        var (circuit, derivation) = Decode(DerivationFile.Read(File.ReadAllBytes(KeptFile)), spec);
        Assert.IsNull(circuit.FindFlaw(derivation));
        var proved = ProveAsIfClean(spec);
        Assert.IsNull(proved.Proof);
        Assert.Contains("out of its range", proved.Said);
    }

    [TestMethod]
    public void A_model_that_gains_a_second_initial_state_is_no_longer_deterministic()
    {
        const string spec = Spec + "deterministic: true";
        Assert.IsNotNull(Prove(Work.Project(spec: spec)).Proof);
        var model = Workspace.TimerModel.Replace("hiddenTicks == secretDelay", "hiddenTicks >= secretDelay - 1");
        Assert.Contains("more than one initial state", ProveAsIfClean(Work.Project(spec: spec, model: model)).Said);
    }

    [TestMethod]
    [DataRow("certificate")]
    [DataRow("hint")]
    public void A_change_of_a_written_certificate_or_a_hint_is_searched(string key)
    {
        const string rank = "rank(q0):\n  [] done <= 1 && hiddenTicks >= 0 -> slope * hiddenTicks + 1 - done";
        Work.Write("stops.rank", rank);
        var spec = Work.Project(
            spec: Spec.Replace("F done", $"{{ ltl: F done, {key}: stops.rank }}"), model: "const slope = 1\n" + Workspace.TimerModel);
        Assert.IsNotNull(Prove(spec).Proof);
        Assert.IsFalse(Prove(spec).Searched);

        Work.Write("stops.rank", rank.Replace("slope", "2 * slope"));
        Assert.IsTrue(Prove(spec).Searched);

        // No command reads this constant.
        var proved = ProveAsIfClean(spec, new Settings { Constants = new Dictionary<string, string> { ["slope"] = "0" } });
        Assert.IsTrue(proved.Searched);
        Assert.AreEqual(key == "hint", proved.Proof is not null, proved.Said);
    }

    [TestMethod]
    public void What_was_found_under_a_timeout_serves_only_a_build_that_has_one()
    {
        var (spec, timed) = (Work.Project(spec: Spec), new Settings { Timeout = TimeSpan.FromDays(1) });
        Assert.IsTrue(Prove(spec, timed).Searched);
        Assert.IsFalse(Prove(spec, timed with { Timeout = TimeSpan.FromDays(2) }).Searched);
        Assert.IsTrue(Prove(spec).Searched);
        Assert.IsFalse(Prove(spec, timed).Searched);
    }

    [TestMethod]
    public void Only_a_sealed_proof_leaves_a_file_and_only_its_owner_can_read_it()
    {
        Assert.IsNotNull(Prove(Work.Project(), new Settings { Scheme = SchemeKind.Symbolic }).Proof);
        Assert.IsEmpty(Work.Files("obj"));

        Prove(Work.Project(spec: Spec));
        Assert.AreEqual("last.zkderivation", Work.Files("obj").Single());
        if (!OperatingSystem.IsWindows())
        {
            Assert.AreEqual(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(KeptFile));
        }

        Assert.IsTrue(Prove(Work.Project(), new Settings { Scheme = SchemeKind.Symbolic }).Searched);
    }

    [TestMethod]
    public void A_file_that_cannot_be_written_costs_no_proof_and_no_warning()
    {
        Directory.CreateDirectory(KeptFile);
        Assert.IsNotNull(ProveAsIfClean(Work.Project(spec: Spec)).Proof);
    }
}
