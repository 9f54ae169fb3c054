namespace ZkMc.Schemes.Explicit;

/// <summary>
/// Ranks nodes of the product of a system and an automaton. A node's rank is the most fair edges on any path from it, which Tarjan's
/// algorithm gives component by component, and is infinite if a path reaches a fair cycle or a final edge.
/// </summary>
internal sealed class ProductRanker
{
    private const int Unranked = -1;

    private readonly Graph system;
    private readonly WorkBudget budget;
    private readonly int states;
    private readonly EnumeratedEdge[][] leaving;
    private readonly EnumeratedEdge[][] leavingForGood;
    private readonly int[] ranks;

    /// <summary>Zero for a node not yet seen; then the earliest visit that it is known to lead back to.</summary>
    private readonly int[] lowLinks;

    private readonly List<int> open = [];
    private int visits;

    /// <param name="edges">Of the automaton.</param>
    /// <param name="finalEdges">Those among them that break the property for good.</param>
    /// <param name="system">Gives the steps.</param>
    /// <param name="known">Its finite ranks are taken as they are, and no path is followed beyond them.</param>
    /// <param name="budget">Bounds the work.</param>
    public ProductRanker(
        IEnumerable<EnumeratedEdge> edges, IEnumerable<EnumeratedEdge> finalEdges, Graph system, RankTable known, WorkBudget budget)
    {
        (this.system, this.budget, states) = (system, budget, system.Steps.Rows);
        (leaving, leavingForGood) = (BySource(edges), BySource(finalEdges));
        ranks = [.. known.Ranks.SelectMany(row => row).Select(rank => rank == RankTable.Infinite ? Unranked : rank)];
        lowLinks = Array.ConvertAll(ranks, rank => rank == Unranked ? 0 : int.MaxValue);

        EnumeratedEdge[][] BySource(IEnumerable<EnumeratedEdge> some)
        {
            var groups = some.ToLookup(edge => edge.Edge.From);
            return [.. Enumerable.Range(0, known.Ranks.Length).Select(q => groups[q].ToArray())];
        }
    }

    /// <summary>Ranks what the initial system states lead to from these automaton states. Any other unknown node is infinite.</summary>
    public RankTable RankFrom(IEnumerable<int> automatonStates)
    {
        foreach (var node in automatonStates.SelectMany(q => system.Initial.Indices().Select(s => (q * states) + s)))
        {
            Search(node);
        }

        return new RankTable([.. ranks.Select(rank => rank == Unranked ? RankTable.Infinite : rank).Chunk(states)]);
    }

    private void Search(int root)
    {
        if (lowLinks[root] != 0)
        {
            return;
        }

        var path = new Stack<Visit>([Enter(root)]);
        while (path.TryPeek(out var visit))
        {
            if (!visit.Successors.MoveNext())
            {
                Leave(path.Pop());
                if (path.TryPeek(out var parent))
                {
                    Link(parent.Node, visit.Node);
                }
            }
            else if (visit.Successors.Current.Node is var next && lowLinks[next] == 0)
            {
                path.Push(Enter(next));
            }
            else
            {
                Link(visit.Node, next);
            }
        }
    }

    private Visit Enter(int node)
    {
        open.Add(node);
        return new Visit(node, lowLinks[node] = ++visits, open.Count - 1, Successors(node).GetEnumerator());
    }

    private void Link(int from, int to) => lowLinks[from] = ranks[to] == Unranked ? Math.Min(lowLinks[from], lowLinks[to]) : lowLinks[from];

    private void Leave(Visit visit)
    {
        if (lowLinks[visit.Node] == visit.Number)
        {
            var component = open.GetRange(visit.Depth, open.Count - visit.Depth);
            open.RemoveRange(visit.Depth, component.Count);
            var rank = component.Max(LeastRank);
            component.ForEach(node => ranks[node] = rank);
        }
    }

    /// <summary>When a component closes, its own nodes are the only successors without a rank.</summary>
    private int LeastRank(int node)
    {
        var (q, s) = Math.DivRem(node, states);
        var least = Array.Exists(leavingForGood[q], edge => edge.Enabled.Has(0, s)) ? RankTable.Infinite : 0;
        foreach (var (next, fair) in Successors(node))
        {
            least = Math.Max(least, ranks[next] switch
            {
                Unranked => fair ? RankTable.Infinite : 0,
                RankTable.Infinite => RankTable.Infinite,
                var rank => fair ? rank + 1 : rank,
            });
        }

        return least;
    }

    private IEnumerable<(int Node, bool Fair)> Successors(int node)
    {
        var (q, s) = Math.DivRem(node, states);
        foreach (var (edge, enabled) in leaving[q])
        {
            var work = 1;
            for (var next = enabled.Has(0, s) ? system.Steps.Next(s, 0) : -1; next >= 0; next = system.Steps.Next(s, next + 1), work++)
            {
                yield return ((edge.To * states) + next, edge.Fair);
            }

            budget.Spend(work);
        }
    }

    private sealed record Visit(int Node, int Number, int Depth, IEnumerator<(int Node, bool Fair)> Successors);
}
