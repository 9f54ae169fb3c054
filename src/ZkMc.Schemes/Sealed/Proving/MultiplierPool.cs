namespace ZkMc.Schemes.Sealed;

/// <summary>Gathers the different multipliers of all rows, so that each is cut into bytes once.</summary>
internal sealed class MultiplierPool(int size)
{
    private readonly Dictionary<Fr, int> places = [];
    private readonly Tally[] uses = [.. Role.All.Select(_ => new Tally(size))];

    /// <summary>The places of 0 and 1, which nearly all rows ask for; −1 before the first does.</summary>
    private readonly int[] commonest = [-1, -1];

    /// <summary>Counts the role that fits best. The lookup fails if it does not fit exactly, or if the pool is full.</summary>
    public void Add(long sort, in Fr coefficient, in Fr weight, in Fr largeWeight)
    {
        Span<ulong> words = stackalloc ulong[4];
        var isWire = sort == Sort.Wire;
        var isSecond = isWire ? coefficient.WriteMagnitude(words) : !largeWeight.IsZero;
        var number = isWire ? (isSecond ? -coefficient : coefficient) : (isSecond ? largeWeight : weight);

        // The roles come in pairs: a wire's by sign, and the others' by Ω.
        var pair = isWire ? 0 : sort == Sort.Fact ? 1 : coefficient.IsZero ? 2 : 3;
        uses[(2 * pair) + (isSecond ? 1 : 0)].Add(PlaceOf(number));
    }

    /// <summary>The columns of <see cref="MultiplierValue"/>, and how often each byte is read.</summary>
    public (Fr[][] Multipliers, Fr[] ByteUses) ToColumns()
    {
        var (digits, bytes) = (BlockRows.Empty(MultiplierValue.Bytes, size), new Tally(256));
        bytes.Add(0, MultiplierValue.Bytes * Math.Max(0, size - places.Count));
        foreach (var (number, place) in places)
        {
            var plain = number.ToBytes();
            for (var d = 0; d < MultiplierValue.Bytes && place < size; d++)
            {
                digits[d][place] = plain[d];
                bytes.Add(plain[d]);
            }
        }

        return ([.. digits, .. uses.Select(tally => tally.ToColumn())], bytes.ToColumn());
    }

    private int PlaceOf(in Fr number)
    {
        var shortcut = number.IsZero ? 0 : number == Fr.One ? 1 : -1;
        if (shortcut >= 0 && commonest[shortcut] >= 0)
        {
            return commonest[shortcut];
        }

        if (!places.TryGetValue(number, out var place))
        {
            places[number] = place = places.Count;
        }

        return shortcut < 0 ? place : commonest[shortcut] = place;
    }
}
