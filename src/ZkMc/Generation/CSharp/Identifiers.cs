using System.Globalization;
using System.Text;

namespace ZkMc.Generation.CSharp;

/// <summary>Makes C# identifiers of any text.</summary>
internal static class Identifiers
{
    private static readonly HashSet<string> Keywords =
    [
        .. """
        abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else enum event
        explicit extern false finally fixed float for foreach goto if implicit in int interface internal is lock long namespace new null
        object operator out override params private protected public readonly ref return sbyte sealed short sizeof stackalloc static string
        struct switch this throw true try typeof uint ulong unchecked unsafe ushort using virtual void volatile while
        __arglist __makeref __reftype __refvalue
        """.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries),
    ];

    public static bool IsValid(string name) => name is [var first, ..] && (first == '_' || IsLetter(first)) && name.All(IsPart);

    public static string Escaped(string name) => Keywords.Contains(name) ? "@" + name : name;

    /// <summary>With an underscore for each character that cannot stand in an identifier.</summary>
    public static string Mended(string name)
    {
        var mended = string.Concat(name.Select(c => IsPart(c) ? c : '_'));
        return IsValid(mended) ? mended : "_" + mended;
    }

    /// <summary><c>max_tries</c>, <c>max-tries</c>, <c>maxTries</c> and <c>MAX_TRIES</c> all give <c>MaxTries</c>.</summary>
    /// <param name="name">Any text.</param>
    /// <param name="noun">Stands before a result that does not start with a letter.</param>
    public static string Pascal(string name, string noun)
    {
        var (text, startsWord, isCapitals) = (new StringBuilder(), true, !name.Any(char.IsLower));
        foreach (var rune in name.EnumerateRunes())
        {
            var c = rune.IsBmp ? (char)rune.Value : '_';
            var isKept = c != '_' && IsPart(c);
            if (isKept)
            {
                text.Append(startsWord ? char.ToUpperInvariant(c) : isCapitals ? char.ToLowerInvariant(c) : c);
            }
            else if (Rune.IsLetterOrDigit(rune))
            {
                // The compiler takes no character past U+FFFF.
                text.Append(CultureInfo.InvariantCulture, $"U{rune.Value:X}");
            }

            startsWord = !isKept;
        }

        return text.Length > 0 && IsLetter(text[0]) ? text.ToString() : noun + text;
    }

    /// <inheritdoc cref="Pascal"/>
    public static string Camel(string name, string noun)
    {
        var pascal = Pascal(name, noun);
        return char.ToLowerInvariant(pascal[0]) + pascal[1..];
    }

    private static bool IsLetter(char c) => char.IsLetter(c) || char.GetUnicodeCategory(c) == UnicodeCategory.LetterNumber;

    /// <summary>Format characters are legal too, but the compiler drops them, and so could make two names one.</summary>
    private static bool IsPart(char c) => c == '_' || IsLetter(c) || char.GetUnicodeCategory(c)
        is UnicodeCategory.DecimalDigitNumber or UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
}
