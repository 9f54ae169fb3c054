using ZkMc.Search.Traces;

namespace ZkMc.Search.Logs;

/// <summary>What became of a log.</summary>
internal abstract record LogResult
{
    /// <summary>A run that starts as the log does. It shows the hidden values, so it is secret.</summary>
    /// <param name="Trace">Has no loop, and ends in the state of the last row.</param>
    /// <param name="Gaps">For each row but the last, how many segments lead on to the next. The first of them is a single step.</param>
    internal sealed record Followed(Trace Trace, ImmutableArray<int> Gaps) : LogResult;

    /// <summary>The model can follow the rows before this one, and not this.</summary>
    /// <param name="Row">Counted from 0.</param>
    /// <param name="Allowed">Sentences on what the model can do there. They are secret.</param>
    internal sealed record Stuck(int Row, ImmutableArray<string> Allowed) : LogResult;

    /// <summary>The model can follow the rows before this one. Whether it can follow this is not known.</summary>
    internal sealed record Unknown(int Row) : LogResult;
}
