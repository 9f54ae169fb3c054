using System.Text;

namespace ZkMc.Cli.Tests;

[TestClass]
public sealed class PromelaTests : WorkspaceTests
{
    private const string Lock = """
        #ifndef USERS
        #define USERS 2
        #endif
        byte hiddenOwner, inside;
        active [USERS] proctype secretUser() {
          do
          :: atomic { hiddenOwner == 0 -> hiddenOwner = _pid + 1 }
        cs:  inside++;
             assert(_pid < 2);
             inside--;
             hiddenOwner = 0
          od
        }
        ltl alone { [] (inside <= 1) }
        ltl served { []<> secretUser[0]@cs }
        """;

    private static string Sample(string extension) => Repo.PathOf($"samples/promela/link.{extension}");

    [TestMethod]
    public void Check_decides_the_blocks_and_assertions_of_a_model_alone()
    {
        var model = Work.Write("lock.pml", Lock);
        var ran = Work.Run("check", model, "--json").Exits(1);
        Assert.AreEqual(("holds", "violated", "holds"), (ran.Verdict("alone"), ran.Verdict("served"), ran.Verdict("assertions")));
        ran = Work.Run("check", model, "--const", "USERS=3", "--json").Exits(1, "lock.pml(9,6): error ZKMC2005: This assertion can fail.");
        Assert.AreEqual(("violated", "violated"), (ran.Verdict("alone"), ran.Verdict("assertions")));
    }

    [TestMethod]
    public void A_trace_shows_processes_lines_and_channels()
    {
        Work.Write("parts.h", "active proctype taker() { byte n; hand?n; assert(n != 8) }");
        var model = Work.Write("trace.pml", """
            mtype = { Put, Get };
            chan box = [3] of { mtype, byte };
            chan hand = [0] of { byte };
            init { byte v;
              atomic { box!Get(7);
                box!Put(8) }
              box?_,_; box?Put(v); hand!v }
            #include "parts.h"
            """);
        var lines = Work.Run("check", model).Exits(1).Output.Split('\n')
            .Select(line => string.Join(' ', line.Split(' ').Where(word => word != "")));
        string[] expected =
        [
            "0 initial state box = []",
            "1 init line 5: box!Get(7); ... line 6 box = [(Get, 7), (Put, 8)]",
            "2 init line 7: box?_,_ box = [(Put, 8)]",
            "3 init line 7: box?Put(v) box = [], init.v = 8",
            "4 init line 7: hand!v and taker line 1 of parts.h: hand?n taker.n = 8",
        ];
        Assert.AreEqual(string.Join('\n', expected), string.Join('\n', lines.Where(line => line != "").Skip(2).Take(expected.Length)));
    }

    [TestMethod]
    [DataRow("x = 1", "violated", "holds")]
    [DataRow("c!1; x = 1 } active proctype r() { c?_", "violated", "holds")]
    [DataRow("c?_; x = 1 } active proctype s() { do :: c!1 :: skip od", "violated", "violated")]
    public void Weak_fairness_moves_each_process_that_stays_enabled(string body, string without, string with)
    {
        Work.Write(
            "fair.pml", $"bit x; chan c = [0] of {{ bit }}; active proctype idle() {{ do :: skip od }} active proctype p() {{ {body} }}");
        Ran Check(string fairness) => Work.Run(
            "check",
            Work.Write("fair.zkmc.yaml", $"model: fair.pml\nfairness: {fairness}\nobserve: {{ x: bool }}\nproperties: {{ p: F x }}"),
            "--json");
        Assert.AreEqual((without, with), (Check("none").Verdict("p"), Check("weak").Verdict("p")));
    }

    [TestMethod]
    public void A_trace_names_the_process_that_it_starves() => Assert.Contains(
        "The process p can move all through the loop",
        Work.Run("check", Work.Write("m.pml", "bit x; init { do :: skip od } active proctype p() { x = 1 } ltl { <> x }")).Exits(1).Output);

    [TestMethod]
    public void Fairness_is_only_for_Promela() =>
        Work.Run("check", Work.Project(spec: Workspace.TimerSpec + "\nfairness: weak")).Exits(2, "put 'fair { }' around");

