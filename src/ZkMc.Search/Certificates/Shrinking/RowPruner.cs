namespace ZkMc.Search.Certificates;

/// <summary>
/// Keeps only the rows of the invariants that the argument uses. It starts from cells that are as large as they can be, and gives
/// a node back some of its rows whenever a state of it would break a rule; so rows that only support each other all go.
/// </summary>
internal sealed class RowPruner
{
    private readonly CellGraph graph;
    private readonly List<Affine[]> rank;
    private readonly Abstraction abstraction;
    private readonly Number[][] cells;
    private readonly Number[][] kept;
    private readonly bool[] isUsed;
    private bool failed;

    private RowPruner(CellGraph graph, List<Affine[]> rank)
    {
        (this.graph, this.rank, abstraction) = (graph, rank, graph.Abstraction);
        cells = new Number[graph.Capacity][];
        kept = new Number[graph.Capacity][];
        isUsed = new bool[abstraction.Directions.Length];
    }

    /// <summary>The graph with weaker invariants, for which the rank is still right; null if that shows only over the integers.</summary>
    public static CellGraph? Prune(CellGraph graph, List<Affine[]> rank, bool enlargeCells)
    {
        var pruner = new RowPruner(graph, rank);
        pruner.StartFromCells(enlargeCells);
        if (!pruner.Settle())
        {
            return null;
        }

        var pruned = graph.Copy();
        foreach (var node in graph.Nodes)
        {
            pruned.Replace(node, pruner.cells[node.Id], pruner.kept[node.Id]);
        }

        pruned.ReopenAll();
        return pruned.Close(graph.Count, stopAtBreach: true) ? pruned : null;
    }

    /// <summary>Lower is better: a direction that is shown anyway, then an observed one, then a simple one.</summary>
    private int Price(int d) =>
        (isUsed[d] ? 0 : isUsed[d ^ 1] ? 2 : 4 + (8 * abstraction.Directions[d].HiddenCount)) + abstraction.Directions[d].Variables.Length;

    private void StartFromCells(bool enlarge)
    {
        foreach (var node in graph.Nodes)
        {
            cells[node.Id] = [.. node.Cell];
        }

        foreach (var node in graph.Nodes)
        {
            var cell = cells[node.Id];
            foreach (var d in Enumerable.Range(0, enlarge ? cell.Length : 0).Where(d => cell[d].IsFinite).OrderByDescending(Price))
            {
                graph.Product.Effort.Spend(graph.Count, cost: 0);
                cell[d] = Number.Infinity;
                var collides = graph.NodesOf(node.State).Any(other => other.Id != node.Id && Overlap(cells[other.Id], cell));
                cell[d] = collides ? node.Cell[d] : cell[d];
            }

            kept[node.Id] = [.. cell, .. Bounds.Filled(isUsed.Length - cell.Length, Number.Infinity)];
        }

        for (var d = 0; d < isUsed.Length; d++)
        {
            isUsed[d] = graph.Nodes.Any(node => kept[node.Id][d].IsFinite);
        }
    }

    private bool Overlap(Number[] first, Number[] second)
    {
        graph.Product.Effort.Charge(3);
        return Bounds.Overlap(first, second);
    }

    private bool Settle()
    {
        var product = graph.Product;
        var (checkedAt, changedAt, clock) = (new int[graph.Capacity], new int[product.Exits.Length], 1);
        var nodes = graph.Nodes.Reverse().ToList();
        for (var isSettled = false; !isSettled && !failed;)
        {
            isSettled = true;
            foreach (var node in nodes.Where(IsStale))
            {
                var before = kept[node.Id];
                checkedAt[node.Id] = ++clock;
                foreach (var violation in Violations(node))
                {
                    Exclude(node, violation);
                }

                if (before != kept[node.Id])
                {
                    (changedAt[node.State], isSettled) = (clock, false);
                }
            }
        }

        return !failed;

        bool IsStale(Node node) =>
            checkedAt[node.Id] == 0 || product.Exits[node.State].Exists(exit => changedAt[exit.To] >= checkedAt[node.Id]);
    }

    /// <summary>Zones of states that the node's kept rows allow and some rule forbids.</summary>
    private IEnumerable<Zone> Violations(Node node)
    {
        if (abstraction.Into(graph.Product.Everything, null, kept[node.Id]) is not { } region)
        {
            return [];
        }

        return graph.Product.Forbidden[node.State].Select(exit => region.Where(exit.Guard))
            .Concat(rank.Select(level => region.Where(level[node.Id], -1)))
            .OfType<Zone>()
            .Concat(graph.Product.Enabled(node.State, region).SelectMany(step => Violations(node, step.Exit, step.Move, step.Zone)));
    }

    private IEnumerable<Zone> Violations(Node node, Exit exit, Move move, Zone enabled)
    {
        var zone = abstraction.Into(enabled, null, kept[node.Id]);
        List<Zone> astray = zone is null ? [] : [zone];
        foreach (var target in zone is null ? [] : graph.NodesOf(exit.To))
        {
            graph.Product.Effort.Spend(cells[target.Id].Length);
            if (abstraction.Into(zone!, move, cells[target.Id]) is not { } level)
            {
                continue;
            }

            astray = level == zone ? [] : [.. astray.SelectMany(part => abstraction.OutOf(part, move, cells[target.Id]))];
            foreach (var row in abstraction.Rows(kept[target.Id]).Where(row => level.RoughMax(row.Direction.After(move)) > row.Limit))
            {
                if (level.Where(row.Complement.After(move)) is { } outside)
                {
                    yield return outside;
                }
            }

            for (var t = 0; t < rank.Count && level is not null; t++)
            {
                var fall = rank[t][node.Id] - rank[t][target.Id].Substitute(move.Images);
                if (level.Where(fall, exit.Fair && t == rank.Count - 1 ? 0 : -1) is { } rising)
                {
                    yield return rising;
                }

                level = level.Where(fall, 0);
            }
        }

        foreach (var part in astray)
        {
            yield return part;
        }
    }

    private void Exclude(Node node, Zone violation)
    {
        if (failed || abstraction.Into(violation, null, kept[node.Id]) is not { } zone)
        {
            return;
        }

        var spare = Enumerable.Range(0, isUsed.Length).Where(d => node.Invariant[d] < kept[node.Id][d]).OrderBy(Price).ToList();
        var needed = new List<int>();
        graph.Product.Effort.Spend(20L * isUsed.Length);
        if (spare.FindIndex(d => -zone.Max(abstraction.Directions[d ^ 1].Now) > node.Invariant[d]) is >= 0 and var single)
        {
            needed.Add(spare[single]);
            zone = null;
        }

        // Each pass adds rows until nothing is left; the last one added is then needed, and the next pass starts with it.
        while (zone is not null && !failed)
        {
            var rest = zone;
            var last = spare.FindIndex(d => (rest = rest!.Where(Row(d))) is null);
            failed = last < 0;
            if (!failed)
            {
                needed.Add(spare[last]);
                zone = zone.Where(Row(spare[last]));
            }
        }

        kept[node.Id] = [.. kept[node.Id]];
        needed.ForEach(d => (kept[node.Id][d], isUsed[d]) = (node.Invariant[d], true));

        Constraint Row(int d) => new(abstraction.Directions[d].Now, node.Invariant[d]);
    }
}
