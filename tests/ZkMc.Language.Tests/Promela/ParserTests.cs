using ZkMc.Language.Promela;

namespace ZkMc.Language.Tests;

[TestClass]
public sealed class ParserTests
{
    [TestMethod]
    [DataRow("c_code { int x; }", "c_code", "embedded C")]
    [DataRow("init { c_expr { 1 } }", "c_expr", "embedded C")]
    [DataRow("active proctype p() priority 2 { skip }", "priority", "priorities")]
    [DataRow("proctype p() { skip } init { run p() priority 2 }", "priority", "priorities")]
    [DataRow("init { { skip } unless { skip } }", "unless", "'unless'")]
    [DataRow("init { skip\nunless skip }", "unless", "'unless'")]
    [DataRow("init { skip } never { skip }", "never", "'never'")]
    [DataRow("notrace { skip }", "notrace", "'notrace'")]
    [DataRow("init { enabled(0) }", "enabled", "'enabled'")]
    [DataRow("proctype p() { skip } init { 1 && run p() }", "run", "'run' inside")]
    [DataRow("proctype p() { skip } init { run p() + 1 }", "+", "'run' inside")]
    [DataRow("init { skip; byte a[2] = 1 }", "a", "after a statement")]
    [DataRow("init { skip; chan c = [1] of { bit } }", "c", "after a statement")]
    [DataRow("chan c = [1] of { bit }; init { c == 1 }", "c", "a channel as a number")]
    [DataRow("byte x; init { skip } ltl { [] x == 1 }", "[]", "[] (x == 1)")]
    [DataRow("init { skip } ltl { [] timeout }", "timeout", "outside a process")]
    [DataRow("#define f(...) 1", "..", "variable number")]
    public void What_is_not_taken_is_refused_by_name(string text, string word, string phrase)
    {
        var loaded = Pml.Alone(text);
        Assert.AreEqual(word, loaded.Underlined(loaded.Only(PromelaCodes.Unsupported, phrase)));
    }

    [TestMethod]
    [DataRow("byte count; init { cuont++ }", LanguageCodes.UnknownName, "cuont")]
    [DataRow("init { { byte a }; a++ }", LanguageCodes.UnknownName, "a")]
    [DataRow("init { goto away }", LanguageCodes.UnknownName, "away")]
    [DataRow("init { run p() }", LanguageCodes.UnknownName, "p")]
    [DataRow("active proctype p() { skip } ltl { [] p@cs }", LanguageCodes.UnknownName, "cs")]
    [DataRow("byte a; bit a; init { skip }", LanguageCodes.Redeclared, "a")]
    [DataRow("init { a: skip; a: skip }", LanguageCodes.Redeclared, "a")]
    [DataRow("byte a[2]; init { a + 1 }", LanguageCodes.WrongType, "a")]
    [DataRow("byte a; init { a!1 }", LanguageCodes.WrongType, "a")]
    [DataRow("proctype p(byte a) { skip } init { run p() }", LanguageCodes.WrongType, "run")]
    [DataRow("byte n; byte a[n]; init { skip }", LanguageCodes.NotConstant, "n")]
    [DataRow("init { _pid = 1 }", LanguageCodes.BadAssignment, "_pid")]
    [DataRow("init { skip skip }", LanguageCodes.Syntax, "skip")]
    [DataRow("init { break }", LanguageCodes.Syntax, "break")]
    [DataRow("init { if :: else :: else fi }", LanguageCodes.Syntax, "else")]
    [DataRow("init { 0x10 }", LanguageCodes.Syntax, "0x10")]
    [DataRow("init { skip } /* open", LanguageCodes.Syntax, "/*")]
    [DataRow("init { skip } ltl assertions { true }", LanguageCodes.BadName, "assertions")]
    public void An_error_points_at_its_word(string text, int code, string word)
    {
        var loaded = Pml.Alone(text);
        Assert.AreEqual(word, loaded.Underlined(loaded.Only(code)));
    }

    [TestMethod]
    [DataRow("init { do :: accept: skip od }", "'accept' label")]
    [DataRow("init { _nr_pr == 1 } ltl { true }", "counts the claim")]
    [DataRow("init { atomic { timeout; timeout } } ltl { true }", "whole atomic")]
    [DataRow("active [2] proctype p() { cs: skip } ltl { [] !p[2]@cs }", "ever has this pid")]
    [DataRow("#ifdef __linux__\n#endif\ninit { skip }", "C compiler")]
    public void Where_pan_differs_there_is_a_warning(string text, string phrase)
    {
        var loaded = Pml.Alone(text);
        loaded.Only(PromelaCodes.Difference, phrase);
        Assert.IsTrue(loaded.Succeeded);
    }

    [TestMethod]
    [DataRow("a -> b -> <> c", "(!a || b) -> (F c)")]
    [DataRow("a U b U c", "(a U b) U c")]
    [DataRow("always a /\\ b until c || next a", "((G a) && (b U c)) || (X a)")]
    [DataRow("![] (n + 1 > 2 V m == Two)", "!(G ((n + 1 > 2) R (m == Two)))")]
    [DataRow("<> (own && n * n)", "F (own && (n_n != 0))")]
    public void A_draft_states_a_formula_as_SPIN_groups_it(string formula, string expected)
    {
        var model = $"mtype = {{ One, Two }}; mtype m; bool a, b, c; byte n\n#define own (n < 3)\ninit {{ skip }}\nltl p {{ {formula} }}";
        var draft = SpecDraft.Of("m.pml", "m.pml", "more.pml", new LoadOptions { Reader = Pml.Files([("m.pml", model)]) });
        Assert.Contains($"p: \"{expected}\"", draft.Spec);
        var files = Pml.Files([("m.pml", model), ("more.pml", draft.Companion ?? ""), ("m.zkmc.yaml", draft.Spec)]);
        Assert.IsTrue(Loader.LoadProject("m.zkmc.yaml", new LoadOptions { Reader = files }).Succeeded);
    }
}
