using ZkMc.Logic;

namespace ZkMc.Cli.Tests.Sealed;

/// <summary>Logs through <c>check</c>, <c>prove</c> and <c>verify</c>.</summary>
[TestClass]
public sealed class LogProofTests : WorkspaceTests
{
    private const string Ports =
        "inputs: { press: bool }\nobserve: { lamp: [Off, Dim, On] }\nproperties: { rests: G (lamp == On -> F lamp == Off) }\n";
    private const string Deterministic = Ports + "deterministic: true\n";

    private const string Model = """
        type secretLeft: 0..2
        init: lamp == Off && secretLeft == 0
        [light] lamp == Off && press -> lamp = On; secretLeft = 2
        [burn] lamp == On && secretLeft > 0 -> secretLeft = secretLeft - 1
        [dim] lamp == On && secretLeft == 0 -> lamp = Dim
        [out] lamp == Dim -> lamp = Off
        """;

    private const string Bench = "press,lamp\nfalse,Off\ntrue,Off\nfalse,On\ntrue,On\nfalse,On\nfalse,Dim\n,Off\n";

    /// <summary>The lamp burns one step too long.</summary>
    private const string Slower = "press,lamp\nfalse,Off\ntrue,Off\nfalse,On\ntrue,On\nfalse,On\nfalse,On\nfalse,Dim\n";

    private string Spec => Work["m.zkmc.yaml"];

    [TestMethod]
    [DataRow("sealed")]
    [DataRow("symbolic")]
    [DataRow("explicit")]
    [DataRow("folding")]
    public void Check_follows_a_log_under_any_scheme_or_names_the_first_line_that_it_cannot(string scheme)
    {
        string[] check = ["check", Work.Project("m", Ports, Model), "--scheme", scheme, "--json", "--run"];
        var followed = Work.Run([.. check, Work.Write("bench.csv", Bench)]).Exits(0);
        Assert.AreEqual(("run", "holds"), ((string)followed.Property("bench")["kind"], followed.Verdict("bench")));

        var stuck = Work.Run([.. check, Work.Write("slower.csv", Slower)])
            .Exits(1, "slower.csv(7,", "ZKMC2017", "The log has lamp = On.", "The model allows only lamp = Dim.");
        Assert.AreEqual(("holds", "violated"), (stuck.Verdict("rests"), stuck.Verdict("slower")));
    }

    [TestMethod]
    public void What_the_model_allows_stays_out_of_a_shared_log()
    {
        var ran =
            Work.Run("check", Work.Project("m", Ports, Model), "--run", Work.Write("slower.csv", Slower), "--details", Work["d"], "--json");
        Assert.DoesNotContain("Dim", ran.Exits(1, "slower.csv(7,").Error + ran.Output);
        Assert.Contains("lamp = Dim", File.ReadAllText(Work[$"d/{Work.Files("d").Single()}"]));
    }

    [TestMethod]
    public void A_proof_for_one_log_is_rejected_for_any_other_and_accepted_for_the_same_values()
    {
        var proved = Prove(Deterministic, Bench).Exits(0);
        Assert.DoesNotContain("secretLeft", proved.Output);
        Assert.Contains("\nrun bench", Work.Run("inspect", Work["out/m.zkproof"]).Output);
        Verify(Bench).Exits(0);

        // The model follows each of the first three too.
        Verify(Bench.Replace("true,On", "false,On")).Exits(1, "another 'bench'", "its values");
        Verify(Bench.Replace("true,On", ",On")).Exits(1, "another 'bench'");
        Verify(Bench.Replace("\n,Off\n", "\n")).Exits(1, "another 'bench'");
        Verify(Slower).Exits(1, "another 'bench'");
        Verify(null).Exits(1, "also covers 'bench'");
        Verify(Bench, "--run", Work.Write("more.csv", Bench)).Exits(1, "leaves out the log 'more'");

        var proof = File.ReadAllBytes(Work["out/m.zkproof"]);
        var saved = "\uFEFFBench run\r\n\r\nTime; LAMP ;Press\r\n" + string.Concat(Bench.Split('\n')[1..^1]
            .Select(line => line.Split(',')).Select((cells, t) => $"{t};{cells[1].ToLowerInvariant()};{cells[0].ToUpperInvariant()}\r\n"));
        Prove(Deterministic, saved).Exits(0);
        CollectionAssert.AreEqual(proof, File.ReadAllBytes(Work["out/m.zkproof"]));
    }

    [TestMethod]
    public void A_log_that_the_model_cannot_follow_gets_no_proof()
    {
        Prove(Deterministic, Slower).Exits(1, "ZKMC2017");
        Assert.IsEmpty(Work.Files("out"));
    }