    [TestMethod]
    public void Nothing_but_check_takes_a_model_alone()
    {
        var model = Work.Write("lock.pml", Lock);
        Work.Run("prove", model, "-o", Work["out"]).Exits(2, "init --from");
        Work.Run("commit", model, "-o", Work["out"]).Exits(2, "init --from");
        Work.Run("automaton", model).Exits(2, "init --from");
        Assert.IsEmpty(Work.Files("out"));
    }

    [TestMethod]
    public void Init_writes_a_spec_with_the_verdicts_of_the_model()
    {
        Work.Write("models/it's.pml", Lock);
        Work.RunProcess("init", "--from", "models/it's.pml").Exits(0);
        var ran = Work.Run("check", Work["it's.zkmc.yaml"], "--json").Exits(1);
        Assert.AreEqual(("holds", "violated", "holds"), (ran.Verdict("alone"), ran.Verdict("served"), ran.Verdict("ranges")));
        Assert.DoesNotContain("hiddenOwner", File.ReadAllText(Work["it's.zkmc.yaml"]));
        Work.Run("init", Work["it's"], "--from", Work["models/it's.pml"]).Exits(2, "it's.zkmc.yaml");
        Work.Run("init", Work["bad/spec"], "--from", Work.Write("bad.pml", "init { x++ }")).Exits(2, "bad.pml(1,8): error ZKMC1201");
        Assert.IsEmpty(Work.Files("bad"));
    }

    [TestMethod]
    public void The_sample_proves_and_verifies_without_its_model_and_shows_none_of_its_names()
    {
        Assert.AreEqual("", Work.Run("check", Sample("pml")).Exits(0).Error);
        Work.Run("prove", Sample("zkmc.yaml"), "-o", Work["out"]).Exits(0);
        var spec = Work.Write("auditor/link.zkmc.yaml", File.ReadAllText(Sample("zkmc.yaml")));
        Work.Run("verify", Work["out/link.zkproof"], "--spec", spec, "--commitment", Work["out/link.zkcommit"]).Exits(0);
        var shipped = string.Concat(Directory.GetFiles(Work["out"]).Select(file => File.ReadAllText(file, Encoding.Latin1)));
        Assert.Contains("receiving", shipped);
        Array.ForEach(["sender", "frames", "handing", "TRIES", "link.pml"], name => Assert.DoesNotContain(name, shipped));
    }

    [TestMethod]
    [DataRow("sealed")]
    [DataRow("symbolic")]
    public void Saved_certificates_are_read_again(string scheme)
    {
        Work.Write("count.pml", "bit done; init { byte type[1]; do :: type[0] < 50 -> type[0]++ :: else -> break od; done = 1 }");
        var spec = $"model: count.pml\nscheme: {scheme}\nobserve: {{ done: bool }}\nproperties:\n  p:\n    ltl: F done\n";
        Work.Run("check", Work.Write("count.zkmc.yaml", spec), "--save-certificates", Work["saved"]).Exits(0);
        Assert.Contains("type", File.ReadAllText(Work["saved/p.rank"]));
        Work.Run("check", Work.Write("count.zkmc.yaml", spec + "    certificate: saved/p.rank")).Exits(0);
    }

    /// <summary>A failure here means that users' pinned fingerprints would break: change the code, never the files.</summary>
    [TestMethod]
    [DataRow("depot")]
    [DataRow("counter")]
    public void The_same_model_and_key_still_give_the_stored_commitment_whatever_its_hidden_names_and_layout(string name)
    {
        string Stored(string extension) => Repo.PathOf($"tests/ZkMc.Cli.Tests/Promela/Stored/{name}.{extension}");
        Work.Environment["ZKMC_KEY"] = new string('7', 64);
        Work.Write(
            $"{name}.pml", "\n\n" + File.ReadAllText(Stored("pml")).Replace("worker", "a").Replace("jobs", "z").Replace(" p(", " q("));
        foreach (var spec in new[] { Stored("zkmc.yaml"), Work.Write($"{name}.zkmc.yaml", File.ReadAllText(Stored("zkmc.yaml"))) })
        {
            Work.Run("commit", spec, "-o", Work["out"]).Exits(0);
            CollectionAssert.AreEqual(File.ReadAllBytes(Stored("zkcommit")), File.ReadAllBytes(Work[$"out/{name}.zkcommit"]));
        }
    }
}
