namespace ZkMc.Build;

/// <summary>
/// How the task and the tool, which ship together, talk over the tool's standard streams: each message is one marked line of Base64.
/// So no user's text is ever parsed, no encoding or culture matters, and what others print to the stream is passed over.
/// </summary>
internal static class Wire
{
    /// <summary>The tool's hidden command.</summary>
    public const string Command = "msbuild";

    /// <summary>With this one argument, the tool only shows that it starts.</summary>
    public const string Probe = "--starts";

    private const string Mark = "zkmc:";

    public static string Frame(byte[] message) => Mark + Convert.ToBase64String(message) + "\n";

    /// <returns>Null at the end of the stream.</returns>
    /// <exception cref="FormatException">The stream breaks off inside a message.</exception>
    public static BinaryReader? Receive(TextReader stream)
    {
        while (stream.ReadLine() is { } line)
        {
            if (line.IndexOf(Mark, StringComparison.Ordinal) is var mark and >= 0)
            {
                var start = mark + Mark.Length;
                return new BinaryReader(new MemoryStream(Convert.FromBase64CharArray(line.ToCharArray(), start, line.Length - start)));
            }
        }

        return null;
    }

    public static void WriteStrings(this BinaryWriter writer, string[] strings)
    {
        writer.Write(strings.Length);
        foreach (var text in strings)
        {
            writer.Write(text);
        }
    }

    public static string[] ReadStrings(this BinaryReader reader)
    {
        var strings = new string[reader.ReadCount()];
        for (var s = 0; s < strings.Length; s++)
        {
            strings[s] = reader.ReadString();
        }

        return strings;
    }

    /// <summary>The length of a list, which cannot have more elements than there are bytes.</summary>
    public static int ReadCount(this BinaryReader reader) =>
        reader.ReadInt32() is var count and >= 0 && count <= reader.BaseStream.Length ? count : throw new EndOfStreamException();
}
