using System.Collections.Concurrent;

namespace ZkMc.Schemes.Folding;

/// <summary>The exponents of one fold: obligation i has the weight r^(c_i).</summary>
internal sealed class Schedule
{
    private static readonly ConcurrentDictionary<int, int> CrossCounts = new();

    /// <param name="exponents">Rising. The fold is sound only if no three of them are in arithmetic progression.</param>
    public Schedule(int[] exponents)
    {
        var isCross = new bool[(2 * exponents[^1]) + 1];
        for (var i = 0; i < exponents.Length; i++)
        {
            for (var j = 0; j < i; j++)
            {
                isCross[exponents[i] + exponents[j]] = true;
            }
        }

        (C, K) = (exponents, [.. Enumerable.Range(0, isCross.Length).Where(k => isCross[k])]);
    }

    public int[] C { get; }

    /// <summary>The exponents of the cross terms, c_i + c_j for i ≠ j, rising.</summary>
    public int[] K { get; }

    /// <summary>The size of K for this many obligations. It takes count² steps, and a file can ask for it in a few bytes.</summary>
    public static int CrossCount(int count) => CrossCounts.GetOrAdd(count, static count => ProgressionFree(count).K.Length);

    /// <summary>
    /// c_i is i's binary digits read in base 3. Two such numbers add without carries, so a sum has the digit 1 unless they are equal,
    /// and no cross term shares its exponent with a diagonal one.
    /// </summary>
    public static Schedule ProgressionFree(int count)
    {
        var exponents = new int[count];
        for (var i = 1; i < count; i++)
        {
            exponents[i] = (3 * exponents[i / 2]) + (i % 2);
        }

        return new Schedule(exponents);
    }
}
