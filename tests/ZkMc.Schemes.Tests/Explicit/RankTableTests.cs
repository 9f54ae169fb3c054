using ZkMc.Logic;
using ZkMc.Schemes.Explicit;
using ZkMc.Schemes.Tests.Symbolic;
using ZkMc.Search;
using Loader = ZkMc.Language.Loader;

namespace ZkMc.Schemes.Tests.Explicit;

/// <summary>What a rank table tells, and what its vendor is told of that.</summary>
[TestClass]
public sealed class RankTableTests
{
    private const string Shuttle = "init: x == 0\n[] x * x == 0 -> x = 1\n[] x == 1 -> x = 0\n";

    [TestMethod]
    [DataRow("x == 0 || (all j in 2..5: x == j -> X x != j - 1)", DisplayName = "the start decides it")]
    [DataRow("!(x == 2 && X x == 3)", DisplayName = "a probe for one step")]
    [DataRow("G F x == 1", DisplayName = "the ranks come from the system")]
    [DataRow("G F x == 1 && (X x == 1 || (all j in 2..5: x == j -> X X x != j))", DisplayName = "both")]
    public void A_table_shows_no_step_that_the_property_never_meets(string formula)
    {
        var tables = new[] { "", "[] x == 2 -> x = 3", "[] x > 1 -> x = x - 1", "[] x > 1 -> x = any" }.Select(more =>
        {
            var vendor = Of(formula, Shuttle + more);
            Expect.Accepted(vendor.Verify(vendor.Prove()));
            return string.Join(' ', vendor.Check("p").Claim.Table.Ranks.SelectMany(row => row));
        });
        Assert.HasCount(1, tables.Distinct());
    }

    [TestMethod]
    public void A_table_that_rules_out_only_initial_states_is_warned_of()
    {
        var verdict = Of("!(x == 2 && X x == 3)", Shuttle + "[] x == 2 -> x = 3").Check("p");
        Assert.AreEqual((1, 0), (verdict.BadInitial, verdict.BadSteps));
        Assert.AreEqual(ExplicitCodes.RankTableDiscloses, verdict.Disclosure.Code);
        Assert.Contains("follows from the spec alone", verdict.Disclosure.Message);
        Assert.IsNull(verdict.Outline);
    }

    [TestMethod]
    [DataRow(null)]
    [DataRow(" [] done -> 0\n [] t <= limit -> 100 - t * t")]
    [DataRow(" [] t < limit -> 100 - t * t\n [] true -> 1")]
    public void A_table_that_shows_a_secret_constant_gets_both_warnings(string cases)
    {
        const string model = "const limit = 9\nconst unseen = 40\ntype t: 0..15\ninit: t == 0 && !done\n"
            + "[] t < limit && !done -> t = t + 1\n[] t >= limit && !done -> done = true";
        var spec = $"observe: {{done: bool}}\nproperties: {{p: {{ltl: F done{(cases is null ? "" : ", certificate: p.rank")}}}}}";
        var loaded = Loader.FromText(spec, model, ("p.rank", $"rank(q0):\n [] done -> 0\n{cases}"));
        var property = loaded.Statement.Properties[0];
        var evidence = new PropertyEvidence(property, null, null) { Written = loaded.Certificates.GetValueOrDefault("p") };

        var verdict = new ExplicitChecker(loaded.Statement, loaded.Model).Check(evidence);
        Assert.AreEqual(ExplicitCodes.RankTableDiscloses, verdict.Disclosure?.Code, verdict.Failure?.Message);
        Assert.Contains("'limit'", Disclosure.Of(verdict.Outline, loaded.Model, property).Warnings.Single().Message);
    }

    [TestMethod]
    public void Cases_give_the_ranks_that_evaluating_each_state_by_itself_does()
    {
        var property = Property.Never("p", null, "", Condition.False);
        for (var seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            BigInteger Number() => random.Next(1, 4) * (BigInteger.One << random.GetItems([0, 0, 62, 108, 109, 127, 200], 1)[0]);

            var shape = new ByteWriter();
            foreach (var size in new[] { 3, 1, 2, 4 })
            {
                var least = Number();
                shape.Integer(least);
                shape.Integer(least + size - 1);
            }

            var space = StateSpace.Of(new Header(SchemeKind.Explicit, null, DeadlockMode.Ignore, [], 4, shape.ToArray()));
            Form Slopes(int sign) => Form.Of(Enumerable.Range(0, 4).Select(v => new Term(v, random.Next(sign, 2) * Number())), 0);
            Form Cutting() => Slopes(-1) is var form && seed % 5 > 0 ? form - form.Evaluate(space.States[random.Next(space.Count)]) : form;

            var finite = Enumerable.Range(0, 4).Select(_ => new RankCase(Polyhedron.Of(Cutting()), [Slopes(0), Slopes(0), Slopes(0)]));
            var cases = new StateRank([.. finite], [new(Polyhedron.Everything, [])]);
            var tuples = Array.ConvertAll(space.States, state => CertificateEvaluator.RankAt(cases, state).Rank);
            var order = Comparer<BigInteger[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));
            var distinct = new SortedSet<BigInteger[]>(tuples.OfType<BigInteger[]>(), order).ToList();
            CollectionAssert.AreEqual(
                Array.ConvertAll(tuples, tuple => tuple is null ? RankTable.Infinite : distinct.BinarySearch(tuple, order)),
                new EnumeratedProperty(property, space, default).Evaluate(new Certificate(3, [cases])).Table.Ranks[0],
                $"seed {seed}");
        }
    }

    private static Vendor Of(string formula, string model) =>
        Vendor.Of(Loader.FromText($"observe: {{x: 0..5}}\nproperties:\n  p: \"{formula}\"", model));
}
