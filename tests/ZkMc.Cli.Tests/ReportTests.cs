using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ZkMc.Reports;

namespace ZkMc.Cli.Tests;

[TestClass]
public sealed partial class ReportTests : WorkspaceTests
{
    private const string Hostile = "::error::<script>alert(1)%0A$(X);{0}[a](b)##[error]";

    private static string HostileSpec => $"name: '{Hostile}'\nobserve:\n  done: bool\nproperties:\n  '{Hostile}': F done";

    [TestMethod]
    [OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
    public void Hostile_names_stay_text_in_the_log_and_in_the_page()
    {
        var spec = Work.Project(spec: HostileSpec);
        var proved = Work.Run("prove", spec, "-o", Work["out"]).Exits(0);
        var proof = Work[$"out/{Hostile}.zkproof"];
        var verified = Work.Run("verify", proof, "--spec", spec, "--report", Work["report.html"]).Exits(0);
        foreach (var ran in new[] { proved, verified, Work.Run("inspect", proof).Exits(0), Work.Run("automaton", spec).Exits(0) })
        {
            Assert.Contains("<script>alert(1)%0A$(X);", ran.Output);
            Assert.DoesNotMatchRegex(LoggingCommand(), ran.Output + ran.Error);
        }

        var page = File.ReadAllText(Work["report.html"]);
        Array.ForEach(["&lt;script&gt;", "<svg", "Proof valid", "What was not shown", "no outside audit"], phrase =>
            Assert.Contains(phrase, page));
        Assert.DoesNotMatchRegex(ActiveContent(), page);
    }

    [TestMethod]
    public void The_page_gives_the_verdict_then_what_was_shown_and_is_green_only_if_pinned()
    {
        var (spec, subject) = (Work.Project(spec: $"scheme: sealed\n{Workspace.TimerSpec}"), Work.Write("bin/Timer.dll", "built"));
        Work.Run("prove", spec, "--subject", subject, "-o", Work["out"]).Exits(0);
        string PageWith(string commitment)
        {
            string[] flags = ["--subject", subject, "--commitment", commitment, "--report", Work["report.html"]];
            Work.Run(["verify", Work["out/timer.zkproof"], "--spec", spec, .. flags]).Exits(0);
            return File.ReadAllText(Work["report.html"]).Split("<body>")[1];
        }

        var page = PageWith(Work["out/timer.zkcommit"]);
        string[] inOrder =
        [
            "verdict accepted", "What was shown", "In every run: sooner or later done is true.", "What was not shown",
            "A commitment is a fingerprint", $"Timer.dll {Schemes.Digest.Of("built"u8)}",
            $"timer.zkmc.yaml {Schemes.Digest.Of(File.ReadAllBytes(spec))}", "<details>", "<svg",
        ];
        CollectionAssert.AreEqual(inOrder, inOrder.Where(page.Contains).OrderBy(p => page.IndexOf(p, StringComparison.Ordinal)).ToArray());
        Assert.DoesNotContain("accepted", PageWith("any"));
        Assert.Contains("verdict unpinned", PageWith("any"));
    }

    [TestMethod]
    public void The_page_of_a_rejected_proof_claims_nothing()
    {
        Work.Run("verify", Work.Write("bad.zkproof", "junk"), "--spec", Work.Project(), "--report", Work["report.html"]).Exits(1);
        var page = File.ReadAllText(Work["report.html"]);
        Assert.Contains("Proof rejected", page);
        Assert.DoesNotContain("What was shown", page);
    }

    [TestMethod]
    public void SARIF_places_a_violation_relative_to_the_workspace_with_its_text_escaped()
    {
        Work.Environment["GITHUB_WORKSPACE"] = Work[""];
        var spec = Work.Project("my specs/ä#1", HostileSpec, Workspace.TimerModel + "\n[] true -> skip");
        Work.Run("check", spec, "--sarif", Work["log.sarif"]).Exits(1);
        var log = JsonNode.Parse(File.ReadAllText(Work["log.sarif"]));
        var run = log["runs"][0];
        var result = run["results"].AsArray().Single(found => (string)found["level"] == "error");
        var location = result["locations"][0]["physicalLocation"];
        Assert.AreEqual("2.1.0", (string)log["version"]);
        var rule = run["tool"]["driver"]["rules"][(int)result["ruleIndex"]];
        Assert.AreEqual("ZKMC2001", (string)rule["id"]);
        Array.ForEach(["shortDescription", "fullDescription", "help"], text =>
            Assert.Contains("A property is violated.", (string)rule[text]["text"]));
        Assert.AreEqual(
            ("my%20specs/%C3%A4%231.zkmc.yaml", 5), ((string)location["artifactLocation"]["uri"], (int)location["region"]["startLine"]));
        Assert.Contains(@"{{0}}\[a\](b)", (string)result["message"]["text"]);
    }

    [TestMethod]
    [DataRow("a\u001b[2Jb", @"a\u001B[2Jb")]
    [DataRow("a\n::error::b", @"a\u000A::error::b")]
    [DataRow("  ::warning::b", @"  \u003A:warning::b")]
    [DataRow("a ##vso[task.complete]", @"a \u0023#vso[task.complete]")]
    [DataRow("\u202Edone", @"\u202Edone")]
    [DataRow("größe :: #1", "größe :: #1")]
    public void Only_what_a_terminal_or_a_runner_would_obey_is_spelt_out(string text, string shown) =>
        Assert.AreEqual(shown, Plain.Words(text));

    [GeneratedRegex(@"^\s*::|##\[", RegexOptions.Multiline)]
    private static partial Regex LoggingCommand();

    [GeneratedRegex(@"<script|<link|<img|\ssrc=|\shref=|url\(", RegexOptions.IgnoreCase)]
    private static partial Regex ActiveContent();
}
