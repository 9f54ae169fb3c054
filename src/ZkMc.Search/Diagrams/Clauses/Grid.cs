using ZkMc.Logic;
using ZkMc.Search.Counterexamples;

namespace ZkMc.Search.Diagrams;

/// <summary>The values that clauses speak of. A set of one level's values is a word, whose lowest bit stands for the least.</summary>
internal sealed class Grid
{
    public const int MostValues = 64;

    private readonly long[] least;
    private readonly ulong[] all;

    private Grid(VariableOrder order, ValueRange[] windows)
    {
        (Order, Windows) = (order, windows);
        least = [.. order.FromTop.Select(v => (long)windows[v].Low!.Value)];
        all = [.. order.FromTop.Select(v => ulong.MaxValue >> (MostValues - 1 - (int)windows[v].Span!.Value))];
    }

    public VariableOrder Order { get; }

    /// <summary>By variable. Each lies within the type.</summary>
    public ValueRange[] Windows { get; }

    /// <summary>The types, or for a wide one the values that the set has. Null if those are too far apart, or outside the type.</summary>
    public static Grid? Around(Node set, VariableOrder order)
    {
        var windows = ValueRange.Box(order.Variables);
        foreach (var nodes in Node.Under([set]).Where(node => !node.IsEnd).GroupBy(node => order.VariableAt(node.Level)))
        {
            var (type, taken) = (windows[nodes.Key], new ValueRange(nodes.Min(n => n.Arcs[0].Value), nodes.Max(n => n.Arcs[^1].Value)));
            if (taken.Span >= MostValues || !type.Contains(taken))
            {
                return null;
            }

            windows[nodes.Key] = type.Span < MostValues && type.Magnitude <= int.MaxValue ? type : taken;
        }

        return new Grid(order, windows);
    }

    public ulong All(int level) => all[level];

    /// <summary>For each child of a node, the values that lead to it.</summary>
    public IEnumerable<(ulong Values, Node Child)> Branches(Node node) => node.Arcs.GroupBy(arc => arc.Child, (child, arcs) =>
        (arcs.Aggregate(0UL, (values, arc) => values | (1UL << (int)(arc.Value - least[node.Level]))), child));

    public IEnumerable<long> ValuesAt(int level) => Enumerable.Range(0, BitOperations.PopCount(all[level])).Select(i => least[level] + i);

    public Cube CubeOf(ulong[] box)
    {
        var sides = new List<Side>();
        for (var level = 0; level < box.Length; level++)
        {
            if (box[level] != all[level])
            {
                sides.Add(new Side(level, box[level]));
            }
        }

        return new Cube([.. sides]);
    }

    /// <summary>Its values as runs of neighbours. A run has no bound where the window has that bound.</summary>
    public IEnumerable<(long? Low, long? High)> RunsOf(Side side)
    {
        for (var rest = side.Values; rest != 0;)
        {
            var first = BitOperations.TrailingZeroCount(rest);
            var end = first + BitOperations.TrailingZeroCount(~(rest >> first));
            var isLast = end == BitOperations.PopCount(all[side.Level]);
            yield return (first == 0 ? null : least[side.Level] + first, isLast ? null : least[side.Level] + end - 1);
            rest = isLast ? 0 : rest >> end << end;
        }
    }

    /// <summary>That each variable lies in its window, one bound at a time.</summary>
    public IEnumerable<Condition> Bounds() => Order.FromTop.SelectMany(v => new[]
    {
        Substitution.Within(Expr.Variable(v), Windows[v].Low, null), Substitution.Within(Expr.Variable(v), null, Windows[v].High),
    });

    /// <summary>Right within the windows. It denies the gaps between the values, which makes it one conjunction.</summary>
    public Condition ConditionOf(Cube cube) => Condition.All(cube.Sides.SelectMany(side =>
    {
        var (x, gaps) = (Expr.Variable(Order.VariableAt(side.Level)), RunsOf(side with { Values = all[side.Level] & ~side.Values }));
        return gaps.Select(gap => !Substitution.Within(x, gap.Low, gap.High));
    }));
}
