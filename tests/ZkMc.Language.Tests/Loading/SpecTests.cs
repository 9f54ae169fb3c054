using ZkMc.Logic;
using static ZkMc.Language.LanguageCodes;

namespace ZkMc.Language.Tests;

[TestClass]
public sealed class SpecTests
{
    [TestMethod]
    public void Every_key_reaches_the_statement()
    {
        const string Spec = """
            name: Größe <100%>; $1
            constants: { top: 2 * half, half: 010 }
            observe:
              on: &answers [no, null]
              off: *answers
              x: 0..top
            define:
              high: x > half && low == false
              low: x < 1
            assume: G F on == no
            properties:
              z: G high
              a:
                ltl: F low
            deadlock: ignore
            scheme: explicit
            setup: keys\ceremony.zksetup
            shape: { commands: 32, bits: 2**6 }
            """;
        var result = Load.Spec(Spec).Clean();
        var statement = result.Statement;
        Assert.AreEqual("Größe <100%>; $1", statement.Name);
        Assert.AreEqual("off: [no, null], on: [no, null], x: 0..20", Dump.Of(statement.Observed));
        Assert.AreEqual(
            "z 1 False, a 1 False, ranges 0 True", string.Join(
                ", ", statement.Properties.Select(p => $"{p.Name} {p.Assumptions.Length} {p.CountsPrefixes}")));
        Assert.AreEqual("G (F (on == no))", statement.Assumptions.Single().Text);
        Assert.AreEqual((DeadlockMode.Ignore, SchemeKind.Explicit), (statement.Deadlock, statement.Scheme));
        Assert.AreEqual((Path.Combine("keys", "ceremony.zksetup"), new ShapeFloor(32, 0, 0, 64)), (statement.SetupFile, statement.Shape));
        Assert.AreEqual(SchemeKind.Folding, Load.Spec(Spec, new LoadOptions { Scheme = SchemeKind.Folding }).Statement.Scheme);
    }

    [TestMethod]
    public void The_defaults_come_from_the_file() => Assert.AreEqual(
        ("test", DeadlockMode.Stutter, SchemeKind.Symbolic, true),
        Load.Property("G a").Statement is var s ? (s.Name, s.Deadlock, s.Scheme, s.Properties[0].CountsPrefixes) : default);

    [TestMethod]
    [DataRow("!F a")]
    [DataRow("! F a")]
    [DataRow("!a")]
    [DataRow("! a")]
    [DataRow("!!a")]
    [DataRow("!!str a")]
    [DataRow("!(a && b)")]
    [DataRow("!(a) U b")]
    [DataRow("! (a || b)")]
    [DataRow("!a -> b")]
    [DataRow("!a && b")]
    [DataRow("!<> a")]
    [DataRow("!<>a")]
    [DataRow("![] a")]
    [DataRow("! [] a")]
    [DataRow("! \"F a\"")]
    [DataRow("!\n      F a")]
    [DataRow("! >\n      F a")]
    [DataRow("&a")]
    [DataRow("&a G b")]
    [DataRow("&a ! G b")]
    [DataRow("& a")]
    [DataRow("[] a")]
    [DataRow("[]a")]
    [DataRow("[]<> a")]
    [DataRow("[] (a -> <> b)")]
    [DataRow("G (a ? b : c)")]
    [DataRow("G (all k in 0..1: slot[k] == 0)")]
    public void What_yaml_would_misread_is_refused_wherever_a_formula_stands(string formula)
    {
        string[] places =
        [
            $"properties:\n  p: {formula}\n  q: G a",
            $"properties:\n  p:\n    ltl: {formula}",
            $"properties:\n  p:\n    {formula}",
            $"assume:\n  - G b\n  - {formula}\nproperties:\n  p: G a",
            $"assume: {formula}\nproperties:\n  p: G a",
            $"assume: [G b, {formula}]\nproperties:\n  p: G a",
            $"properties: {{ p: {formula} }}",
            $"define:\n  d: {formula}\nproperties:\n  p: G d",
        ];
        foreach (var place in places)
        {
            var result = Load.Spec(Load.Observed + place);
            Assert.IsFalse(result.Succeeded, place);
            Assert.Contains("quotes", result.Diagnostics[0].Message, $"{place}\n{result}");
        }
    }

    [TestMethod]
    public void The_advice_shows_the_line_in_quotes() =>
        Assert.AreEqual(new SourceSpan("test.zkmc.yaml", 12, 6, 4), Load.Property("!F a  # never").Only(NeedsQuotes, ": \"!F a\"").At);

