namespace ZkMc.Schemes.Symbolic;

/// <summary>eq(point, index) as the product of two tables of square-root size.</summary>
internal sealed class SplitEq
{
    private Fr[] low;
    private Fr[] high;
    private int lowBits;

    public SplitEq(ReadOnlySpan<Fr> point)
    {
        lowBits = (point.Length + 1) / 2;
        low = Multilinear.EqTable(point[..lowBits]);
        high = Multilinear.EqTable(point[lowBits..]);
    }

    public Fr this[long index] => low[index & ((1L << lowBits) - 1)] * high[index >> lowBits];

    /// <summary>Forgets the point's first coordinate. Its two factors sum to one, so this takes only additions.</summary>
    public void DropLowestBit()
    {
        if (lowBits == 0)
        {
            (low, high, lowBits) = (high, [Fr.One], Multilinear.Log(high.Length));
        }

        lowBits--;
        for (var i = 0; i < 1 << lowBits; i++)
        {
            low[i] = low[2 * i] + low[(2 * i) + 1];
        }
    }
}
