using System.Text;

namespace ZkMc.Crypto;

/// <summary>Points between which nobody knows a relation (docs/internals/cryptography.md, "Generators").</summary>
internal static class Generators
{
    /// <summary>How many of G_0, G_1, … ship precomputed.</summary>
    public const int Precomputed = 1 << 13;

    private static readonly Dictionary<string, Known> Families = [];

    /// <summary>The base of committed values.</summary>
    public static G1Affine U { get; } = Load(0, 1)[0];

    /// <summary>The base of blinding.</summary>
    public static G1Affine H { get; } = Load(1, 1)[0];

    /// <summary>G_0 … G_(count − 1), the bases of committed vectors.</summary>
    public static ReadOnlyMemory<G1Affine> G(int count) => Family("G", count);

    /// <summary>The first points of the family with this label, derived on first use and kept.</summary>
    public static ReadOnlyMemory<G1Affine> Family(string label, int count)
    {
        Known? family;
        lock (Families)
        {
            if (!Families.TryGetValue(label, out family))
            {
                Families[label] = family = new Known();
            }
        }

        lock (family)
        {
            if (label == "G" && family.Points.Length < Math.Min(count, Precomputed))
            {
                family.Points = Load(2, Math.Min(count, Precomputed));
            }

            if (family.Points.Length < count)
            {
                family.Points = [.. family.Points, .. Derive(label, family.Points.Length, count - family.Points.Length)];
            }

            return family.Points.AsMemory(0, count);
        }
    }

    /// <summary>The content of generators.bin: U, H, G_0, G_1, … as they lie in memory.</summary>
    public static byte[] DeriveResource() =>
        MemoryMarshal.AsBytes<G1Affine>([.. Derive("U", 0, 1), .. Derive("H", 0, 1), .. Derive("G", 0, Precomputed)]).ToArray();

    private static G1Affine[] Derive(string label, int start, int count)
    {
        byte[] name = Encoding.UTF8.GetBytes(label);
        byte[] Message(int index) => [.. name, (byte)(index >> 24), (byte)(index >> 16), (byte)(index >> 8), (byte)index];
        return HashToCurve.Hash("ZKMC-V01-CS01-with-BLS12381G1_XMD:SHA-256_SSWU_RO_"u8.ToArray(), count, i => Message(start + i));
    }

    private static G1Affine[] Load(int start, int count)
    {
        using Stream resource = typeof(Generators).Assembly.GetManifestResourceStream("generators.bin")!;
        var points = new G1Affine[count];
        resource.Position = start * G1Affine.UncompressedSize;
        resource.ReadExactly(MemoryMarshal.AsBytes(points.AsSpan()));
        return points;
    }

    private sealed class Known
    {
        public G1Affine[] Points { get; set; } = [];
    }
}
