namespace ZkMc.Schemes.Sealed;

/// <summary>
/// Counts how often each of some numbers is read. A number that is not among them is not counted, and its lookup then fails.
/// </summary>
internal sealed class Tally(int size)
{
    private readonly int[] counts = new int[size];

    /// <summary>The number in a cell, or −1 if it is no natural number of a machine word.</summary>
    public static long Number(in Fr cell)
    {
        Span<ulong> words = stackalloc ulong[4];
        return cell.WriteMagnitude(words) || (words[1] | words[2] | words[3] | (words[0] >> 62)) != 0 ? -1 : (long)words[0];
    }

    public bool Add(long number, int times = 1)
    {
        var isAmong = number >= 0 && number < size;
        if (isAmong)
        {
            counts[number] += times;
        }

        return isAmong;
    }

    public Fr[] ToColumn() => Array.ConvertAll(counts, count => Fr.From(count));
}
