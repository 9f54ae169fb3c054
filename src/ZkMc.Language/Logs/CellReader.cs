using System.Globalization;
using System.Text.RegularExpressions;

namespace ZkMc.Language;

/// <summary>Reads the text of a cell as a value of one type (docs/log-formats.md, "Values").</summary>
internal sealed partial class CellReader(VariableType type)
{
    /// <summary>Says "any value" where an empty cell would leave a blank row.</summary>
    public const string AnyValue = "?";

    /// <summary>Room for the largest constant in binary. Parsing takes quadratic time.</summary>
    private const int LongestNumber = InputLimits.ConstantBits + 3;

    /// <summary>A number with an exponent has most likely been a <see cref="double"/>.</summary>
    private const int DoubleBits = 53;

    /// <summary>False and true by turns. Spreadsheets save them in their user's language.</summary>
    private static readonly Vocabulary Truths = new(
    [
        "false", "true", "f", "t", "no", "yes", "n", "y", "off", "on",
        "falsch", "wahr", "faux", "vrai", "falso", "verdadero", "onwaar", "waar",
    ]);

    private readonly Vocabulary? names = type.Kind == TypeKind.Enum ? new(type.ValueNames) : null;
    private readonly bool takesTruths = type is { Kind: TypeKind.Bool or TypeKind.Range, Min.IsZero: true, Max.IsOne: true };

    private static string TooLarge => $"is too large: the limit is {Text.Count(InputLimits.ConstantBits, "bit")}.";

    /// <returns>Null, or what is wrong with the text, as the end of a sentence.</returns>
    public string? Read(ReadOnlySpan<char> text, out BigInteger? value)
    {
        value = null;
        text = text.Trim();
        if (text is "" or AnyValue)
        {
            return null;
        }

        // The parsers of numbers pass over zero characters at the end, which an escape in JSON can spell.
        var isNumber = (char.IsAsciiDigit(text[0]) || text[0] is '-' or '+') && text[^1] != '\0';
        var problem = isNumber ? ReadNumber(text, out var found) : ReadWord(text, out found);
        if (problem is null && !type.Contains(found))
        {
            return Text.Invariant($"is outside its type, {type.Min}..{type.Max}.");
        }

        value = found;
        return problem;
    }

    /// <summary>In thousands, perhaps with a fraction of zeros after another mark.</summary>
    [GeneratedRegex(@"^(?<whole>[1-9][0-9]{0,2}(?<mark>[,.' _’])[0-9]{3}(\k<mark>[0-9]{3})*)((?!\k<mark>)[.,]0+)?\z")]
    private static partial Regex Thousands { get; }

    [GeneratedRegex(@"^[1-9][0-9]{0,2}[.,][0-9]{3}\z")]
    private static partial Regex ThousandOrFraction { get; }

    [GeneratedRegex(@"^(?<whole>[0-9]+)([.,](?<fraction>[0-9]*))?([eE](?<exponent>[-+]?[0-9]{1,4}))?\z")]
    private static partial Regex Fraction { get; }

    private string? ReadWord(ReadOnlySpan<char> text, out BigInteger value)
    {
        var number = (takesTruths ? Truths : names)?.Find(text) ?? Vocabulary.Unknown;
        value = takesTruths ? number % 2 : number;
        return number switch
        {
            Vocabulary.Unknown => NoValue(text),
            Vocabulary.Ambiguous => $"could be any of {names!.Rivals(text.ToString())}. Spell it as the spec does.",
            _ => null,
        };
    }

    private string? ReadNumber(ReadOnlySpan<char> text, out BigInteger value)
    {
        if (long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var small))
        {
            value = small;
            return null;
        }

        value = 0;
        var digits = text[0] is '-' or '+' ? text[1..] : text;
        if (digits.Length > LongestNumber)
        {
            return digits.ContainsAnyExceptInRange('0', '9') ? NoValue(text) : TooLarge;
        }

        if (ThousandOrFraction.IsMatch(digits))
        {
            return "has a mark that sets off thousands in some countries and a fraction in others. Write it with digits alone.";
        }

        var word = digits.ToString();
        var problem = Fraction.Match(word) is { Success: true } match ? ReadFraction(match, out value)
            : TryReadDigits(word, out value) ? null
            : NoValue(text);
        problem ??= value.GetBitLength() > InputLimits.ConstantBits ? TooLarge : null;
        value = text[0] == '-' ? -value : value;
        return problem;
    }

    /// <summary>"1.25E+2" has all the digits of 125. "1E+2" may be what a spreadsheet has left of them.</summary>
    private static string? ReadFraction(Match match, out BigInteger value)
    {
        var (whole, exponent) = (match.Groups["whole"].Value, match.Groups["exponent"]);
        var digits = whole + match.Groups["fraction"].Value;
        var point = Math.Max(0, whole.Length + (exponent.Success ? int.Parse(exponent.Value, CultureInfo.InvariantCulture) : 0));
        value = BigInteger.Parse("0" + digits[..Math.Min(point, digits.Length)], CultureInfo.InvariantCulture);
        if (point > digits.Length || (exponent.Success && value.GetBitLength() > DoubleBits))
        {
            return "has an exponent, and so may have been rounded. Write all its digits.";
        }

        return digits.AsSpan(point).ContainsAnyExcept('0') ? "is not a whole number." : null;
    }

    private static bool TryReadDigits(string digits, out BigInteger value)
    {
        var (style, plain) = digits switch
        {
            ['0', 'x' or 'X', _, ..] => (NumberStyles.AllowHexSpecifier, "0" + digits[2..]),
            ['0', 'b' or 'B', _, ..] => (NumberStyles.AllowBinarySpecifier, "0" + digits[2..]),
            _ => (NumberStyles.None, string.Concat(Thousands.Match(digits).Groups["whole"].Value.Where(char.IsAsciiDigit))),
        };
        return BigInteger.TryParse(plain, style, CultureInfo.InvariantCulture, out value);
    }

    private string NoValue(ReadOnlySpan<char> text)
    {
        if (text.Contains(TextDecoder.Undecodable))
        {
            return "is not valid UTF-8: the file seems to use a legacy code page. Save it as UTF-8.";
        }

        var expected = type.Kind switch
        {
            TypeKind.Bool => "is neither true nor false.",
            TypeKind.Enum => $"is none of {LogText.List(type.ValueNames)}.",
            _ => "is not a whole number.",
        };
        var word = text[..Math.Min(text.Length, InputLimits.NameLength)].ToString();
        var meansUnknown = word.ToUpperInvariant() is "NA" or "N/A" or "#N/A" or "NAN" or "NULL" or "NONE" or "-" or "*" or "X";
        return expected + (meansUnknown ? $" For any value, write '{AnyValue}' or nothing." : Spelling.Suggest(word, type.ValueNames));
    }
}
