using System.Globalization;
using System.Text;

namespace ZkMc.Language;

internal enum TokenKind
{
    Name,
    Number,

    /// <summary>A reserved word or punctuation, in its standard spelling.</summary>
    Symbol,

    /// <summary>Not a token; its text says why.</summary>
    Invalid,
    End,
}

internal readonly record struct Token(TokenKind Kind, string Text, int Start, int End)
{
    public bool Is(string symbol) => Kind == TokenKind.Symbol && Text == symbol;
}

internal sealed class Lexer
{
    private readonly Fragment fragment;
    private readonly string text;
    private readonly bool allowsComments;
    private int position;

    private Lexer(Fragment fragment, bool allowsComments) =>
        (this.fragment, text, this.allowsComments) = (fragment, fragment.Content, allowsComments);

    /// <summary>The tokens, closed by one of kind End. A value in a spec has no comments: folded lines would hide where one ends.</summary>
    public static List<Token> Scan(Fragment fragment, bool allowsComments)
    {
        var (lexer, tokens) = (new Lexer(fragment, allowsComments), new List<Token>());
        while (lexer.SkipBlanks())
        {
            tokens.Add(lexer.Next());
            if (tokens.Count > InputLimits.Tokens)
            {
                throw InputLimits.Exceeded(lexer.SpanFrom(tokens[^1].Start), "The file is too long", InputLimits.Tokens, "token");
            }
        }

        var end = tokens.Count == 0 ? 0 : tokens[^1].End;
        tokens.Add(new Token(TokenKind.End, "", end, end));
        return tokens;
    }

    public static bool IsReserved(string word) =>
        word is "const" or "define" or "enum" or "type" or "init" or "for" or "in" or "any" or "all"
            or "exists" or "sum" or "skip" or "true" or "false" or "bool" or "int" or "inf" or "rank" or "trans" or "automaton_init";

    /// <summary>The value of a number token. The leading zero keeps a high hexadecimal digit from being read as a sign.</summary>
    public static BigInteger ValueOf(string digits) => IsHexadecimal(digits)
        ? BigInteger.Parse("0" + digits[2..].Replace("_", ""), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture)
        : BigInteger.Parse(digits.Replace("_", ""), NumberStyles.None, CultureInfo.InvariantCulture);

    private static bool IsHexadecimal(string digits) => digits is ['0', 'x' or 'X', _, ..];

    private static (string? Symbol, int Length) Punctuation(ReadOnlySpan<char> rest) => rest switch
    {
        ['<', '-' or '=', '>', ..] => ("<->", 3),
        ['-' or '=' or '\u2012' or '\u2013' or '\u2014', '>', ..] => ("->", 2),
        ['<', '<', ..] => ("<<", 2),
        ['>', '>', ..] => (">>", 2),
        ['<', '=', ..] => ("<=", 2),
        ['>', '=', ..] => (">=", 2),
        ['=', '=', ..] => ("==", 2),
        ['!', '=', ..] => ("!=", 2),
        ['<', '>', ..] => ("<>", 2),
        ['&', '&', ..] => ("&&", 2),
        ['|', '|', ..] => ("||", 2),
        ['*', '*', ..] => ("**", 2),
        ['.', '.', ..] => ("..", 2),
        _ => (Punctuation(rest[0]), 1),
    };

    private static string? Punctuation(char c) => c switch
    {
        '&' or '∧' => "&&",
        '|' or '∨' => "||",
        '¬' => "!",
        '≤' => "<=",
        '≥' => ">=",
        '≠' => "!=",
        '→' => "->",
        '↔' => "<->",
        _ when TextDecoder.IsDash(c) => "-",
        _ => "()[]{}<>=!+-*/%?:;,".Contains(c) ? c.ToString() : null,
    };

    private SourceSpan SpanFrom(int start) => fragment.Locate(start, position);

    private bool SkipBlanks()
    {
        while (position < text.Length)
        {
            var rest = text.AsSpan(position);
            if (char.IsWhiteSpace(rest[0]))
            {
                position++;
            }
            else if (allowsComments && rest is ['/', '/', ..])
            {
                position += rest.IndexOf('\n') is >= 0 and var length ? length : rest.Length;
            }
            else if (allowsComments && rest is ['/', '*', ..] && rest[2..].IndexOf("*/") is >= 0 and var inside)
            {
                position += inside + 4;
            }
            else
            {
                return true;
            }
        }

        return false;
    }

