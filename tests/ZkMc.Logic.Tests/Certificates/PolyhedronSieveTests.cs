using static ZkMc.Logic.Tests.Samples;

namespace ZkMc.Logic.Tests;

[TestClass]
public sealed class PolyhedronSieveTests
{
    [TestMethod]
    [DataRow(0)]
    [DataRow(100)]
    [DataRow(1_000_000)]
    public void The_first_of_each_polyhedron_with_a_point_passes_and_no_repeat_is_solved_again(int room)
    {
        var (random, y) = (new Random(5), Form.Variable(1));
        int Small() => random.Next(-2, 3);
        Polyhedron[] candidates =
            [.. Enumerable.Range(0, 2_000).Select(_ => Polyhedron.Of(X + (Small() * y) + Small(), -X + Small(), -y + (300 * Small())))];
        var (budget, once) = (Limits.Budget(null, ""), Limits.Budget(null, ""));
        using var sieve = new PolyhedronSieve(budget, room);

        CollectionAssert.AreEqual(
            candidates.Distinct().Where(candidate => !candidate.IsEmpty(once)).ToArray(), candidates.Where(sieve.Passes).ToArray());
        Assert.AreEqual(once.Spent + candidates.Sum(candidate => 16 * (candidate.Size + 8)), budget.Spent);
        Assert.IsGreaterThan(50, candidates.Distinct().Count(candidate => !candidate.IsNothing && candidate.IsEmpty()));
    }
}
