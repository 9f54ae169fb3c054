using ZkMc.Logic;

namespace ZkMc.Language.Tests;

/// <summary>The keys that come with the sealed scheme, but for <c>inputs</c>.</summary>
[TestClass]
public sealed class SealedSpecTests
{
    private const string Observe = "observe: { a: bool, b: bool }\n";
    private const string Plain = Observe + "properties: { p: G a }\n";

    [TestMethod]
    [DataRow("", null, "symbolic")]
    [DataRow("inputs: { c: bool }", null, "symbolic")]
    [DataRow("deterministic: false", null, "symbolic")]
    [DataRow("scheme: sealed", null, "sealed")]
    [DataRow("deterministic: true", null, "sealed")]
    [DataRow("possible: { q: F b }", null, "sealed")]
    [DataRow("possible:", null, "sealed")]
    [DataRow("possible: { q: F b }\nscheme: explicit\ndeadlock: ignore", null, "explicit")]
    [DataRow("deterministic: true\ndeadlock: ignore", "symbolic", "symbolic")]
    [DataRow("scheme: folding", "sealed", "sealed")]
    public void The_scheme_follows_the_option_then_the_key_then_the_claims(string more, string option, string expected)
    {
        var options = new LoadOptions { Scheme = option is null ? null : SchemeNames.Parse(option) };
        var statement = Load.Spec(Plain + more, options).Clean().Statement;
        Assert.AreEqual(SchemeNames.Parse(expected), statement.Scheme);
        Assert.AreEqual(more.Contains("deterministic: true"), statement.IsDeterministic);
    }

    [TestMethod]
    [DataRow("deadlock: ignore\nscheme: sealed", LanguageCodes.NotForSealed, "ignore", "The sealed scheme takes no")]
    [DataRow("deadlock: ignore\npossible: { q: F b }", LanguageCodes.NotForSealed, "ignore", "which 'possible' selects")]
    [DataRow("deterministic: yes", LanguageCodes.BadValue, "yes", "one of false, true")]
    [DataRow("scheme: seeled", LanguageCodes.BadValue, "seeled", "'sealed'")]
    [DataRow("input: { c: bool }", LanguageCodes.BadKey, "input", "'inputs'")]
    [DataRow("posible: { q: F b }", LanguageCodes.BadKey, "posible", "'possible'")]
    [DataRow("cover: { q: F b }", LanguageCodes.BadKey, "cover", "under 'possible'")]
    [DataRow("possible: { p: F b }", LanguageCodes.BadKey, "p", "the property at line 2")]
    [DataRow("possible: { ranges: F b }", LanguageCodes.BadName, "ranges", "another name")]
    [DataRow("possible: { q: { ltl: F b } }", LanguageCodes.BadValue, "q", "only a formula")]
    [DataRow("possible: { q: F c }", LanguageCodes.UnknownName, "c", "'c'")]
    [DataRow("possible: { assumptions: F b }\nassume: G F b", LanguageCodes.BadName, "assumptions", "of its own")]
    [DataRow("possible: { q: b }", LanguageCodes.FirstStateOnly, "b", "'F (...)' for some state")]
    [DataRow("possible: { q: F a && b }", LanguageCodes.NarrowOperator, "F a", "leaves b outside")]
    [DataRow("shape: { machine: 4096 }", LanguageCodes.IgnoredShape, "machine", "The symbolic scheme ignores")]
    [DataRow("shape: { bits: 64 }\nscheme: sealed", LanguageCodes.IgnoredShape, "bits", "The sealed scheme ignores")]
    [DataRow("shape: { rows: 2**21 }", LanguageCodes.PastLimit, "2**21", "1,048,576")]
    [DataRow("shape: { rows: 2**25 }\nscheme: sealed", LanguageCodes.PastLimit, "2**25", "16,777,216")]
    [DataRow("shape: { rank: 257 }\nscheme: sealed", LanguageCodes.PastLimit, "257", "256")]
    public void A_mistake_is_reported_at_its_place(string more, int code, string underlined, string cause)
    {
        var loaded = Load.Spec(Plain + more);
        var diagnostic = loaded.Only(code, cause);
        Assert.AreEqual((3, underlined), (diagnostic.At.Line, loaded.Underlined(diagnostic)));
    }

    [TestMethod]
    public void The_option_for_sealed_refuses_what_the_key_refuses()
    {
        var reader = new MemoryReader().Add("m.gc", "init: x == 0\ntrans!(q, q): x > 0");
        var options = new LoadOptions { Scheme = SchemeKind.Sealed, Reader = reader };
        Assert.AreEqual(3, Load.Spec(Plain + "deadlock: ignore", options).Only(LanguageCodes.NotForSealed, "never stops").At.Line);
        Assert.AreEqual(2, Loader.LoadProject("m.gc", options).Only(LanguageCodes.NotForSealed, "'m.zkmc.yaml'").At.Line);
    }

    [TestMethod]
    public void The_shape_takes_the_sizes_of_a_machine()
    {
        const string Shape = "shape: { rows: 2**24, hidden: 2**14, choices: 2**12, rank: 256, machine: 2**18, certificate: 2**22 }";
        Assert.AreEqual(ShapeFloor.MostSealed, Load.Spec($"{Plain}scheme: sealed\n{Shape}").Clean().Statement.Shape);
    }

