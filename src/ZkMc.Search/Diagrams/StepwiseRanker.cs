using ZkMc.Logic.Temporal;

namespace ZkMc.Search.Diagrams;

/// <summary>
/// Does a <see cref="Ranker"/>'s job by following the steps one by one. It is for few states with high ranks, as under a timer, where each
/// of many nested sets would be nearly as large as all. A state's number is that of its path among the paths of the diagrams.
/// </summary>
internal sealed class StepwiseRanker
{
    private const int MostStates = 1 << 21;

    private readonly ProductSets product;
    private readonly Node?[] sets;
    private readonly StepSystem system;

    /// <summary>
    /// For each node, how many paths leave it by the arcs before each one; and by all. Counts stop at a little past the most.
    /// </summary>
    private readonly Dictionary<Node, int[]> offsets = [];

    /// <summary>The number of the first state of each automaton state, and then the count of all.</summary>
    private readonly long[] firsts;

    private int[]? ranks;

    public StepwiseRanker(ProductSets product, Node?[] sets)
    {
        (this.product, this.sets, system, firsts) = (product, sets, product.System, new long[sets.Length + 1]);
        for (var q = 0; q < sets.Length; q++)
        {
            firsts[q + 1] = firsts[q] + (sets[q] is { } set ? OffsetsOf(set)[^1] : 0);
        }
    }

    /// <summary>About the least work that it takes; null if the states are too many.</summary>
    public long? Cost => firsts[^1] <= MostStates ? firsts[^1] * system.Forest.Order.Levels : null;

    /// <inheritdoc cref="Ranker.Run"/>
    public Node?[]? Run()
    {
        if (ranks is not null)
        {
            return null;
        }

        // Each step is its target, times four, plus a bit for each mark that it has.
        var steps = new List<int>?[firsts[^1]];
        var (count, marks) = (0, product.Marks);
        foreach (var (mark, bit) in marks.Select((mark, i) => (mark, 1 << i)).Append((product.AnyStep, 0)))
        {
            Follow(mark, (from, to) => (steps[from] ??= []).Add(++count <= DiagramLimits.Arcs
                ? (to << 2) | bit
                : throw DiagramLimits.Past("single steps", DiagramLimits.Arcs)));
        }

        var components = new Components(steps.Length, state => steps[state]?.Count ?? 0, (state, i) => steps[state]![i] >> 2);
        var found = new int[steps.Length];
        foreach (var members in components.Members)
        {
            var leaving = members.SelectMany(state => steps[state] ?? []).ToLookup(step => components[step >> 2] == components[members[0]]);
            var inside = leaving[true].Aggregate(0, (bits, step) => bits | (step & 3));
            if (inside == (1 << marks.Length) - 1)
            {
                var core = components[members[0]];
                return [.. sets.Select((set, q) => Build(set, (int)firsts[q], state => components[state] == core ? 0 : null)?.Node)];
            }

            // A mark must lower the ranks of its own parity, and with one mark all ranks.
            var rank = leaving[false].Select(step => found[step >> 2]).DefaultIfEmpty().Max();
            int MarkOf(int level) => 1 << (level % marks.Length);
            while ((inside & MarkOf(rank)) != 0 || leaving[false].Any(step => (step & MarkOf(rank)) != 0 && found[step >> 2] == rank))
            {
                rank++;
            }

            members.ForEach(state => found[state] = rank);
        }

        ranks = found;
        return null;
    }

    /// <summary>With two marks it is even where fair edges lower it, and odd where refilling steps do.</summary>
    public Ranked? RankOf(int state) => Build(sets[state], (int)firsts[state], number => ranks![number]);

    private int[] OffsetsOf(Node node)
    {
        if (!offsets.TryGetValue(node, out var sums))
        {
            sums = node.IsEnd ? [1] : new int[node.Arcs.Length + 1];
            for (var i = 0; i < node.Arcs.Length; i++)
            {
                sums[i + 1] = Math.Min(MostStates + 1, sums[i] + OffsetsOf(node.Arcs[i].Child)[^1]);
            }

            offsets[node] = sums;
        }

        return sums;
    }

    private void Follow(ProductSets.Mark mark, Action<int, int> add)
    {
        foreach (var edge in mark.Edges)
        {
            if ((sets[edge.From], system.Steps(mark.Kind, edge.Guard), sets[edge.To]) is ({ } from, { } relation, { } to))
            {
                Follow((from, (int)firsts[edge.From]), relation, (to, (int)firsts[edge.To]), add);
            }
        }
    }

    private void Follow((Node Node, int First) from, Relation relation, (Node Node, int First) to, Action<int, int> add)
    {
        if (from.Node.IsEnd)
        {
            add(from.First, to.First);
            return;
        }

        var (before, after) = (offsets[from.Node], offsets[to.Node]);
        for (var i = 0; i < from.Node.Arcs.Length; i++)
        {
            var (value, _, child) = from.Node.Arcs[i];
            foreach (var hop in system.Relations.HopsOf(relation, value))
            {
                if (hop.To is { } next && to.Node.PlaceOf(next) is >= 0 and var j && system.Images.MayTake(child, hop))
                {
                    Follow((child, from.First + before[i]), hop.Next, (to.Node.Arcs[j].Child, to.First + after[j]), add);
                }
            }
        }
    }

    /// <summary>The diagram of the states under a node that have a rank.</summary>
    private Ranked? Build(Node? node, int first, Func<int, int?> rankOf)
    {
        if (node is null || node.IsEnd)
        {
            return node is not null && rankOf(first) is { } rank ? new Ranked(rank, node) : null;
        }

        var arcs = new List<Arc>();
        for (var i = 0; i < node.Arcs.Length; i++)
        {
            if (Build(node.Arcs[i].Child, first + offsets[node][i], rankOf) is var (least, child))
            {
                arcs.Add(new Arc(node.Arcs[i].Value, least, child));
            }
        }

        return arcs.Count == 0 ? null : system.Forest.MakeRanked(arcs);
    }
}
