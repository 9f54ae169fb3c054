using System.Buffers;
using System.Globalization;
using System.Text;

namespace ZkMc.Language;

/// <summary>A log's bytes as the readers want them, and its words as a message may show them.</summary>
internal static class LogText
{
    private const int MostListed = 8;

    private static readonly SearchValues<byte> Plain =
        SearchValues.Create([.. "\t\n\r"u8, .. Enumerable.Range(' ', '~' - ' ' + 1).Select(c => (byte)c)]);

    /// <summary>As <see cref="TextDecoder"/> reads it, in UTF-8. A carriage return is left only before a line feed.</summary>
    public static ArraySegment<byte> ToUtf8(string path, byte[] bytes)
    {
        var body = new ArraySegment<byte>(bytes)[(bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? 3 : 0)..];
        var span = body.AsSpan();
        var isPlain = !span.ContainsAnyExcept(Plain) && span.Count((byte)'\r') == span.Count("\r\n"u8);
        return isPlain ? body : Encoding.UTF8.GetBytes(TextDecoder.Decode(path, bytes).Content);
    }

    /// <summary>An escape in JSON can spell what no decoded file holds, such as a change of direction.</summary>
    public static string Quote(ReadOnlySpan<char> text) => Spelling.Quote(string.Concat(text[..Math.Min(text.Length, 61)].ToArray().Select(
        c => char.GetUnicodeCategory(c) is UnicodeCategory.Format or UnicodeCategory.Surrogate
            or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator ? TextDecoder.Undecodable : c)));

    /// <summary>"'a', 'b'", cut short if there are many.</summary>
    public static string List(IReadOnlyCollection<string> names) => string.Join(", ", names.Take(MostListed).Select(name => Quote(name)))
        + (names.Count > MostListed ? Text.Invariant($" and {names.Count - MostListed:N0} more") : "");
}
