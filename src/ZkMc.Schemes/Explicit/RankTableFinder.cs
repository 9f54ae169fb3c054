namespace ZkMc.Schemes.Explicit;

/// <summary>
/// Decides a property, and chooses the table that says least about the system (docs/internals/explicit-scheme.md, "Rank tables").
/// </summary>
internal static class RankTableFinder
{
    /// <summary>Stands for a node's memory, and keeps the table within the size that a proof may have.</summary>
    private const int UnitsPerNode = 128;

    /// <returns>The table, or null if the system violates the property; and whether the spec alone gives it.</returns>
    public static (RankTable? Table, bool IsFromSpec) Find(EnumeratedProperty property, Graph system)
    {
        var budget = property.NewBudget();
        budget.Spend((long)UnitsPerNode * property.Automaton.States.Length * property.Space.Count);
        var free = ForEverySystem(property);
        if (RanksEveryStart(free, property, system))
        {
            return (free, true);
        }

        var plain = UnlessBroken(free, property);
        if (RanksEveryStart(plain, property, system) && system.Steps.FirstInCommon(property.BadSets(plain).Steps) < 0)
        {
            return (plain, true);
        }

        var reached = new ProductRanker(property.Edges, property.FinalEdges, system, free, budget).RankFrom(property.Automaton.Initial);
        return (RanksEveryStart(reached, property, system) ? reached : null, false);
    }

    private static bool RanksEveryStart(RankTable table, EnumeratedProperty property, Graph system) =>
        property.Automaton.Initial.All(q => system.Initial.Indices().All(s => table.Ranks[q][s] != RankTable.Infinite));

    /// <summary>Finite on the nodes from which the property holds whatever the steps are. It rules out no step.</summary>
    private static RankTable ForEverySystem(EnumeratedProperty property)
    {
        var worst = WorstRanks(property);
        int[][] ranks = [.. worst.Select(_ => new int[property.Space.Count])];
        foreach (var (edge, enabled) in property.Edges)
        {
            var isCounted = edge.Fair && worst[edge.To] != RankTable.Infinite;
            Raise(ranks[edge.From], enabled, worst[edge.To] + (isCounted ? 1 : 0));
        }

        foreach (var (edge, enabled) in property.FinalEdges)
        {
            Raise(ranks[edge.From], enabled, RankTable.Infinite);
        }

        return new RankTable(ranks);
    }

    /// <summary>The rank of each automaton state if any state can follow any other, so that all of S counts as one state.</summary>
    private static int[] WorstRanks(EnumeratedProperty property)
    {
        var (only, count) = (BitRows.Where(1, _ => true), property.Automaton.States.Length);
        IEnumerable<EnumeratedEdge> Possible(ImmutableArray<EnumeratedEdge> edges) =>
            edges.Where(edge => !edge.Enabled.IsEmpty).Select(edge => edge with { Enabled = only });

        var (loop, unknown) = (new Graph(only, only), RankTable.Of(count, 1, [], []));
        var ranker = new ProductRanker(Possible(property.Edges), Possible(property.FinalEdges), loop, unknown, property.NewBudget());
        return Array.ConvertAll(ranker.RankFrom(Enumerable.Range(0, count)).Ranks, row => row[0]);
    }

    /// <summary>Also finite, with one rank above all others, on every node that does not break the property at once.</summary>
    private static RankTable UnlessBroken(RankTable free, EnumeratedProperty property)
    {
        var ranks = Array.ConvertAll(free.Ranks, row => Array.ConvertAll(row, rank => Math.Min(rank, free.Ranks.Length)));
        foreach (var (edge, enabled) in property.SinkEdges)
        {
            Raise(ranks[edge.From], enabled, RankTable.Infinite);
        }

        return new RankTable(ranks);
    }

    private static void Raise(int[] ranks, BitRows states, int least)
    {
        foreach (var s in states.Indices())
        {
            ranks[s] = Math.Max(ranks[s], least);
        }
    }
}
