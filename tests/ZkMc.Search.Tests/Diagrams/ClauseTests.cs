using ZkMc.Circuits;
using ZkMc.Language;
using ZkMc.Logic;
using ZkMc.Search.Derivations;
using ZkMc.Search.Diagrams;

namespace ZkMc.Search.Tests.Diagrams;

[TestClass]
public sealed class ClauseTests
{
    private const long Plenty = 1 << 26;

    private const string Lock = """
        type taken: bool
        type junk: 0..3
        init: a == 0 && b == 0 && !taken && junk == 0
        [] a == 0 && !taken -> a = 1; taken = true
        [] b == 0 && !taken -> b = 1; taken = true
        [] a == 1 -> a = 0; taken = false
        [] b == 1 -> b = 0; taken = false
        [] junk < 2 -> junk = junk + 1
        """;

    [TestMethod]
    public void A_lock_gets_the_three_clauses_that_it_needs_and_none_about_the_rest()
    {
        var (model, certificate) = Decide("a: 0..1, b: 0..1", Lock, "G a + b <= 1");
        var invariant = Find(certificate);
        Assert.HasCount(3, invariant.Clauses);
        Assert.IsFalse(Columns.In(invariant.Clauses).Any(v => model.Variables[v].Name == "junk"));
        AssertAccepted(model, certificate, invariant);
    }

    [TestMethod]
    public void Without_any_one_of_its_clauses_there_is_no_derivation()
    {
        var (model, certificate) = Decide("a: 0..1, b: 0..1", Lock, "G a + b <= 1");
        var invariant = Find(certificate);
        foreach (var clause in invariant.Clauses)
        {
            Assert.IsNull(Derive(model, certificate, invariant with { Clauses = invariant.Clauses.Remove(clause) }));
        }
    }

    [TestMethod]
    [DataRow("x: int", "init: x == -70\n[] x != -10 -> x = x + 2", "G x != -11", "", DisplayName = "a type without bounds")]
    [DataRow("x: 0..63", "init: x == 63\n[] x != 0 -> x = x - 3", "G x != 1", "", DisplayName = "as many values as a word has bits")]
    [DataRow("x: 0..3", "type y: 0..1\ninit: x == 0 && y == 0\n[] go -> x = 2 * y; y = 1", "G x != 1", "inputs: { go: bool }")]
    [DataRow("x: 0..3", "init: x == 0\n[] true -> x = 2 - x", "G x != 1", "assume: [G F x == 2]")]
    public void The_kernel_accepts_the_derivation(string observe, string text, string formula, string more)
    {
        var (model, certificate) = Decide(observe, text, formula, more);
        AssertAccepted(model, certificate, Find(certificate));
    }

    [TestMethod]
    public void It_gives_up_on_too_little_work_and_on_too_many_values()
    {
        var set = CommonSet.Of([Decide("a: 0..1, b: 0..1", Lock, "G a + b <= 1").Certificate], ranges: -1);
        Assert.IsNull(ClauseSearch.Find(set, 100, default));
        Assert.IsNull(Find(Decide("x: 0..64", "init: x == 0\n[] x < 63 -> x = x + 2", "G x != 1").Certificate));
    }

    [TestMethod]
    public void It_gives_up_on_a_set_that_a_step_leaves_for_a_forbidden_state()
    {
        var set = CommonSet.Of([Decide("x: 0..3", "init: x == 0\n[] x < 2 -> x = x + 1", "G x != 3").Certificate], ranges: -1);
        var first = set with { States = set.System.Initial(), Forbidden = [Condition.Of(Form.Variable(0) - 2)] };
        Assert.IsNull(ClauseSearch.Find(first, Plenty, default));
    }

    [TestMethod]
    public void A_certificate_with_a_rank_is_left_to_the_diagram() =>
        Assert.IsNull(CommonSet.Of([Decide("x: 0..3", "init: x == 0\n[] x < 3 -> x = x + 1", "F x == 3").Certificate], ranges: -1));

    [TestMethod]
    public void What_random_models_never_reach_gets_clauses_and_a_derivation()
    {
        var clauses = 0;
        for (var seed = 0; seed < 15; seed++)
        {
            var (protocol, plain) = (new RandomProtocol(seed, properties: 1), RandomModel.Generate(seed, new() { NonLinear = true }));
            var (spec, text) = seed % 3 == 0 ? (plain.Spec, plain.Model) : (protocol.Spec(), protocol.Model(withFairness: seed % 3 == 1));
            var model = Scheduler.Expand(Loader.FromText(spec, text).Model with { Deadlock = DeadlockMode.Stutter });
            var (search, random) = (new DiagramSearch(model, needsCertificates: true, []), new Random(seed));
            var set = CommonSet.Of([Never(search, Condition.False)], ranges: -1);
            var never = Enumerable.Range(0, 80).Select(_ => RandomCube(model, random)).Where(bad => !set.System.Meets(set.States, bad));
            var certificate = Never(search, Condition.Any([.. never]));
            var invariant = Find(certificate);
            AssertAccepted(model, certificate, invariant, text);
            CollectionAssert.AreEqual(invariant.Clauses, Find(certificate).Clauses, text);
            clauses += invariant.Clauses.Length;
        }

        Assert.IsGreaterThan(15, clauses);
    }

    private static Condition RandomCube(Model model, Random random) => Condition.All(Enumerable.Range(0, 4).Select(_ =>
    {
        var v = random.Next(model.ObservedCount);
        var type = model.Variables[v].Type;
        return Condition.Equal(Expr.Variable(v), Expr.Number(random.Next((int)type.Min, (int)type.Max + 1)));
    }));

    private static DiagramCertificate Never(DiagramSearch search, Condition bad) =>
        ((DiagramResult.Holds)search.Decide(Property.Never("p", null, "", bad), Plenty, default)).Certificate;

    private static (Model Model, DiagramCertificate Certificate) Decide(string observe, string text, string formula, string more = "")
    {
        var (model, property) = Case.Of(observe, text, formula, $"scheme: sealed\n{more}");
        var result = new DiagramSearch(model, needsCertificates: true, []).Decide(property, Plenty, default);
        return (model, Assert.IsInstanceOfType<DiagramResult.Holds>(result).Certificate);
    }

    private static ClauseInvariant Find(DiagramCertificate certificate) =>
        ClauseSearch.Find(CommonSet.Of([certificate], ranges: -1), Plenty, default);

    private static DerivedCircuit Derive(Model model, DiagramCertificate certificate, ClauseInvariant invariant)
    {
        var claims = new Claims([new AutomatonClaim(certificate.Automaton, AsksForRun: false)]);
        var machine = MachineCompiler.Compile(model, new MachineOptions(LeastInitialState.Find(model).Value, false, 16, 8));
        var cases = CertificateCase.Of(certificate, claims, 0);
        var block = CertificateBlock.Build(machine, claims, Condition.True, [.. cases], leastRank: 4, invariant: invariant);
        return Deriver.Derive(machine, block, Frame.Build(claims, block.Wiring));
    }

    private static void AssertAccepted(Model model, DiagramCertificate certificate, ClauseInvariant invariant, string text = "")
    {
        Assert.IsNotNull(invariant, text);
        var derived = Derive(model, certificate, invariant);
        Assert.IsNotNull(derived, text);
        Assert.IsNull(derived.Circuit.FindFlaw(derived.Derivation), text);
    }
}
