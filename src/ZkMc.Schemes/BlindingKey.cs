using System.Security.Cryptography;

namespace ZkMc.Schemes;

/// <summary>The vendor's 32 secret bytes, from which the blinding of every commitment derives. It never prints itself.</summary>
internal sealed class BlindingKey
{
    public const int Size = 32;
    private readonly byte[] bytes;

    private BlindingKey(byte[] bytes) => this.bytes = bytes;

    public static BlindingKey New() => new(RandomNumberGenerator.GetBytes(Size));

    public static BlindingKey FromBytes(ReadOnlySpan<byte> bytes) =>
        bytes.Length == Size ? new(bytes.ToArray()) : throw new ArgumentException("A key has 32 bytes.", nameof(bytes));

    /// <param name="text">64 hexadecimal digits; white space around them is ignored.</param>
    /// <param name="source">Names the file or variable in the error, which never quotes the text.</param>
    /// <exception cref="InputException">The text is not a key.</exception>
    public static BlindingKey Parse(string text, string source)
    {
        var hex = text.Trim();
        return hex.Length == 2 * Size && hex.All(char.IsAsciiHexDigit)
            ? new(Convert.FromHexString(hex))
            : throw new InputException(SchemeCodes.BadKey, null, $"{source} must hold 64 hexadecimal digits. 'zkmc key new' makes a key.");
    }

    public string RevealHex() => Convert.ToHexStringLower(bytes);

    /// <summary>Blinding that ignored the system or the header would cancel between two commitments and expose their difference.</summary>
    public Seed SeedFor(Header header, ReadOnlySpan<byte> system)
    {
        var content = new ByteWriter();
        content.Block(header.Encode());
        content.Block(system);
        return Derive("zkmc seed v1"u8, content.Written);
    }

    /// <summary>
    /// For the blinds of one proof. It does not follow from an opening's seed, so an escrow learns nothing more from a proof.
    /// </summary>
    public Seed SeedForProof(ReadOnlySpan<byte> content) => Derive("zkmc proof seed v1"u8, content);

    private Seed Derive(ReadOnlySpan<byte> purpose, ReadOnlySpan<byte> content) =>
        new(HKDF.DeriveKey(HashAlgorithmName.SHA256, bytes, Seed.Size, salt: [], [.. purpose, .. SHA256.HashData(content)]));
}
