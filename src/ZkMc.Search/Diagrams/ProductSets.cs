using ZkMc.Logic;

namespace ZkMc.Search.Diagrams;

/// <summary>Sets of pairs of an automaton state and a state, as one diagram for each automaton state, and the steps between them.</summary>
/// <param name="system">The model.</param>
/// <param name="states">How many states the automaton has.</param>
/// <param name="edges">The edges that may be taken.</param>
internal sealed class ProductSets(StepSystem system, int states, Edge[] edges)
{
    private readonly Edge[] joined = Join(edges), fair = Join(edges.Where(edge => edge.Fair));

    public StepSystem System => system;

    public static bool IsEmpty(Node?[] sets) => Array.TrueForAll(sets, set => set is null);

    /// <summary>
    /// The steps of which an accepted run has infinitely many: those on fair edges, and with fair groups those that refill.
    /// </summary>
    public Mark[] Marks => system.Finite.HasFairness
        ? [new(fair, StepKind.Any), new(joined, StepKind.Refilling)]
        : [new(fair, StepKind.Any)];

    public Mark AnyStep => new(joined, StepKind.Any);

    public Node?[] After(Node?[] sets, Mark mark)
    {
        var next = new Node?[states];
        foreach (var edge in mark.Edges)
        {
            next[edge.To] = system.Forest.Union(next[edge.To], system.After(sets[edge.From], mark.Kind, edge.Guard));
        }

        return next;
    }

    /// <summary>What any number of steps lead to.</summary>
    public Node?[] Close(Node?[] sets)
    {
        Node?[] closed = [.. sets], spread = new Node?[states];
        while (Enumerable.Range(0, states).FirstOrDefault(q => closed[q] != spread[q], -1) is var q and >= 0)
        {
            if (Array.Find(joined, edge => edge.From == q && edge.To == q) is { Guard: var stays })
            {
                var inside = system.Close(closed[q], stays);
                closed[q] =
                    system.Forest.Union(closed[q], stays == Condition.True ? inside : system.After(inside, StepKind.Any, Condition.True));
            }

            spread[q] = closed[q];
            foreach (var edge in joined.Where(edge => edge.From == q && edge.To != q))
            {
                closed[edge.To] = system.Forest.Union(closed[edge.To], system.After(closed[q], StepKind.Any, edge.Guard));
            }
        }

        return closed;
    }

    /// <summary>One edge for each pair of states.</summary>
    private static Edge[] Join(IEnumerable<Edge> edges) =>
        [.. edges.GroupBy(edge => (edge.From, edge.To))
            .Select(same => same.First() with { Guard = Condition.Any(same.Select(e => e.Guard)) })];

    internal sealed record Mark(Edge[] Edges, StepKind Kind);
}