    private Token Next()
    {
        var start = position;
        var rest = text.AsSpan(start);
        if (char.IsAsciiDigit(rest[0]))
        {
            return Number();
        }

        if (WordCharacter(isFirst: true) > 0)
        {
            var word = NameNormalizer.Normalize(Word(InputLimits.NameLength)
                ?? throw InputLimits.Exceeded(SpanFrom(start), "This name is too long", InputLimits.NameLength, "character"));
            return new Token(IsReserved(word) ? TokenKind.Symbol : TokenKind.Name, word, start, position);
        }

        if (rest is ['/', '/' or '*', ..])
        {
            position = text.Length;
            var problem = allowsComments
                ? "This comment is never closed with '*/'."
                : "A value in a spec cannot hold a comment. Division is '/'.";
            return new Token(TokenKind.Invalid, problem, start, start + 2);
        }

        var (symbol, length) = Punctuation(rest);
        position += length;
        return new Token(symbol is null ? TokenKind.Invalid : TokenKind.Symbol, symbol ?? Stray(rest[0]), start, position);
    }

    private Token Number()
    {
        var start = position;
        var digits = Word(InputLimits.ConstantBits) ?? throw InputLimits.TooLargeNumber(SpanFrom(start));
        var wellFormed = digits[^1] != '_' && text.AsSpan(position) is not ['.', >= '0' and <= '9', ..];
        var isHexadecimal = IsHexadecimal(digits);
        foreach (var c in digits.AsSpan(isHexadecimal ? 2 : 0))
        {
            wellFormed &= c == '_' || (isHexadecimal ? char.IsAsciiHexDigit(c) : char.IsAsciiDigit(c));
        }

        const string Problem = "A number is a whole number in decimal or hexadecimal digits, such as 1_000 or 0xFF; a product needs '*'.";
        return new Token(wellFormed ? TokenKind.Number : TokenKind.Invalid, wellFormed ? digits : Problem, start, position);
    }

    private string? Word(int longest)
    {
        var start = position;
        while (position < text.Length && WordCharacter(isFirst: false) is > 0 and var width)
        {
            position += width;
        }

        return position - start <= longest ? text[start..position] : null;
    }

    /// <summary>How many UTF-16 units the next character takes, or 0 if it cannot be part of a word.</summary>
    private int WordCharacter(bool isFirst)
    {
        var c = text[position];
        if (char.IsAscii(c))
        {
            return c == '_' || char.IsAsciiLetterOrDigit(c) ? 1 : 0;
        }

        var fits = Rune.TryGetRuneAt(text, position, out var rune) && (Rune.IsLetter(rune) || (!isFirst && Rune.GetUnicodeCategory(rune)
            is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark or UnicodeCategory.DecimalDigitNumber));
        return fits ? rune.Utf16SequenceLength : 0;
    }

    private string Stray(char c) => c switch
    {
        TextDecoder.Undecodable => TextDecoder.UndecodableMessage,
        '#' when allowsComments => "Unexpected '#'. A comment starts with '//'.",
        '#' => "Unexpected '#'. A YAML comment needs a space before it, and cannot stand inside quotes or a block.",
        '^' => "Unexpected '^'. A power is written '**', and exclusive or '!=', or 'bitxor(a, b)' for numbers.",
        '~' => "Unexpected '~'. Negation is written '!', and the complement of a number's bits '-1 - x'.",
        '\'' => "Unexpected \"'\". Assign the next value as 'x = ...', and compare values in later states with X.",
        '…' => "Unexpected '…'. A range is written with two dots, as in 0..3.",
        '“' or '”' or '‘' or '’' => $"Unexpected typographic quotation mark {c}. YAML needs straight ones.",
        > ' ' and <= '~' => $"Unexpected character '{c}'.",
        _ when char.IsSurrogate(c) => "Unexpected symbol, such as an emoji. A name has only letters, digits and '_'.",
        _ => Text.Invariant($"Unexpected character U+{(int)c:X4}."),
    };
}
