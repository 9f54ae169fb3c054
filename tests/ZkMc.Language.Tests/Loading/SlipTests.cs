using ZkMc.Logic;
using static ZkMc.Language.LanguageCodes;

namespace ZkMc.Language.Tests;

/// <summary>Text that loads, but hardly means what its author thought.</summary>
[TestClass]
public sealed class SlipTests
{
    private const string Variables = "const n = 3  type x: 0..7  type y: int  type a[3]: bool\n";

    [TestMethod]
    [DataRow("a -> status == Wait", FirstStateOnly, "a -> status == Wait")]
    [DataRow("(x < 5)", FirstStateOnly, "x < 5")]
    [DataRow("all k in 0..2: slot[k] == 0", FirstStateOnly, "all k in 0..2: slot[k] == 0")]
    [DataRow("a -> F b", FirstStateOnly, "a")]
    [DataRow("G c && (x == 1 -> (a U b))", FirstStateOnly, "x == 1")]
    [DataRow("all k in 0..2: k > 0 -> slot[k] == 1 -> X a", FirstStateOnly, "slot[k] == 1")]
    [DataRow("G x >= 0 && x <= 5", NarrowOperator, "G x >= 0")]
    [DataRow("[] a & b", NarrowOperator, "[] a")]
    [DataRow("G !a || b", NarrowOperator, "G !a")]
    [DataRow("F a && b", NarrowOperator, "F a")]
    [DataRow("F a -> b", NarrowOperator, "F a")]
    [DataRow("X a || b", NarrowOperator, "X a")]
    [DataRow("G a <-> b", NarrowOperator, "G a")]
    [DataRow("G a U b", NarrowOperator, "G a")]
    [DataRow("GF a || b", NarrowOperator, "GF a")]
    [DataRow("!F a && b", NarrowOperator, "F a")]
    [DataRow("G a && G b && c", NarrowOperator, "G b")]
    [DataRow("G a && G b || c", NarrowOperator, "G b")]
    [DataRow("G (a -> F b && c)", NarrowOperator, "F b")]
    [DataRow("G (a -> X b || c)", NarrowOperator, "X b")]
    [DataRow("G a && b -> c", NarrowAlways, "G a")]
    [DataRow("G (x == 8 -> F a)", OffType, "x == 8")]
    [DataRow("G x != 9", OffType, "x != 9")]
    [DataRow("G -1 != x", OffType, "-1 != x")]
    [DataRow("G x <= 100", OffType, "x <= 100")]
    [DataRow("G (x >= 8 -> a)", OffType, "x >= 8")]
    [DataRow("G (i < n -> slot[i] != n)", OffType, "slot[i] != n")]
    [DataRow("G status != 2", OffType, "status != 2")]
    [DataRow("G a + b != 3", OffType, "a + b != 3")]
    [DataRow("G x % 4 != 4", OffType, "x % 4 != 4")]
    [DataRow(@"G (a /\ 2 > x)", LostBackslash, @"/\")]
    [DataRow("G --x > 0", MisreadSign, "--")]
    [DataRow("G (all k in 2..0: slot[k] == 0)", ReversedBounds, "2..0")]
    [DataRow("F (exists k in n - 1..0: slot[k] == 0)", ReversedBounds, "n - 1..0")]
    public void A_slip_in_a_formula_gets_one_warning_as_a_property_and_as_an_assumption(string formula, int code, string underlined)
    {
        var assumed = Load.Spec($"{Load.Observed}assume:\n  - \"{formula}\"\nproperties:\n  p: G c");
        foreach (var result in new[] { Load.Property($"\"{formula}\""), assumed })
        {
            Assert.AreEqual(underlined, result.Underlined(result.Only(code)));
            Assert.IsTrue(result.Succeeded);
        }
    }

    [TestMethod]
    [DataRow("G a && G b")]
    [DataRow("F a || G b")]
    [DataRow("G a && (b U c)")]
    [DataRow("(G a) && b")]
    [DataRow("G (a) && b")]
    [DataRow("G F (a) || b")]
    [DataRow("G (a && b)")]
    [DataRow("b && G a")]
    [DataRow("a -> G b")]
    [DataRow("a -> F G b")]
    [DataRow("F a -> (b U a)")]
    [DataRow("G (X a <-> b)")]
    [DataRow("G (X a -> b)")]
    [DataRow("G (X a || b)")]
    [DataRow("G (a -> (F b) && c)")]
    [DataRow("(false U a) -> F b")]
    [DataRow("n > 2")]
    [DataRow("all k in 0..2: G slot[k] == 0 || k == 0")]
    [DataRow("G (x >= 0 && x <= 7 && x < 8 && -1 < x && 8 > x)")]
    [DataRow("G (all k in 0..9: x == k -> a)")]
    [DataRow("G (all k in 1..n - 3: a)")]
    [DataRow("G x - -i > 0")]
    public void A_deliberate_formula_is_left_alone(string formula) => Load.Property($"\"{formula}\"").Clean();

    [TestMethod]
    [DataRow("x == 9", "never true: by the types, 'x' is at most 7")]
    [DataRow("x != -1", "always true: by the types, 'x' is at least 0")]
    [DataRow("9 > x", "always")]
    [DataRow("9 <= x", "never")]
    [DataRow("x < -1", "never")]
    [DataRow("-2 < x", "always")]
    public void A_value_off_its_type_is_explained_in_a_definition_too(string comparison, string message) =>
        Load.Spec($"{Load.Observed}define:\n  d: {comparison}\nproperties:\n  p: G d && F d").Only(OffType, message);

    [TestMethod]
    public void A_trans_line_may_ask_whether_a_variable_has_left_its_type()
    {
        Loader.FromText("type x: 0..3  init: x == 0  trans!(q, q): x >= 4").Clean();
        Loader.FromText("type x: 0..3  init: x == 0  trans!(q, q): x == 7").Only(OffType);
    }

    [TestMethod]
    public void Confirming_a_claim_about_the_first_state_keeps_its_automaton()
    {
        var (bare, confirmed) = (Load.Property("a -> x > 2"), Load.Property("false U (a -> x > 2)").Clean());
        CollectionAssert.AreEqual(bare.Statement.Properties[0].Automaton.Edges, confirmed.Statement.Properties[0].Automaton.Edges);
    }

    [TestMethod]
    [DataRow("[] x > 0 -> x = --x", MisreadSign, "--")]
    [DataRow("[] --x > 0 -> skip", MisreadSign, "--")]
    [DataRow("[] true -> y = x-- - 1", MisreadSign, "--")]
    [DataRow("[] true -> y = 1 --x", MisreadSign, "--")]
    [DataRow("[] true -> y =- 1", MisreadSign, "=-")]
    [DataRow("for k in 0..2 { [] true -> y = --y }", MisreadSign, "--")]
    [DataRow("for k in 2..0 { [] true -> nothing = 1 }", ReversedBounds, "2..0")]
    [DataRow("for k in 0..-1 { }", ReversedBounds, "0..-1")]
    [DataRow("for k in n..1 { }", ReversedBounds, "n..1")]
    [DataRow("for j in 0..2 { for k in 2**3..4 { } }", ReversedBounds, "2**3..4")]
    [DataRow("init: (sum k in 2..1: a[k]) == 0", ReversedBounds, "2..1")]
    public void A_slip_in_a_model_gets_one_warning(string text, int code, string underlined)
    {
        var result = Load.Model(Variables + text);
        Assert.AreEqual(underlined, result.Underlined(result.Only(code)));
        Assert.IsTrue(result.Succeeded);
    }

    [TestMethod]
    [DataRow("[] true -> y = -(-x)")]
    [DataRow("[] true -> y = x--1")]
    [DataRow("[] true -> y=-1")]
    [DataRow("[] y == - 1 -> y = - 1")]
    [DataRow("[] x != 9 -> skip")]
    [DataRow("for k in 1..n - 3 { }")]
    [DataRow("for k in n..2 { }")]
    [DataRow("for k in n - 2..0 { }")]
    [DataRow("for j in 0..5 { for k in j + 1..1 { } }")]
    public void A_deliberate_model_is_left_alone(string text) => Load.Model(Variables + text).Clean();

    [TestMethod]
    public void No_spec_of_the_samples_or_the_protocols_gets_a_warning()
    {
        var specs = new[] { Repo.PathOf("samples"), Prerequisite.Data("protocols") }
            .SelectMany(folder => Directory.GetFiles(folder, "*.zkmc.yaml", SearchOption.AllDirectories)).ToList();
        Assert.IsGreaterThan(15, specs.Count);
        var warnings = specs.SelectMany(spec => Loader.LoadProject(spec).Diagnostics).Where(found => found.Severity == Severity.Warning);
        Assert.AreEqual("", string.Join('\n', warnings));
    }
}
