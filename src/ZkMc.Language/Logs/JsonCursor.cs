using System.Text;
using System.Text.Json;

namespace ZkMc.Language;

/// <summary>Walks over JSON values that follow each other, and knows the line of each token.</summary>
internal ref struct JsonCursor(string file, ReadOnlySpan<byte> text, int firstLine)
{
    /// <summary>No name or value that we read comes near it. What is left out may be longer.</summary>
    private const int LongestWord = 1 << 16;

    private readonly ReadOnlySpan<byte> text = text;
    private readonly char[] word = new char[LongestWord];
    private Utf8JsonReader reader = new(text, new JsonReaderOptions
    {
        AllowMultipleValues = true,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = int.MaxValue,
    });

    private int counted, linesBefore;

    public readonly JsonTokenType Token => reader.TokenType;

    public readonly int Depth => reader.CurrentDepth;

    public int Line
    {
        get
        {
            linesBefore += text[counted..(int)reader.TokenStartIndex].Count((byte)'\n');
            counted = (int)reader.TokenStartIndex;
            return firstLine + linesBefore;
        }
    }

    /// <summary>The text of a name or a plain value. It lasts until the next is asked for.</summary>
    public ReadOnlySpan<char> Word
    {
        get
        {
            if (reader.ValueSpan.Length > LongestWord)
            {
                throw InputLimits.Exceeded(new SourceSpan(file, Line), "This name or value is too long", LongestWord, "byte");
            }

            try
            {
                return word.AsSpan(0, reader.ValueIsEscaped ? reader.CopyString(word) : Encoding.UTF8.GetChars(reader.ValueSpan, word));
            }
            catch (InvalidOperationException)
            {
                throw Error(LogCodes.Malformed, "An escape in this string spells half a character.");
            }
        }
    }

    /// <exception cref="JsonException">The text is not JSON. <see cref="Explain"/> says where.</exception>
    public bool MoveNext() => reader.Read();

    /// <summary>Moves to the next name of an object or item of a list; false at its end.</summary>
    public bool MoveToPart() => reader.Read() && Token is not (JsonTokenType.EndObject or JsonTokenType.EndArray);

    /// <summary>Passes over a value, or a name and its value.</summary>
    public void Skip() => reader.Skip();

    public void Expect(JsonTokenType token, string what)
    {
        if (Token != token)
        {
            throw Error(LogCodes.Malformed, $"Expected {what}.");
        }
    }

    public InputException Error(int code, string message) => new(code, new SourceSpan(file, Line), message);

    /// <summary>The exception's own message may quote the rest of the file.</summary>
    public readonly InputException Explain(JsonException failure)
    {
        var (line, start) = ((int)(failure.LineNumber ?? 0), 0);
        for (var passed = 0; passed < line; passed++)
        {
            start += text[start..].IndexOf((byte)'\n') + 1;
        }

        var place = Math.Min(text.Length, start + (int)(failure.BytePositionInLine ?? 0));
        if (!text[place..].ContainsAnyExcept(" \t\r\n"u8))
        {
            var last = new SourceSpan(file, firstLine + text.TrimEnd(" \t\r\n"u8).Count((byte)'\n'));
            return new InputException(LogCodes.Malformed, last, "The JSON ends too early. The file may have been cut short.");
        }

        var rest = text[place..Math.Min(text.Length, place + 24)];
        var shown = Encoding.UTF8.GetString(rest.IndexOfAny("\r\n"u8) is >= 0 and var end ? rest[..end] : rest);
        var at = new SourceSpan(file, firstLine + line, Encoding.UTF8.GetCharCount(text[start..place]) + 1);
        var where = shown.Length > 0 ? LogText.Quote(shown) : "the end of the line";
        return new InputException(LogCodes.Malformed, at, $"This is not valid JSON, at {where} or just before it.");
    }
}
