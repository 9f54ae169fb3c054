using System.Buffers.Binary;
using System.Security.Cryptography;

namespace ZkMc.Schemes;

/// <summary>
/// The start of a setup file, still encoded: everything but the G1 powers, for which it holds a hash of each chunk
/// (docs/internals/explicit-scheme.md, "Setup file").
/// </summary>
/// <param name="Size">The number of G1 powers.</param>
/// <param name="Origin">[τ]₁ before the first contribution: the generator, or the value of an imported ceremony.</param>
/// <param name="Tau2">[τ]₂.</param>
/// <param name="Beta2">[β]₂.</param>
/// <param name="Contributions">The records, oldest first.</param>
/// <param name="ChunkHashes">SHA-256 of each run of <see cref="ChunkPoints"/> G1 powers.</param>
internal sealed record SetupHead(int Size, byte[] Origin, byte[] Tau2, byte[] Beta2, byte[] Contributions, byte[] ChunkHashes)
{
    public const int Version = 1;
    public const int MinSize = 2;
    public const int MaxSize = 1 << 27;
    public const int MaxContributions = 1 << 14;
    public const int ChunkPoints = 1 << 12;
    public const int HashSize = SHA256.HashSizeInBytes;

    private const int PrefixSize = 20;

    public int ContributionCount => Contributions.Length / Contribution.Size;

    /// <summary>Where the G1 powers start.</summary>
    public int Length => LengthOf(Size, ContributionCount);

    public long FileLength => Length + ((long)Size * G1Affine.UncompressedSize);

    /// <summary>The hash that the first contribution is chained to.</summary>
    public byte[] FirstReceipt => SHA256.HashData([.. Prefix(contributions: 0), .. Origin]);

    private static ReadOnlySpan<byte> Magic => "ZKMCSET\0"u8;

    public static int ChunksOf(int size) => (size + ChunkPoints - 1) / ChunkPoints;

    /// <exception cref="InvalidDataException">The stream is no setup of this version. The message completes "it …".</exception>
    public static SetupHead Read(Stream file)
    {
        Span<byte> prefix = stackalloc byte[PrefixSize];
        if (file.ReadAtLeast(prefix, PrefixSize, throwOnEndOfStream: false) < PrefixSize || !prefix.StartsWith(Magic))
        {
            throw new InvalidDataException("is not a .zksetup file; `zkmc setup import` converts the Ethereum ceremony's text file");
        }

        if (BinaryPrimitives.ReadInt32LittleEndian(prefix[8..]) != Version)
        {
            throw new InvalidDataException("has a format version that this release of zkmc does not read");
        }

        var size = BinaryPrimitives.ReadInt32LittleEndian(prefix[12..]);
        var contributions = BinaryPrimitives.ReadInt32LittleEndian(prefix[16..]);
        if (size is < MinSize or > MaxSize || contributions is < 0 or > MaxContributions)
        {
            throw new InvalidDataException("declares sizes that no setup can have");
        }

        if (file.Length != LengthOf(size, contributions) + ((long)size * G1Affine.UncompressedSize))
        {
            throw new InvalidDataException("is not as long as it declares, so it was cut short or added to");
        }

        return new SetupHead(
            size,
            Take(G1Affine.CompressedSize),
            Take(G2.CompressedSize),
            Take(G2.CompressedSize),
            Take(contributions * Contribution.Size),
            Take(ChunksOf(size) * HashSize));

        byte[] Take(int count)
        {
            var bytes = new byte[count];
            file.ReadExactly(bytes);
            return bytes;
        }
    }

    public ReadOnlySpan<byte> Record(int index) => Contributions.AsSpan(index * Contribution.Size, Contribution.Size);

    public byte[] ToBytes() => [.. Prefix(ContributionCount), .. Origin, .. Tau2, .. Beta2, .. Contributions, .. ChunkHashes];

    private static int LengthOf(int size, int contributions) =>
        PrefixSize + G1Affine.CompressedSize + (2 * G2.CompressedSize) + (contributions * Contribution.Size) + (ChunksOf(size) * HashSize);

    private byte[] Prefix(int contributions)
    {
        var prefix = new byte[PrefixSize];
        Magic.CopyTo(prefix);
        BinaryPrimitives.WriteInt32LittleEndian(prefix.AsSpan(8), Version);
        BinaryPrimitives.WriteInt32LittleEndian(prefix.AsSpan(12), Size);
        BinaryPrimitives.WriteInt32LittleEndian(prefix.AsSpan(16), contributions);
        return prefix;
    }
}
