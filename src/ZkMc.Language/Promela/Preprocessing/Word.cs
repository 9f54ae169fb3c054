using System.Text;

namespace ZkMc.Language.Promela;

internal enum WordKind
{
    /// <summary>A keyword too, since a macro may take its name.</summary>
    Name,
    Number,
    Character,
    String,
    Symbol,

    /// <summary>No token; its text says why. It is an error only where it is not skipped.</summary>
    Invalid,
    End,
}

/// <summary>A token. One that a macro wrote has the place of the macro's use.</summary>
internal sealed record Word(WordKind Kind, string Text, Place Place)
{
    /// <summary>Whether a line break comes before it, which may end a statement.</summary>
    public bool StartsLine { get; init; }

    /// <summary>Whether that break is outside comments, and so ends a directive.</summary>
    public bool EndsDirective { get; init; }

    public bool FollowsSpace { get; init; }

    /// <summary>Its line, or that of the macro that wrote it or took it as an argument.</summary>
    public int Line { get; init; }

    /// <summary>Whether it names a macro inside that macro's own expansion, and so stays as it is.</summary>
    public bool IsFinal { get; init; }

    /// <summary>The word of a macro's definition that it is a copy of.</summary>
    public Word? Original { get; init; }

    public static string Join(IEnumerable<Word> words)
    {
        var text = new StringBuilder();
        foreach (var word in words)
        {
            text.Append(text.Length > 0 && word.FollowsSpace ? " " : "").Append(word.Text);
        }

        return text.ToString();
    }

    public bool Is(string text) => Kind is WordKind.Name or WordKind.Symbol && Text == text;

    /// <summary>The same word, spaced as the one that it replaces.</summary>
    public Word InPlaceOf(Word other) => this with { StartsLine = other.StartsLine, FollowsSpace = other.FollowsSpace };

    public InputException Error(int code, string message) => Place.Error(code, Original?.Place.Span is { Line: > 0 } at
        ? Logic.Text.Invariant($"{message}\n  It comes from a macro, at {at.File}({at.Line},{at.Column}).")
        : message);

    public InputException Redeclared() => Error(LanguageCodes.Redeclared, $"'{Text}' is already declared.");

    /// <param name="construct">Such as "'unless'".</param>
    /// <param name="advice">A further sentence.</param>
    public InputException Refusal(string construct, string advice = "") =>
        Error(PromelaCodes.Unsupported, $"ZkMc does not take {construct}. {advice}".TrimEnd());
}
