using static ZkMc.Language.LanguageCodes;

namespace ZkMc.Language.Tests;

/// <summary>Definitions with parameters.</summary>
[TestClass]
public sealed class FunctionTests
{
    private const string Declarations = "type a[3]: 0..2 type x: 0..3 type y: 0..2 type out: int\n";

    [TestMethod]
    public void A_call_means_the_text_with_the_arguments_in_place()
    {
        var loaded = 0;
        for (var seed = 0; seed < 300; seed++)
        {
            var (random, bodies, definitions) = (new Random(seed), new List<string>(), "");
            for (var f = 0; f < 3; f++)
            {
                var (called, written) = Term(random, 2, ["P", "Q", "P", "y"], bodies);
                definitions = $"define f{f}(x, q) = {called.Replace('P', 'x').Replace('Q', 'q')}\n{definitions}";
                bodies.Add(written);
            }

            var term = Term(random, 2, ["x", "y", "1"], bodies);
            var expected = Load.Model($"{Declarations}[] x > 0 -> out = {term.Written}");
            var actual = Load.Model($"{Declarations}[] x > 0 -> out = {term.Called}\n{definitions}");
            if (expected.Succeeded && actual.Succeeded)
            {
                loaded++;
                Assert.AreEqual(Dump.Of(expected.Model), Dump.Of(actual.Model), definitions + term.Called);
                CollectionAssert.AreEqual(
                    expected.Model.Faults.Select(fault => fault.When).ToList(), actual.Model.Faults.Select(fault => fault.When).ToList());
            }
        }

        Assert.IsGreaterThan(250, loaded);
    }

    [TestMethod]
    [DataRow("define f(i) = 2**i const c = f(f(2)) [] true -> out = c", "out = 16")]
    [DataRow("define total(v, n) = (sum i in 0..n - 1: v[i]) [] true -> out = total(a, 2)", "out = a[0] + a[1]")]
    [DataRow("define f(j) = (sum i in 0..1: j) for i in 5..5 { [] true -> out = f(i) }", "out = 10")]
    [DataRow("for i in 1..2 { define f(j) = i * j [] true -> out = f(x) }", "out = x|out = 2 * x")]
    [DataRow("define f(i) = i define f(i) = i type z: 0..f(1) [] true -> z = any", "z = any 0..1")]
    [DataRow("define next(i) = (i + 1) % 3 for i in 2..2 { [] true -> a[next(i)] = any next(0)..2 }", "a[0] = any 1..2")]
    public void A_call_can_stand_wherever_its_text_could(string text, string expected) => Assert.AreEqual(
        expected, string.Join('|', Dump.Commands(Load.Model(Declarations + text).Clean().Model)).Replace("[] true -> ", ""));

    [TestMethod]
    public void An_argument_is_evaluated_only_where_the_text_uses_it() =>
        Assert.IsEmpty(Load.Model(Declarations + "define set(i, v) = i < 3 && v > 0 [] set(x, a[x]) -> skip").Clean().Model.Faults);

    [TestMethod]
    public void A_definition_of_the_spec_serves_properties_the_model_and_certificates()
    {
        const string Observed = "observe:\n  a[2]: bool\n";
        const string Spec = Observed + "define:\n  only(i, j): a[i] && !a[j]\nproperties:\n  p:\n    hint: r.rank\n"
            + "    ltl: G (only(0, 1) -> Fonly(1, 0))";
        var loaded = Loader.FromText(
            Spec,
            "define flip(i) = 1 - i for i in 0..1 { [] only(i, flip(i)) -> a[i] = false }",
            ("r.rank", "define twice(v) = 2 * v rank(q0): [] only(0, flip(0)) -> twice(a[0])")).Clean();
        var plain = Load.Spec(Observed + "properties:\n  p: G (a[0] && !a[1] -> F (a[1] && !a[0]))");
        Assert.AreEqual(plain.Statement.Properties[0].Formula, loaded.Statement.Properties[0].Formula);
        Assert.AreEqual("G (only(0, 1) -> (F only(1, 0)))", loaded.Statement.Properties[0].Text);
        Assert.AreEqual("[] a[1] && !a[0] -> a[1] = 0", Dump.Commands(loaded.Model)[1]);
        Assert.HasCount(1, loaded.Hints);
    }

    [TestMethod]
    public void Slips_and_triggers_are_seen_through_a_call()
    {
        const string Spec = "observe:\n  a[2]: bool\ndefine:\n  then(i): a[i] -> a[1 - i]\nproperties:\n  p: ";
        Load.Spec(Spec + "then(0)").Only(FirstStateOnly);
        Assert.HasCount(1, Load.Spec(Spec + "G then(0)").Clean().Statement.Properties[0].Triggers);
    }

    [TestMethod]
    [DataRow("a: '(all i in 1..none: a) && x > 0'", "G (a -> x == 7)")]
    [DataRow("a(k): '(all i in 1..none: a(k)) && x == 7'", "G (a(0) -> x == 1)")]
    public void A_definition_may_name_itself_under_a_quantifier_with_no_rounds(string definition, string formula) =>
        Load.Spec($"constants: {{ none: 0 }}\nobserve: {{ x: 0..3 }}\ndefine:\n  {definition}\nproperties:\n  p: {formula}").Only(OffType);

