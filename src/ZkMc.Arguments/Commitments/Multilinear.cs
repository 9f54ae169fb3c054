namespace ZkMc.Arguments;

/// <summary>Multilinear extensions. Coordinate j of a point stands for bit j of an index.</summary>
internal static class Multilinear
{
    /// <summary>eq(x, y) = Π (x_j·y_j + (1 − x_j)(1 − y_j)).</summary>
    public static Fr Eq(ReadOnlySpan<Fr> x, ReadOnlySpan<Fr> y)
    {
        var product = Fr.One;
        for (var j = 0; j < x.Length; j++)
        {
            product *= (x[j] * y[j]) + ((Fr.One - x[j]) * (Fr.One - y[j]));
        }

        return product;
    }

    /// <summary>eq(point, index).</summary>
    public static Fr Eq(ReadOnlySpan<Fr> point, int index)
    {
        var product = Fr.One;
        for (var j = 0; j < point.Length; j++)
        {
            product *= ((index >> j) & 1) == 1 ? point[j] : Fr.One - point[j];
        }

        return product;
    }

    /// <summary>The number of variables that so many values need.</summary>
    public static int Log(long count) => count <= 1 ? 0 : BitOperations.Log2((ulong)count - 1) + 1;

    /// <summary>eq(point, index) for every index.</summary>
    public static Fr[] EqTable(ReadOnlySpan<Fr> point)
    {
        var table = new Fr[1 << point.Length];
        table[0] = Fr.One;
        for (var j = 0; j < point.Length; j++)
        {
            Span<Fr> low = table.AsSpan(0, 1 << j), high = table.AsSpan(1 << j, 1 << j);
            FrVector.Scale(low, point[j], high);
            for (var i = 0; i < low.Length; i++)
            {
                low[i] -= high[i];
            }
        }

        return table;
    }

    public static Fr Evaluate(ReadOnlySpan<Fr> values, ReadOnlySpan<Fr> point) => FrVector.InnerProduct(values, EqTable(point));
}
