namespace ZkMc.Crypto;

/// <summary>
/// Operations on vectors of scalars, on the calling thread: whole blocks in lanes, and the rest one by one.
/// A result may be one of the inputs.
/// </summary>
internal static class FrVector
{
    /// <summary>Shorter vectors do not repay setting up the lanes.</summary>
    public const int LeastInLanes = 32;

    private const int Width = FrLanes.Width;

    /// <summary>Σ a[i]·b[i].</summary>
    public static Fr InnerProduct(ReadOnlySpan<Fr> a, ReadOnlySpan<Fr> b)
    {
        Lengths.MustMatch(a.Length, b.Length);
        int whole = InLanes(a.Length);
        Fr sum = whole == 0 ? Fr.Zero : InnerProductInLanes(a[..whole], b);
        for (int i = whole; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    public static Fr Sum(ReadOnlySpan<Fr> values)
    {
        Fr sum = Fr.Zero;
        foreach (ref readonly Fr value in values)
        {
            sum += value;
        }

        return sum;
    }

    /// <summary>values[i] *= factor.</summary>
    public static void Scale(Span<Fr> values, Fr factor) => Scale(values, factor, values);

    /// <summary>result[i] = factor·values[i].</summary>
    public static void Scale(ReadOnlySpan<Fr> values, Fr factor, Span<Fr> result)
    {
        Lengths.MustMatch(values.Length, result.Length);
        for (int i = CombineInLanes([], factor, values, [], result); i < values.Length; i++)
        {
            result[i] = values[i] * factor;
        }
    }

    /// <summary>result[i] = a[i]·b[i].</summary>
    public static void Multiply(ReadOnlySpan<Fr> a, ReadOnlySpan<Fr> b, Span<Fr> result)
    {
        Lengths.MustMatch(a.Length, b.Length);
        Lengths.MustMatch(a.Length, result.Length);
        for (int i = CombineInLanes([], FrLanes.Excess, a, b, result); i < a.Length; i++)
        {
            result[i] = a[i] * b[i];
        }
    }

    /// <summary>sum[i] += factor·values[i].</summary>
    public static void MultiplyAdd(Span<Fr> sum, Fr factor, ReadOnlySpan<Fr> values) => Fold(sum, values, factor, sum);

    /// <summary>result[i] = low[i] + x·high[i].</summary>
    public static void Fold(ReadOnlySpan<Fr> low, ReadOnlySpan<Fr> high, Fr x, Span<Fr> result)
    {
        Lengths.MustMatch(low.Length, high.Length);
        Lengths.MustMatch(low.Length, result.Length);
        for (int i = CombineInLanes(low, x, high, [], result); i < low.Length; i++)
        {
            result[i] = low[i] + (x * high[i]);
        }
    }

    /// <summary>1, x, x², …</summary>
    public static Fr[] Powers(Fr x, int count)
    {
        var powers = new Fr[count];
        Powers(Fr.One, x, powers);
        return powers;
    }

    /// <summary>result[i] = first·x^i.</summary>
    public static void Powers(Fr first, Fr x, Span<Fr> result)
    {
        int whole = InLanes(result.Length);
        if (whole > 0)
        {
            using var scratch = new Scratch();
            FrLanes powers = FrLanes.Take(scratch), step = FrLanes.Take(scratch);
            powers.SetFactors(first * FrLanes.InverseExcess, x);
            step.SetFactors(x.Pow(Width), Fr.One);
            for (int i = 0; i < whole; i += Width)
            {
                powers.Store(result[i..]);
                powers.Scale(step);
            }

            first = powers.Get(0);
        }

        foreach (ref Fr power in result[whole..])
        {
            power = first;
            first *= x;
        }
    }

    /// <summary>Inverts every value at three multiplications each.</summary>
    /// <exception cref="DivideByZeroException">One of them is zero.</exception>
    public static void Invert(Span<Fr> values)
    {
        const int Chunk = 4096;
        int whole = InLanes(values.Length);
        for (int start = 0; start < whole; start += Chunk)
        {
            InvertInLanes(values.Slice(start, Math.Min(Chunk, whole - start)));
        }

        InvertFew(values[whole..]);
    }

    private static int InLanes(int length) => length < LeastInLanes ? 0 : length & -Width;

    /// <summary>
    /// result = addend + factor·a, or, if b is not empty, addend + factor·a·b / Excess. An empty addend is zero. Returns how far it got.
    /// </summary>
    private static int CombineInLanes(ReadOnlySpan<Fr> addend, Fr factor, ReadOnlySpan<Fr> a, ReadOnlySpan<Fr> b, Span<Fr> result)
    {
        int whole = InLanes(a.Length);
        if (whole == 0)
        {
            return 0;
        }

        using var scratch = new Scratch();
        FrLanes value = FrLanes.Take(scratch), other = FrLanes.Take(scratch), constant = FrLanes.Take(scratch);
        constant.SetFactors(factor, Fr.One);
        for (int i = 0; i < whole; i += Width)
        {
            value.Load(a[i..]);
            value.Scale(constant);
            if (!b.IsEmpty)
            {
                other.Load(b[i..]);
                value.Scale(other);
            }

            if (!addend.IsEmpty)
            {
                other.Load(addend[i..]);
                FrLanes.Butterfly(value, other);
            }

            value.Store(result[i..]);
        }

        return whole;
    }

    private static Fr InnerProductInLanes(ReadOnlySpan<Fr> a, ReadOnlySpan<Fr> b)
    {
        using var scratch = new Scratch();
        FrLanes sum = FrLanes.Take(scratch), x = FrLanes.Take(scratch), y = FrLanes.Take(scratch), one = FrLanes.Take(scratch);
        sum.SetFactors(Fr.Zero, Fr.One);
        one.SetFactors(Fr.One, Fr.One);
        for (int i = 0; i < a.Length; i += Width)
        {
            x.Load(a[i..]);
            y.Load(b[i..]);
            x.Multiply(x, y);
            FrLanes.Butterfly(sum, x);
            if (i / Width % 16 == 15)
            {
                sum.Scale(one);
            }
        }

        Span<Fr> sums = stackalloc Fr[Width];
        sum.Store(sums);
        return Sum(sums) * FrLanes.Excess;
    }

    /// <summary>Montgomery's trick in each lane. The divisions by Excess in the products cancel.</summary>
    private static void InvertInLanes(Span<Fr> values)
    {
        using var scratch = new Scratch();
        int blocks = values.Length / Width;
        FrLanes products = FrLanes.Take(scratch, blocks + 1), value = FrLanes.Take(scratch), inverse = products[blocks];
        products.SetFactors(Fr.One, Fr.One);
        for (int i = 0; i < blocks; i++)
        {
            value.Load(values[(i * Width)..]);
            products[i + 1].Multiply(products[i], value);
        }

        Span<Fr> totals = stackalloc Fr[Width];
        inverse.Store(totals);
        InvertFew(totals);
        inverse.Load(totals);
        for (int i = blocks - 1; i >= 0; i--)
        {
            value.Load(values[(i * Width)..]);
            products[i].Scale(inverse);
            inverse.Scale(value);
            products[i].Store(values[(i * Width)..]);
        }
    }

    private static void InvertFew(Span<Fr> values)
    {
        Span<Fr> before = stackalloc Fr[values.Length];
        Fr product = Fr.One;
        for (int i = 0; i < values.Length; i++)
        {
            before[i] = product;
            product *= values[i];
        }

        Fr inverse = product.Inverse();
        for (int i = values.Length - 1; i >= 0; i--)
        {
            (values[i], inverse) = (inverse * before[i], inverse * values[i]);
        }
    }
}
