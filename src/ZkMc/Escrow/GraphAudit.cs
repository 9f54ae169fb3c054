namespace ZkMc.Escrow;

/// <summary>Audits the graph of an explicit commitment, by visiting all of it.</summary>
internal static class GraphAudit
{
    public static void Run(OpenedGraph graph, DeadlockMode deadlock, AuditFindings findings)
    {
        var successors = graph.Transitions.ToLookup(step => step.From, step => step.To);
        var (reached, seen) = (graph.Initial.ToList(), graph.Initial.ToHashSet());
        for (var next = 0; next < reached.Count; next++)
        {
            reached.AddRange(successors[reached[next]].Where(seen.Add));
        }

        var stuck = reached.FindAll(state => !successors.Contains(state));
        if (reached.Count == 0)
        {
            findings.NeverStarts();
        }
        else if (deadlock == DeadlockMode.Stutter && stuck.Count > 0)
        {
            findings.CanStop(graph.Variables, graph.States[stuck[0]]);
        }
        else if (stuck.Count == reached.Count)
        {
            findings.NeverSteps();
        }
        else if (!HasCycle(reached, successors))
        {
            findings.EveryRunEnds();
        }
    }

    /// <summary>Takes away the states that nothing leads to. Only a cycle can keep some from going.</summary>
    private static bool HasCycle(List<int> states, ILookup<int, int> successors)
    {
        var entries = states.SelectMany(state => successors[state]).CountBy(state => state).ToDictionary();
        var gone = states.FindAll(state => !entries.ContainsKey(state));
        for (var next = 0; next < gone.Count; next++)
        {
            gone.AddRange(successors[gone[next]].Where(state => --entries[state] == 0));
        }

        return gone.Count < states.Count;
    }
}
