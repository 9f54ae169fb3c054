using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using V = System.Runtime.Intrinsics.Vector256<double>;
using W = System.Runtime.Intrinsics.Vector256<long>;

namespace ZkMc.Crypto;

/// <summary>The path for AVX2 with FMA. Its arithmetic is generated.</summary>
internal sealed unsafe partial class Kernels256
{
    public override string Name => "AVX2";

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Gather(double* r, double** rows, int offset, int negate)
    {
        for (int lane = 0; lane < Width; lane += 4)
        {
            V sign = Vector256.Create(Sign(negate, lane), Sign(negate, lane + 1), Sign(negate, lane + 2), Sign(negate, lane + 3));
            for (int limb = 0; limb < FpLanes.Limbs; limb += 4)
            {
                int at = offset + limb;
                V* to = (V*)(r + (limb * Width) + lane);
                Transpose(
                    rows[lane] + at, rows[lane + 1] + at, rows[lane + 2] + at, rows[lane + 3] + at, out V a, out V b, out V c, out V d);
                (to[0], to[2], to[4], to[6]) = (a * sign, b * sign, c * sign, d * sign);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Scatter(double* a, double** rows, int offset)
    {
        for (int lane = 0; lane < Width; lane += 4)
        {
            for (int limb = 0; limb < FpLanes.Limbs; limb += 4)
            {
                int at = offset + limb;
                double* from = a + (limb * Width) + lane;
                Transpose(from, from + 8, from + 16, from + 24, out V w, out V x, out V y, out V z);
                (*(V*)(rows[lane] + at), *(V*)(rows[lane + 1] + at), *(V*)(rows[lane + 2] + at), *(V*)(rows[lane + 3] + at)) =
                    (w, x, y, z);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void LoadWords(long* w, nint step, out W w0, out W w1, out W w2, out W w3)
    {
        double* row = (double*)w;
        Transpose(row, row + step, row + (2 * step), row + (3 * step), out V a, out V b, out V c, out V d);
        (w0, w1, w2, w3) = (a.AsInt64(), b.AsInt64(), c.AsInt64(), d.AsInt64());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreWords(long* w, nint step, W w0, W w1, W w2, W w3)
    {
        Transpose(w0.AsDouble(), w1.AsDouble(), w2.AsDouble(), w3.AsDouble(), out V a, out V b, out V c, out V d);
        (*(V*)w, *(V*)(w + step), *(V*)(w + (2 * step)), *(V*)(w + (3 * step))) = (a, b, c, d);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Transpose(double* row0, double* row1, double* row2, double* row3, out V c0, out V c1, out V c2, out V c3) =>
        Transpose(*(V*)row0, *(V*)row1, *(V*)row2, *(V*)row3, out c0, out c1, out c2, out c3);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Transpose(V row0, V row1, V row2, V row3, out V c0, out V c1, out V c2, out V c3)
    {
        V low01 = Avx.UnpackLow(row0, row1), high01 = Avx.UnpackHigh(row0, row1);
        V low23 = Avx.UnpackLow(row2, row3), high23 = Avx.UnpackHigh(row2, row3);
        c0 = Avx.Permute2x128(low01, low23, 0x20);
        c1 = Avx.Permute2x128(high01, high23, 0x20);
        c2 = Avx.Permute2x128(low01, low23, 0x31);
        c3 = Avx.Permute2x128(high01, high23, 0x31);
    }
}
