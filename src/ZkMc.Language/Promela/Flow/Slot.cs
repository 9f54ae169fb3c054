namespace ZkMc.Language.Promela;

/// <summary>A pid with a process that may have it. Each slot has variables of its own.</summary>
internal sealed class Slot(int pid, FlowGraph graph)
{
    public int Pid => pid;

    public FlowGraph Graph => graph;

    public Process Process => graph.Process;

    /// <summary>For each location from which it may still run another process, what <c>_nr_pr</c> can be while it stands there.</summary>
    public Dictionary<Location, SortedSet<int>> Counts { get; } = [];

    /// <summary>For each of its <c>run</c> statements, what that may start, by pid.</summary>
    public Dictionary<Transition, SortedDictionary<int, Birth>> Births { get; } = [];
}

/// <param name="Child">The new process.</param>
/// <param name="Known">Variables that have one value whenever the statement starts this child, such as the counter of its loop.</param>
internal sealed record Birth(Slot Child, List<(Reference Variable, int Value)> Known);
