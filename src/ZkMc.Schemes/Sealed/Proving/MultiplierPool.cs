namespace ZkMc.Schemes.Sealed;

/// <summary>Gathers the different multipliers of all rows, so that each is cut into bytes once.</summary>
internal sealed class MultiplierPool(int size)
{
    private readonly Dictionary<Fr, int> places = [];
    private readonly Tally[] uses = [.. Role.All.Select(_ => new Tally(size))];

    /// <summary>Counts the role that fits best. The lookup fails if it does not fit exactly, or if the pool is full.</summary>
    public void Add(long sort, in Fr coefficient, in Fr weight, in Fr largeWeight)
    {
        Span<ulong> words = stackalloc ulong[4];
        var isWire = sort == Sort.Wire;
        var isSecond = isWire ? coefficient.WriteMagnitude(words) : !largeWeight.IsZero;
        var number = isWire ? (isSecond ? -coefficient : coefficient) : (isSecond ? largeWeight : weight);
        if (!places.TryGetValue(number, out var place))
        {
            places[number] = place = places.Count;
        }

        // The roles come in pairs: a wire's by sign, and the others' by Ω.
        var pair = isWire ? 0 : sort == Sort.Fact ? 1 : coefficient.IsZero ? 2 : 3;
        uses[(2 * pair) + (isSecond ? 1 : 0)].Add(place);
    }

    /// <summary>The columns of <see cref="MultiplierValue"/>, and how often each byte is read.</summary>
    public (Fr[][] Multipliers, Fr[] ByteUses) ToColumns()
    {
        var (digits, bytes) = (BlockRows.Empty(MultiplierValue.Bytes, size), new Tally(256));
        var kept = places.Where(pair => pair.Value < size).ToList();
        bytes.Add(0, MultiplierValue.Bytes * (size - kept.Count));
        foreach (var (number, place) in kept)
        {
            var plain = number.ToBytes();
            for (var d = 0; d < MultiplierValue.Bytes; d++)
            {
                digits[d][place] = plain[d];
                bytes.Add(plain[d]);
            }
        }

        return ([.. digits, .. uses.Select(tally => tally.ToColumn())], bytes.ToColumn());
    }
}
