using System.Numerics;
using ZkMc.Language;

namespace ZkMc.Cli.Tests;

[TestClass]
public sealed class SimulateTests : WorkspaceTests
{
    private const string Spec = """
        inputs:
          push: bool
        observe:
          light: [Off, On]
          level[2]: 0..9
        runs:
          bench: later.csv
        """;

    private const string Model = """
        type hiddenPresses: 0..3
        init: light == Off && hiddenPresses == 0 && level[0] == 0
        [press] push -> light = (light == On ? Off : On); hiddenPresses = (hiddenPresses + 1) % 4; level[0] = any 0..9; level[1] = level[0]
        """;

    [TestMethod]
    public void A_seed_fixes_the_bytes()
    {
        var spec = Work.Project("lamp", Spec, Model);
        string Run(string seed) => File.ReadAllText(Simulate(spec, "a.csv", "--steps", "5", "--seed", seed));
        Assert.AreEqual(
            "push,level[0],level[1],light\ntrue,0,3,Off\nfalse,4,0,On\nfalse,4,0,On\nfalse,4,0,On\ntrue,4,0,On\n", Run("7"));
        Assert.AreNotEqual(Run("7"), Run("8"));
    }

    [TestMethod]
    public void Check_accepts_the_logs_of_random_models()
    {
        string[] files = ["a.csv", "a.jsonl", "a.itf.json"];
        for (var seed = 0; seed < 60; seed++)
        {
            var random = RandomModel.Generate(seed, new() { Properties = 0 });
            var spec = Work.Project("random", random.Spec, random.Model);
            var log = Simulate(spec, files[seed % files.Length], "--steps", "40", "--seed", $"{seed}");
            var ran = Work.Run("check", spec, "--run", log, "--json");
            Assert.AreEqual((seed, 0, "holds"), (seed, ran.ExitCode, ran.ExitCode == 0 ? ran.Verdict("a") : ran.Output), $"{random}");
        }
    }

    [TestMethod]
    public void Each_format_has_the_same_values_and_nothing_hidden()
    {
        var spec = Work.Project("wide", "inputs: { größe: int }\nobserve:\n  s[11]: -2**70..2**70\n  e: [A, B]", """
            type hidden: int
            [go] true -> s[10] = any -2**70..2**70; hidden = any; e = any A..B
            """);
        string[] files = [.. "a.csv a.tsv a.jsonl a.itf.json".Split(' ').Select(file => Simulate(spec, file, "--steps", "60"))];
        var values = Array.ConvertAll(files, file => string.Join('\n', Rows(spec, file).Select(row => string.Join(' ', row))));
        Assert.HasCount(1, values.Distinct());
        Assert.HasCount(60, values[0].Split('\n'));
        Assert.IsFalse(files.Any(file => File.ReadAllText(file).Contains("hidden", StringComparison.Ordinal)));
        Assert.StartsWith("größe,e,s[0],s[1],s[2],", File.ReadAllText(files[0]));
    }

    [TestMethod]
    public void Inputs_come_from_a_log_and_its_outputs_do_not()
    {
        var (spec, given) = (Work.Project("lamp", Spec, Model), Work.Write("bench.csv", "push,light\nno,On\nyes,On\nno,Off\nyes,\nyes,\n"));
        var rows = Rows(spec, Simulate(spec, "a.jsonl", "--run", given));
        Assert.AreEqual("00 01 10 11 01", string.Join(' ', rows.Select(row => $"{row[2]}{row[3]}")));
        Assert.HasCount(9, Rows(spec, Simulate(spec, "a.csv", "--run", given, "--steps", "9")));
        Work.Run("simulate", spec, "--run", Work.Write("out.csv", "light\nOn"), "-o", Work["b.csv"]).Exits(0, "ZKMC1612");
    }

    [TestMethod]
    [DataRow("x + y == 10**12 && x % 1000003 == 7 && y > 5")]
    [DataRow("x * y == 1000003 * 35 && x > 1 && y > 1 && x < 100")]
    [DataRow("1000003 * x - 999983 * y == 1 && x > 10**9")]
    public void A_hard_init_is_met(string init)
    {
        var spec = Work.Project("hard", "observe: { x: int, y: int }", $"init: {init}");
        var model = Loader.LoadProject(spec).Model;
        for (var seed = 0; seed < 3; seed++)
        {
            Assert.IsTrue(model.Init.Holds(Rows(spec, Simulate(spec, "a.csv", "--steps", "1", "--seed", $"{seed}"))[0]));
        }
    }

    [TestMethod]
    public void The_first_state_varies_with_the_seed_also_where_guessing_finds_none()
    {
        var spec = Work.Project("sum", "observe: { x: 0..10**9, y: 0..10**9 }", "init: x + y == 10**9 - 12345");
        var starts = Enumerable.Range(0, 8).Select(seed => Rows(spec, Simulate(spec, "a.csv", "--steps", "1", "--seed", $"{seed}"))[0][0]);
        Assert.IsGreaterThan(4, starts.Distinct().Count());
    }

