namespace ZkMc.Language.Promela;

/// <summary>The operators that Promela has from C, on known numbers. Null stands for a value that is unknown or undefined.</summary>
internal static class Operators
{
    /// <summary>Where the binary temporal operators stand among the others.</summary>
    public const int Temporal = 4;

    /// <summary>Higher binds tighter. It is 0 for what is no binary operator.</summary>
    public static int Precedence(Word word) => word.Kind != WordKind.Symbol ? 0 : word.Text switch
    {
        "||" => 2,
        "&&" => 3,
        "|" => 5,
        "^" => 6,
        "&" => 7,
        "==" or "!=" => 8,
        "<" or "<=" or ">" or ">=" => 9,
        "<<" or ">>" => 10,
        "+" or "-" => 11,
        "*" or "/" or "%" => 12,
        _ => 0,
    };

    public static bool GivesTruth(string symbol) => symbol is "!" or "!!" or "||" or "&&" or "==" or "!=" or "<" or "<=" or ">" or ">=";

    public static long? Apply(string symbol, long? operand) => operand is not { } a ? null : symbol switch
    {
        "!" => Truth(a == 0),
        "!!" => Truth(a != 0),
        "-" => unchecked(-a),
        "~" => ~a,
        _ => a,
    };

    /// <summary>The caller cuts the result down to its width.</summary>
    public static long? Apply(string symbol, long? left, long? right, int bits) => (symbol, left, right) switch
    {
        ("&&", 0, _) => 0,
        ("||", not (0 or null), _) => 1,
        ("/" or "%", _, 0) => null,
        ("<<" or ">>", _, var count) when count < 0 || count >= bits => null,
        (_, { } a, { } b) => Apply(symbol, a, b),
        _ => null,
    };

    public static int Character(Word word) => word.Text[1..^1] switch
    {
        [<= '~' and var plain] => plain,
        "\\n" => '\n',
        "\\r" => '\r',
        "\\t" => '\t',
        "\\f" => '\f',
        ['\\', '\\' or '\'' or '"'] => word.Text[2],
        _ => throw word.Error(LanguageCodes.Syntax, @"A character is one of ASCII, or one of \n, \r, \t, \f, \\ and \'."),
    };

    private static long Truth(bool holds) => holds ? 1 : 0;

    private static long Apply(string symbol, long a, long b) => unchecked(symbol switch
    {
        "&&" or "||" => Truth(b != 0),
        "|" => a | b,
        "^" => a ^ b,
        "&" => a & b,
        "==" => Truth(a == b),
        "!=" => Truth(a != b),
        "<" => Truth(a < b),
        "<=" => Truth(a <= b),
        ">" => Truth(a > b),
        ">=" => Truth(a >= b),
        "<<" => a << (int)b,
        ">>" => a >> (int)b,
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "/" => b == -1 ? -a : a / b,
        _ => b == -1 ? 0 : a % b,
    });
}
