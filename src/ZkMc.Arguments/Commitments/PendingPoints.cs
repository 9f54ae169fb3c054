using System.Buffers;

namespace ZkMc.Arguments;

/// <summary>
/// The points of a proof. The transcript needs only their bytes, so the verifier numbers them as they arrive and decompresses all in one
/// batch afterwards.
/// </summary>
internal sealed class PendingPoints
{
    private readonly ArrayBufferWriter<byte> bytes = new();

    /// <summary>Returns the number of the first one.</summary>
    public int Add(ReadOnlySpan<byte> compressed)
    {
        var first = bytes.WrittenCount / G1Affine.CompressedSize;
        bytes.Write(compressed);
        return first;
    }

    /// <inheritdoc cref="Add"/>
    public int Receive(VerifierChannel channel, string label, int count) =>
        Add(channel.ReceiveBytes(label, (long)count * G1Affine.CompressedSize).Span);

    public G1Affine[] Decode() => VerifierChannel.DecodePoints(bytes.WrittenSpan);
}
