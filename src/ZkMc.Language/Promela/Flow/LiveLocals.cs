namespace ZkMc.Language.Promela;

/// <summary>
/// Finds where each local may still be read. Elsewhere it is kept at 0, so that its old values do not multiply the states.
/// </summary>
internal static class LiveLocals
{
    public static void Mark(FlowGraph graph, Work work)
    {
        var always = Reads(graph.Process.Provided?.Parts() ?? [], work).Union(graph.Process.WatchedLeaves).ToList();
        var effects = graph.Transitions.ToDictionary(transition => transition, transition => new Effect(transition.Action, work));
        var (left, waiting) = (new Stack<Location>(graph.Locations), graph.Locations.ToHashSet());
        while (left.TryPop(out var location))
        {
            waiting.Remove(location);
            var before = location.Live.Count;
            location.Live.UnionWith(always);
            foreach (var transition in location.Transitions)
            {
                var (effect, after) = (effects[transition], transition.Target?.Live.ToList() ?? []);
                work.Spend(1 + ((always.Count + after.Count + effect.Reads.Count) / 2));
                location.Live.UnionWith(after.Except(effect.Overwrites));
                location.Live.UnionWith(effect.IsMereStore && !after.Exists(effect.Overwrites.Contains) ? [] : effect.Reads);
            }

            foreach (var earlier in location.Live.Count > before ? location.Predecessors.Where(waiting.Add) : [])
            {
                left.Push(earlier);
            }
        }
    }

    private static HashSet<int> Reads(IEnumerable<Expression> parts, Work work) =>
        [.. parts.OfType<Reference>().Where(read => read.IsLocal).SelectMany(read => read.Candidates()).Select(leaf => Paid(leaf, work))];

    private static int Paid(int leaf, Work work)
    {
        work.Spend(1);
        return leaf;
    }

    private sealed class Effect(Stmt action, Work work)
    {
        public HashSet<int> Reads { get; } = LiveLocals.Reads(action.Parts(), work);

        public HashSet<int> Overwrites { get; } =
            [.. action.Targets.Where(target => target is { IsLocal: true, Subscripts: [] }).Select(target => target.Offset)];

        /// <summary>Whether what it reads matters only if its target is read later.</summary>
        public bool IsMereStore { get; } = action is Assign { Target: { IsLocal: true, Subscripts: [] }, Value.MayFail: false }
            && !action.Parts().Any(part => part is Probe or Poll or Remote);
    }
}
