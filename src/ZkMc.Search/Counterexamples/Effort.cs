namespace ZkMc.Search.Counterexamples;

/// <summary>
/// An allowance of work, in units of roughly one successor state. Unlike time, it runs out at the same point on every run.
/// </summary>
internal sealed class Effort(long units, CancellationToken cancellation)
{
    private long left = units;

    public bool IsSpent => left < 0;

    public CancellationToken Cancellation => cancellation;

    /// <summary>A further allowance, of one part in so many of what is left of this one.</summary>
    public Effort Share(int parts) => new(left / parts, cancellation);

    /// <summary>Returns whether the allowance covered it.</summary>
    public bool Spend(long amount)
    {
        cancellation.ThrowIfCancellationRequested();
        left -= amount;
        return left >= 0;
    }
}
