using ZkMc.Logic;
using ZkMc.Search.Counterexamples;

namespace ZkMc.Search.Tests;

[TestClass]
public sealed class BuildingBlockTests
{
    [TestMethod]
    public void Fair_components_match_their_definition()
    {
        var random = new Random(2);
        for (var trial = 0; trial < 500; trial++)
        {
            var count = random.Next(1, 25);
            var arcs = Enumerable.Range(0, count).Select(_ => Enumerable.Range(0, random.Next(random.Next(8) == 0 ? 20 : 3))
                .Select(_ => FairGraph.Arc(random.Next(count), random.Next(8) == 0)).ToList()).ToArray();
            var reach = Enumerable.Range(0, count).Select(node => new HashSet<int> { node }).ToArray();
            for (var pass = 0; pass < count; pass++)
            {
                Array.ForEach(reach, set => set.UnionWith([.. set.SelectMany(node => arcs[node]).Select(FairGraph.Target)]));
            }

            var components = new FairComponents(FairGraph.Of(arcs), default);
            for (var node = 0; node < count; node++)
            {
                var expected =
                    reach[node].Any(from => arcs[from].Any(arc => FairGraph.IsFair(arc) && reach[FairGraph.Target(arc)].Contains(node)));
                Assert.AreEqual(expected, components.IsOnFairCycle(node));
            }
        }
    }

    [TestMethod]
    public void Boxes_and_machine_code_agree_with_exact_evaluation()
    {
        var random = new Random(3);
        Expr Term(int depth) => random.Next(depth == 0 ? 2 : 8) switch
        {
            0 => Expr.Variable(random.Next(2)),
            1 => Expr.Number(random.Next(-4, 5)),
            2 => Expr.Multiply(Term(depth - 1), Term(depth - 1), null),
            3 => Expr.Divide(Term(depth - 1), Term(depth - 1), null),
            4 => Expr.Remainder(Term(depth - 1), Term(depth - 1), null),
            5 => Expr.Min(Term(depth - 1), Term(depth - 1)),
            _ => Term(depth - 1) - Term(depth - 1),
        };
        Condition Test(int depth) => random.Next(depth == 0 ? 2 : 5) switch
        {
            0 => Condition.AtMost(Term(2), Term(1)),
            1 => Condition.Equal(Term(2), Term(0)),
            2 => !Test(depth - 1),
            3 => Test(depth - 1) & Test(depth - 1),
            _ => Test(depth - 1) | Test(depth - 1),
        };

        ImmutableArray<Variable> variables = [new("x", VariableType.Range(-5, 6)), new("y", VariableType.Range(-3, 4))];
        for (var trial = 0; trial < 1000; trial++)
        {
            var condition = Test(3);
            var boxes = BoxSolver.Solve(condition, ValueRange.Box(variables), new Effort(long.MaxValue, default)).ToList();
            var machine = MachineTest.Compile(condition, new PackedLayout(variables, 1, groups: 0));
            foreach (var (x, y) in from x in Enumerable.Range(-5, 12) from y in Enumerable.Range(-3, 8) select (x, y))
            {
                Assert.AreEqual(condition.Holds([x, y]) ? 1 : 0, boxes.Count(box => box[0].Contains(x) && box[1].Contains(y)));
                Assert.AreEqual(condition.Holds([x, y]), machine.Holds([x, y]));
            }
        }
    }
}
