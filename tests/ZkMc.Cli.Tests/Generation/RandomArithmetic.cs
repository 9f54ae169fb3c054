using static System.FormattableString;

namespace ZkMc.Cli.Tests.Generation;

/// <summary>A deterministic model with inputs, arrays and every operator, whose types and numbers lie at the edges of C#'s types.</summary>
internal sealed class RandomArithmetic(int seed)
{
    private const int Commands = 4;

    private static readonly (string Type, string Wrapped)[] Types =
    [
        ("0..3", "{0} % 4"), ("-5..9", "{0} % 15 - 5"), ("bool", "{0} % 2 == 0"), ("[A, B, C]", "{0} % 3"), ("int", "{0} % 2**63"),
        ("-2**31..2**31 - 1", "{0} % 2**32 - 2**31"), ("0..2**32", "{0} % 2**32"), ("-2**63..2**63 - 1", "{0} % 2**64 - 2**63"),
        ("0..2**64 - 1", "{0} % 2**64"),
    ];

    private static readonly string[] Numbers =
        ["1", "2", "3", "7", "(-1)", "(-4)", "2**31", "(2**31 - 1)", "2**63", "(-2**63)", "(2**70 + 5)"];
    private static readonly string[] Operators = ["+", "+", "-", "-", "*", "/", "%"];
    private static readonly string[] Relations = ["==", "!=", "<", "<=", ">", ">="];
    private static readonly string[] Scalars = ["p", "q", "x", "y", "z"];

    private readonly Random random = new(seed);

    public (string Spec, string Model) Write()
    {
        var types = Scalars.Concat(["row", "grid"]).ToDictionary(name => name, _ => Pick(Types));
        var spec = Invariant($"""
            inputs:
              which: 0..{Commands}
              p: {types["p"].Type}
              q: {types["q"].Type}
              at[2]: 0..2
            observe:
              x: {types["x"].Type}
              y: {types["y"].Type}
              z: {types["z"].Type}
              row[3]: {types["row"].Type}
              grid[3][3]: {types["grid"].Type}
            deterministic: true
            properties:
              any: G which >= 0
            """);
        var commands = Enumerable.Range(0, Commands).Select(c => Invariant($"[] which == {c} && (p < 2 || {Truth(1)}) -> {Effects()}"));
        const string Init = "init: x == 0 && y == 1 && z == 0 && (all i in 0..2: row[i] == 1 && (all j in 0..2: grid[i][j] == 0))";
        return (spec, string.Join('\n', commands.Prepend(Init)));

        string Effects() => string.Join("; ", types.Keys.Skip(2).OrderBy(_ => random.Next()).Take(3).Select(name =>
        {
            var value = types[name].Type == "bool" && random.Next(2) == 0 ? Truth(2)
                : types[name].Type != "bool" && random.Next(5) == 0 ? Number(1)
                : types[name].Wrapped.Replace("{0}", Number(3));
            return $"{name}{(name == "row" ? Index() : name == "grid" ? "[1]" + Index() : "")} = {value}";
        }));
    }

    private T Pick<T>(T[] options) => options[random.Next(options.Length)];

    private string Index() =>
        $"[{Pick(["0", "2", "at[0]", "at[1]", "2 - at[0]", "(at[0] + at[1]) % 3", "at[0] + (at[1] == 1 && at[0] == 2)"])}]";

    private string Variable() => random.Next(7) switch
    {
        0 => "row" + Index(),
        1 => "grid" + Index() + Index(),
        _ => Pick(Scalars),
    };

    private string Number(int depth) => random.Next(depth == 0 ? 1 : 12) switch
    {
        0 => Variable(),
        1 => $"({Truth(depth - 1)} ? {Number(depth - 1)} : {Pick([Number(depth - 1), Pick(Numbers)])})",
        2 => $"{Pick(["min", "max"])}({Number(depth - 1)}, {Pick([Variable(), Pick(Numbers)])})",
        3 => $"(-{Variable()} - {Number(depth - 1)})",
        < 8 => $"({Number(depth - 1)} {Pick(Operators)} {Pick(Numbers)})",
        _ => $"({Number(depth - 1)} {Pick(Operators)} {Pick([Pick(Scalars), $"(2 * {Pick(Scalars)} + 1)"])})",
    };

    private string Truth(int depth) => random.Next(depth == 0 ? 2 : 5) switch
    {
        0 => $"({Variable()} {Pick(Relations)} {Pick([Variable(), Pick(Numbers)])})",
        1 or 2 => $"({Number(depth)} {Pick(Relations)} {Number(depth)})",
        3 => $"!({Truth(depth - 1)} && {Truth(depth - 1)})",
        _ => $"({Truth(depth - 1)} || {Truth(depth - 1)})",
    };
}
