using System.Text.RegularExpressions;

namespace ZkMc.Cli.Tests;

/// <summary>A shared log tells no more of the model's size than its proof does.</summary>
[TestClass]
public sealed partial class SharedLogTests : WorkspaceTests
{
    private const string Spec = "observe: { n: 0..9 }\nproperties: { low: { ltl: G n <= 9, certificate: low.rank } }\n"
        + "shape: { commands: 16, rows: 16 }";

    [TestMethod]
    [DataRow("check", "0")]
    [DataRow("prove", "0")]
    [DataRow("check", "inf")]
    public void Models_of_one_shape_give_one_log(string command, string rank)
    {
        Work.Write("low.rank", $"rank(q0):\n[] n >= 0 && n <= 9 -> {rank}");
        Work.Environment["GITHUB_STEP_SUMMARY"] = Work["summary.md"];
        Assert.AreEqual(Logs(commands: 3), Logs(commands: 7));

        string Logs(int commands)
        {
            var spec = Work.Project(spec: Spec, model: $"init: n == 0\nfor k in 1..{commands} {{ [] n == k - 1 -> n = k % {commands} }}");
            string[] output = command == "prove" ? ["-o", Work["out"]] : [];
            string[] run = [command, spec, "--sarif", Work["log.sarif"], .. output];
            File.Delete(Work["summary.md"]);
            Ran[] runs = [Work.Run([.. run, "--details", Work["d"]]), Work.Run([.. run, "--github", "--json"])];
            Array.ForEach(runs, ran => ran.Exits(rank == "inf" ? 1 : 0));
            var files = File.ReadAllText(Work["log.sarif"]) + File.ReadAllText(Work["summary.md"]);
            return Fingerprint().Replace(string.Concat(runs.Select(ran => ran.Output + ran.Error)) + files, "");
        }
    }

    [TestMethod]
    public void The_count_in_a_shared_log_is_the_one_that_the_proof_shows()
    {
        int Count(params string[] run) => (int)Work.Run([.. run, "--json"]).Exits(0).Property("stops")["obligations"];
        var proved = Count("prove", Work.Project(), "-o", Work["out"], "--details", Work["d"]);
        Assert.AreEqual(Count("inspect", Work["out/timer.zkproof"]), proved);
        Assert.AreEqual(proved, Count("check", Work.Project(), "--details", Work["d"]));
        Assert.AreNotEqual(proved, Count("check", Work.Project()));
    }

    [TestMethod]
    public void A_rank_table_gets_the_warning_about_a_secret_number_and_the_seal_promises_no_knowledge()
    {
        Work.Write("wait.rank", "rank(q0):\n[] done -> 0\n[] t <= limit -> limit * limit + 1 - t * t");
        var spec = Work.Project(
            spec: "observe: { done: bool }\nproperties: { ends: { ltl: F done, certificate: wait.rank } }\n"
                + "scheme: explicit\nsetup: s.zksetup",
            model: "const limit = 4\ntype t: 0..5\ninit: t == 0 && !done\n[] t < limit -> t = t + 1\n[] t >= limit -> done = true");
        Work.Run("setup", "new", "--for", spec, "-o", Work["s.zksetup"]).Exits(0);
        Work.Run("prove", spec, "-o", Work["out"]).Exits(0, "warning ZKMC3305", "warning ZKMC2210");
        var output = Work.Run("verify", Work["out/timer.zkproof"], "--spec", spec, "--report", Work["page.html"]).Exits(0).Output;
        foreach (var text in new[] { output, File.ReadAllText(Work["page.html"]) })
        {
            Assert.Contains("does not show that its maker knows the system", text);
            Assert.DoesNotContain("Whoever made this proof knows", text);
        }
    }

    [GeneratedRegex("sha256:[0-9a-f]{64}")]
    private static partial Regex Fingerprint();
}
