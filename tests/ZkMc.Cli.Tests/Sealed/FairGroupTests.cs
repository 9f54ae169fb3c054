namespace ZkMc.Cli.Tests.Sealed;

/// <summary>Models with <c>fair</c> groups, through the commands.</summary>
[TestClass]
public sealed class FairGroupTests : WorkspaceTests
{
    private const string Ends = "observe: { done: bool }\nproperties: { ends: F done }\n";

    private const string Countdown = """
        type secretLeft: int
        init: !done && secretLeft >= 0
        [spin] true -> skip
        fair {
          [down] secretLeft > 0 -> secretLeft = secretLeft - 1
          [stop] secretLeft == 0 -> done = true
        }
        """;

    private string Spec => Work["m.zkmc.yaml"];

    [TestMethod]
    public void An_infinite_model_that_needs_fairness_is_proved_verified_and_audited()
    {
        Work.Project("m", $"scheme: sealed\n{Ends}assume: [G F done || F G !done]\npossible: {{ late: X X X !done }}", Countdown);
        Work.Run("prove", Spec, "--output", Work["out"]).Exits(0);
        var verified = Verify().Exits(0);
        Assert.AreEqual(("holds", "holds"), (verified.Verdict("ends"), verified.Verdict("late")));

        Work.Run("open", Spec, "--output", Work["m.zkopening"]).Exits(0);
        string[] audit = ["audit", Work["m.zkopening"], "--commitment", Work["out/m.zkcommit"], "--spec", Spec];
        Work.Run(audit).Exits(0);
        Work.Write("m.gc", Countdown.Replace("fair", "for i in 0..0", StringComparison.Ordinal));
        Work.Run(audit).Exits(1, "is not the committed system");
    }

    [TestMethod]
    [DataRow("sealed", "certificate")]
    [DataRow("sealed", "hint")]
    [DataRow("symbolic", "certificate")]
    [DataRow("symbolic", "hint")]
    public void A_saved_certificate_names_the_scheduler_s_variables_and_is_read_back(string scheme, string key)
    {
        Work.Project("m", $"scheme: sealed\n{Ends}", Countdown);
        Work.Run("check", Spec, "--save-certificates", Work["saved"]).Exits(0);
        var saved = File.ReadAllText(Work["saved/ends.rank"]);
        Assert.Contains("fairPatience", saved);

        Work.Write("m.zkmc.yaml", $"scheme: {scheme}\nobserve: {{ done: bool }}\nproperties: {{ ends: {{ ltl: F done, {key}: m.rank }} }}");
        Work.Write("m.rank", saved.Replace("fairPatience)", "fairPatience + fairTurn % 2)", StringComparison.Ordinal));
        Work.Run("check", Spec).Exits(0);
        Work.Write("m.rank", saved.Replace("fairPatience)", "0)", StringComparison.Ordinal));
        Work.Run("check", Spec).Exits(key == "hint" ? 0 : 1);
    }

    [TestMethod]
    public void Peterson_s_lock_starves_nobody_by_a_spec_that_sees_only_who_asks_and_who_is_inside()
    {
        Work.Project(
            "m",
            """
            scheme: sealed
            observe:
              asks[2]: bool
              inside[2]: bool
            properties:
              served: "(all i in 0..1: G (asks[i] -> F inside[i]))"
            """,
            """
            type at[2]: 0..2
            type turn: 0..1
            for i in 0..1 {
              init: at[i] == 0 && !asks[i] && !inside[i]
              [ask] !asks[i] -> asks[i] = true; at[i] = 1
              fair {
                [yield] at[i] == 1 -> turn = 1 - i; at[i] = 2
                [enter] at[i] == 2 && (!asks[1 - i] || turn == i) -> inside[i] = true; at[i] = 0
                [leave] inside[i] -> inside[i] = false; asks[i] = false
              }
            }
            [think] true -> skip
            """);
        Work.Run("prove", Spec, "--output", Work["out"]).Exits(0);
        Verify().Exits(0);
    }

    [TestMethod]
    [DataRow("sealed")]
    [DataRow("symbolic")]
    [DataRow("explicit")]
    [DataRow("folding")]
    public void Check_takes_groups_under_every_scheme(string scheme)
    {
        const string Claims = "properties: { ends: F done, never: F G !done }\npossible: { stays: G !done }";
        Work.Project("m", "observe: { done: bool }\n" + Claims, Countdown);
        var ran = Work.Run("check", Spec, "--scheme", scheme, "--json").Exits(1);
        Assert.AreEqual(("holds", "violated", "violated"), (ran.Verdict("ends"), ran.Verdict("never"), ran.Verdict("stays")));
        var trace = ran.Property("never")["trace"];
        Assert.IsTrue((bool)trace["fair"]);
        Assert.AreEqual("done secretLeft", string.Join(' ', trace["states"][0].AsObject().Select(member => member.Key)));
    }

    [TestMethod]
    [DataRow("symbolic")]
    [DataRow("explicit")]
    [DataRow("folding")]
    public void Only_sealed_commits_to_a_model_with_groups(string scheme)
    {
        Work.Project("m", $"scheme: {scheme}\n{Ends}", Countdown);
        foreach (var command in new[] { "commit", "prove", "open" })
        {
            Work.Run(command, Spec, "--output", Work[$"out/{command}"]).Exits(2, "m.gc(5,", "ZKMC3025", "only the sealed scheme");
        }

        Assert.IsFalse(Directory.Exists(Work["out"]));
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void Check_agrees_with_SPIN_on_a_random_protocol(bool withFairness)
    {
        Prerequisite.Tool("SPIN with gcc", Spin.IsInstalled);
        var protocol = new RandomProtocol(seed: 3, properties: 20);
        Work.Project("m", protocol.Spec(), protocol.Model(withFairness));
        var (ran, expected) = (Work.Run("check", Spec, "--json"), protocol.AskSpin(withFairness));
        Assert.HasCount(2, expected.Distinct());
        foreach (var (p, holds) in expected.Index())
        {
            Assert.AreEqual(holds ? "holds" : "violated", ran.Verdict(FormattableString.Invariant($"p{p}")));
        }
    }

    private Ran Verify() => Work.Run("verify", Work["out/m.zkproof"], "--spec", Spec, "--commitment", Work["out/m.zkcommit"], "--json");
}
