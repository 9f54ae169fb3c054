using static ZkMc.Language.LanguageCodes;

namespace ZkMc.Language.Tests;

/// <summary>Spellings from other languages: each gets one error, at its place, with the spelling that works.</summary>
[TestClass]
public sealed class HabitTests
{
    private const string Variables = "type x: 0..7  type y: int  type b: bool  enum Phase { Idle, Done }  type phase: Phase\n";

    [TestMethod]
    [DataRow("a ~> b", "~>", "'G (a -> F b)'")]
    [DataRow("x == 1 --> b", "-->", "'G (a -> F b)'")]
    [DataRow("G not a", "not", "'!'")]
    [DataRow("G (a && not (b))", "not", "'!'")]
    [DataRow(@"G (a /\ b)", @"/\", "'&&'")]
    [DataRow(@"G (x = 1 \/ b)", @"\/", "'||'")]
    [DataRow("\"G (x == 1 /\\ i == 2)\"", @"/\", "'&&'")]
    [DataRow("\"G (a \\/ b)\"", @"\/", "'||'")]
    [DataRow("G x /= 1", "/=", "'!='")]
    [DataRow("G (x # 1)", "#", "'!='")]
    [DataRow("G x # 1", "#", "'!='")]
    [DataRow("G x =< 1", "=<", "'<='")]
    [DataRow("G x === 1", "===", "'=='")]
    [DataRow("G x => n", "=>", "'>='")]
    [DataRow("G (a && x => 3)", "=>", "'>='")]
    [DataRow("G (a ==> b)", "==>", "'->'")]
    [DataRow("G (a implies b)", "implies", "'->'")]
    [DataRow("G (a xor b)", "xor", "'!='")]
    [DataRow("G status == Status.Wait", "Status.Wait", "'Wait'")]
    [DataRow("G status == \"Wait\"", "\"Wait\"", "without quotes: Wait")]
    [DataRow("G status == 'Wait'", "'Wait'", "without quotes: Wait")]
    [DataRow("F Wait", "Wait", "'status == Wait'")]
    [DataRow("F status", "status", "'status == Closed'")]
    [DataRow("always (a -> b)", "always", "'G'")]
    [DataRow("G (a -> eventually b)", "eventually", "'F'")]
    [DataRow("G (a -> next(b))", "next", "'X'")]
    [DataRow("a until b", "until", "'U'")]
    [DataRow("a V b", "V", "'R'")]
    [DataRow("AG a", "AG", "CTL")]
    [DataRow("AG (a -> AF b)", "AG", "CTL")]
    [DataRow("G EF(a)", "EF", "CTL")]
    [DataRow("A[] a", "A[]", "CTL")]
    [DataRow("A[a U b]", "A", "CTL")]
    [DataRow("WF(step)", "WF", "'(F G enabled) -> G F taken'")]
    [DataRow("SF_vars(Next)", "SF_vars", "'(G F enabled) -> G F taken'")]
    [DataRow("P>=1 [ F a ]", "P>=1 [", "probabilities")]
    [DataRow("F<=5 a", "F<=5", "no bound")]
    [DataRow(@"G x \in 0..3", @"\in", "no sets")]
    [DataRow("G x in {1, 2}", "in", "no sets")]
    [DataRow("G forall k in 0..2", "forall", "'(all i in")]
    [DataRow("G x mod 2 == 0", "mod", "'%'")]
    [DataRow("G abs(x) < 3", "abs", "'max(x, -x)'")]
    [DataRow("G len(slot) < 3", "len", "The functions are")]
    public void A_habit_in_a_formula_is_named(string yaml, string underlined, string advice) =>
        AssertNamed(Load.Property(yaml), underlined, advice);

    [TestMethod]
    [DataRow("#define limit 31\n#define other 2\n[] x < limit + other -> skip", "#define", "const limit = 31")]
    [DataRow("#define next(v) v + 1", "#define", "'const limit")]
    [DataRow("#include <stdio.h>", "#include", "preprocessor")]
    [DataRow("int temp = 0;\nint more = 1;\n[] temp < more -> temp = 1", "int", "'type temp: int'")]
    [DataRow("int temp = 0;", "int", "'init: temp")]
    [DataRow("byte count;\ninit: count == 0", "byte", "'type count: int'")]
    [DataRow("bool on = false;\n[] on -> on = false", "bool", "'type on: bool'")]
    [DataRow("int q[3];", "int", "'type q[3]: int'")]
    [DataRow("const int limit = 3;\n[] x < limit -> skip", "int", "'const limit = ")]
    [DataRow("z : [0..3] init 0;\n[] z < 1 -> skip", "z :", "'type z: 0..3'")]
    [DataRow("type z: 0..3 = 0\n[] z < 1 -> skip", "=", "'init: z")]
    [DataRow("type z: [0..3]", "[0..3]", "no brackets")]
    [DataRow("type z: int[3]", "int[", "'type z[3]: int'")]
    [DataRow("type z, w: bool\n[] z && w -> skip", ",", "of its own")]
    [DataRow("type z: boolean", "boolean", "'bool'")]
    [DataRow("type z: byte", "byte", "'0..255'")]
    [DataRow("type mode: [Eco, Fast]\ninit: mode == Eco", "[", "'enum Mode { Eco, Fast }'")]
    [DataRow("type mode: {Eco, Fast}\ninit: mode == Eco", "{", "'type mode: Mode'")]
    [DataRow("mtype = { Eco, Fast };\ninit: x == Eco", "mtype", "'enum Mode")]
    [DataRow("formula low = x < 2;\n[] low -> skip", "formula", "'define low = ")]
    [DataRow("Low == x < 2", "Low ==", "'define Low = ")]
    [DataRow("init x == 0", "init", "'init: x == 0")]
    [DataRow("[] b -> x = if b then 1 else 2", "if", "'a ? b : c'")]
    [DataRow("[] b -> x = IF b THEN 1 ELSE 2", "IF", "'a ? b : c'")]
    [DataRow("[] b -> x = 1 if b else 2", "if", "'a ? b : c'")]
    [DataRow("[] b -> if (x > 0) x = 1", "if", "two commands")]
    [DataRow("[] else -> x = 0", "else", "no 'else'")]
    [DataRow("else -> x = 0", "else", "no 'else'")]
    [DataRow("[] x => y -> skip", "=>", "'>='")]
    [DataRow("[] b && x => 3 && b -> x = 1", "=>", "'>='")]
    [DataRow("[] b\n  && x => 3\n  -> skip", "=>", "'>='")]
    [DataRow("[] b -> { x = 1 }", "{", "no braces")]
    [DataRow("[] b -> x == 1", "==", "single '='")]
    [DataRow("init: x => 3", "=>", "'>='")]
    [DataRow("[] Done -> skip", "Done", "'x == Done'")]
    [DataRow("[] not b -> skip", "not", "'!'")]
    [DataRow("init: not b", "not", "'!'")]
    [DataRow("init: x = 0\n  /\\ b", @"/\", "'&&'")]
    [DataRow("[] x /= 1 -> skip", "/=", "'!='")]
    [DataRow("[] x # 1 -> skip", "#", "'!='")]
    [DataRow("[] b -> phase = Phase.Idle", "Phase.Idle", "'Idle'")]
    [DataRow("[] phase == Phase::Idle -> skip", "Phase::Idle", "'Idle'")]
    [DataRow("[] b -> phase = \"Idle\"", "\"Idle\"", "without quotes")]
    [DataRow("[] b -> x++", "++", "'x = x + 1'")]
    [DataRow("[] b -> ++x", "++", "'x = x + 1'")]
    [DataRow("[] b -> x = ++x", "++", "'x = x + 1'")]
    [DataRow("[] b -> x = x++;", "++", "'x = x + 1'")]
    [DataRow("[] b -> x--", "--", "'x = x - 1'")]
    [DataRow("[] b -> --x", "--", "'x = x - 1'")]
    [DataRow("[] b -> x = x--\n[] b -> skip", "--", "'x = x - 1'")]
    [DataRow("[] b -> x =+ 1", "=+", "'x = x + 1'")]
    [DataRow("[] b -> x -= 1", "-=", "'x = x - 1'")]
    [DataRow("[] b -> x := 1", ":=", "'='")]
    [DataRow("[] b -> (x'=x+1);", "(x'", "no prime")]
    [DataRow("[] b -> 0.5 : (x'=1) + 0.5 : (x'=2);", "0.5 :", "probabilities")]
    [DataRow("[] b -> true;", "true", "'skip'")]
    [DataRow("[] b -> x = {1, 2}", "{", "'x = any 1..5'")]
    [DataRow("[] b -> x = 1..2", "..", "'x = any 1..5'")]
    [DataRow("[] b -> x = 1 -- start again", "-- start", "'// ...'")]
    [DataRow("(* a note *)", "(*", "'// ...'")]
    [DataRow("for (int i = 0; i < 3; i++) {\n  [] x == i -> skip\n}", "for", "'for i in 0..n - 1 {")]
    [DataRow("for i in range(3):\n  [] x == i -> skip", "for", "'for i in 0..n - 1 {")]
    [DataRow("while (b) { x = 1 }", "while", "no statements")]
    [DataRow("active proctype P() {\n do\n :: b -> x = 1\n od\n}", "active", "Promela")]
    [DataRow("MODULE main\nVAR\n  z : boolean;", "MODULE", "NuSMV")]
    [DataRow("module m\n  z : [0..1] init 0;", "module", "PRISM")]
    [DataRow("VARIABLES z, w", "VARIABLES", "TLA+")]
    [DataRow("LTLSPEC G b", "LTLSPEC", "in the spec")]
    [DataRow("```gc\ninit: b\n[] b -> x = 1\n```\n", "```", "Markdown")]
    [DataRow("tran(q0, q1): b", "tran", "Did you mean 'trans'?")]
    public void A_habit_in_a_model_is_named(string text, string underlined, string advice) =>
        AssertNamed(Load.Model(Variables + text), underlined, advice);

    [TestMethod]
    [DataRow("observe:\n  a: bool\n  b: bool\nproperties:\n\tp: G a\n", 5, 1, "tabs")]
    [DataRow("observe:\n  a: bool\n\n\tb: bool\nproperties:\n  p: G a\n", 4, 1, "tabs")]
    [DataRow("observe:\n  a: bool\nassume:\n  - G a\n  \t- F a\n", 5, 3, "tabs")]
    [DataRow("# note\nobserve:\n# more\n\ta: bool\n", 4, 1, "tabs")]
    [DataRow("```yaml\nobserve:\n  a: bool\n```\n", 1, 1, "Markdown")]
    [DataRow("observe:\n  a: bool\nproperties:\n  p: G a\n```\n", 5, 1, "Markdown")]
    [DataRow("observe:\n  a: bool\nproperties:\n  p: `G a`\n", 4, 6, "Markdown")]
    [DataRow("observe:\n  a: [0..3]\n", 2, 6, "no brackets")]
    [DataRow("observe:\n  a: Eco | Fast\n", 2, 6, "'[Eco, Fast]'")]
    [DataRow("observe:\n  a: {Eco, Fast}\n", 2, 7, "'[Eco, Fast]'")]
    [DataRow("observe:\n  a: [P]\nproperties:\n  p: \"G a == \"P\"\"\n", 4, 15, "do not nest")]
    [DataRow("observe:\n  a: bool\nproperties:\n  p: G a\nfairness: G F a\n", 5, 11, "under 'assume'")]
    [DataRow("observe:\n  a: boolean\n", 2, 6, "'bool'")]
    public void A_habit_in_a_spec_has_its_line_and_column(string spec, int line, int column, string advice)
    {
        var result = Load.Spec(spec);
        var error = result.Only(result.Diagnostics[0].Code, advice);
        Assert.AreEqual((line, column), (error.At.Line, error.At.Column));
    }

    [TestMethod]
    [DataRow("")]
    [DataRow("// to do\n")]
    public void An_empty_model_is_called_so_once(string model)
    {
        var error = Loader.FromText($"{Load.Observed}properties:\n  p: G a", model).Only(UnusedObserved, "The model is empty");
        Assert.AreEqual("test.gc", error.At.File);
        Loader.FromText(model).Only(NotASpec, "The model is empty");
        Load.Model(model).Clean();
    }

    [TestMethod]
    public void Else_is_named_where_any_name_is_a_variable() =>
        Loader.FromText("[] else -> x = 1  trans!(q, q): x > 0").Only(WrongType, "no 'else'");

    [TestMethod]
    public void The_line_that_reaches_shared_logs_holds_no_value() =>
        Assert.DoesNotContain("7771", Load.Model("#define limit 7771").Only(Syntax, "const limit = 7771").Message.Split('\n')[0]);

    [TestMethod]
    public void The_words_of_other_languages_still_serve_as_names() => Assert.HasCount(3, Load.Model("""
        type not: bool  type else: bool  type next: 0..3  type if: 0..3  const mod = 2
        /*
        ```
        */
        [always] not => next = if; if = mod [] else -> skip
        [] else && !not -> next = mod
        """).Clean().Model.Commands);

    private static void AssertNamed(LoadResult result, string underlined, string advice)
    {
        Assert.IsFalse(result.Succeeded);
        Assert.AreEqual(underlined, result.Underlined(result.Only(result.Diagnostics[0].Code, advice)));
    }
}
