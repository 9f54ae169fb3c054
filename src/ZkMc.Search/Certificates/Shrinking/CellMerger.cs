namespace ZkMc.Search.Certificates;

/// <summary>Makes a successful graph smaller, by undoing cuts everywhere and then by merging cells one pair at a time.</summary>
internal sealed class CellMerger(CellGraph start, Func<CellGraph, Ranker> rankerOf)
{
    /// <summary>A merge may reach a few new cells, which later merges can take in.</summary>
    private const int Leeway = 2;

    /// <summary>For each automaton state, cells that proved too large. Invariants only grow, so any cell around one fails too.</summary>
    private readonly List<Number[]>[] failed = [.. start.Product.Exits.Select(_ => new List<Number[]>())];

    /// <summary>The smallest graph so far. It is right at every moment, so the work may be cut short.</summary>
    public CellGraph Best { get; private set; } = start;

    public CellGraph DropCuts()
    {
        foreach (var cut in Best.Abstraction.Cuts.OrderByDescending(cut => cut.Axis.HiddenCount))
        {
            if (Attempt.Make(Best.Product, Best.Abstraction.Without(cut), Best.Count, rankerOf) is { Succeeded: true } attempt)
            {
                Best = attempt.Graph;
            }
        }

        return Best;
    }

    public CellGraph MergeCells()
    {
        var graph = Best;
        var states = graph.Reachable(out _).Skip(1).Select(id => graph[id].State).Distinct().Reverse().ToList();
        foreach (var state in states)
        {
            var cells = graph.NodesOf(state).Select(node => node.Cell).ToList();
            if (cells.Count > 2 && TryMerge(graph, state, cells.Aggregate(Bounds.Hull)) is { } whole && whole.Count < graph.Count)
            {
                Best = graph = whole;
            }
        }

        foreach (var mostAxes in new[] { 1, 1, 2, int.MaxValue, int.MaxValue })
        {
            foreach (var state in states)
            {
                graph = MergeWithin(graph, state, mostAxes);
            }
        }

        return Best;
    }

    private static (int Axes, Number Gap) Distance(Number[] first, Number[] second)
    {
        var (axes, gap) = (0, (Number)0);
        for (var d = 0; d < first.Length; d += 2)
        {
            axes += first[d] == second[d] && first[d + 1] == second[d + 1] ? 0 : 1;
            gap += Number.Max(0, -Number.Min(first[d] + second[d + 1], second[d] + first[d + 1]));
        }

        return (axes, gap);
    }

    private CellGraph MergeWithin(CellGraph graph, int state, int mostAxes)
    {
        // A merged node gets a new id, and so another turn.
        for (var last = 0; graph.NodesOf(state).FirstOrDefault(node => node.Id > last) is { } node; last = node.Id)
        {
            var others = graph.NodesOf(state)
                .Where(other => other.Id != node.Id)
                .Select(other => (Node: other, Distance: Distance(node.Cell, other.Cell)))
                .ToList();
            graph.Product.Effort.Spend(others.Count * (20L + node.Cell.Length));
            graph = others.Where(other => other.Distance.Axes <= mostAxes)
                .OrderBy(other => other.Distance)
                .Select(other => TryMerge(graph, state, Bounds.Hull(node.Cell, other.Node.Cell)))
                .FirstOrDefault(merged => merged is not null) ?? graph;
            Best = graph.Count < Best.Count ? graph : Best;
        }

        return graph;
    }

    private CellGraph? TryMerge(CellGraph graph, int state, Number[] cell)
    {
        List<Node> parts = [];
        for (var count = -1; parts.Count > count;)
        {
            graph.Product.Effort.Spend(4L * (failed[state].Count + graph.Count), cost: 4 + (failed[state].Count / 2));
            if (failed[state].Exists(other => Bounds.Contains(cell, other)))
            {
                return null;
            }

            graph.Product.Effort.Charge(2L * graph.Count);
            (count, parts) = (parts.Count, [.. graph.NodesOf(state).Where(node => Bounds.Overlap(node.Cell, cell))]);
            cell = parts.Select(part => part.Cell).Aggregate(cell, Bounds.Hull);
        }

        var trial = graph.Copy();
        var mostNodes = graph.Count - 1 + Leeway;
        if (trial.Merge(parts, cell, mostNodes) && rankerOf(trial).FindStuckLoop() is null)
        {
            return trial;
        }

        if (trial.Count <= mostNodes)
        {
            failed[state].Add(cell);
        }

        return null;
    }
}
