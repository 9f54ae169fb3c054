using ZkMc.Search.Counterexamples;

namespace ZkMc.Search.Simulation;

/// <summary>Seeded choices, from SplitMix64: <see cref="Random"/> does not promise the same numbers in every release of .NET.</summary>
internal sealed class Dice(ulong seed)
{
    /// <summary>Up to this many values, each is as likely as any other.</summary>
    private const int Narrow = 256;

    /// <summary>How far from its one end, or from zero, a value of an unbounded range may lie.</summary>
    private const int UnboundedBits = 31;

    private ulong state = seed;

    /// <summary>From 0 to count − 1.</summary>
    public int Below(int count) => (int)Math.BigMul(Next(), (ulong)count, out _);

    /// <summary>In a wide range nearly every value is huge, so three picks in four stay near an end or near zero.</summary>
    public BigInteger In(ValueRange range)
    {
        if (range is { Low: { } low, Span: { } span } && (span < Narrow || Below(4) == 0))
        {
            return low + UpTo(span);
        }

        var centre = Below(3) switch { 0 => range.Low, 1 => range.High, _ => null } ?? range.NearestZero;
        var distance = Bits(Below(1 + (range.Span is { } width ? (int)width.GetBitLength() - 1 : UnboundedBits)));
        var offset = Below(2) == 0 ? distance : -distance;
        return range.Contains(centre + offset) ? centre + offset : range.Contains(centre - offset) ? centre - offset : centre;
    }

    /// <summary>Swaps one of the items from this index on into its place, and returns it.</summary>
    public T Draw<T>(T[] items, int index)
    {
        var other = index + Below(items.Length - index);
        (items[index], items[other]) = (items[other], items[index]);
        return items[index];
    }

    private BigInteger UpTo(BigInteger most)
    {
        if (most < int.MaxValue)
        {
            return most.IsZero ? most : Below((int)most + 1);
        }

        return Bits((int)most.GetBitLength() + 64) % (most + 1);
    }

    private BigInteger Bits(int count)
    {
        var bits = BigInteger.Zero;
        for (; count > 0; count -= 64)
        {
            var taken = Math.Min(count, 64);
            bits = (bits << taken) + (Next() >> (64 - taken));
        }

        return bits;
    }

    private ulong Next()
    {
        unchecked
        {
            var z = state += 0x9E3779B97F4A7C15;
            z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
            z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
            return z ^ (z >> 31);
        }
    }
}
