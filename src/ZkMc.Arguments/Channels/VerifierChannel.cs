namespace ZkMc.Arguments;

/// <summary>
/// Reads a proof: the mirror image of <see cref="ProverChannel"/>. It accepts only canonical scalars and subgroup points.
/// </summary>
internal class VerifierChannel : Channel
{
    private ReadOnlyMemory<byte> input;

    public VerifierChannel(ReadOnlySpan<byte> preamble, ReadOnlyMemory<byte> messages)
        : base(preamble) => input = messages;

    /// <summary>The bytes not yet received. Compare them with the length that the shapes imply before any costly work.</summary>
    public int Remaining => input.Length;

    public static G1Affine[] DecodePoints(ReadOnlySpan<byte> bytes)
    {
        var points = new G1Affine[bytes.Length / G1Affine.CompressedSize];
        return G1Encoding.TryReadCompressed(bytes, points) ? points : throw new MalformedException("a point is not in the group");
    }

    public ReadOnlyMemory<byte> ReceiveBytes(string label, long length)
    {
        var bytes = length <= input.Length ? input[..(int)length] : throw new MalformedException("it ends too early");
        input = input[(int)length..];
        Transcript.Append(label, bytes.Span);
        return bytes;
    }

    public G1Affine ReceivePoint(string label) => ReceivePoints(label, 1)[0];

    public G1Affine[] ReceivePoints(string label, int count) =>
        DecodePoints(ReceiveBytes(label, (long)count * G1Affine.CompressedSize).Span);

    public Fr ReceiveScalar(string label) => ReceiveScalars(label, 1)[0];

    public Fr[] ReceiveScalars(string label, int count)
    {
        var bytes = ReceiveBytes(label, (long)count * Fr.Size).Span;
        var scalars = new Fr[count];
        for (var i = 0; i < count; i++)
        {
            if (!Fr.TryRead(bytes.Slice(i * Fr.Size, Fr.Size), out scalars[i]))
            {
                throw new MalformedException("a scalar is not reduced");
            }
        }

        return scalars;
    }

    /// <summary>Refuses bytes that are left over.</summary>
    public void End()
    {
        if (!input.IsEmpty)
        {
            throw new MalformedException("it has bytes left over");
        }
    }
}
