using ZkMc.Language;
using ZkMc.Logic;
using ZkMc.Schemes.Explicit;
using ZkMc.Schemes.Tests.Setups;

namespace ZkMc.Schemes.Tests.Explicit;

[TestClass]
public sealed class CheckerTests
{
    [TestMethod]
    [DataRow("exp_backoff_state_opt_small.gc", "1", 32, 0, 104)]
    [DataRow("exp_backoff_state_opt_small.gc", "2", 64, 0, 400)]
    [DataRow("exp_backoff_state_opt_small.gc", "4", 128, 0, 1_568)]
    [DataRow("exp_backoff_state_opt.gc", "8", 768, 0, 55_488)]
    [DataRow("round-robin-2.gc", null, 18, 6, 168)]
    [DataRow("round-robin.gc", null, 81, 45, 2_625)]
    public void The_bad_sets_are_those_of_the_papers_prototype(string file, string initialDelay, int states, int badInitial, int badSteps)
    {
        var vendor = Vendor.FromFile(Prerequisite.Data($"prototype/{file}"), initialDelay is null ? [] : [("initialDelay", initialDelay)]);
        var checker = vendor.Checker();
        var verdict = checker.Check(vendor.Evidence.Single());
        Assert.IsTrue(verdict.Holds, verdict.Failure?.Message);
        Assert.AreEqual((states, badInitial, badSteps), (checker.StateCount, checker.BadInitial, checker.BadSteps));
        Assert.AreEqual((badInitial, badSteps), (verdict.BadInitial, verdict.BadSteps));
    }

    [TestMethod]
    public void Rank_tables_give_the_verdicts_of_SPIN_on_the_models_that_fit()
    {
        var rows = File.ReadLines(Prerequisite.Data("models/expected.tsv")).Select(line => line.Split('\t'))
            .Where(row => row[3] == "finite");
        var decided = new List<string>();
        foreach (var model in rows.GroupBy(row => row[0]))
        {
            var vendor = Vendor.FromFile(Prerequisite.Data($"models/{model.Key}.zkmc.yaml"));
            if (vendor.Model.Variables.Aggregate(BigInteger.One, (count, v) => count * (v.Type.Max - v.Type.Min + 1))
                <= StateSpace.MaxStates)
            {
                var checker = vendor.Checker();
                var verdicts = vendor.Evidence.ToDictionary(evidence => evidence.Property.Name, checker.Check);
                Assert.IsEmpty(model.Where(row => verdicts[row[1]].Holds != (row[2] == "holds")).Select(row => $"{row[0]} {row[1]}"));
                decided.Add(model.Key);
            }
        }

        Assert.Contains("infusion-pump", decided);
        Assert.IsGreaterThan(5, decided.Count);
    }

    [TestMethod]
    [DataRow(" [] level >= 1 -> 5 - level", "An initial state has rank inf in q0.\n  state:   level = 0, secretValve = 7  (rank inf)")]
    [DataRow(" [] level <= 2 -> 5 - level", "reaches a state with rank inf.\n  command: [secretPour] (line 3)")]
    [DataRow(" [] level <= 3 -> 3 - level\n [] true -> 0", "though the edge is fair.\n  command: [secretTopUp] (line 4)")]
    [DataRow(" [] true -> (1, level)",
        "before:  level = 0, secretValve = 7  (rank 1, 0)\n  after:   level = 1, secretValve = 7  (rank 1, 1)")]
    public void A_wrong_certificate_is_shown_a_state_and_a_command(string cases, string expected)
    {
        var failure = Vendor.Tank(rank: $"rank(q0):\n{cases}").Check("fills").Failure;
        Assert.AreEqual(LogicCodes.WrongCertificate, failure.Code);
        Assert.Contains(expected, failure.Message);
        Assert.DoesNotContain("secret", failure.Message.Split('\n')[0]);
    }

    [TestMethod]
    public void Getting_stuck_breaks_a_property_only_under_stutter()
    {
        var stuck = Vendor.TankModel.Replace("level == 3 || ", "", StringComparison.Ordinal);
        Assert.Contains("stuttering step", Vendor.Tank(stuck).Check("fills").Failure.Message);
        Assert.IsTrue(Vendor.Tank(stuck, spec: Vendor.TankSpec + "deadlock: ignore").Check("fills").Holds);
    }

    [TestMethod]
    public void A_violated_property_has_no_table() =>
        Assert.AreEqual(ExplicitCodes.NoRankTable,
            Vendor.Tank(Vendor.TankModel + "[] level == 2 -> level = 4").Check("skips").Failure.Code);

    [TestMethod]
    public void A_table_does_not_give_away_which_states_are_reachable()
    {
        var late = Vendor.Tank(Vendor.TankModel.Replace("level == 0", "level == 5 && secretValve == 7", StringComparison.Ordinal));
        CollectionAssert.AreEqual(Vendor.Tank().Check("skips").Claim.Table.Ranks[0], late.Check("skips").Claim.Table.Ranks[0]);
    }

    [TestMethod]
    public void A_table_is_warned_of_unless_it_rules_out_nothing()
    {
        var vendor = Vendor.Tank();
        Assert.Contains("124 of the 144 pairs", vendor.Check("skips").Disclosure.Message);
        Assert.IsTrue(vendor.Check("ranges") is { Holds: true, Disclosure: null, BadInitial: 0, BadSteps: 0 });
        Assert.IsTrue(vendor.Check("fills") is { Holds: true, Disclosure: null, UsesTable: false });
    }

    [TestMethod]
    [DataRow("[] level == 5 -> level = level + 1", "takes level out of 0..5")]
    [DataRow("[] level == 5 -> secretValve = any 7..9", "takes secretValve out of 7..8")]
    [DataRow("[] level == 5 -> level = 5 + 0 / (secretValve - 7)", "division by zero")]
    public void A_reachable_step_out_of_the_state_space_is_never_dropped(string command, string cause)
    {
        var vendor = Vendor.Tank(Vendor.TankModel + command);
        Assert.Contains(cause, vendor.Check("ranges").Failure.Message);
        SetupForge.AssertError(ExplicitCodes.LeavesStateSpace, cause, () => vendor.Commit());
    }

    [TestMethod]
    public void An_unreachable_step_out_of_the_state_space_does_no_harm() =>
        Assert.IsTrue(Vendor.Tank(Vendor.TankModel + "[] level == 4 -> level = 9").Check("ranges").Holds);

    [TestMethod]
    public void In_a_self_contained_model_a_range_is_only_a_guard() => Assert.IsTrue(Vendor.Of(Loader.FromText(
        "type n: 0..3\ninit: n == 0\n[] true -> n = n + 1\ntrans!(q0, q0): n >= 0\nrank(q0):\n [] true -> 3 - n"))
            .Check("automaton").Holds);

    [TestMethod]
    [DataRow("type more: int", ExplicitCodes.UnboundedVariable, "\n  variable: more")]
    [DataRow("type more: 1..683", ExplicitCodes.TooManyStates, "8,196 states; the explicit scheme takes 8,192")]
    [DataRow("type more[100]: 0..2**64", ExplicitCodes.TooManyStates, "or more states")]
    [DataRow("type more[300]: 0..0", ExplicitCodes.TooManyStates, "\n  It has 302 variables")]
    public void A_model_that_cannot_be_listed_is_refused_at_once(string declaration, int code, string message)
    {
        var vendor = Vendor.Tank(Vendor.TankModel + declaration);
        SetupForge.AssertError(code, message, () => ExplicitScheme.SetupSizeFor(vendor.Model));
    }
}
