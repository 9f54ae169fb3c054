namespace ZkMc.Language;

/// <summary>A parser's position among the tokens of a fragment.</summary>
internal sealed class TokenStream(Fragment fragment, List<Token> tokens)
{
    /// <summary>How many tokens before a failure a habit may start.</summary>
    private const int HabitReach = 4;

    public int Position { get; set; }

    public Token Current => tokens[Position];

    public bool AtEnd => Current.Kind == TokenKind.End;

    public Place Here => new(fragment, Current.Start, Current.End);

    /// <summary>Whether no blank stands between the current token and the one before.</summary>
    public bool Touches => Position > 0 && tokens[Position - 1].End == Current.Start;

    public bool StartsLine => Position == 0 || fragment.Content.AsSpan(tokens[Position - 1].End..Current.Start).Contains('\n');

    public Token Peek(int ahead) => tokens[Math.Min(Position + ahead, tokens.Count - 1)];

    /// <summary>From an offset to the end of the last token taken.</summary>
    public Place From(int start) => new(fragment, start, tokens[Position - 1].End);

    public Token Take() => AtEnd ? Current : tokens[Position++];

    public bool Take(string symbol)
    {
        var found = Current.Is(symbol);
        Position += found ? 1 : 0;
        return found;
    }

    public void Expect(string symbol, string advice = "")
    {
        if (!Take(symbol))
        {
            throw Unexpected($"'{symbol}'", advice);
        }
    }

    public Node Name(string what)
    {
        if (Current.Kind != TokenKind.Name)
        {
            throw Unexpected(what, Lexer.IsReserved(Current.Text) ? "It is a reserved word." : "");
        }

        return Leaf(NodeKind.Name);
    }

    public Node Leaf(NodeKind kind)
    {
        var place = Here;
        return new Node(kind, Take().Text, place);
    }

    public InputException Error(string message) => Here.Error(LanguageCodes.Syntax, message);

    /// <summary>The spelling of another language that explains a failure at the current token.</summary>
    public InputException? Habit()
    {
        for (var k = Math.Max(0, Position - HabitReach); k <= Position; k++)
        {
            if (Habits.OfToken(new Place(fragment, tokens[k].Start, tokens[k].End), Current.Start) is { } habit)
            {
                return habit;
            }
        }

        return null;
    }

    public InputException Unexpected(string expected, string advice = "")
    {
        if (Habit() is { } habit)
        {
            return habit;
        }

        if (Current.Kind == TokenKind.Invalid)
        {
            return Here.Error(
                Current.Text == TextDecoder.UndecodableMessage ? LanguageCodes.BadEncoding : LanguageCodes.Syntax, Current.Text);
        }

        advice = Current.Text switch
        {
            "and" or "AND" => "Write '&&'.",
            "or" or "OR" => "Write '||'.",
            "<>" when Touches || !StartsLine => "Inequality is written '!='.",
            _ => advice,
        };

        // Messages reach shared logs, and a number may be a secret.
        var found = AtEnd ? "the text ends"
            : Current.Kind == TokenKind.Number ? "found a number"
            : $"found {Spelling.Quote(fragment.Content[Current.Start..Current.End])}";
        return Error($"Expected {expected}, but {found}. {advice}".TrimEnd());
    }
}
