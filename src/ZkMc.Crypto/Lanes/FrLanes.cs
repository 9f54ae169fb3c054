namespace ZkMc.Crypto;

/// <summary>
/// Refers to a block of eight scalars, each as six signed 44-bit limbs in doubles. The limbs have room for a sum of 32 products, in
/// which a loaded value counts as two, so nothing is carried in between. Only a product reduces a sum.
/// </summary>
internal readonly unsafe struct FrLanes(double* block)
{
    public const int Width = FpLanes.Width, Limbs = 6;

    private readonly double* _block = block;

    /// <summary>A product of lanes is too small by this much, so a <em>factor</em> is stored that much larger.</summary>
    public static Fr Excess { get; } = 256;

    public static Fr InverseExcess { get; } = Excess.Inverse();

    /// <summary>The block so many places further on.</summary>
    public FrLanes this[int index] => new(_block + ((nint)index * Limbs * Width));

    public static FrLanes Take(Scratch scratch, int count = 1) => new(scratch.Take<double>((long)count * Limbs * Width));

    /// <summary>(a, b) = (a + b, a − b).</summary>
    public static void Butterfly(FrLanes a, FrLanes b) => Kernels.Current.ButterflyFr(a._block, b._block);

    /// <summary>a·b / <see cref="Excess"/>, where b is no sum.</summary>
    public void Multiply(FrLanes a, FrLanes b) => Kernels.Current.MultiplyFr(_block, a._block, b._block);

    /// <summary>Multiplies values or factors by a factor.</summary>
    public void Scale(FrLanes factor) => Multiply(this, factor);

    /// <summary>Fills the lanes from values[0], values[step], …</summary>
    public void Load(ReadOnlySpan<Fr> values, int step = 1)
    {
        fixed (Fr* first = values[..(((Width - 1) * step) + 1)])
        {
            Kernels.Current.LoadFr(_block, (long*)first, (nint)step * (Fr.Size / sizeof(long)));
        }
    }

    public void Store(Span<Fr> values, int step = 1)
    {
        fixed (Fr* first = values[..(((Width - 1) * step) + 1)])
        {
            Kernels.Current.StoreFr(_block, (long*)first, (nint)step * (Fr.Size / sizeof(long)));
        }
    }

    public Fr Get(int lane) => Fr.ReadLimbs(_block + lane, Width);

    public void Set(int lane, in Fr value) => value.WriteLimbs(_block + lane, Width);

    /// <summary>Sets every lane to the value.</summary>
    public void Fill(in Fr value)
    {
        Set(0, value);
        for (int limb = 0; limb < Limbs; limb++)
        {
            new Span<double>(_block + (limb * Width), Width).Fill(_block[limb * Width]);
        }
    }

    /// <summary>Sets the lanes to the factors first·ratio^lane.</summary>
    public void SetFactors(Fr first, in Fr ratio)
    {
        first *= Excess;
        for (int lane = 0; lane < Width; lane++)
        {
            Set(lane, first);
            first = ratio == Fr.One ? first : first * ratio;
        }
    }
}
