using static ZkMc.Logic.Tests.Samples;

namespace ZkMc.Logic.Tests;

/// <summary>Certificates that are cheap to write and costly to check. The budget must see the whole of that cost.</summary>
[TestClass]
public sealed class CertificateCostTests
{
    private const int Count = 200;

    [TestMethod]
    public void Long_constraints_are_charged_though_every_step_with_them_is_plainly_empty()
    {
        var wide = Form.Of(Enumerable.Range(0, 1_000).Select(column => new Term(column, 1)), 0);
        var source = Case(Polyhedron.Of(wide, wide + Form.Variable(1_000)), Form.Number(1));
        Assert.IsGreaterThan(Count * source.Region.Size, Cost(source, _ => Everywhere(Form.Zero)));
    }

    [TestMethod]
    public void Starting_again_on_big_integers_is_charged()
    {
        long CostFrom(BigInteger least) => Cost(Everywhere(Form.Zero), k => Case(Polyhedron.Of(X + (least + k))));
        Assert.IsGreaterThan(Count * 4_000, CostFrom(BigInteger.One << 70) - CostFrom(0));
    }

    [TestMethod]
    public void Many_equal_hash_codes_are_charged_and_a_few_are_not()
    {
        long CostWith(int colliding) =>
            Cost(Everywhere(Form.Zero), k => Case(Polyhedron.Of(X + (k * (k < colliding ? int.MaxValue : 1L)))));
        Assert.IsGreaterThan(Count * Count * 50, CostWith(Count) - CostWith(0));

        // Padding changes hash codes, so a verifier meets other chance collisions than the prover did.
        Assert.AreEqual(CostWith(0), CostWith(3));
    }

    [TestMethod]
    public void Long_entries_are_charged_though_every_pivot_is_one()
    {
        long CostWith(int bits, long words)
        {
            var chain = Enumerable.Range(1, 30).Select(v => Form.Variable(v) - ((BigInteger.One << bits) * Form.Variable(v - 1)));
            var allowance = new LongNumberAllowance(long.MaxValue, words, () => throw new InsufficientMemoryException());
            var budget = new WorkBudget(long.MaxValue, null) { LongNumbers = allowance };
            Assert.IsFalse(Polyhedron.Of([X - 1, .. chain]).IsEmpty(budget));
            return allowance.Spent;
        }

        Assert.AreEqual(0, CostWith(8, words: 0));
        Assert.IsGreaterThan(10_000, CostWith(240, words: 100_000));
        Assert.ThrowsExactly<InsufficientMemoryException>(() => CostWith(240, words: 1_000));
    }

    [TestMethod]
    public void A_derivation_stops_at_the_first_polyhedron_too_many()
    {
        var property = PropertyOf(false, Always(0, 1, fair: true));
        var targets = State(Enumerable.Range(0, Count).Select(k => Case(Polyhedron.Of(X + k))));
        var families = ForbiddenFamilies.Derive(property, new(1, [State(Everywhere(Form.Zero)), targets]), 2, expected: 7);
        Assert.HasCount(8, families.Steps);
    }

    [TestMethod]
    public void Looking_for_a_gap_costs_what_subtracting_case_by_case_does_and_finds_its_first_piece()
    {
        var random = new Random(3);
        for (var run = 0; run < 100; run++)
        {
            Form Half() => (random.Next(-2, 3) * X) + (random.Next(-2, 3) * Form.Variable(1)) + random.Next(-3, 9);
            Polyhedron[] regions = [.. Enumerable.Range(0, 8).Select(_ => Polyhedron.Of(Half(), Half()))];
            var (wide, deep) = (Limits.Budget(null, ""), Limits.Budget(null, ""));
            var gap = Cover.Remainder(regions, wide).FirstOrDefault();
            Assert.AreEqual(gap, Cover.FirstGap(regions, deep));
            Assert.IsTrue(gap is null ? deep.Spent == wide.Spent : deep.Spent <= wide.Spent, $"run {run}");
        }
    }

    [TestMethod]
    public void A_budget_that_is_part_of_a_larger_one_ends_with_it()
    {
        var whole = new WorkBudget(10, Diagnostic.Error(1, null, "whole"));
        WorkBudget Part() => new(7, Diagnostic.Error(2, null, "part")) { Whole = whole };

        Part().Spend(7);
        Assert.AreEqual("part", Assert.ThrowsExactly<InputException>(() => Part().Spend(8)).Message);
        Assert.AreEqual("whole", Assert.ThrowsExactly<InputException>(() => Part().Spend(4)).Message);
    }

    private static long Cost(RankCase source, Func<int, RankCase> target)
    {
        var property = PropertyOf(false, Always(0, 1, fair: true));
        var budget = Limits.CertificateBudget(property.Property);
        ForbiddenFamilies.Derive(property, new(1, [State(source), State(Enumerable.Range(0, Count).Select(target))]), 2_000, budget);
        return budget.Spent;
    }
}
