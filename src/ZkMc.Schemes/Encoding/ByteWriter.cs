using System.Buffers;

namespace ZkMc.Schemes;

/// <summary>Writes the canonical encodings of docs/internals/file-formats.md, which <see cref="ByteReader"/> reads.</summary>
internal sealed class ByteWriter
{
    private readonly ArrayBufferWriter<byte> buffer = new();

    public ReadOnlySpan<byte> Written => buffer.WrittenSpan;

    public byte[] ToArray() => Written.ToArray();

    public void Raw(ReadOnlySpan<byte> bytes) => buffer.Write(bytes);

    /// <summary>A number that is not negative, in LEB128.</summary>
    public void Number(long value)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(value);
        var bytes = buffer.GetSpan(9);
        var length = 0;
        for (; value >= 0x80; value >>= 7)
        {
            bytes[length++] = (byte)((value & 0x7f) | 0x80);
        }

        bytes[length++] = (byte)value;
        buffer.Advance(length);
    }

    public void Flag(bool value) => Number(value ? 1 : 0);

    public void Block(ReadOnlySpan<byte> bytes)
    {
        Number(bytes.Length);
        Raw(bytes);
    }

    public void Name(string text) => Block(System.Text.Encoding.UTF8.GetBytes(text));

    /// <summary>A block with the shortest little-endian two's complement; zero is the empty block.</summary>
    public void Integer(BigInteger value) => Block(value.IsZero ? [] : value.ToByteArray());

    public void Digest(Digest digest) => Raw(digest.ToBytes());

    public void List<T>(IReadOnlyCollection<T> items, Action<T> write)
    {
        Number(items.Count);
        foreach (var item in items)
        {
            write(item);
        }
    }

    public void Form(Form form)
    {
        Number(form.Terms.Length);
        foreach (var (column, coefficient) in form.Terms)
        {
            Number(column);
            Integer(coefficient);
        }

        Integer(form.Constant);
    }

    public void Polyhedron(Polyhedron polyhedron) => List(polyhedron.Forms, Form);
}
