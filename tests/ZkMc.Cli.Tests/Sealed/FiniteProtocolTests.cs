using ZkMc.Pipeline;

namespace ZkMc.Cli.Tests.Sealed;

/// <summary>Interleaved processes, which need the decision diagrams.</summary>
[TestClass]
public sealed class FiniteProtocolTests : WorkspaceTests
{
    private const string LockSpec = """
        scheme: sealed
        observe:
          inside[3]: bool
        properties:
          exclusion: "G (sum i in 0..2: inside[i]) <= 1"
          progress: "G F (inside[0] || inside[1] || inside[2])"
        """;

    /// <summary>A ticket lock whose numbers wrap around.</summary>
    private const string Lock = """
        enum Place { Idle, Drawn, Waiting, In, Leaving }
        type at[3]: Place
        type ticket[3]: 0..3
        type next: 0..3
        type serving: 0..3
        init: next == 0 && serving == 0
        for i in 0..2 {
          define inside[i] = at[i] == In
          init: at[i] == Idle && ticket[i] == 0
          [draw]  at[i] == Idle -> at[i] = Drawn; ticket[i] = next; next = (next + 1) % 4
          [queue] at[i] == Drawn -> at[i] = Waiting
          [enter] at[i] == Waiting && ticket[i] == serving -> at[i] = In
          [leave] at[i] == In -> at[i] = Leaving
          [pass]  at[i] == Leaving -> at[i] = Idle; serving = (ticket[i] + 1) % 4
        }
        """;

    [TestMethod]
    public void The_third_party_protocols_get_their_verdicts()
    {
        var folder = Prerequisite.Data("protocols");
        var rows = File.ReadLines(Path.Combine(folder, "expected.tsv")).Select(line => line.Split('\t')).Where(row => row[3] == "finite");
        var models = rows.GroupBy(row => row[0]).ToList();
        foreach (var model in models)
        {
            var ran = Work.Run("check", Path.Combine(folder, $"{model.Key}.zkmc.yaml"), "--scheme", "sealed", "--json").Exits(0);
            Assert.IsTrue(model.All(row => ran.Verdict(row[1]) == row[2]), model.Key);
        }

        Assert.HasCount(9, models);
    }

    [TestMethod]
    public void Saved_diagrams_prove_with_no_search_and_fail_once_the_model_breaks_them()
    {
        var spec = Work.Project("lock", LockSpec, Lock);
        Work.Run("check", spec, "--save-certificates", Work["saved"]).Exits(0);
        Assert.Contains("\ndiagram: ", File.ReadAllText(Work["saved/progress.rank"]));

        Work.Write("given.gc", Lock);
        var given = Work.Write("given.zkmc.yaml", """
            scheme: sealed
            observe:
              inside[3]: bool
            properties:
              exclusion: { ltl: "G (sum i in 0..2: inside[i]) <= 1", certificate: saved/exclusion.rank }
              progress: { ltl: "G F (inside[0] || inside[1] || inside[2])", certificate: saved/progress.rank }
              ranges: { certificate: saved/ranges.rank }
            """);
        var proved = Vendor.Prove(given, Work["out"], new Settings { CertificateWork = 0, Keys = new(Work.Environment.GetValueOrDefault) });
        Assert.AreEqual(Outcome.Success, proved.Outcome, string.Join('\n', proved.Diagnostics));
        Work.Run("verify", Work["out/given.zkproof"], "--spec", given, "--commitment", Work["out/given.zkcommit"]).Exits(0);

        Work.Write("given.gc", Lock.Replace("&& ticket[i] == serving", ""));
        var broken = Work.Run("check", given, "--json").Exits(1, "exclusion.rank(2,1): error ZKMC2003", "is wrong: a step from");
        Assert.AreEqual("violated", broken.Verdict("exclusion"));
    }

    [TestMethod]
    public void A_saved_diagram_is_removed_when_its_property_breaks()
    {
        var spec = Work.Project("lock", LockSpec, Lock);
        Work.Run("check", spec, "--save-certificates", Work["saved"]).Exits(0);
        Work.Write("lock.gc", Lock.Replace("serving = (ticket[i] + 1) % 4", "serving = ticket[i]"));

        Work.Run("check", spec, "--save-certificates", Work["saved"]).Exits(1);
        Assert.DoesNotContain("progress.rank", Work.Files("saved"));
    }

