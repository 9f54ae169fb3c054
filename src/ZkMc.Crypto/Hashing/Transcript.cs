using System.Buffers;
using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace ZkMc.Crypto;

/// <summary>
/// A Fiat–Shamir transcript: each challenge depends on everything before it (docs/internals/cryptography.md, "Transcript").
/// </summary>
internal sealed class Transcript
{
    private const byte StartTag = 0, ItemTag = 1, ChallengeTag = 2;

    // The last challenge's 64 bytes, if there was one, and the records since.
    private readonly ArrayBufferWriter<byte> _pending = new();

    public Transcript(string protocol) => Record(StartTag, "zkmc transcript v1", Encoding.UTF8.GetBytes(protocol));

    private Transcript(Transcript original) => _pending.Write(original._pending.WrittenSpan);

    public void Append(string label, ReadOnlySpan<byte> data) => Record(ItemTag, label, data);

    public void Append(string label, string text) => Append(label, Encoding.UTF8.GetBytes(text));

    public void Append(string label, long number)
    {
        Span<byte> bytes = stackalloc byte[sizeof(long)];
        BinaryPrimitives.WriteInt64LittleEndian(bytes, number);
        Append(label, bytes);
    }

    public void Append(string label, in Fr scalar) => Append(label, scalar.ToBytes());

    public void Append(string label, in G1Affine point) => Append(label, point.ToBytes());

    public Fr Challenge(string label)
    {
        Span<byte> digest = stackalloc byte[SHA512.HashSizeInBytes];
        Record(ChallengeTag, label, []);
        SHA512.HashData(_pending.WrittenSpan, digest);
        _pending.ResetWrittenCount();
        _pending.Write(digest);
        return Fr.FromWide(digest);
    }

    /// <summary>The same as <paramref name="count"/> single challenges under this label.</summary>
    public Fr[] Challenges(string label, int count)
    {
        var challenges = new Fr[count];
        for (int i = 0; i < count; i++)
        {
            challenges[i] = Challenge(label);
        }

        return challenges;
    }

    /// <summary>An independent copy. Give each copy an item of its own, or their challenges will be equal.</summary>
    public Transcript Clone() => new(this);

    private void Record(byte tag, string label, ReadOnlySpan<byte> data)
    {
        _pending.Write([tag]);
        WriteWithLength(Encoding.UTF8.GetBytes(label));
        WriteWithLength(data);
    }

    private void WriteWithLength(ReadOnlySpan<byte> bytes)
    {
        BinaryPrimitives.WriteInt64LittleEndian(_pending.GetSpan(sizeof(long)), bytes.Length);
        _pending.Advance(sizeof(long));
        _pending.Write(bytes);
    }
}