    [TestMethod]
    public void A_machine_with_a_choice_follows_the_log_but_does_not_pass_for_one_that_predicted_it()
    {
        Prove(Ports + "scheme: sealed", Slower, Model.Replace("secretLeft = 2", "secretLeft = any 0..3").Replace("0..2", "0..3")).Exits(0);
        var accepted = Verify(Slower).Exits(0);
        Assert.IsFalse((bool)accepted.Property("bench")["log"]["predicted"]);

        Work.Write("m.zkmc.yaml", Deterministic);
        Verify(Slower).Exits(1, "the committed machine has choices");
    }

    [TestMethod]
    public void The_verdict_says_how_much_each_log_shows()
    {
        Work.Write("gaps.csv", Bench.Replace("true,On", ",On"));
        Work.Write("field.csv", "press,lamp\ntrue,Off\nfalse,On\nfalse,Dim\nfalse,Off\n");
        Work.Write("blind.csv", "press\ntrue\n");
        Prove(Deterministic + "runs: { gaps: gaps.csv, field: { log: field.csv, rows: changes }, blind: blind.csv }", Bench).Exits(0);
        var json = Verify(Bench).Exits(0);
        CollectionAssert.AreEqual(
            new[] { "gaps 7 steps false", "field 4 changes false", "blind 1 steps false", "bench 7 steps true" },
            json.Spec["properties"].AsArray().Where(p => p["log"] is not null)
                .Select(p => $"{p["name"]} {p["log"]["length"]} {p["log"]["rows"]} {p["log"]["predicted"]}").ToArray());

        string[] verify = ["verify", Work["out/m.zkproof"], "--spec", Spec, "--run", Work["bench.csv"]];
        var pinned = Work.Run([.. verify, "--commitment", Work["out/m.zkcommit"], "--report", Work["page.html"]]).Exits(0).Output;
        string[] phrases = ["commitment predicts", "lengths of the waits", "inputs that the log leaves", "no output", "knew before"];
        foreach (var phrase in phrases)
        {
            Assert.Contains(phrase, pinned);
            Assert.Contains(phrase, File.ReadAllText(Work["page.html"]));
        }

        var unpinned = Work.Run(verify).Exits(0).Output;
        Assert.DoesNotContain("predicts", unpinned);
        Assert.Contains("may have been made to fit", unpinned);

        Assert.Contains("if it was pinned before the log was made", pinned);
        Assert.Contains("a commitment would predict", Work.Run("check", Spec, "--run", Work["bench.csv"]).Exits(0).Output);
    }

    [TestMethod]
    public void Only_the_sealed_scheme_proves_or_verifies_a_log()
    {
        Prove(Ports, Bench).Exits(2, "ZKMC3025", "cannot prove a log");
        Work.Run("prove", Spec, "-o", Work["out"]).Exits(0);
        Verify(Bench).Exits(2, "ZKMC3025", "cannot prove a log");
    }

    [TestMethod]
    public void Logs_past_the_length_of_a_proof_are_checked_but_neither_proved_nor_verified()
    {
        var idle = "press,lamp\n" + string.Concat(Enumerable.Repeat("false,Off\n", LogClaim.MostProvedRows + 1));
        Prove(Deterministic, idle).Exits(2, "bench.csv", "50,001 rows", "at most 50,000");
        Work.Run("check", Spec, "--run", Work["bench.csv"]).Exits(0);
        Work.Write("out/m.zkproof", "never read");
        Verify(idle).Exits(2, "at most 50,000");
    }

    [TestMethod]
    public void The_stored_proof_of_two_logs_verifies()
    {
        static string Stored(string file) => Repo.PathOf($"tests/ZkMc.Cli.Tests/Sealed/Stored/{file}");
        var ran = Work.Run("verify", Stored("lamp.zkproof"), "--spec", Stored("lamp.zkmc.yaml"), "--commitment", "any", "--json").Exits(0);
        Assert.AreEqual(("holds", "holds"), (ran.Verdict("bench"), ran.Verdict("field")));
    }

    private Ran Prove(string spec, string log, string model = Model) =>
        Work.Run("prove", Work.Project("m", spec, model), "--run", Work.Write("bench.csv", log), "-o", Work["out"], "--json");

    private Ran Verify(string log, params string[] more) => Work.Run([
        "verify", Work["out/m.zkproof"], "--spec", Spec, "--json", .. more,
        "--commitment", File.Exists(Work["out/m.zkcommit"]) ? Work["out/m.zkcommit"] : "any",
        .. log is null ? [] : new[] { "--run", Work.Write("bench.csv", log) }]);
}