    [TestMethod]
    public void Diagrams_polyhedra_and_a_run_share_one_proof_whose_bytes_do_not_depend_on_the_threads()
    {
        var spec = Work.Project(
            "lock", $"{LockSpec}\n  plain: G (inside[0] -> X (inside[0] || !inside[0]))\npossible:\n  last: F inside[2]", Lock);
        Work.Run("prove", spec, "-o", Work["one"]).Exits(0);
        using (var other = Work.Start("prove", spec, "-o", Work["two"], "--threads", "1"))
        {
            other.WaitForExit();
        }

        CollectionAssert.AreEqual(File.ReadAllBytes(Work["one/lock.zkproof"]), File.ReadAllBytes(Work["two/lock.zkproof"]));
        Work.Run("verify", Work["one/lock.zkproof"], "--spec", spec, "--commitment", Work["one/lock.zkcommit"]).Exits(0);
    }

    [TestMethod]
    public void A_violation_among_more_states_than_a_visit_reaches_has_a_trace()
    {
        const string Dials = """
            type dial[24]: 0..3
            init: !open && (all i in 0..23: dial[i] == 0)
            for i in 0..23 { [turn] true -> dial[i] = (dial[i] + 1) % 4 }
            [pull] (all i in 0..23: dial[i] == 1 + i % 3) -> open = true
            """;
        var spec = Work.Project("safe", "scheme: sealed\nobserve: { open: bool }\nproperties: { shut: G !open }", Dials);

        Assert.Contains("[pull]", Work.Run("check", spec, "--memory", "16").Exits(1).Output);
    }

    [TestMethod]
    public void A_run_that_only_the_diagrams_find_is_proved_and_one_that_they_exclude_is_not()
    {
        const string Dials = """
            type dial[16]: 0..3
            init: state == 0 && (all i in 0..15: dial[i] == 0)
            for i in 0..15 { [turn] true -> dial[i] = (dial[i] + 1 + i % 2) % 4 }
            [open] (all i in 0..15: dial[i] == 2) -> state = 1
            [jam]  (sum i in 0..7: dial[2 * i + 1]) % 2 == 1 -> state = 2
            """;
        const string Spec = "observe: { state: 0..2 }\nproperties: { sane: G state < 3 }\npossible: { it: F state == ";

        Work.Run("prove", Work.Project("opens", Spec + "1 }", Dials), "-o", Work["out"]).Exits(0);
        Work.Run("check", Work.Project("jams", Spec + "2 }", Dials)).Exits(1, "the model has no such run");
    }

    [TestMethod]
    public void Stuttering_steps_that_no_split_can_hold_stop_no_proof()
    {
        const string Pairs = """
            type a[20]: 0..1
            type b[20]: 0..1
            init: !done && (all i in 0..19: a[i] == (i == 0) && b[i] == (i == 0))
            for i in 0..18 { [] a[i] == 1 && b[i] == 1 -> a[i] = 0; b[i] = 0; a[i + 1] = 1; b[i + 1] = 1 }
            [] a[19] == 1 && b[19] == 1 -> done = true; a[19] = 0
            """;
        var spec = Work.Project("pairs", "observe: { done: bool }\nproperties: { ends: F G done }", Pairs);

        Work.Run("prove", spec, "--scheme", "sealed", "-o", Work["out"]).Exits(0);
    }

    [TestMethod]
    public void Diagrams_that_run_out_of_work_say_how_large_they_grew()
    {
        var report =
            Vendor.Check(Work.Project("lock", LockSpec, Lock), new Settings { CertificateWork = 1_000_000, SavesCertificates = true });

        Assert.AreEqual(Outcome.Undecided, report.Outcome);
        Assert.MatchesRegex(@"diagrams reached their limit on work, with [\d,]+ nodes", string.Join('\n', report.Diagnostics));
    }
}
