using System.Buffers;

namespace ZkMc.Arguments;

/// <summary>
/// Writes a proof. Each call is one transcript item, so the verifier must receive in the same portions, under the same labels.
/// </summary>
internal class ProverChannel : Channel
{
    private readonly ArrayBufferWriter<byte> output = new();

    /// <param name="preamble">The start of the file, which holds the whole statement.</param>
    public ProverChannel(ReadOnlySpan<byte> preamble)
        : base(preamble) => output.Write(preamble);

    /// <summary>Gives so many secret scalars, fresh each time: from the system's generator, unless a scheme derives them.</summary>
    public Func<int, Fr[]> Random { get; set; } = Fr.Random;

    /// <summary>No length is written: the verifier must know it.</summary>
    public void SendBytes(string label, ReadOnlySpan<byte> bytes)
    {
        Transcript.Append(label, bytes);
        output.Write(bytes);
    }

    public void Send(string label, in G1 point) => Send(label, point.ToAffine());

    public void Send(string label, in G1Affine point) => SendBytes(label, point.ToBytes());

    public void Send(string label, ReadOnlySpan<G1Affine> points)
    {
        var bytes = new byte[points.Length * G1Affine.CompressedSize];
        G1Encoding.WriteCompressed(points, bytes);
        SendBytes(label, bytes);
    }

    public void Send(string label, in Fr scalar) => SendBytes(label, scalar.ToBytes());

    public void Send(string label, ReadOnlySpan<Fr> scalars)
    {
        var bytes = new byte[scalars.Length * Fr.Size];
        for (var i = 0; i < scalars.Length; i++)
        {
            scalars[i].Write(bytes.AsSpan(i * Fr.Size));
        }

        SendBytes(label, bytes);
    }

    /// <summary>The preamble and the messages.</summary>
    public byte[] ToArray() => output.WrittenSpan.ToArray();
}
