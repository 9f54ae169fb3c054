using System.Text.RegularExpressions;
using ZkMc.Language;
using ZkMc.Search.Diagrams;

namespace ZkMc.Search.Tests.Diagrams;

[TestClass]
public sealed partial class WrittenDiagramTests
{
    private const string Model = """
        enum Place { Low, High }
        type place: Place
        type up: bool
        init: x == 0 && place == Low && !up
        [] true -> up = !up
        fair { [] x < 2 && place == Low -> place = High }
        fair { [] place == High -> x = x + 1; place = Low }
        """;

    private const string Plain = "init: x == 0\n[] x < 2 -> x = x + 1";

    private const string PlainDiagram = "diagram: x\nrank(q0): n0\nn0: 0 -> end + 2; 1 -> end + 1; 2 -> end\n";

    [TestMethod]
    public void What_is_saved_loads_as_the_same_certificate()
    {
        var saved = Saved();
        var drawn = new Drawn(Load(Model, saved));

        Assert.Contains("-> flag", saved);
        Assert.AreEqual(saved, DiagramWriter.Write(((DiagramResult.Holds)drawn.Decide(drawn.Loaded.Statement.Properties[0])).Certificate));
        Assert.AreEqual((1, 0), drawn.Examine(saved));
    }

    [TestMethod]
    public void A_changed_diagram_is_refused_or_else_derived()
    {
        var (saved, random, outcomes) = (Saved(), new Random(1), new int[3]);
        var words = Word().Matches(saved).Where(word => word.Index > saved.IndexOf("rank(", StringComparison.Ordinal)).ToList();
        for (var trial = 0; trial < 400; trial++)
        {
            var (word, other) = (words[random.Next(words.Count)], words[random.Next(words.Count)].Value);
            var text = saved[..word.Index] + (trial % 2 == 0 ? other : $"{word.Value} + 1") + saved[(word.Index + word.Length)..];
            var loaded = Load(Model, text);
            var holds = loaded.Succeeded && new Drawn(loaded).Decide(loaded.Statement.Properties[0]) is DiagramResult.Holds;
            if (holds && text != saved && outcomes[2] < 10)
            {
                Assert.AreEqual((1, 0), new Drawn(loaded).Examine(text));
            }

            outcomes[!loaded.Succeeded ? 0 : !holds ? 1 : 2] += text == saved ? 0 : 1;
        }

        Assert.IsTrue(Array.TrueForAll(outcomes, count => count > 2), string.Join(' ', outcomes));
    }

    [TestMethod]
    [DataRow("1 -> end + 1", "1 -> end + 2", "a step from q0 to q0")]
    [DataRow("; 2 -> end", "", "a step from q0 to q0")]
    [DataRow("0 -> end + 2; ", "", "an initial state is on no path of q0")]
    public void A_wrong_diagram_is_told_by_the_step_that_breaks_it(string right, string wrong, string reason)
    {
        var (good, bad) = (new Drawn(Load(Plain, PlainDiagram)), new Drawn(Load(Plain, PlainDiagram.Replace(right, wrong))));

        Assert.IsInstanceOfType<DiagramResult.Holds>(good.Decide(good.Loaded.Statement.Properties[0]));
        Assert.Contains(reason, Assert.IsInstanceOfType<DiagramResult.Wrong>(bad.Decide(bad.Loaded.Statement.Properties[0])).Reason);
    }

    [TestMethod]
    [DataRow("diagram: x", "diagram: y", 1, 10, "no variable of the model")]
    [DataRow("diagram: x", "diagram:", 1, 8, "lacks some variable")]
    [DataRow("rank(q0)", "rank(q7)", 2, 1, "No state of the automaton")]
    [DataRow("q0): n0", "q0): n1", 2, 11, "no such node")]
    [DataRow("q0): n0", "q0): end", 2, 11, "belongs to another variable")]
    [DataRow("1 -> end + 1", "1 -> n0", 3, 24, "After the last variable")]
    [DataRow("1 -> end + 1", "1 -> flag", 3, 24, "After the last variable")]
    [DataRow("1 -> end + 1", "0 -> end", 3, 19, "stands twice")]
    [DataRow("1 -> end + 1", "3 -> end", 3, 19, "no value of the node's variable")]
    [DataRow("1 -> end + 1", "1 -> end + 268435457", 3, 30, "at most 268,435,456")]
    [DataRow("1 -> end + 1", "1 end", 3, 21, "Expected '->'")]
    [DataRow("2 -> end", "2 ->", 3, 35, "ends too early")]
    [DataRow("\nn0", "\nend: 0 -> end\nn0", 3, 1, "name is taken")]
    public void A_slip_is_told_with_its_place(string right, string wrong, int line, int column, string cause)
    {
        var error = Load(Plain, PlainDiagram.Replace(right, wrong)).Diagnostics.Single();

        Assert.AreEqual(("p.rank", line, column), (error.At.File, error.At.Line, error.At.Column), error.Message);
        Assert.Contains(cause, error.Message);
    }

    [TestMethod]
    [DataRow("scheme: symbolic\nproperties: { p: { ltl: F x == 2, certificate: p.rank } }")]
    [DataRow("scheme: sealed\nproperties: { p: { ltl: F x == 2, hint: p.rank } }")]
    public void It_serves_only_as_a_certificate_under_sealed(string spec) => Assert.Contains(
        "only as a 'certificate' under 'sealed'", Loader.FromText($"observe: {{ x: 0..2 }}\n{spec}", Plain, ("p.rank", PlainDiagram))
            .ToString());

    [TestMethod]
    public void Two_diagrams_must_have_one_order() => Assert.Contains("order the variables alike", Loader.FromText(
        "scheme: sealed\nobserve: { x: 0..2, y: bool }\nproperties: { p: { ltl: F y, certificate: a }, ranges: { certificate: b } }",
        "[] true -> x = 0; y = true",
        ("a", "diagram: x, y"),
        ("b", "diagram: y, x")).ToString());

    private static LoadResult Load(string model, string diagram) => Loader.FromText(
        "scheme: sealed\nobserve: { x: 0..2 }\nproperties: { p: { ltl: F x == 2, certificate: p.rank } }", model, ("p.rank", diagram));

    private static string Saved()
    {
        var drawn = new Drawn(Case.Load("x: 0..2", Model, "F x == 2"));
        return DiagramWriter.Write(((DiagramResult.Holds)drawn.Decide(drawn.Loaded.Statement.Properties[0])).Certificate);
    }

    [GeneratedRegex(@"\w+")]
    private static partial Regex Word();
}
