namespace ZkMc.Schemes.Explicit;

/// <summary>Puts tuples in lexicographic order. It sees one component of them all at a time, so no whole tuple is ever held.</summary>
internal sealed class TupleOrder(int count)
{
    private readonly int[] sorted = [.. Enumerable.Range(0, count)];

    /// <summary>For each place in the order, whether the tuple there is above the one before.</summary>
    private readonly bool[] rises = new bool[count];

    /// <summary>Breaks ties by the next component.</summary>
    public void Refine(BigInteger[] values)
    {
        for (int from = 0, to; from < count; from = to)
        {
            var differ = false;
            for (to = from + 1; to < count && !rises[to]; to++)
            {
                differ |= values[sorted[to]] != values[sorted[from]];
            }

            if (differ)
            {
                Split(from, to, values);
            }
        }
    }

    /// <summary>For each tuple, how many distinct ones lie below it.</summary>
    public int[] Numbers()
    {
        var (numbers, number) = (new int[count], 0);
        for (var place = 1; place < count; place++)
        {
            number += rises[place] ? 1 : 0;
            numbers[sorted[place]] = number;
        }

        return numbers;
    }

    /// <summary>Only the distinct values are sorted, so a long tie that loses one tuple at each component stays cheap.</summary>
    private void Split(int from, int to, BigInteger[] values)
    {
        var place = from;
        foreach (var tied in sorted[from..to].GroupBy(tuple => values[tuple]).OrderBy(tied => tied.Key))
        {
            rises[place] = true;
            foreach (var tuple in tied)
            {
                sorted[place++] = tuple;
            }
        }
    }
}
