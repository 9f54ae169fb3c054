namespace ZkMc.Logic.Temporal;

/// <summary>
/// From many acceptance sets to one (docs/internals/automata.md, "Degeneralisation"). Inside an accepting component a state is paired with
/// a level: the place, in that component's own list of sets, of the set that is awaited.
/// </summary>
internal sealed class Degeneralization
{
    private readonly Graph graph;
    private readonly Diagrams diagrams;
    private readonly Components components;
    private readonly List<List<int>> awaited = [];
    private readonly int[] entryLevel;

    private Degeneralization(Graph graph, Diagrams diagrams, bool reversed)
    {
        (this.graph, this.diagrams, components, entryLevel) = (graph, diagrams, graph.FindComponents(), new int[graph.States]);
        for (var c = 0; c < components.Members.Count; c++)
        {
            awaited.Add(NeededSets(Trimming.Inside(graph, components, c)));
            if (reversed)
            {
                awaited[c].Reverse();
            }

            if (awaited[c].Count > 1)
            {
                ChooseEntryLevels(components.Members[c]);
            }
        }
    }

    /// <summary>The graph must be trimmed. Tries the sets in both directions, and gives the smaller result after reduction.</summary>
    public static Graph ToBuchi(Graph graph, Alphabet alphabet)
    {
        if (graph.Sets == 1)
        {
            return graph;
        }

        var forwards = new Degeneralization(graph, alphabet.Diagrams, reversed: false);
        var best = Reduction.Reduce(forwards.Build(), alphabet);
        if (forwards.awaited.Exists(sets => sets.Count > 1) && Simulation.IsAffordable(best))
        {
            var backwards = Reduction.Reduce(new Degeneralization(graph, alphabet.Diagrams, reversed: true).Build(), alphabet);
            best = backwards.IsSmallerThan(best) ? backwards : best;
        }

        return best;
    }

    private Graph Build() => Graph.Explore(diagrams, 1, Key(0, entryLevel[0]), key => ArcsOf(key / graph.Sets, key % graph.Sets));

    private int Key(int state, int level) => (state * graph.Sets) + level;

    /// <summary>
    /// Leaves out each set that is met wherever another one is. Where nothing is marked, one set stays, and is never met.
    /// </summary>
    private List<int> NeededSets(List<Arc> inside)
    {
        var sets = new List<int>();
        for (var k = 0; k < graph.Sets; k++)
        {
            sets.Add(k);
        }

        for (var k = graph.Sets - 1; k >= 0; k--)
        {
            diagrams.Limits.Spend(sets.Count + inside.Count);
            if (sets.Exists(other => other != k && inside.TrueForAll(arc => diagrams.Implies(arc.Met[other], arc.Met[k]))))
            {
                sets.Remove(k);
            }
        }

        return sets;
    }

    /// <summary>
    /// Any level is right on entry. Those in a bottom component of the levelled graph are reached anyway, and add no state.
    /// </summary>
    private void ChooseEntryLevels(List<int> members)
    {
        var (component, levels) = (components[members[0]], awaited[components[members[0]]].Count);
        var places = new Dictionary<int, int>();
        members.ForEach(member => places.Add(member, places.Count));
        var rows = new List<List<Arc>>();
        for (var node = 0; node < members.Count * levels; node++)
        {
            rows.Add(ArcsOf(members[node / levels], node % levels).FindAll(arc => components[arc.To / graph.Sets] == component));
        }

        int NodeOf(int key) => (places[key / graph.Sets] * levels) + (key % graph.Sets);
        var levelled = new Components(rows.Count, node => rows[node].Count, (node, i) => NodeOf(rows[node][i].To));
        for (var node = 0; node < rows.Count; node++)
        {
            var (state, level) = (members[node / levels], node % levels);
            entryLevel[state] = levelled[node] < levelled[node - level + entryLevel[state]] ? level : entryLevel[state];
        }
    }

    private List<Arc> ArcsOf(int state, int level)
    {
        var (sets, arcs) = (awaited[components[state]], new List<Arc>());
        foreach (var arc in graph[state])
        {
            diagrams.Limits.Spend(24);
            if (components[arc.To] != components[state])
            {
                arcs.Add(new Arc(Key(arc.To, entryLevel[arc.To]), arc.Guard, [Guard.False]));
                continue;
            }

            // Staying is allowed on every letter, and levels are skipped only where that is free, so no guard is split or negated.
            var met = arc.Met[sets[level]];
            if (met != arc.Guard)
            {
                arcs.Add(new Arc(Key(arc.To, level), arc.Guard, [Guard.False]));
            }

            if (met != Guard.False)
            {
                var next = level + 1;
                while (next < (2 * sets.Count) - 1 && diagrams.Implies(met, arc.Met[sets[next % sets.Count]]))
                {
                    next++;
                }

                // An arc that meets every set starts the round afresh.
                var reached = next >= level + sets.Count ? 0 : next % sets.Count;
                arcs.Add(new Arc(Key(arc.To, reached), met, [next >= sets.Count ? met : Guard.False]));
            }
        }

        return arcs;
    }
}
