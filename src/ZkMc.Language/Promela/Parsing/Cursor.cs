namespace ZkMc.Language.Promela;

/// <summary>The words from one index up to just before another.</summary>
internal readonly record struct Phrase(List<Word> Words, int From, int To)
{
    public Word First => Words[From];

    public SourceSpan Span => First.Place.Span;

    public string Text => Word.Join(Words[From..To]);

    public InputException Error(int code, string message) => First.Error(code, message);
}

/// <summary>A position in a list of words.</summary>
/// <param name="words">What to read.</param>
/// <param name="last">Where an error at the end points.</param>
/// <param name="depth">The nesting around the words.</param>
internal sealed class Cursor(List<Word> words, Word last, int depth = 0)
{
    private readonly Word end = last with { Kind = WordKind.End, Text = "" };
    private int brackets;

    public int Position { get; private set; }

    public int Depth { get; private set; } = depth;

    /// <summary>Whether a line break can stand for a semicolon, as inside a process.</summary>
    public bool HeedsLines { get; set; }

    /// <summary>Whether the words are those of an inline.</summary>
    public bool IsInline { get; init; }

    public Word Current => Peek(0);

    public Word Previous => words[Position - 1];

    /// <summary>
    /// Whether SPIN reads a semicolon here: at the end of a line, outside brackets, after a word that can end a statement.
    /// </summary>
    public bool IsAtBreak => HeedsLines && brackets == 0 && Current.StartsLine && Position > 0
        && (Previous.Kind != WordKind.Symbol || Previous.Text is ")" or "]" or "}" or "++" or "--" or ">");

    public Word Peek(int ahead) => Position + ahead < words.Count ? words[Position + ahead] : end;

    public Phrase Since(int position) => new(words, position, Position);

    public Word Take() => Current.Kind is WordKind.End or WordKind.Invalid ? throw Unexpected("more") : words[Position++];

    /// <summary>Whether this comes next in the same statement.</summary>
    public bool Continues(string text) => Current.Is(text) && !IsAtBreak;

    public bool Accept(string text)
    {
        var isNext = Current.Is(text);
        Position += isNext ? 1 : 0;
        return isNext;
    }

    public void Expect(string text)
    {
        if (!Accept(text))
        {
            throw Unexpected($"'{text}'");
        }
    }

    public void ExpectEnd()
    {
        if (Current.Kind != WordKind.End)
        {
            throw Unexpected("an operator");
        }
    }

    public Word Name(string what) => Current.Kind == WordKind.Name && !Keywords.Has(Current.Text) ? Take() : throw Unexpected(what);

    public T Within<T>(string open, string close, Func<T> read)
    {
        Expect(open);
        brackets++;
        var result = Nested(read);
        brackets--;
        Expect(close);
        return result;
    }

    public T Nested<T>(Func<T> read)
    {
        if (++Depth > InputLimits.Nesting)
        {
            throw InputLimits.TooDeep(Current.Place.Span);
        }

        var result = read();
        Depth--;
        return result;
    }

    /// <summary>One or more, with commas between.</summary>
    public List<T> List<T>(Func<T> read)
    {
        List<T> items = [read()];
        while (Accept(","))
        {
            items.Add(read());
        }

        return items;
    }

    /// <summary>Passes over a block, and gives it with its braces.</summary>
    public List<Word> SkipBlock()
    {
        var start = Position;
        Expect("{");
        for (var open = 1; open > 0; Position++)
        {
            if (Current.Kind == WordKind.End)
            {
                throw words[start].Error(LanguageCodes.Syntax, "This '{' is never closed.");
            }

            open += Current.Is("{") ? 1 : Current.Is("}") ? -1 : 0;
        }

        return words[start..Position];
    }

    public InputException Unexpected(string wanted) => Keywords.Refusal(Current) ?? Current.Error(LanguageCodes.Syntax, Current.Kind switch
    {
        WordKind.Invalid => Current.Text,
        WordKind.End => $"Expected {wanted}, but the text ends.",
        WordKind.Number => $"Expected {wanted}, but found a number.",
        _ => $"Expected {wanted}, but found {Spelling.Quote(Current.Text)}.",
    });
}
