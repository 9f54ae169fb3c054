using ZkMc.Escrow;
using ZkMc.Language;
using ZkMc.Logic;
using ZkMc.Reports;
using ZkMc.Schemes;

namespace ZkMc.Cli.Tests;

/// <summary>What an audit prints loads to the committed steps.</summary>
[TestClass]
public sealed class OpenedTextTests : WorkspaceTests
{
    private const string Unbounded = "observe: { n: int }\nproperties: { low: G n < 9 }\ndeadlock: ignore";

    [TestMethod]
    [DataRow(Unbounded, "init: n == 1\n[] n >= 1 && n <= 4 -> n = any 1..4")]
    [DataRow(Unbounded, "init: n == 1\n[] n >= 1 && n <= 4 -> n = n + 1")]
    [DataRow(Unbounded, "type h: int\ninit: n == 0 && h == 0\n[] h >= 0 && h <= 3 -> h = any; n = h")]
    [DataRow(Unbounded, "type h: int\ninit: n == 0 && h == 0\n[] h >= 0 && h <= 3 -> h = h + 1")]
    [DataRow("observe: { n: 0..3, b: bool }\nproperties: { p: G b }", "init: n >= 0 && b\n[] true -> b = !b")]
    [DataRow("observe: { n: 0..3, b: bool }\nproperties: { p: G b }", "init: n == 0\n[] true -> b = n > 1; n = any")]
    [DataRow("observe: { a: bool, b: bool }\nproperties: { p: G b }", "type h: bool\ninit: a\n[] a + h <= 1 -> b = h; h = a; a = !b")]
    [DataRow("observe: { s: [hidden0, Off] }\nproperties: { p: F s == Off }", "type h: 0..1\ninit: h == 0\n[] true -> s = Off; h = 1")]
    [DataRow("observe: { s: [A, B, C] }\nproperties: { p: F s == C }", "type h: 0..2\ninit: s == A\n[] s != C -> s = h; h = s")]
    [DataRow("observe: { 'q[2]': 0..1 }\nproperties: { p: 'G q[0] == 0' }", "type i: 0..1\ninit: q[0] == 0\n[] true -> q[i] = 1")]
    [DataRow("observe: { s: [A, B], t: [C, D] }\nproperties: { p: F s == B }", "init: s == A && t == D\n[] true -> s = t + 0")]
    public void Bounds_and_types_keep_their_meaning(string spec, string model) => AssertLoadsToTheSameSteps(spec, model);

    [TestMethod]
    public void Random_models_keep_their_meaning()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var random = RandomModel.Generate(seed, new RandomModelOptions { Properties = 1, RangeErrors = seed % 2 == 0, Values = 3 });
            AssertLoadsToTheSameSteps(random.Spec, random.Model);

            // Without their types, the variables have only the bounds that the guards happen to give them.
            static string Untyped(string text) => System.Text.RegularExpressions.Regex.Replace(text, @"(v\d): -?\d+\.\.-?\d+", "$1: int");
            if (!random.Model.AsSpan().ContainsAny('%', '/'))
            {
                AssertLoadsToTheSameSteps(Untyped(random.Spec), Untyped(random.Model));
            }
        }
    }

    [TestMethod]
    public void The_printed_system_has_the_verdict_of_the_committed_one()
    {
        var spec = Work.Project(spec: Unbounded, model: "type h: int\ninit: n == 1 && h == 0\n[] n >= 1 && n <= 4 -> n = any 1..4");
        var fingerprint = (string)Work.Run("open", spec, "-o", Work["opening"], "--json").Exits(0).Spec["commitment"];
        var text = Work.Run("audit", Work["opening"], "--commitment", fingerprint).Exits(0).Output;
        Work.Run("check", Work.Project("printed", Unbounded, text)).Exits(0);
    }

    [TestMethod]
    public void A_name_in_an_opening_cannot_add_to_the_text()
    {
        var loaded = Loader.FromText(Unbounded, "init: n == 1\n[] n >= 1 -> skip");
        var forged = loaded.Statement with { Observed = [new Variable("true || n", VariableType.Unbounded)] };
        Assert.DoesNotContain("||", Print(forged, SystemCompiler.Compile(loaded.Model)));
    }

    [TestMethod]
    public void Steps_beyond_an_observed_type_do_not_load_as_steps_within_it()
    {
        const string narrow = "observe: { n: 0..3 }\nproperties: { low: G n < 2 }\ndeadlock: ignore";
        var wide = SystemCompiler.Compile(Loader.FromText(Unbounded, "init: n == 7\n[] true -> skip").Model);
        var text = Print(Loader.FromText(narrow, "init: n == 0").Statement, wide);
        Assert.IsFalse(Loader.LoadProject(Work.Project(spec: narrow, model: text)).Succeeded);
    }

    private static string Print(Statement statement, LinearSystem system)
    {
        var opening = Opening.Read(Proofs.Open(new CommitRequest(statement, null, system), BlindingKey.New()));
        var opened = (OpenedPolyhedra)SchemeRegistry.Of(SchemeKind.Symbolic).Decode(opening);
        return string.Join('\n', OpenedText.Of(OpenedModel.From(opened, "opening"), opening.Header).Select(Plain.Line));
    }

    private static void AssertLoadsToTheSameSteps(string spec, string model)
    {
        var loaded = Loader.FromText(spec, model);
        var committed = SystemCompiler.Compile(loaded.Model);
        var text = Print(loaded.Statement, committed);
        var context = $"{spec}\n{model}\n---\n{text}";
        var printed = SystemCompiler.Compile(Reload(spec, text, context));
        AssertCovers(committed.Initial, printed.Initial, context);
        AssertCovers(printed.Initial, committed.Initial, context);
        AssertCovers(committed.Relations, printed.Relations, context);
        AssertCovers(printed.Relations, committed.Relations, context);
    }

    private static Model Reload(string spec, string text, string context)
    {
        try
        {
            return Loader.FromText(spec, text).Model;
        }
        catch (Exception failure) when (failure is InputException or InvalidOperationException)
        {
            throw new AssertFailedException($"{failure.Message}\n{context}");
        }
    }

    private static void AssertCovers(ImmutableArray<Polyhedron> cover, ImmutableArray<Polyhedron> pieces, string context)
    {
        foreach (var piece in pieces.Except(cover))
        {
            Assert.IsEmpty(Cover.Gaps(piece, cover, Limits.Budget(null, "Too large.")), context);
        }
    }
}
