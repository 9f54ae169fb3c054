namespace ZkMc.Search.Certificates;

/// <summary>One component of a rank on a loop: a function for each node, never negative there, that no step of the loop raises.</summary>
/// <param name="Functions">By node.</param>
/// <param name="Rest">The steps along which it does not fall.</param>
internal sealed record Level(Dictionary<int, Affine> Functions, List<Transition> Rest)
{
    /// <summary>Adds to each node's slope the least constant that makes a level; null if there is none.</summary>
    /// <param name="graph">Gives the nodes' regions.</param>
    /// <param name="loop">What to rank.</param>
    /// <param name="slope">The variable part for each node.</param>
    /// <param name="mustFall">The transitions along which it is to fall everywhere.</param>
    /// <param name="round">Raises a constant to one that may be shown.</param>
    public static Level? Lift(
        CellGraph graph, Loop loop, Func<int, Affine> slope, Predicate<Transition> mustFall, Func<Number, Number>? round)
    {
        var offsets = new Number[graph.Capacity];
        foreach (var node in loop.Nodes)
        {
            offsets[node] = graph[node].Region!.Max(-slope(node));
            if (!offsets[node].IsFinite)
            {
                return null;
            }
        }

        var rises = loop.Transitions.ConvertAll(transition => transition.Rise(slope(transition.From), slope(transition.To)));
        var gaps = loop.Transitions.Select((transition, k) => transition.Zone.Max(rises[k]) + (mustFall(transition) ? 1 : 0)).ToArray();
        graph.Product.Effort.Spend(40L * gaps.Length);
        if (!Array.TrueForAll(gaps, gap => gap.IsFinite) || !Relax(graph, loop, gaps, offsets, null))
        {
            return null;
        }

        if (round is not null
            && Array.ConvertAll(offsets, offset => round(offset)) is var rounded
            && Relax(graph, loop, gaps, rounded, round))
        {
            offsets = rounded;
        }

        var rest = loop.Transitions.Select((transition, k) =>
            transition.WithoutFall(rises[k] + (offsets[transition.To] - offsets[transition.From])));
        return new Level(loop.Nodes.ToDictionary(node => node, node => slope(node) + offsets[node]), [.. rest.OfType<Transition>()]);
    }

    /// <summary>
    /// Bellman and Ford: raises offsets until offset[from] ≥ offset[to] + gap along each transition; false if they never settle.
    /// </summary>
    public static bool Relax(CellGraph graph, Loop loop, Number[] gaps, Number[] offsets, Func<Number, Number>? round)
    {
        var pathLengths = new int[offsets.Length];
        for (var raised = true; raised;)
        {
            graph.Product.Effort.Spend(3L * gaps.Length, cost: 9L * gaps.Length);
            raised = false;
            for (var k = gaps.Length - 1; k >= 0; k--)
            {
                var (from, to) = (loop.Transitions[k].From, loop.Transitions[k].To);
                if (offsets[to] + gaps[k] is var needed && needed > offsets[from])
                {
                    (offsets[from], pathLengths[from], raised) = (round?.Invoke(needed) ?? needed, pathLengths[to] + 1, true);
                    if (from == to || pathLengths[from] > (round is null ? 1 : 2) * loop.Nodes.Length)
                    {
                        return false;
                    }
                }
            }
        }

        return true;
    }
}
