using static System.FormattableString;

namespace ZkMc.Circuits.Tests;

/// <summary>An expression as text, and as a function of the named values. Null is a fault, and a condition is 0 or 1.</summary>
internal sealed record Phrase(string Text, Func<Dictionary<string, long>, long?> Value)
{
    public static Phrase Of(long number) => new(Invariant($"({number})"), _ => number);

    public static Phrase Of(string name) => new(name, values => values[name]);

    public static Phrase Join(Phrase left, string symbol, Phrase right) => new($"({left.Text} {symbol} {right.Text})", values =>
        (symbol, left.Value(values)) switch
        {
            (_, null) => null,
            ("&&", 0) => 0,
            ("||", 1) or ("->", 0) => 1,
            (_, { } a) => right.Value(values) is { } b ? Apply(a, symbol, b) : null,
        });

    public static Phrase Call(string function, Phrase left, Phrase right) =>
        Join(left, function, right) with { Text = $"{function}({left.Text}, {right.Text})" };

    private static long? Apply(long a, string symbol, long b) => symbol switch
    {
        "&&" or "||" or "->" => b,
        "+" => checked(a + b),
        "-" => checked(a - b),
        "*" => checked(a * b),
        "/" => b == 0 ? null : (long)Math.Floor((decimal)a / b),
        "%" => a - (b * Apply(a, "/", b)),
        "<<" => b < 0 ? null : checked(a * (1L << (int)b)),
        ">>" => b < 0 ? null : a >> (int)b,
        "bitand" => a & b,
        "bitor" => a | b,
        "bitxor" => a ^ b,
        "min" => Math.Min(a, b),
        "max" => Math.Max(a, b),
        "<" => a < b ? 1 : 0,
        "<=" => a <= b ? 1 : 0,
        ">" => a > b ? 1 : 0,
        ">=" => a >= b ? 1 : 0,
        "==" or "<->" => a == b ? 1 : 0,
        "!=" => a != b ? 1 : 0,
        _ => throw new ArgumentException(symbol),
    };
}

/// <summary>Random phrases over the variables of a <see cref="ReferenceModel"/>, with their meaning as docs/language.md gives it.</summary>
/// <param name="random">Fixes the phrases.</param>
/// <param name="isExtended">Whether there may be bit operations and calls.</param>
/// <param name="isSquare">Whether the array has two rows of two elements, and not one of three.</param>
internal sealed class Phrases(Random random, bool isExtended, bool isSquare)
{
    private static readonly string[] Comparisons = ["<", "<=", ">", ">=", "==", "!="];
    private int counters;

    public int ArrayLength => isSquare ? 4 : 3;

    /// <summary>The body of <c>f(p)</c>, once it is defined.</summary>
    public Phrase Function { get; set; }

    /// <summary>The bounded numbers in scope: variables, definitions and counters.</summary>
    public List<Phrase> Numbers { get; } = [];

    public List<Phrase> Conditions { get; } = [];

    /// <summary>Whether a divisor may be zero, and an index out of bounds.</summary>
    public bool MayFault { get; set; }

    public T Pick<T>(params IReadOnlyList<T> options) => options[random.Next(options.Count)];

    public string ElementName(long? k) => isSquare ? Invariant($"a[{k >> 1}][{k & 1}]") : Invariant($"a[{k}]");

    public string ElementText(Phrase index) => isSquare ? $"a[{index.Text} / 2][{index.Text} % 2]" : $"a[{index.Text}]";

