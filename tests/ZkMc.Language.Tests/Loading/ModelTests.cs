using ZkMc.Logic;
using static ZkMc.Language.LanguageCodes;

namespace ZkMc.Language.Tests;

[TestClass]
public sealed class ModelTests
{
    private const string Variables = "type x: 0..7  type y: int  type i: 0..2  type j: 0..3  type b: bool  type c: bool  type a[3]: 0..5\n";

    [TestMethod]
    [DataRow("-2**2", -4)]
    [DataRow("2**3**2", 512)]
    [DataRow("2 * -3 + 10 - 1 - 1", 2)]
    [DataRow("-7 / 2", -4)]
    [DataRow("-7 % 2", 1)]
    [DataRow("7 % -2", -1)]
    [DataRow("100 / 5 / 2 * 3", 30)]
    [DataRow("1_000 + 010", 1010)]
    [DataRow("min(4, 2, 3) + max(1, 5)", 7)]
    [DataRow("(1 > 2 ? 1 / 0 : 6)", 6)]
    [DataRow("(sum m in 1..4: m * m)", 30)]
    [DataRow("(sum m in 1..z: 5) + (all m in 1..z: false) + (exists m in 1..z: true)  const z = 0", 1)]
    [DataRow("(-1)**(2**100 + 1) + 0**0", 0)]
    [DataRow("later + Busy  const later = 4  enum P { Idle, Busy }", 5)]
    public void Constants_fold_exactly(string text, int expected) =>
        Assert.AreEqual(expected, Load.Model($"const k = {text}").Clean().Model.Constants[0].Value);

    [TestMethod]
    [DataRow("[go] b -> x = x + 1, y = any;", "[go] b -> x = x + 1; y = any")]
    [DataRow("[] b == false && c = true -> skip", "[] !b && c -> ")]
    [DataRow("[send-ack] ¬b ∧ (x ≤ 1 ∨ x ≥ 5) -> x = any", "[send-ack] !b && (x <= 1 || x >= 5) -> x = any 0..7")]
    [DataRow("[] !x > 3 -> x = any y..y + 1", "[] x <= 3 -> x = any y..y + 1")]
    [DataRow("[] (b -> c) -> b = !b; c = true", "[] !b || c -> b = 1 - b; c = 1")]
    [DataRow("[] true -> x = b + c; b = x == 2", "[] true -> x = b + c; b = (x == 2 ? 1 : 0)")]
    [DataRow("define low = x < 2 [init] low -> skip", "[init] x <= 1 -> ")]
    [DataRow("for k in 1..2 { const d = 2**k [r] x == k -> y = d }", "[r] x == 1 -> y = 2|[r] x == 2 -> y = 4")]
    [DataRow("[] i < 2 -> a[i] = 1; a[i + 1] = 2", "[] i <= 1 && i == 0 -> a[0] = 1; a[1] = 2|[] i <= 1 && i == 1 -> a[1] = 1; a[2] = 2")]
    [DataRow("for k in 0..1 { [] k > 0 && a[k - 1] == 0 -> a[k - 1] = 1 }", "[] false -> |[] a[0] == 0 -> a[0] = 1")]
    [DataRow("for k in 0..1 { [] k != 0 -> a[k] = 1; a[0] = 2 }", "[] false -> |[] true -> a[1] = 1; a[0] = 2")]
    [DataRow("[] b /* -> */ -> y = x[]c->skip // -> x = 1", "[] b -> y = x|[] c -> ")]
    public void Commands_are_lowered(string text, string expected)
    {
        var model = Load.Model(Variables + text).Clean().Model;
        Assert.AreEqual(expected, string.Join('|', Dump.Commands(model)));
        Assert.IsEmpty(model.Faults);
    }

