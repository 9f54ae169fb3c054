namespace ZkMc.Logic;

/// <summary>One line of a <c>rank</c> block. An empty rank is <c>inf</c>.</summary>
internal sealed record WrittenCase(Condition Guard, ImmutableArray<Expr> Rank, SourceSpan At);

/// <summary>
/// A certificate as its author wrote it, over the model's variables: the first matching case wins, and the rank is infinite
/// where none matches or a component would be negative. All finite tuples have one length.
/// </summary>
/// <param name="At">Where it starts.</param>
/// <param name="States">The cases of each automaton state, by index; none for a state without a <c>rank</c> block.</param>
internal sealed record WrittenCertificate(SourceSpan At, ImmutableArray<ImmutableArray<WrittenCase>> States)
{
    /// <summary>Set, with no <see cref="States"/>, for a file that holds a decision diagram.</summary>
    public WrittenDiagram? Diagram { get; init; }
}
