using System.Globalization;

namespace ZkMc.Language.Promela;

/// <summary>Evaluates the condition of an <c>#if</c>, which is written in C: on 64 bits, with 0 for a name that is no macro.</summary>
internal sealed class IfCondition(Cursor words)
{
    public static bool Holds(List<Word> line, Macros macros)
    {
        var (raw, tested) = (new Cursor(line[1..], line[^1]), new List<Word>());
        while (raw.Current is { Kind: not WordKind.End } word)
        {
            raw.Take();
            if (word.Is("defined"))
            {
                var name = raw.Current.Is("(") ? raw.Within("(", ")", raw.Take) : raw.Take();
                word = word with { Kind = WordKind.Number, Text = macros.Defined.ContainsKey(name.Text) ? "1" : "0" };
            }

            tested.Add(word);
        }

        var words = new Cursor(macros.Expand(tested), line[^1]);
        var value = new IfCondition(words).Choice();
        words.ExpectEnd();
        return (value ?? throw line[0].Error(PromelaCodes.Preprocessor, "This condition divides by zero, or shifts too far.")) != 0;
    }

    private static long Number(Word word)
    {
        var digits = word.Text.TrimEnd('l', 'L');
        var radix = digits is ['0', 'x' or 'X', _, ..] ? 16 : digits[0] == '0' ? 8 : 10;
        var value = BigInteger.Zero;
        foreach (var c in radix == 16 ? digits[2..] : digits)
        {
            var digit = char.IsAsciiHexDigit(c) ? int.Parse([c], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture) : radix;
            value = digit < radix ? (value * radix) + digit : ulong.MaxValue;
        }

        return value <= long.MaxValue ? (long)value : throw word.Error(PromelaCodes.Preprocessor, "This is no signed number of 64 bits.");
    }

    /// <summary>Null where it has no value, which is an error only if the value is needed.</summary>
    private long? Choice() => words.Nested(() =>
    {
        var test = Binary(1);
        if (!words.Accept("?"))
        {
            return test;
        }

        var then = Choice();
        words.Expect(":");
        var otherwise = Choice();
        return test is null ? null : test != 0 ? then : otherwise;
    });

    private long? Binary(int loosest)
    {
        var left = Unary();
        while (Operators.Precedence(words.Current) is var precedence && precedence >= loosest)
        {
            left = Operators.Apply(words.Take().Text, left, Binary(precedence + 1), bits: 64);
        }

        return left;
    }

    private long? Unary()
    {
        if (words.Current.Is("("))
        {
            return words.Within("(", ")", Choice);
        }

        return words.Current switch
        {
            { Kind: WordKind.Number } => Number(words.Take()),
            { Kind: WordKind.Character } => Operators.Character(words.Take()),
            { Kind: WordKind.Name } when words.Take() is not null => 0,
            { Kind: WordKind.Symbol, Text: "!" or "!!" or "-" or "+" or "~" } => Operators.Apply(words.Take().Text, words.Nested(Unary)),
            _ => throw words.Unexpected("a number"),
        };
    }
}