    [TestMethod]
    [DataRow("possible: { z: F b, q: a -> F b }\nassume: G F b\n" + Plain, "p z? q? assumptions? ranges")]
    [DataRow("possible: { q: F b }\nassume: G F b\nscheme: symbolic\n" + Plain, "p q? ranges")]
    [DataRow(Observe + "possible: { q: F b }", "q? ranges")]
    [DataRow(Observe + "possible: { assumptions: F b }\nassume: []", "assumptions? ranges")]
    [DataRow(Observe + "properties: { assumptions: F b }\nassume: G F b", "assumptions ranges")]
    public void Properties_come_first_and_ranges_last(string spec, string expected) => Assert.AreEqual(
        expected, string.Join(' ', Load.Spec(spec).Clean().Statement.Properties.Select(p => p.Name + (p.AsksForRun ? "?" : ""))));

    [TestMethod]
    public void A_possible_formula_keeps_its_text_and_accepts_the_runs_that_meet_it_and_the_assumptions()
    {
        const string Claims = "properties: { p: F G a }\npossible: { q: F G a }\nassume: G F b";
        var properties = Load.Spec(Observe + Claims).Clean().Statement.Properties;
        Assert.AreEqual(properties[0].Text, properties[1].Text);
        Assert.AreEqual(Ltl.Unary(LtlKind.Not, properties[0].Formula), properties[1].Formula);
        foreach (var (a, b) in (ReadOnlySpan<(int, int)>)[(0, 0), (0, 1), (1, 0), (1, 1)])
        {
            var run = new Lasso(new List<BigInteger[]> { new BigInteger[] { a, b } }, 0);
            Assert.AreEqual(a == 1 && b == 1, run.IsAcceptedBy(properties[1].Automaton));
            Assert.AreEqual(b == 1, run.IsAcceptedBy(properties[2].Automaton));
        }
    }

    [TestMethod]
    [DataRow("properties: { p: G a, q: G (a -> X b), r: a W b, s: false U a, t: G a || G b, u: G (a -> b R a) }", true)]
    [DataRow("properties: { p: G (a -> X b) }\nassume: G F b\nscheme: sealed", true)]
    [DataRow("properties: { p: { hoa: never.hoa } }\nassume: G F b", true)]
    [DataRow("properties: { p: { hoa: often.hoa } }\nassume: G F b", false)]
    [DataRow("properties: { p: G a, q: G (a -> F b) }", false)]
    [DataRow("properties: { p: a U b }\nassume: G F b", false)]
    [DataRow("properties: { p: G a }\npossible: { q: G b }", false)]
    [DataRow("possible: { assumptions: F b }", false)]
    public void A_system_may_idle_unless_a_claim_asks_it_to_act(string claims, bool expected)
    {
        const string Head = "HOA: v1 Start: 0 AP: 1 \"a\" Acceptance: 1 Inf(0) --BODY-- ";
        var reader = new MemoryReader().Add("s.zkmc.yaml", Observe + claims)
            .Add("never.hoa", Head + "State: 0 [t] 0 [0] 1 State: 1 [t] 1 {0} --END--")
            .Add("often.hoa", Head + "State: 0 [t] 0 [0] 0 {0} --END--");
        Assert.AreEqual(expected, Loader.LoadStatement("s.zkmc.yaml", new LoadOptions { Reader = reader }).Clean().Statement.MayIdle);
    }

    [TestMethod]
    public void No_formula_of_the_safety_operators_counts_as_liveness()
    {
        var random = new Random(1);
        for (var round = 0; round < 500; round++)
        {
            var formula = Safety(random.Next(1, 5));
            Assert.IsTrue(Load.Spec($"{Observe}properties: {{ p: \"{formula}\" }}").Statement.MayIdle, formula);
        }

        string Safety(int depth) => (depth == 0 ? -1 : random.Next(6)) switch
        {
            -1 => ((string[])["a", "b", "(!a)", "(!b)"])[random.Next(4)],
            0 => $"(G {Safety(depth - 1)})",
            1 => $"(X {Safety(depth - 1)})",
            var kind => $"({Safety(depth - 1)} {((string[])["&&", "||", "W", "R"])[kind - 2]} {Safety(random.Next(depth))})",
        };
    }

    [TestMethod]
    [DataRow("a = any", "a")]
    [DataRow("n = 1; u = any", "u")]
    [DataRow("n = any 0..n", "n")]
    [DataRow("n = any 2..2; one = any; u = any n..n", null)]
    public void A_deterministic_model_has_no_any_that_is_a_choice(string assignments, string refused)
    {
        var model = $"type n: 0..3 type u: int type one: 5..5 init: a && b\n[] c -> {assignments}";
        var loaded = Loader.FromText(Plain + "inputs: { c: bool }\ndeterministic: true", model);
        if (refused is null)
        {
            loaded.Clean();
            return;
        }

        var error = loaded.Only(LanguageCodes.ForbiddenChoice, "'deterministic: true'");
        Assert.AreEqual((2, refused), (error.At.Line, loaded.Underlined(error)));
    }
}
