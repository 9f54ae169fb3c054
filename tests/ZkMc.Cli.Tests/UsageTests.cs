namespace ZkMc.Cli.Tests;

[TestClass]
public sealed class UsageTests : WorkspaceTests
{
    [TestMethod]
    [DataRow("chek x", "'chek' is not a command")]
    [DataRow("check", "--help")]
    [DataRow("check a.gc --tiemout=3", "'--tiemout' is not a flag")]
    [DataRow("check a.gc --timeout 0", "above 0")]
    [DataRow("check a.gc --timeout 1,5", "above 0")]
    [DataRow("check a.gc --threads none", "whole number")]
    [DataRow("check a.gc --scheme groth16", "symbolic, explicit, folding or sealed")]
    [DataRow("check a.gc --const 42", "NAME=VALUE")]
    [DataRow("check a.gc --const a=1 --const a=2", "twice")]
    [DataRow("check a.gc --const a=1 b=2", "also before 'b'.")]
    [DataRow("prove a.gc", "--output")]
    [DataRow("verify a.zkproof", "--spec")]
    [DataRow("setup new -o a.zksetup", "--size N or --for SPEC")]
    [DataRow("key", "--help")]
    public void Bad_usage_exits_with_2_and_keeps_the_JSON_contract(string line, string phrase)
    {
        var ran = Work.Run([.. line.Split(' '), "--json"]).Exits(2, "error ZKMC4001", phrase);
        Assert.AreEqual("ZKMC4001", (string)ran.Json["diagnostics"][0]["code"]);
    }

    [TestMethod]
    public void A_file_of_arguments_is_read_like_any_other_text_and_does_not_nest()
    {
        var file = Work["arguments"];
        File.WriteAllText(file, $"# secret\r\n\"{Work.Project()}\" --const \"secretDelay = 5\"\r\n--json", System.Text.Encoding.Unicode);
        Assert.AreEqual("holds", Work.Run("check", $"@{file}").Exits(0).Verdict("stops"));
        Work.Run("check", "@" + Work.Write("arguments", $"\"@{file}\"")).Exits(2);
        Work.Run("check", "@" + Work[""]).Exits(2, "ZKMC4002");
    }

    [TestMethod]
    public void Help_lists_every_command_and_each_command_has_its_own()
    {
        var help = Work.Run("--help").Exits(0).Output;
        foreach (var command in "init check commit prove verify inspect open audit automaton list key setup".Split(' '))
        {
            Assert.Contains($"\n  {command} ", help);
            Assert.Contains($"zkmc {command}", Work.Run(command, "--help").Exits(0).Output);
        }
    }

    [TestMethod]
    public void Init_writes_a_project_that_checks_cleanly_and_never_replaces_one()
    {
        Work.Run("init", Work["new/gate"]).Exits(0);
        CollectionAssert.AreEqual(new[] { "gate.gc", "gate.zkmc.yaml", "zkmc.schema.json" }, Work.Files("new"));
        Assert.AreEqual("", Work.Run("check", Work["new"]).Exits(0).Error);
        File.Delete(Work["new/gate.zkmc.yaml"]);
        Work.Run("init", Work["new/gate"]).Exits(2, "gate.gc", "ZKMC4004");
        Assert.HasCount(2, Work.Files("new"));
    }

    [TestMethod]
    public void List_gives_a_job_matrix_on_one_line()
    {
        string[] specs = [Work.Project("all/a b"), Work.Write("all/sub/c.zkmc.yml", "")];
        Work.Project("all/bin/copy");
        var ran = Work.Run("list", Work["all"], "--json").Exits(0);
        CollectionAssert.AreEqual(
            specs.Select(path => path.Replace('\\', '/')).ToArray(), ran.Json.AsArray().Select(spec => (string)spec).ToArray());
        Assert.ContainsSingle(ran.Output.TrimEnd().Split('\n'));
    }

    [TestMethod]
    public void An_automaton_printed_as_HOA_serves_as_the_property()
    {
        Work.Write("stops.hoa", Work.Run("automaton", Work.Project(), "--format", "hoa", "--property", "stops").Exits(0).Output);
        Assert.Contains("digraph", Work.Run("automaton", Work.Project(), "--format", "dot").Exits(0).Output);
        const string spec = "observe:\n  done: bool\nproperties:\n  stops:\n    hoa: stops.hoa";
        Work.Run("check", Work.Project(spec: spec)).Exits(0);
        Work.Run("check", Work.Project(spec: spec, model: Workspace.TimerModel + "\n[] true -> skip")).Exits(1);
    }
}
