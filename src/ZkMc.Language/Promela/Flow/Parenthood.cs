namespace ZkMc.Language.Promela;

/// <summary>What the <see cref="Census"/> needs to know of the text: where processes are parents, and which variables steer them.</summary>
internal sealed class Parenthood
{
    private readonly Work work;
    private readonly HashSet<Location> fertile = [];
    private readonly HashSet<Location> mortal = [];
    private readonly Dictionary<Location, List<int>> spoiled = [];

    public Parenthood(Program program, Dictionary<Process, FlowGraph> graphs, Work work, bool followsVariables)
    {
        this.work = work;
        foreach (var graph in graphs.Values)
        {
            fertile.UnionWith(graph.Fertile);
            mortal.UnionWith(graph.Before(transition => transition.Action is Death));
        }

        Locals = graphs.Keys.ToDictionary(process => process, _ => new SortedSet<int>());
        for (var before = -1; followsVariables && before < (before = Globals.Count + Locals.Values.Sum(leaves => leaves.Count));)
        {
            Globals.ToList().ForEach(leaf => Follow(null, program.Globals.Leaves[leaf].Initial));
            graphs.Values.ToList().ForEach(Follow);
        }
    }

    /// <summary>The leaves that the conditions of parents depend on.</summary>
    public SortedSet<int> Globals { get; } = [];

    /// <inheritdoc cref="Globals"/>
    public Dictionary<Process, SortedSet<int>> Locals { get; }

    /// <summary>Whether a process may still run another from here.</summary>
    public bool IsFertile(Location location) => fertile.Contains(location);

    public bool IsMortal(Location location) => mortal.Contains(location);

    /// <summary>Those of <see cref="Globals"/> that a process may write from here on.</summary>
    public List<int> WrittenFrom(Location location, FlowGraph graph)
    {
        if (!spoiled.TryGetValue(location, out var leaves))
        {
            work.Spend(Globals.Count * 8L * graph.Locations.Count);
            leaves = spoiled[location] = [.. Globals.Where(leaf => graph.Before(step => Writes(step.Action, leaf)).Contains(location))];
        }

        return leaves;

        static bool Writes(Stmt action, int leaf) => action.Targets.Any(target => !target.IsLocal && target.Candidates().Contains(leaf));
    }

    private void Follow(FlowGraph graph)
    {
        var process = graph.Process;
        Locals[process].ToList().ForEach(leaf => Follow(process, process.Leaves[leaf].Initial));
        foreach (var action in graph.Locations.Where(IsFertile).SelectMany(at => at.Transitions, (_, transition) => transition.Action))
        {
            work.Spend(8);
            IEnumerable<Expression> steering = action switch
            {
                Guard guard => [guard.Condition],
                Assign { Target: { } target } assign when (target.IsLocal ? Locals[process] : Globals).Contains(target.Offset) =>
                    [assign.Value],
                Run run => run.Arguments.Where((_, k) => Locals[run.Process].Contains(k)),
                _ => [],
            };
            steering.ToList().ForEach(expression => Follow(process, expression));
        }
    }

    private void Follow(Process? process, Expression? expression)
    {
        foreach (var read in expression?.Parts().OfType<Reference>() ?? [])
        {
            work.Spend(1);
            if (read is { Subscripts: [], Type: Scalar { IsChannel: false } })
            {
                (read.IsLocal ? Locals[process!] : Globals).Add(read.Offset);
            }
        }
    }
}
