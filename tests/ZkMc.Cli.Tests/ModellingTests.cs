namespace ZkMc.Cli.Tests;

/// <summary>What the loader writes out in simpler terms reaches each scheme with its meaning.</summary>
[TestClass]
public sealed class ModellingTests : WorkspaceTests
{
    private const string Spec = """
        observe:
          lamp[2][2]: bool
          high: bool
        define:
          even(row): lamp[row][0] == lamp[row][1]
        properties:
          rows: G (even(0) && even(1))

        """;

    private const string Model = """
        type x: 0..0x3
        type k: 0..1
        define high = x >> k > 1
        init: x == 0 && k == 0 && (all i in 0..1: !lamp[i][0] && !lamp[i][1])
        [mix] true -> x = bitxor(x, 1 << k); k = any
        [row] high -> for j in 0..1 { lamp[k][j] = !lamp[k][j] }
        """;

    [TestMethod]
    [DataRow("sealed")]
    [DataRow("symbolic")]
    [DataRow("explicit")]
    [DataRow("folding")]
    public void Each_scheme_checks_the_model(string scheme)
    {
        var spec = Work.Project(spec: Spec + "  dark: G !lamp[0][1]\n  second-dark: G !lamp[1][0]", model: Model);
        var ran = Work.Run("check", spec, "--scheme", scheme, "--json").Exits(1);
        Assert.AreEqual(("holds", "violated", "holds"), (ran.Verdict("rows"), ran.Verdict("dark"), ran.Verdict("second-dark")));
    }

    [TestMethod]
    [DataRow("deterministic: true")]
    [DataRow("scheme: symbolic")]
    public void A_property_of_a_defined_variable_is_proved(string key)
    {
        var spec = Work.Project(
            spec: $"observe: {{ top: bool }}\nproperties: {{ p: G F top }}\n{key}",
            model: "type x: 0..3 init: x == 0 define top = x == 3 [] true -> x = bitand(x + 1, 3)");
        Work.Run("prove", spec, "-o", Work["out"]).Exits(0);
        Work.Run("verify", Work["out/timer.zkproof"], "--spec", spec, "--commitment", Work["out/timer.zkcommit"]).Exits(0);
    }

    [TestMethod]
    [DataRow("sealed")]
    [DataRow("symbolic")]
    public void A_first_value_outside_the_type_violates_the_ranges_and_gets_no_proof(string scheme)
    {
        var spec = Work.Project(spec: "observe: { n: 0..2 }\nproperties: { p: G n >= 0 }", model: "type x: 0..3 define n = x");
        var ran = Work.Run("prove", spec, "--scheme", scheme, "-o", Work["out"], "--json").Exits(1, "'n' starts outside its range");
        Assert.AreEqual("violated", ran.Verdict("ranges"));
        Assert.IsEmpty(Work.Files("out"));
    }
}
