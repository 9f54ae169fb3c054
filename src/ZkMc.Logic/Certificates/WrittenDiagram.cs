namespace ZkMc.Logic;

/// <summary>
/// A certificate that is a decision diagram, as its file has it (docs/internals/certificates.md, "Diagrams"). It is well formed.
/// </summary>
/// <param name="Order">The variable of each level, from the top: all of the scheduled model's but the patience.</param>
/// <param name="Nodes">Each after those that it leads to. The first two are the plain end and the flagged one.</param>
/// <param name="Roots">For each automaton state, its node and what is added to all its ranks; null if no run gets there.</param>
internal sealed record WrittenDiagram(
    ImmutableArray<int> Order, ImmutableArray<ImmutableArray<WrittenArc>> Nodes, ImmutableArray<WrittenArc?> Roots)
{
    /// <summary>The most that the weights on a path may sum to.</summary>
    public const int HighestRank = 1 << 28;
}

/// <summary>A value of a node's variable, what it adds to the rank, and the number of the node that it leads to.</summary>
internal readonly record struct WrittenArc(long Value, int Weight, int Child);
