using System.Globalization;
using ZkMc.Language;

namespace ZkMc.Cli.Tests;

/// <summary>The Promela on which the benchmark <c>protocols</c> times SPIN must be the same system as the model.</summary>
[TestClass]
public sealed class PromelaTranslationTests : WorkspaceTests
{
    [TestMethod]
    [DataRow("go-back-n", "in-order", 0)]
    [DataRow("ewd840", "sound", 1)]
    public void SPIN_finds_as_many_states_as_the_protocol_has(string name, string invariant, int statesBeforeTheStart)
    {
        var folder = Prerequisite.Data("protocols");
        var row = File.ReadLines(Path.Combine(folder, "expected.tsv")).Select(line => line.Split('\t')).First(cells => cells[0] == name);
        var answers = AskSpin(Path.Combine(folder, $"{name}.zkmc.yaml"));
        Assert.IsTrue(answers.Values.All(answer => answer.Holds == true));
        Assert.AreEqual(long.Parse(row[4], CultureInfo.InvariantCulture) + statesBeforeTheStart, answers[invariant].States);
    }

    [TestMethod]
    public void SPIN_agrees_with_check_on_choices_fairness_stuttering_and_division()
    {
        var spec = Work.Project(
            "m",
            """
            observe: { x: -7..7, y: -7..7, stage: 0..3 }
            assume: [G (stage == 2 -> y != 0)]
            properties:
              starts: x == -7 && y + x == 0
              rounds-down: G (stage == 1 -> x == -4 && y == 1)
              moves: F stage == 1
              assumed: F (stage == 2 && y != 0)
              low: F (stage == 2 && y == 2)
              high: F (stage == 2 && y == -1)
              must-end: F stage == 3
              stutters: G (stage == 3 -> F stage != 3)
              waits: stage == 0 W stage == 1
            """,
            """
            init: stage == 0 && x == -7 && x + y == 0
            [wait] stage < 3 -> skip
            [end] stage == 2 -> stage = 3
            fair {
              [divide] stage == 0 -> x = x / 2; y = x % 2; stage = 1
              [choose] stage == 1 -> y = any -y..y + 1; x = y; stage = 2
            }
            """);
        var (ran, answers) = (Work.Run("check", spec, "--scheme", "sealed", "--json").Exits(1), AskSpin(spec));
        Assert.AreEqual("starts rounds-down moves assumed waits", string.Join(' ', answers.Keys.Where(p => answers[p].Holds == true)));
        Assert.IsTrue(answers.All(answer => ran.Verdict(answer.Key) == (answer.Value.Holds == true ? "holds" : "violated")), ran.Output);
    }

    [TestMethod]
    public void A_step_out_of_a_type_is_a_violation_and_does_not_wrap()
    {
        var spec = Work.Project("m", "observe: { x: 0..255 }\nproperties: { natural: G x >= 0 }", "init: x == 250\n[] true -> x = x + 1");
        Assert.IsFalse(AskSpin(spec)["natural"].Holds);
    }

    [TestMethod]
    public void Invariants_are_decided_with_no_search_for_cycles()
    {
        const string Spec = "observe: { x: 0..3 }\nproperties: { wide: G x >= 1, narrow: (G x >= 1) && (G x <= 2) }";
        var answers = AskSpin(Work.Project("m", Spec, "init: x == 1 || x == 2\n[] x == 2 -> x = 3"));
        Assert.AreEqual<(bool?, bool?)>((true, false), (answers["wide"].Holds, answers["narrow"].Holds));
    }

    private static IReadOnlyDictionary<string, SpinAnswer> AskSpin(string spec)
    {
        Prerequisite.Tool("SPIN with gcc", Spin.IsInstalled);
        var loaded = Loader.LoadProject(spec);
        return SpinRun.Of(loaded.Model, loaded.Statement, "-O0").Answers;
    }
}
