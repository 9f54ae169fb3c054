namespace ZkMc.Search;

/// <summary>What a search for a counterexample or a range error found.</summary>
internal abstract record CounterexampleResult
{
    /// <summary>The trace has been replayed exactly.</summary>
    internal sealed record Violated(Trace Trace) : CounterexampleResult;

    /// <summary>Every reachable pair of a state and an automaton state was visited. The count is zero if none had to be.</summary>
    internal sealed record Holds(long States) : CounterexampleResult;

    /// <summary>The reason is one or more sentences for the user.</summary>
    internal sealed record Unknown(string Reason) : CounterexampleResult;
}

internal sealed record CounterexampleOptions
{
    public const long DefaultMemoryLimit = 1L << 30;

    /// <summary>The <see cref="Work"/> for one property when the user sets no timeout: a minute or two.</summary>
    public const long DefaultWork = 2_500_000_000;

    public static CounterexampleOptions Default { get; } = new();

    /// <summary>The bytes that one search may spend on states. Past them, it answers unknown.</summary>
    public long MemoryLimit { get; init; } = DefaultMemoryLimit;

    /// <summary>The allowance for a visit to every state, in successors. Few states can have so many that memory sets no limit.</summary>
    public long Work { get; init; } = long.MaxValue;

    public bool UseZ3 { get; init; } = true;

    /// <summary>Whether to work out a trace's <see cref="Trace.Fairness"/>, which takes a few more short searches.</summary>
    public bool AdvisesFairness { get; init; } = true;

    /// <summary>Only visit every state: no sampling, no jumps and no Z3.</summary>
    public bool ExhaustiveOnly { get; init; }
}
