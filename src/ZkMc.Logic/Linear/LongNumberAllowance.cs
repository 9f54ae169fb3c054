namespace ZkMc.Logic;

/// <summary>
/// Bounds what the simplex spends on long entries. A <see cref="WorkBudget"/> prices a row by its pivot and its denominator, and its
/// count is part of the proof format; but the entries can grow far longer than either.
/// </summary>
/// <param name="units">One for each product of two words.</param>
/// <param name="words">How many words of long entries a tableau may hold at once.</param>
/// <param name="whenSpent">Called once. If it returns, the work goes on without this bound.</param>
internal sealed class LongNumberAllowance(long units, long words, Action whenSpent)
{
    /// <summary>The words of an entry that the ordinary count pays for.</summary>
    public const int FreeWords = 4;

    private bool lifted;

    public long Spent { get; private set; }

    public void Spend(long amount, long wordsHeld)
    {
        Spent += amount;
        if (!lifted && (Spent > units || wordsHeld > words))
        {
            whenSpent();
            lifted = true;
        }
    }
}
