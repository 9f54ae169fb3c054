using System.Runtime.Intrinsics;
using W = System.Runtime.Intrinsics.Vector128<long>;

namespace ZkMc.Crypto;

/// <summary>The path for arm64, in portable 128-bit vector code that x64 can run too. Its arithmetic is generated.</summary>
internal sealed unsafe partial class Kernels128
{
    public override string Name => "128-bit";

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void LoadWords(long* w, nint step, out W w0, out W w1, out W w2, out W w3)
    {
        (w0, w1) = (Vector128.Create(w[0], w[step]), Vector128.Create(w[1], w[step + 1]));
        (w2, w3) = (Vector128.Create(w[2], w[step + 2]), Vector128.Create(w[3], w[step + 3]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreWords(long* w, nint step, W w0, W w1, W w2, W w3)
    {
        (w[0], w[1], w[2], w[3]) = (w0.GetElement(0), w1.GetElement(0), w2.GetElement(0), w3.GetElement(0));
        (w[step], w[step + 1], w[step + 2], w[step + 3]) = (w0.GetElement(1), w1.GetElement(1), w2.GetElement(1), w3.GetElement(1));
    }
}