    [TestMethod]
    [DataRow("propertes:\n  p: G a", BadKey, "Did you mean 'properties'?")]
    [DataRow("properties:\n  p: G a\n  p: F a", BadKey, "line 12")]
    [DataRow("properties:\n  p: G a\nproperties:\n  q: F a", BadKey, "line 11")]
    [DataRow("properties:\n  p:\n    lt: G a", BadKey, "Did you mean 'ltl'?")]
    [DataRow("properties:\n  p: { ltl: G a, hoa: a.hoa }", BadValue, "exactly one")]
    [DataRow("properties:\n  p: { ltl: G a, hint: a.rank, certificate: b.rank }", BadValue, "Keep one")]
    [DataRow("properties:\n  p: # G a", BadValue, "empty")]
    [DataRow("properties:\n  - G a", BadValue, "name: value")]
    [DataRow("properties:\n  p:G a", BadValue, "space after each colon")]
    [DataRow("properties:\n  ranges: G a", BadName, "another name")]
    [DataRow("properties:\n  ranges: { ltl: G a }", BadName, "another name")]
    [DataRow("properties:\n  ../p: G a", BadName, "slash")]
    [DataRow("properties:\n  \"a\\nb\": G a", BadName, "line break")]
    [DataRow("properties:\n  p: *a", NeedsQuotes, "alias")]
    [DataRow("properties:\n\tp: G a", Yaml, "tabs")]
    [DataRow("properties:\n  p: G a\n---\nassume: G b", Yaml, "second")]
    [DataRow("properties:", NoProperties, "only 'ranges'")]
    [DataRow("properties: { p: G a }\nname: ..", BadName, "dots")]
    [DataRow("properties: { p: G a }\nname: a\\b", BadName, "slash")]
    [DataRow("properties: { p: G a }\nname: C:x", BadName, "drive")]
    [DataRow("properties: { p: G a }\ndeadlock: stuter", BadValue, "Did you mean 'stutter'?")]
    [DataRow("properties: { p: G a }\nshape: { rows: -1 }", BadValue, "negative")]
    [DataRow("properties: { p: G a }\nshape: { row: 1 }", BadKey, "Did you mean 'rows'?")]
    [DataRow("properties: { p: G a }\ndefine: { d: F a }", WrongType, "temporal")]
    [DataRow("properties: { p: G a }\ndefine: { U: a }", BadName, "operator")]
    [DataRow("properties: { p: G a }\ndefine: { a: b }", Redeclared, "line 4")]
    [DataRow("  G: bool\nproperties: { p: F a }", BadName, "operator")]
    [DataRow("  my-var: bool\nproperties: { p: F a }", BadName, "letters")]
    [DataRow("  type: bool\nproperties: { p: F a }", BadName, "reserved")]
    [DataRow("  y: 0..x\nproperties: { p: F y > 0 }", NotConstant, "'x'")]
    [DataRow("  y: 5\nproperties: { p: F y > 0 }", Syntax, "low..high")]
    [DataRow("  y: []\nproperties: { p: F y > 0 }", EmptyType, "at least one")]
    [DataRow("  y: [Wait, Done]\nproperties: { p: F a }", Redeclared, "position")]
    [DataRow("  y: [a]\nproperties: { p: F a }", Redeclared, "another name")]
    public void A_mistake_in_a_spec_is_reported_once(string rest, int code, string advice) =>
        Load.Spec(Load.Observed + rest).Only(code, advice);

    [TestMethod]
    public void A_file_that_is_no_spec_is_refused()
    {
        Load.Spec("# nothing").Only(BadValue);
        Loader.LoadStatement("notes.txt").Only(NotASpec);
        Loader.FromText("type x: int [] true -> skip").Only(NotASpec, "test.zkmc.yaml");
        using var folder = new TempFolder();
        Loader.LoadStatement(folder.PathOf("absent.zkmc.yaml")).Only(UnreadableFile, "no such file");
        Loader.LoadStatement(Directory.CreateDirectory(folder.PathOf("folder.gc")).FullName).Only(UnreadableFile, "folder");
    }

    [TestMethod]
    public void A_constant_is_ignored_where_no_model_is_read() =>
        Load.Spec(Load.Observed + "properties: { p: G a }", new LoadOptions { Constants = new Dictionary<string, string> { ["k"] = "1" } })
            .Only(IgnoredOverride, "reads no model");

    [TestMethod]
    public void Files_are_found_beside_the_spec_and_the_auditor_opens_only_public_ones()
    {
        using var folder = new TempFolder();
        var spec = folder.Write("specs/m.zkmc.yaml", """
            model: ../secret/m.gc
            observe: { x: 0..3 }
            define: { top: x == 3 }
            properties:
              p: { hoa: p.hoa, certificate: p.rank }
              q: { ltl: F top, hint: p.rank }
              ranges: { certificate: p.rank }
            """);
        folder.Write(
            "specs/p.hoa",
            "HOA: v1 States: 1 Start: 0 AP: 2 \"top\" \"x > 0\" Acceptance: 1 Inf(0) --BODY-- State: 0 [!0 & 1] 0 {0} --END--");
        folder.Write("specs/p.rank", "rank(q0): [] t <= limit -> limit - t");
        folder.Write("secret/m.gc", "const limit = 5 type t: int init: x == 0");

        var vendor = Loader.LoadProject(spec).Clean();
        Assert.AreEqual("m.zkmc.yaml p.hoa m.gc p.rank", string.Join(' ', vendor.Files.Select(Path.GetFileName)));
        Assert.AreEqual(("p ranges", "q"), (string.Join(' ', vendor.Certificates.Keys), vendor.Hints.Keys.Single()));
        var guard = vendor.Statement.Properties[0].Automaton.Edges.Single().Guard;
        Assert.AreEqual("1 2", string.Join(' ', Enumerable.Range(0, 4).Where(x => guard.Holds([x]))));
        Assert.AreEqual("m.zkmc.yaml p.hoa", string.Join(' ', Loader.LoadStatement(spec).Clean().Files.Select(Path.GetFileName)));
    }
}