    [TestMethod]
    [DataRow("[] xx > 0 -> skip", UnknownName, "xx", "Did you mean 'x'?")]
    [DataRow("[] True -> skip", UnknownName, "True", "Did you mean 'true'?")]
    [DataRow("type z: boool", UnknownName, "boool", "Did you mean 'bool'?")]
    [DataRow("[] x -> skip", WrongType, "x", "is a number")]
    [DataRow("[] true -> b = 2", WrongType, "2", "is a bool")]
    [DataRow("[] a == 0 -> skip", WrongType, "a", "is an array")]
    [DataRow("[] x[0] == 0 -> skip", WrongType, "x[0]", "not an array")]
    [DataRow("[] a[y] == 0 -> skip", WrongType, "y", "bounded")]
    [DataRow("[] b -> a[3] = 0", Undefined, "a[3]", "out of bounds")]
    [DataRow("for k in 0..9 { [] a[k + 1] == 0 -> skip }", Undefined, "a[k + 1]", "out of bounds")]
    [DataRow("[] b -> x = x / 0", Undefined, "x / 0", "division by zero")]
    [DataRow("const k = 2**-1", Undefined, "2**-1", "negative")]
    [DataRow("init: a[j] == 0", Undefined, "a[j]", "Rule it out")]
    [DataRow("[] b -> x = 1; x = 1", BadAssignment, "x", "twice")]
    [DataRow("const k = 1 [] b -> k = 1", BadAssignment, "k", "not a variable")]
    [DataRow("const k = x - x", NotConstant, "x - x", "'x'")]
    [DataRow("[] b -> y = 2**x", NotConstant, "x", "exponent")]
    [DataRow("define p = q  define q = !p", Circular, "p", "itself")]
    [DataRow("type z: 3..2", EmptyType, "3", "empty")]
    [DataRow("type z[0]: int", EmptyType, "0", "at least one")]
    [DataRow("type x: 0..8", Redeclared, "x", "line 1")]
    [DataRow("const k = 1 const k = 2", Redeclared, "k", "agree")]
    [DataRow("enum P { A, B } enum Q { B }", Redeclared, "B", "position")]
    [DataRow("enum P { A, A }", Redeclared, "A", "position")]
    [DataRow("for x in 0..1 { }", Shadowed, "x", "counter")]
    [DataRow("[] 0 < x < 3 -> skip", Syntax, "<", "do not chain")]
    [DataRow("[] b -> c -> skip", Syntax, "->", "needs parentheses")]
    [DataRow("[] true -> b = x = 1", Syntax, "=", "'=='")]
    [DataRow("[] true -> x = 1\n y = 2", Syntax, "y", "';'")]
    [DataRow("[] true -> x = any\n y = 2", Syntax, "y", "';'")]
    [DataRow("[] a [0] == 1 -> skip", Syntax, "[", "touch")]
    [DataRow("[] a[0][1][2] == 1 -> skip", Syntax, "[", "one or two dimensions")]
    [DataRow("[] b and c -> skip", Syntax, "and", "'&&'")]
    [DataRow("[] x > 1.5 -> skip", Syntax, "1", "whole number")]
    [DataRow("type rank: int", Syntax, "rank", "reserved")]
    [DataRow("cosnt k = 1", Syntax, "cosnt", "Did you mean 'const'?")]
    [DataRow("/* open", Syntax, "/*", "never closed")]
    [DataRow("for k in 0..1 { [] b -> skip", Syntax, "{", "never closed")]
    [DataRow("enum P { A } enum Q { B } type p: P [] p == B -> skip", ForeignValue, "B", "'p'")]
    [DataRow("trans(q, q): b", Misplaced, "trans", "ignored")]
    public void A_mistake_is_reported_once_at_its_place(string text, int code, string underlined, string advice)
    {
        var result = Load.Model(Variables + text);
        Assert.AreEqual(underlined, result.Underlined(result.Only(code, advice)));
    }

