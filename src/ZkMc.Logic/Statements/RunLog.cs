namespace ZkMc.Logic;

internal enum RowKind
{
    /// <summary>A row for each state, from the first.</summary>
    Steps,

    /// <summary>Between two rows, any number of states that look like the earlier one.</summary>
    Changes,
}

/// <summary>What someone saw a product do. As a claim: the system has a run that starts like this.</summary>
/// <param name="Name">Unique among the statement's properties and logs.</param>
/// <param name="File">Where it was read from.</param>
/// <param name="Kind">What lies between two rows.</param>
/// <param name="Rows">
/// At least one. Each has a cell for every observed variable, in the statement's order: a value within its type, or null for any value.
/// </param>
/// <param name="Lines">The line of the file that each row starts on.</param>
internal sealed record RunLog(
    string Name, string File, RowKind Kind, ImmutableArray<ImmutableArray<BigInteger?>> Rows, ImmutableArray<int> Lines)
{
    /// <summary>Where the spec names it. Null for a log from the command line.</summary>
    public SourceSpan? At { get; init; }
}
