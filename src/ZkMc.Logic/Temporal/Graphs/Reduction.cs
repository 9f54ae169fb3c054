namespace ZkMc.Logic.Temporal;

/// <summary>
/// Makes a graph smaller by simulation (docs/internals/automata.md, "Reduction"). Every state that stays keeps its language.
/// </summary>
internal static class Reduction
{
    /// <summary>The result is trimmed.</summary>
    public static Graph Reduce(Graph graph, Alphabet alphabet)
    {
        var diagrams = alphabet.Diagrams;
        graph = Trimming.Trim(graph, alphabet);
        while (graph.States > 1 && Simulation.IsAffordable(graph))
        {
            // Marks on arcs that a run takes only finitely often are free, and each choice shows other states to be alike.
            var smaller = Trimming.Trim(Quotient(graph, diagrams), alphabet);
            if (!smaller.IsSmallerThan(graph))
            {
                smaller = Trimming.Trim(Quotient(Saturate(graph, diagrams), diagrams), alphabet);
            }

            if (!smaller.IsSmallerThan(graph))
            {
                break;
            }

            graph = smaller;
        }

        return graph;
    }

    /// <summary>Puts into each set the arcs that lie on no cycle which can avoid that set.</summary>
    private static Graph Saturate(Graph graph, Diagrams diagrams)
    {
        var avoiding = new List<Components>();
        for (var k = 0; k < graph.Sets; k++)
        {
            avoiding.Add(Avoiding(graph, k));
            diagrams.Limits.Spend(graph.Arcs + (8L * graph.States));
        }

        return Graph.Explore(diagrams, graph.Sets, 0, state => graph[state].ConvertAll(arc =>
            arc with { Met = [.. arc.Met.Select((met, k) => avoiding[k][state] == avoiding[k][arc.To] ? met : arc.Guard)] }));
    }

    private static Components Avoiding(Graph graph, int set) => new(
        graph.States,
        state => graph[state].Count,
        (state, index) => graph[state][index] is var arc && arc.Met[set] == arc.Guard ? state : arc.To);

    private static Graph Quotient(Graph graph, Diagrams diagrams)
    {
        var simulation = new Simulation(graph, diagrams);
        var chosen = new int[graph.States];
        for (var state = 0; state < graph.States; state++)
        {
            while (!simulation.IsBelow(state, chosen[state]) || !simulation.IsBelow(chosen[state], state))
            {
                chosen[state]++;
            }
        }

        var quotient = Graph.Explore(diagrams, graph.Sets, 0, state => graph[state]
            .FindAll(arc => !Matching.IsCovered(arc, simulation.Above(arc, graph[state]), diagrams))
            .ConvertAll(arc => arc with { To = chosen[arc.To] }));
        return quotient.IsSmallerThan(graph) ? quotient : SkipPassingStates(graph, simulation, diagrams);
    }

    /// <summary>
    /// Replaces a state on no cycle by one further down whose arcs are as good but for their marks, and so has its language.
    /// </summary>
    private static Graph SkipPassingStates(Graph graph, Simulation simulation, Diagrams diagrams)
    {
        var components = graph.FindComponents();
        var (unmarked, chosen) = (new List<List<Arc>>(), new int[graph.States]);
        for (var state = 0; state < graph.States; state++)
        {
            unmarked.Add(graph[state].ConvertAll(arc => arc.MeetingNone()));
        }

        for (var p = 0; p < graph.States; p++)
        {
            chosen[p] = p;
            var isPassing = graph[p].TrueForAll(arc => components[arc.To] != components[p]);
            for (var q = 0; isPassing && q < graph.States; q++)
            {
                if (components[q] < components[chosen[p]]
                    && simulation.Answers(unmarked[p], unmarked[q]) && simulation.Answers(unmarked[q], unmarked[p]))
                {
                    chosen[p] = q;
                }
            }
        }

        return Graph.Explore(diagrams, graph.Sets, chosen[0], state => graph[state].ConvertAll(arc => arc with { To = chosen[arc.To] }));
    }
}