    [TestMethod]
    public void One_run_reports_several_errors_and_none_that_follow_from_them()
    {
        var result = Load.Model("""
            const k = 1 +
            type x: 0..k
            type y: 0..3
            [] x > k -> y = 1
            for n in 0..50 {
              [] y > > 0 -> skip
              [] one > two -> y = three
            }
            """);
        CollectionAssert.AreEqual(
            new[] { "type", ">", "one", "two", "three" }, result.Diagnostics.Select(d => result.Underlined(d)).ToArray());
        Assert.AreEqual(result.Diagnostics[0], Assert.Throws<InputException>(() => result.Model).Diagnostic);
    }

    [TestMethod]
    public void Observed_variables_come_first_by_name_and_hidden_ones_as_declared()
    {
        var model = Loader.FromText(
            "observe:\n  z: bool\n  s[2]: [Off, On]\nproperties:\n  p: G z",
            "type q: int  enum S { Off, On }  type s[2]: S  type h: 1..2  init: z && s[0] == s[1]").Clean().Model;
        Assert.AreEqual("s[0]: [Off, On], s[1]: [Off, On], z: bool, q: int, h: 1..2", Dump.Of(model.Variables));
        Assert.AreEqual(3, model.ObservedCount);
    }

    [TestMethod]
    [DataRow("init: true", UnusedObserved, false)]
    [DataRow("[] v[0] && v[1] -> skip", UnusedObserved, false)]
    [DataRow("[] true -> v[0] = true", UnusedObserved, true)]
    [DataRow("type v[2]: 0..1 init: v[0] == v[1]", Redeclared, false)]
    [DataRow("type v[3]: bool init: v[0] == v[1]", Redeclared, false)]
    [DataRow("define both = v[0] init: v[0] == v[1]", Redeclared, false)]
    public void The_model_must_fit_its_spec(string model, int code, bool loads)
    {
        var result = Loader.FromText("observe:\n  v[2]: bool\ndefine:\n  both: v[0] && v[1]\nproperties:\n  p: G both", model);
        result.Only(code);
        Assert.AreEqual(loads, result.Succeeded);
    }

    [TestMethod]
    public void A_mention_through_a_definition_counts() =>
        Assert.IsTrue(Loader.FromText("observe:\n  v: int\ndefine:\n  free: v == v\nproperties:\n  p: G free", "init: free").Succeeded);

    [TestMethod]
    public void A_term_that_is_not_linear_keeps_its_place()
    {
        var value = Load.Model(Variables + "[] true -> y = x * j").Clean().Model.Commands[0].Assignments[0].Low;
        Assert.AreEqual(new SourceSpan("test.gc", 2, 16, 5), ((Expr.Operation)value).At);
    }

    [TestMethod]
    public void Overrides_reach_the_model_and_only_its_own_constants_are_secret()
    {
        var model = WithOverride("delay", "2**5 − 1").Clean().Model;
        Assert.AreEqual("x: 0..3, t: 0..62", Dump.Of(model.Variables));
        Assert.AreEqual("delay=31 twice=62", string.Join(' ', model.Constants.Select(constant => $"{constant.Name}={constant.Value}")));
    }

    [TestMethod]
    [DataRow("size", "7771", "auditor")]
    [DataRow("dealy", "7771", "Did you mean 'delay'?")]
    [DataRow("delay", "7771x", "whole number")]
    [DataRow("delay", "7771**7771", "limits")]
    public void A_bad_override_is_refused_without_showing_its_value(string name, string value, string advice) =>
        Assert.DoesNotContain("7771", WithOverride(name, value).Only(BadOverride, advice).Message);

    private static LoadResult WithOverride(string name, string value) => Loader.LoadProject("m.zkmc.yml", new LoadOptions
    {
        Constants = new Dictionary<string, string> { [name] = value },
        Reader = new MemoryReader()
            .Add("m.zkmc.yml", "constants:\n  size: 3\nobserve:\n  x: 0..size\nproperties:\n  p: G x < 3")
            .Add("m.gc", "const size = 9  const delay = 1  const twice = 2 * delay  type x: 0..size  type t: 0..twice  init: x == 0"),
    });
}
