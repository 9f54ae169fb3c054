namespace ZkMc.Logic;

internal sealed partial class Tableau<T>
{
    /// <summary>Stands for allocating a long number, and for multiplying it by a short one.</summary>
    private const int UnitsPerLongWord = 4;

    private WorkBudget? budget;

    /// <summary>What the entries have grown by since they were loaded, beyond the free words of each.</summary>
    private long longWords;

    private LongNumberAllowance? Allowance => typeof(T) == typeof(long) ? null : budget?.LongNumbers;

    private static long WordsOf(T value) => 1 + (value.GetShortestBitLength() / 64);

    private void Charge(long operations) => budget?.Spend(typeof(T) == typeof(long) ? operations : 16 * operations);

    private long LongWordsIn(ReadOnlySpan<T> entries)
    {
        if (Allowance is null)
        {
            return 0;
        }

        var words = 0L;
        foreach (var entry in entries)
        {
            words += Math.Max(0, WordsOf(entry) - LongNumberAllowance.FreeWords);
        }

        return words;
    }

    /// <summary>An elimination multiplies the source row by the factor, and the target row by the scale.</summary>
    private void ChargeLongRow(long source, long before, long after, T factor, T scale)
    {
        if (Allowance is { } allowance)
        {
            longWords += after - before;
            allowance.Spend((source * WordsOf(factor)) + (before * WordsOf(scale)) + (after * UnitsPerLongWord), longWords);
        }
    }

    /// <summary>After a pivot, the search for a broken bound multiplies every entry by a value, also in the rows that stayed.</summary>
    private void ChargeLongValues() => Allowance?.Spend(UnitsPerLongWord * longWords, longWords);
}
