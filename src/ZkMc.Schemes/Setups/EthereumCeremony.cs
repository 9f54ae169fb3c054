using System.Buffers;
using System.Globalization;

namespace ZkMc.Schemes;

/// <summary>
/// Reads trusted_setup.txt of the c-kzg-4844 library: the counts n and m, then in hexadecimal, one a line, n Lagrange points of G1,
/// m powers in G2 and n powers in G1.
/// </summary>
internal sealed class EthereumCeremony
{
    private const int MaxFileSize = 64 << 20;

    private readonly string path;
    private readonly (int Number, string Text)[] lines;

    private EthereumCeremony(string path)
    {
        this.path = path;
        try
        {
            using var file = File.OpenRead(path);
            if (file.Length > MaxFileSize)
            {
                throw Error(0, "it is larger than 64 MiB");
            }

            var bytes = new byte[file.Length];
            file.ReadExactly(bytes);
            using var reader = new StreamReader(new MemoryStream(bytes));
            lines = [.. reader.ReadToEnd().Split('\n').Select((text, i) => (i + 1, Text: text.Trim())).Where(line => line.Text.Length > 0)];
        }
        catch (Exception e) when (FileErrors.Is(e))
        {
            throw Setup.Unreadable(path, e);
        }
    }

    /// <summary>The G1 powers, and [τ]₂ still encoded.</summary>
    public static (G1Affine[] InG1, byte[] Tau2) Read(string path) => new EthereumCeremony(path).Read();

    private (G1Affine[] InG1, byte[] Tau2) Read()
    {
        var (n, m) = (Count(0), Count(1));
        if (lines.Length != 2 + n + m + n)
        {
            throw Error(0, lines.Length == 2 + n + m
                ? "it holds only the Lagrange form of the G1 points. Take the file of c-kzg-4844 version 2 or later"
                : Text.Invariant($"its counts call for {2 + n + m + n:N0} lines, and it has {lines.Length:N0}"));
        }

        var inG1 = new G1Affine[n];
        return G1Encoding.TryReadCompressed(Hex(2 + n + m, n, G1Affine.CompressedSize), inG1)
            ? (inG1, Hex(2 + n + 1, 1, G2.CompressedSize))
            : throw Error(0, "one of its G1 powers is no point of the group");
    }

    private int Count(int index) =>
        index < lines.Length && int.TryParse(lines[index].Text, NumberStyles.None, CultureInfo.InvariantCulture, out var count)
            && count is >= SetupHead.MinSize and <= SetupHead.MaxSize
                ? count
                : throw Error(0, "it does not start with the numbers of G1 and G2 points");

    private byte[] Hex(int first, int count, int size)
    {
        var bytes = new ArrayBufferWriter<byte>();
        foreach (var (number, text) in lines.AsSpan(first, count))
        {
            if (text.Length != 2 * size || Convert.FromHexString(text, bytes.GetSpan(size), out _, out _) != OperationStatus.Done)
            {
                throw Error(number, Text.Invariant($"this line should hold {2 * size} hexadecimal digits"));
            }

            bytes.Advance(size);
        }

        return bytes.WrittenSpan.ToArray();
    }

    private InputException Error(int line, string flaw) => new(
        SetupCodes.BadCeremonyFile,
        new SourceSpan(path, line, Math.Min(line, 1)),
        $"This is not a KZG ceremony in the format of Ethereum's trusted_setup.txt: {flaw}.");
}
