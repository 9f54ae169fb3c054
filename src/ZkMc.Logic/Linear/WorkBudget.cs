namespace ZkMc.Logic;

/// <summary>
/// A bound on work, counted in arithmetic steps and never in time, so that every machine reaches the same answer.
/// One unit is about one multiplication of machine integers.
/// </summary>
internal sealed class WorkBudget(long units, Diagnostic whenSpent, CancellationToken cancellation = default)
{
    private long spent;

    /// <summary>A larger budget that this one is a part of, and that pays for the same work.</summary>
    public WorkBudget? Whole { get; init; }

    /// <summary>A verifier's further bound on the same work.</summary>
    public LongNumberAllowance? LongNumbers { get; init; }

    public long Spent => Interlocked.Read(ref spent);

    /// <exception cref="InputException">The budget is spent.</exception>
    public void Spend(long amount)
    {
        cancellation.ThrowIfCancellationRequested();
        if (Interlocked.Add(ref spent, amount) > units)
        {
            throw new InputException(whenSpent);
        }

        Whole?.Spend(amount);
    }
}
