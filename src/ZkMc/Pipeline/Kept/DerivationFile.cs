using System.Security.Cryptography;

namespace ZkMc.Pipeline;

/// <summary>
/// The content of a .zkderivation file (docs/internals/file-formats.md, "Kept derivation"). It is as secret as the model.
/// </summary>
/// <param name="Inputs">The <see cref="SearchInputs"/> that it was found for.</param>
/// <param name="HadTimeout">Whether a timeout took the place of the searches' limits on work.</param>
/// <param name="Body">What <see cref="DerivationWriter"/> writes.</param>
internal sealed record DerivationFile(Digest Inputs, bool HadTimeout, ReadOnlyMemory<byte> Body)
{
    private const int Version = 1;

    private static ReadOnlySpan<byte> Magic => "ZKMCDRV\0"u8;

    /// <exception cref="RejectedException">It is damaged, or of another kind or version.</exception>
    public static DerivationFile Read(ReadOnlyMemory<byte> file)
    {
        var reader = new ByteReader(file);
        if (!reader.Raw(Magic.Length).Span.SequenceEqual(Magic) || reader.Number() != Version)
        {
            throw RejectedException.Malformed("it is no derivation of this version");
        }

        var read = new DerivationFile(reader.Digest(), reader.Flag(), reader.Block());

        // The kernel would pass damage to a gate that no lemma uses, and the proof would then be another.
        if (Digest.Of(file.Span[..reader.Position]) != reader.Digest())
        {
            throw RejectedException.Malformed("its checksum is wrong");
        }

        reader.End();
        return read;
    }

    public byte[] Encode()
    {
        var head = new ByteWriter();
        head.Raw(Magic);
        head.Number(Version);
        head.Digest(Inputs);
        head.Flag(HadTimeout);
        head.Number(Body.Length);
        byte[] file = [.. head.Written, .. Body.Span, .. new byte[Digest.Size]];
        SHA256.HashData(file.AsSpan(..^Digest.Size), file.AsSpan(^Digest.Size));
        return file;
    }
}
