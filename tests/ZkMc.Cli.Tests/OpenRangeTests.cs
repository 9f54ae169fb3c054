namespace ZkMc.Cli.Tests;

/// <summary>A system stops where it leaves a range, so nothing holds until that is excluded.</summary>
[TestClass]
public sealed class OpenRangeTests : WorkspaceTests
{
    // The sum passes 10^29 only after some 10^14 steps, each of another size, so no machine settles these within any timeout.
    private const string Sum = """
        type rounds: 0..10**15
        init: !done && rounds == 0 && total == 0
        [] !done && rounds < 10**15 -> rounds = rounds + 1; total = total + rounds
        [] !done && rounds == 10**15 -> done = true

        """;

    [TestMethod]
    [DataRow("type total: 0..10**29")]
    [DataRow("type total: int\ntype slot[2]: bool\n[] !done && total > 10**29 -> slot[(done ? 0 : 2)] = true")]
    public void Nothing_holds_and_nothing_is_proved_while_a_hidden_range_or_a_fault_is_open(string rest)
    {
        var spec = Work.Project(spec: $"observe: {{ done: bool }}\n{WrittenProperty()}", model: Sum + rest);
        var ran = Work.Run("prove", spec, "-o", Work["out"], "--timeout", "0.2", "--json").Exits(3, "error ZKMC2006");
        Assert.AreEqual(("unknown", "unknown"), (ran.Verdict("stays"), ran.Verdict("ranges")));
        Assert.IsEmpty(Work.Files("out"));
        var result = ModelChecker.Check(spec, new ZkMcOptions { Timeout = TimeSpan.FromMilliseconds(50) });
        Assert.AreEqual((Outcome.Undecided, Verdict.Unknown), (result.Outcome, result.Properties[0].Verdict));
    }

    [TestMethod]
    public void Nothing_holds_while_an_observed_range_is_open()
    {
        var spec = $"observe: {{ done: bool, total: 0..10**29 }}\n{WrittenProperty()}";
        var ran = Work.Run("check", Work.Project(spec: spec, model: Sum), "--timeout", "0.2", "--json").Exits(3, "'ranges'");
        Assert.AreEqual("unknown", ran.Verdict("stays"));
    }

    [TestMethod]
    public void A_wrong_certificate_of_ranges_that_do_hold_leaves_the_other_verdicts()
    {
        Work.Write("ranges.rank", "rank(q0): [] true -> inf");
        var spec = Work.Project(spec: Workspace.TimerSpec + "\n  ranges: { certificate: ranges.rank }");
        var ran = Work.Run("check", spec, "--json").Exits(1, "ZKMC2003");
        Assert.AreEqual(("holds", "unknown"), (ran.Verdict("stops"), ran.Verdict("ranges")));
    }

    [TestMethod]
    [DataRow("commit")]
    [DataRow("open")]
    public void Committing_to_a_model_that_leaves_a_range_gets_a_warning(string command)
    {
        Assert.AreEqual("", Work.Run(command, Work.Project(), "-o", Work["sound"]).Exits(0).Error);
        var spec = Work.Project(model: Workspace.TimerModel + "\n[] hiddenTicks == 0 -> hiddenTicks = -1");
        Work.Run(command, spec, "-o", Work["unsound"]).Exits(0, "warning ZKMC2005");
    }

    /// <summary>With its certificate written, the property is decided whatever the timeout.</summary>
    private string WrittenProperty()
    {
        Work.Write("p.rank", "rank(q0): [] true -> 0");
        return "properties: { stays: { ltl: G (done || !done), certificate: p.rank } }";
    }
}