    public Phrase Number(int depth, bool isBounded = false) => (depth <= 0 ? random.Next(5) : random.Next(3, isExtended ? 22 : 17)) switch
    {
        0 => Phrase.Of(random.Next(-3, 5)),
        1 when !isBounded => Phrase.Of("u"),
        < 5 => Pick(Numbers),
        5 or 6 => Phrase.Join(Number(depth - 1, isBounded), Pick("+", "-"), Number(depth - 1, isBounded)),
        7 => Phrase.Join(Phrase.Of(random.Next(-3, 4)), "*", Number(depth - 1, isBounded)),
        8 => Phrase.Join(Number(depth - 1, isBounded), "*", Number(depth - 1, isBounded: true)),
        9 => Phrase.Join(Number(depth - 1, isBounded), Pick("/", "%"), Phrase.Of(Pick(-3, -1, 1, 2, 3, 4))),
        10 or 11 => Phrase.Join(Number(depth - 1, isBounded: true), Pick("/", "%"), Divisor(isBounded)),
        12 => Phrase.Call(Pick("min", "max"), Number(depth - 1, isBounded), Number(depth - 1, isBounded)),
        13 => If(Condition(depth - 1), Number(depth - 1, isBounded), Number(depth - 1, isBounded)),
        14 => Element(Index()),
        15 => Quantify("sum", "+", () => Number(depth - 1, isBounded)),
        17 or 18 => Phrase.Call(Pick("bitand", "bitor", "bitxor"), Number(depth - 1, isBounded), Number(depth - 1, isBounded: true)),
        19 => Phrase.Call(Pick("bitand", "bitor", "bitxor"), Number(depth - 1, isBounded), new Phrase("0x0D", _ => 13)),
        20 => Phrase.Join(Number(depth - 1, isBounded), Pick("<<", ">>"), MayFault ? Phrase.Of("x") : Index()),
        21 when Function is { } body && Pick(Numbers) is var argument =>
            new Phrase($"f({argument.Text})", values => body.Value(new(values) { ["p"] = argument.Value(values)!.Value })),
        _ => Pick(Numbers) is var radix && random.Next(2) == 0
            ? Phrase.Join(radix, "*", radix) with { Text = $"({radix.Text} ** 2)" }
            : Phrase.Join(Condition(depth - 1), "+", radix),
    };

    public Phrase Condition(int depth) => (depth <= 0 ? random.Next(4) : random.Next(1, 10)) switch
    {
        0 => Pick(Conditions),
        < 5 => Phrase.Join(Phrase.Join(Number(depth), "+", Pick(Numbers)), Pick(Comparisons), Number(depth - 1)),
        < 8 => Phrase.Join(Condition(depth - 1), Pick("&&", "||", "||", "->", "<->"), Condition(depth - 1)),
        8 => Not(Condition(depth - 1)),
        _ => random.Next(2) == 0 ? Quantify("all", "&&", () => Condition(depth - 1)) : Quantify("exists", "||", () => Condition(depth - 1)),
    };

    public Phrase Index() => random.Next(4) switch
    {
        0 => Phrase.Of(random.Next(ArrayLength)),
        1 when MayFault => Pick(Phrase.Of("x"), Phrase.Of("y")),
        _ => Phrase.Join(Pick(Numbers), "%", Phrase.Of(ArrayLength)),
    };

    /// <summary>Makes something with a new counter in scope.</summary>
    public (string Counter, T Body) WithCounter<T>(Func<T> body)
    {
        var counter = Invariant($"k{counters++}");
        Numbers.Add(Phrase.Of(counter));
        var inner = body();
        Numbers.RemoveAt(Numbers.Count - 1);
        return (counter, inner);
    }

    private static Phrase Not(Phrase operand) => new($"(!{operand.Text})", values => 1 - operand.Value(values));

    private static Phrase If(Phrase test, Phrase then, Phrase otherwise) => new(
        $"({test.Text} ? {then.Text} : {otherwise.Text})",
        values => test.Value(values) is { } holds ? (holds == 1 ? then : otherwise).Value(values) : null);

    private Phrase Element(Phrase index) =>
        new(ElementText(index), values => values.TryGetValue(ElementName(index.Value(values)), out var content) ? content : null);

    private Phrase Divisor(bool isBounded) => MayFault
        ? Pick(Phrase.Of("x"), Phrase.Of("y"), isBounded ? Phrase.Of("y") : Phrase.Of("u"))
        : Phrase.Join(Pick(Phrase.Of("x"), Phrase.Of("y")), Pick("+", "-"), Phrase.Of(6));

    private Phrase Quantify(string word, string symbol, Func<Phrase> body)
    {
        var ((counter, inner), last) = (WithCounter(body), random.Next(3));
        var rounds = Enumerable.Range(0, last + 1).Select(k => inner with { Value = values => inner.Value(new(values) { [counter] = k }) });
        var text = Invariant($"({word} {counter} in 0..{last}: {inner.Text})");
        return rounds.Aggregate((a, b) => Phrase.Join(a, symbol, b)) with { Text = text };
    }
}