    [TestMethod]
    [DataRow("0..3", "init: x == 0\n[up] true -> x = x + 1", 1, "At step 5 of this run, this command takes a variable out")]
    [DataRow("0..3", "init: x == 2\n[down] 6 / x > 0 -> x = x - 1", 1, "At step 3 of this run, this divides by zero")]
    [DataRow("0..3", "init: x > 3", 2, "no initial state")]
    [DataRow("int", "init: x == 2\n[square] true -> x = x * x", 2, "4,096 bits")]
    public void A_run_that_goes_wrong_writes_nothing(string type, string model, int code, string cause)
    {
        var spec = Work.Project("bad", $"observe: {{ x: {type} }}", model);
        Work.Run("simulate", spec, "--steps", "50", "-o", Work["out/a.csv"]).Exits(code, cause);
        Assert.IsEmpty(Work.Files("out"));
    }

    [TestMethod]
    public void A_failed_assertion_is_called_one()
    {
        Work.Write("count.pml", "byte x;\nactive proctype p() { x = 1; assert(x == 0) }\n");
        Work.Write("count.zkmc.yaml", "model: count.pml\nobserve: { x: 0..1 }\n");
        Work.Run("simulate", Work["count.zkmc.yaml"], "--steps", "5", "-o", Work["a.csv"])
            .Exits(1, "At step 2 of this run, this assertion can fail. No log was written.");
    }

    [TestMethod]
    [DataRow("stutter", "x\n0\n1\n1\n1\n")]
    [DataRow("ignore", "x\n0\n1\n")]
    public void A_state_with_no_enabled_command_repeats_or_ends_the_log(string deadlock, string expected)
    {
        var spec = Work.Project("short", $"observe: {{ x: 0..1 }}\ndeadlock: {deadlock}", "init: x == 0\n[up] x == 0 -> x = 1");
        var ran = Work.Run("simulate", spec, "--steps", "4", "-o", Work["a.csv"], "--json").Exits(0);
        Assert.AreEqual((expected, expected.Count('\n') - 1), (File.ReadAllText(Work["a.csv"]), (int)ran.Json["rows"]!));
        Assert.AreEqual(deadlock == "ignore", ran.Output.Contains("ZKMC1611", StringComparison.Ordinal));
    }

    [TestMethod]
    public void No_log_that_is_an_input_is_replaced()
    {
        var spec = Work.Project("lamp", Spec, Model);
        foreach (var log in new[] { Work.Write("later.csv", "push\n1\n"), Work.Write("given.csv", "push\n1\n") })
        {
            Work.Run("simulate", spec, "--run", Work["given.csv"], "-o", log).Exits(2, "ZKMC4004");
            Assert.AreEqual("push\n1\n", File.ReadAllText(log));
        }
    }

    [TestMethod]
    public void Bad_usage_is_named()
    {
        var spec = Work.Project("lamp", Spec, Model);
        Work.Run("simulate", spec, "-o", Work["a.csv"]).Exits(2, "--steps");
        Work.Run("simulate", spec, "--steps", "0", "-o", Work["a.csv"]).Exits(2, "from 1 to 2000000");
        Work.Run("simulate", spec, "--steps", "1", "-o", Work["a.xlsx"]).Exits(2, ".jsonl");
        Work.Run("check", spec, "--run", "").Exits(2, "--run is given, but its value is empty");
    }

    [TestMethod]
    public void Only_the_commands_that_claim_logs_need_them()
    {
        var spec = Work.Project("lamp", Spec, Model);
        Work.Run("commit", spec, "-o", Work["out"]).Exits(0);
        Work.Run("automaton", spec).Exits(0);
        Work.Run("open", spec, "-o", Work["opening"]).Exits(0);
        Work.Run("audit", Work["opening"], "--commitment", Work["out/lamp.zkcommit"], "--spec", spec).Exits(0);
        Work.Run("check", spec).Exits(2, "Cannot read the log");
        Work.Run("prove", spec, "-o", Work["out"]).Exits(2, "Cannot read the log");
        Work.Run("verify", Work["out/lamp.zkproof"], "--spec", spec).Exits(2, "Cannot read the log");
    }

    [TestMethod]
    public void The_library_takes_logs_beside_the_spec_and_commits_without_any()
    {
        var spec = Work.Project("lamp", Spec, Model);
        var options = new ZkMcOptions { Runs = { Work["absent.csv"] }, KeyFile = Work.Write("key", new string('7', 64)) };
        Assert.AreEqual(Outcome.Success, ModelChecker.Commit(spec, Work["out"], options).Outcome);
        Simulate(spec, "later.csv", "--steps", "3");
        Assert.Contains("absent.csv", ModelChecker.Check(spec, options).Findings.Single().Message);
    }

    private static List<BigInteger[]> Rows(string spec, string log)
    {
        var run = Loader.LoadStatement(spec, new LoadOptions { Runs = [log], SkipsSpecLogs = true }).Statement.Runs.Single();
        return [.. run.Rows.Select(row => row.Select(cell => cell!.Value).ToArray())];
    }

    private string Simulate(string spec, string file, params string[] flags)
    {
        Work.Run(["simulate", spec, "-o", Work[file], .. flags]).Exits(0);
        return Work[file];
    }
}