    [TestMethod]
    [DataRow("define f(i) = i [] f(1, 2) > 0 -> skip", WrongType, "f(1, 2)", "takes 1 argument")]
    [DataRow("define f(i, j) = i [] f > 0 -> skip", WrongType, "f", "takes 2 arguments")]
    [DataRow("define f(i) = i [] f(z) > 0 -> skip", UnknownName, "z", "not declared")]
    [DataRow("define f(i) = 0 [] f(z) > 0 -> skip", UnknownName, "z", "not declared")]
    [DataRow("define f(i) = i + z", UnknownName, "z", "not declared")]
    [DataRow("define f(i) = i + z [] f(1) > f(2) -> skip", UnknownName, "z", "not declared")]
    [DataRow("define f(i) = a[i] [] x > 0 -> out = f(3)", Undefined, "a[i]", "out of bounds")]
    [DataRow("define f(i) = (i > 0 ? f(i - 1) : 0) const c = f(2)", Circular, "f(i - 1)", "itself")]
    [DataRow("define f(i) = g(i) define g(i) = f(i) + 1 init: f(0) > 0", Circular, "f(i)", "itself")]
    [DataRow("define f(i) = i const c = f(x)", NotConstant, "f(x)", "'x'")]
    [DataRow("define f(i) = i [] true -> f = 1", BadAssignment, "f", "not a variable")]
    [DataRow("define f(i, i) = i", Redeclared, "i", "parameter")]
    [DataRow("define f(i) = i define f(i) = i + 1", Redeclared, "f", "agree")]
    [DataRow("define min(i) = i", Redeclared, "min", "built-in")]
    [DataRow("define f() = 1", Syntax, ")", "parameter")]
    [DataRow("define f(i: int) = 1", Syntax, ":", "only a name")]
    [DataRow("const f(i) = 1", Syntax, "(", "Only a 'define'")]
    [DataRow("for i in 0..1 { define f(j) = j } init: f(0) > 0", UnknownName, "f", "not declared")]
    [DataRow("init: other(0) > 0", Syntax, "other", "define twice(x)")]
    public void A_mistake_is_reported_at_its_place(string text, int code, string place, string advice)
    {
        var result = Load.Model(Declarations + text);
        Assert.AreEqual(place, result.Underlined(result.Only(code, advice)));
    }

    [TestMethod]
    [DataRow("f(i): F a", "G f(0)", WrongType, "temporal")]
    [DataRow("f(i): i", "G f(F a)", WrongType, "temporal")]
    [DataRow("f(i): i", "G a(0)", WrongType, "no arguments")]
    [DataRow("f(i: a", "G a", Syntax, "')'")]
    public void A_mistake_in_a_spec_is_reported(string definition, string formula, int code, string advice) =>
        Load.Spec($"observe:\n  a: bool\ndefine:\n  {definition}\nproperties:\n  p: {formula}").Only(code, advice);

    [TestMethod]
    [DataRow("f{0}(i) + f{0}(i + 1)", 40, "expands to too much")]
    [DataRow("f{0}(f{0}(i))", 40, "nested too deeply")]
    [DataRow("f{0}(i * i)", 40, "too large")]
    [DataRow("f{0}(i)", 5_000, "nested too deeply")]
    public void Calls_expand_only_so_far(string body, int count, string limit)
    {
        var definitions = Enumerable.Range(0, count).Select(k => $"define f{k + 1}(i) = {body.Replace("{0}", $"{k}")}\n");
        Load.Model($"{Declarations}define f0(i) = i\n{string.Concat(definitions)}init: f{count}(x) > 0").Only(PastLimit, limit);
    }

    /// <summary>A term with calls, and the same with each written out. In a body, P and Q are the parameters.</summary>
    private static (string Called, string Written) Term(Random random, int depth, string[] leaves, List<string> bodies)
    {
        if (depth == 0)
        {
            var leaf = leaves[random.Next(leaves.Length)];
            return (leaf, leaf);
        }

        var (a, b) = (Term(random, depth - 1, leaves, bodies), Term(random, random.Next(depth), leaves, bodies));
        if (bodies.Count > 0 && random.Next(2) == 0)
        {
            var f = random.Next(bodies.Count);
            return ($"f{f}({a.Called}, {b.Called})", Fill(bodies[f], a.Written, b.Written));
        }

        var shape = ((string[])["(P - Q)", "(a[P] + Q)", "(P < 3 ? Q : 0)", "(P / (Q + y))"])[random.Next(4)];
        return (Fill(shape, a.Called, b.Called), Fill(shape, a.Written, b.Written));

        static string Fill(string text, string p, string q) => string.Concat(text.Select(c => c == 'P' ? p : c == 'Q' ? q : $"{c}"));
    }
}
