using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace ZkMc.Crypto;

/// <summary>Picks the lane kernels for this processor.</summary>
internal static class Kernels
{
    private static int s_warmedUp;

    /// <summary>The kernels in use. All work on the same data, so a test may change them at any time.</summary>
    public static LaneKernels Current { get; set; } = Supported()[0];

    /// <summary>The kernels that this processor can run, fastest first.</summary>
    public static LaneKernels[] Supported()
    {
        var kernels = new List<LaneKernels>();
        if (Avx512F.IsSupported && Vector512.IsHardwareAccelerated)
        {
            kernels.Add(new Kernels512());
        }

        if (Fma.IsSupported)
        {
            kernels.Add(new Kernels256());
        }

        if (Fma.IsSupported || AdvSimd.Arm64.IsSupported)
        {
            kernels.Add(new Kernels128());
        }

        kernels.Add(new LaneKernels());
        return [.. kernels];
    }

    /// <summary>
    /// The system's hashing is loaded on first use, and the portable tool compiles its kernels at run time. This starts both on a
    /// background thread, and returns at once.
    /// </summary>
    public static void WarmUp()
    {
        if (Parallelism.MaxThreads > 1 && Interlocked.Exchange(ref s_warmedUp, 1) == 0)
        {
            new Thread(Exercise) { IsBackground = true }.Start();
        }
    }

    private static void Exercise()
    {
        _ = System.Security.Cryptography.SHA256.HashData([]);
        if (!RuntimeFeature.IsDynamicCodeCompiled)
        {
            return;
        }

        G1Affine point = G1Affine.Generator;
        _ = G1Affine.TryRead(point.ToBytes(), out point);
        _ = Msm.Sum([point, point, point, point], [2, -3, 5, Fr.One + Fr.One]);
        Fr[] powers = FrVector.Powers(2, FrVector.LeastInLanes);
        _ = FrVector.InnerProduct(powers, powers);
    }
}
