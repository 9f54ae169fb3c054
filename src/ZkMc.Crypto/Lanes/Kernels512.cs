using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using V = System.Runtime.Intrinsics.Vector512<double>;
using W = System.Runtime.Intrinsics.Vector512<long>;

namespace ZkMc.Crypto;

/// <summary>The AVX-512 path. Its arithmetic is generated.</summary>
internal sealed unsafe partial class Kernels512
{
    public override string Name => "AVX-512";

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Gather(double* r, double** rows, int offset, int negate)
    {
        V* block = (V*)r;
        V sign = (Vector512.Create(1.0).AsInt64()
            | (Avx512F.ShiftLeftLogicalVariable(Vector512.Create((long)negate), Vector512.Create(63UL, 62, 61, 60, 59, 58, 57, 56))
                & Vector512.Create(long.MinValue))).AsDouble();
        Quarters(rows[0] + offset, rows[1] + offset, rows[2] + offset, rows[3] + offset, out V a0, out V a1, out V a2, out V a3);
        Quarters(rows[4] + offset, rows[5] + offset, rows[6] + offset, rows[7] + offset, out V b0, out V b1, out V b2, out V b3);
        (block[0], block[4]) = (Even(a0, b0) * sign, Odd(a0, b0) * sign);
        (block[1], block[5]) = (Even(a1, b1) * sign, Odd(a1, b1) * sign);
        (block[2], block[6]) = (Even(a2, b2) * sign, Odd(a2, b2) * sign);
        (block[3], block[7]) = (Even(a3, b3) * sign, Odd(a3, b3) * sign);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Scatter(double* a, double** rows, int offset)
    {
        Quarters(a, a + 8, a + 16, a + 24, out V a0, out V a1, out V a2, out V a3);
        Quarters(a + 32, a + 40, a + 48, a + 56, out V b0, out V b1, out V b2, out V b3);
        (*(V*)(rows[0] + offset), *(V*)(rows[4] + offset)) = (Even(a0, b0), Odd(a0, b0));
        (*(V*)(rows[1] + offset), *(V*)(rows[5] + offset)) = (Even(a1, b1), Odd(a1, b1));
        (*(V*)(rows[2] + offset), *(V*)(rows[6] + offset)) = (Even(a2, b2), Odd(a2, b2));
        (*(V*)(rows[3] + offset), *(V*)(rows[7] + offset)) = (Even(a3, b3), Odd(a3, b3));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void LoadWords(long* w, nint step, out W w0, out W w1, out W w2, out W w3)
    {
        (w0, w1, w2, w3) = (Pair(w, step), Pair(w + (2 * step), step), Pair(w + (4 * step), step), Pair(w + (6 * step), step));
        W low = Vector512.Create(0L, 4, 8, 12, 1, 5, 9, 13), high = Vector512.Create(2L, 6, 10, 14, 3, 7, 11, 15);
        W a01 = Avx512F.PermuteVar8x64x2(w0, low, w1), a23 = Avx512F.PermuteVar8x64x2(w0, high, w1);
        W b01 = Avx512F.PermuteVar8x64x2(w2, low, w3), b23 = Avx512F.PermuteVar8x64x2(w2, high, w3);
        (w0, w1, w2, w3) = (Lower(a01, b01), Upper(a01, b01), Lower(a23, b23), Upper(a23, b23));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreWords(long* w, nint step, W w0, W w1, W w2, W w3)
    {
        W a01 = Lower(w0, w1), b01 = Upper(w0, w1), a23 = Lower(w2, w3), b23 = Upper(w2, w3);
        W low = Vector512.Create(0L, 4, 8, 12, 1, 5, 9, 13), high = Vector512.Create(2L, 6, 10, 14, 3, 7, 11, 15);
        StorePair(w, step, Avx512F.PermuteVar8x64x2(a01, low, a23));
        StorePair(w + (2 * step), step, Avx512F.PermuteVar8x64x2(a01, high, a23));
        StorePair(w + (4 * step), step, Avx512F.PermuteVar8x64x2(b01, low, b23));
        StorePair(w + (6 * step), step, Avx512F.PermuteVar8x64x2(b01, high, b23));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static W Pair(long* w, nint step) => Vector512.Create(Vector256.Load(w), Vector256.Load(w + step));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StorePair(long* w, nint step, W pair)
    {
        pair.GetLower().Store(w);
        pair.GetUpper().Store(w + step);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static W Lower(W a, W b) => Avx512F.Shuffle4x128(a, b, 0b01_00_01_00);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static W Upper(W a, W b) => Avx512F.Shuffle4x128(a, b, 0b11_10_11_10);

    /// <summary>The first two of the three stages of an 8 × 8 transposition, for four rows. Result i has columns i and i + 4.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Quarters(double* row0, double* row1, double* row2, double* row3, out V c0, out V c1, out V c2, out V c3)
    {
        V low01 = Avx512F.UnpackLow(*(V*)row0, *(V*)row1), high01 = Avx512F.UnpackHigh(*(V*)row0, *(V*)row1);
        V low23 = Avx512F.UnpackLow(*(V*)row2, *(V*)row3), high23 = Avx512F.UnpackHigh(*(V*)row2, *(V*)row3);
        c0 = Even(low01, low23);
        c1 = Even(high01, high23);
        c2 = Odd(low01, low23);
        c3 = Odd(high01, high23);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V Even(V a, V b) => Avx512F.Shuffle4x128(a, b, 0b10_00_10_00);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V Odd(V a, V b) => Avx512F.Shuffle4x128(a, b, 0b11_01_11_01);
}
