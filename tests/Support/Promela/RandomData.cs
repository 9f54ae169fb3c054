using static System.FormattableString;

namespace ZkMc.Testing;

/// <summary>The seeded choices of a <see cref="RandomPromela"/>.</summary>
internal sealed class Choices(int seed) : Random(seed)
{
    public bool OneIn(int n) => Next(n) == 0;

    public T Pick<T>(params IReadOnlyList<T> items) => items[Next(items.Count)];

    public string Below(int bound) => Invariant($"{Next(bound)}");

    public List<T> Some<T>(int least, int most, Func<int, T> make) => [.. Enumerable.Range(0, Next(least, most + 1)).Select(make)];
}

/// <summary>One of Promela's types of number.</summary>
/// <param name="Keyword">Its name.</param>
/// <param name="Bits">Its width.</param>
internal sealed record NumberType(string Keyword, int Bits)
{
    public static NumberType[] All { get; } =
    [
        new("bit", 1), new("bool", 1), new("unsigned", 2), new("unsigned", 3), new("byte", 8), new("byte", 8), new("short", 16),
        new("int", 32), new("mtype", 8), new("pid", 8), new("unsigned", 12),
    ];

    /// <summary>Those that an array, a message or a parameter may have.</summary>
    public static NumberType[] Plain { get; } = Array.FindAll(All, type => type.Keyword != "unsigned");

    /// <summary>Whether it has so few values that any expression may be assigned to it in a loop.</summary>
    public bool IsNarrow => Bits <= 3;

    public long Min => Keyword is "short" or "int" ? -(1L << (Bits - 1)) : 0;

    public long Max => Min + (1L << Bits) - 1;

    /// <summary>SPIN keeps each bit of an array in a byte.</summary>
    public NumberType InArray => Bits == 1 ? this with { Bits = 8 } : this;

    public string Declare(string name) => Keyword == "unsigned" ? Invariant($"unsigned {name} : {Bits}") : $"{Keyword} {name}";
}

/// <summary>A variable, an array if it has a length, or a field of a structure.</summary>
internal sealed record Datum(string Name, NumberType Type, int Length = 0)
{
    public IEnumerable<string> Cells => Length == 0 ? [Name] : Enumerable.Range(0, Length).Select(i => Invariant($"{Name}[{i}]"));
}

/// <summary>A channel, or an array of two.</summary>
internal sealed record Pipe(string Name, int Capacity, List<NumberType> Fields, bool IsArray = false)
{
    public IEnumerable<string> Cells => IsArray ? [$"{Name}[0]", $"{Name}[1]"] : [Name];
}

/// <summary>Random expressions and simple statements over what one process can see. Most keep the number of values small.</summary>
internal sealed class RandomData(Choices dice, List<Datum> data, List<Pipe> pipes)
{
    private static readonly string[] Edges =
        ["255", "256", "257", "128", "32767", "32768", "65537", "4095", "2147483647", "(-1)", "(-129)"];

    public static string NewConstant(Choices dice) => dice.Next(8) switch
    {
        0 or 1 => dice.Pick(Edges),
        2 => dice.Pick("red", "green", "blue", "true", "false"),
        _ => dice.Below(3),
    };

    public string NewCondition() => dice.Next(12) switch
    {
        0 => $"({NewCondition()} {dice.Pick("&&", "||", "||")} {NewCondition()})",
        1 => $"(!{NewCondition()})",
        2 => $"({NewExpression(data, 2)} {dice.Pick("<", ">=", "!=", "<=", ">")} {NewExpression(data, 1)})",
        3 => $"(len({Place(dice.Pick(pipes))}) {dice.Pick("==", "!=", "<")} {dice.Below(2)})",
        4 when pipes.FindAll(pipe => pipe.Capacity > 0) is [_, ..] buffered => $"({NewPoll(dice.Pick(buffered))})",
        5 => $"({Place(dice.Pick(data))})",
        _ => $"({Place(dice.Pick(data))} {dice.Pick("==", "!=", "!=", "<=", ">")} {dice.Below(2)})",
    };

    /// <summary>SPIN's grammar has a place for the tests of a channel only here.</summary>
    public string NewGuard() => dice.OneIn(5)
        ? $"{dice.Pick("empty", "nempty", "full", "nfull")}({Place(dice.Pick(pipes))}){(dice.OneIn(3) ? $" || {NewCondition()}" : "")}"
        : NewCondition();

    /// <summary>A wide variable goes round in a few strides, or gets a value that depends only on narrow and earlier ones.</summary>
    public string NewAssignment()
    {
        var target = dice.Pick(data);
        var (place, bits) = (Place(target), target.Type.Bits);
        var earlier = data.TakeWhile(other => other != target).Union(data.Where(other => other.Type.IsNarrow)).ToList();
        return dice.Next(6) switch
        {
            0 => $"{place} = {NewConstant(dice)}",
            1 or 2 when target.Type.IsNarrow => place + dice.Pick("++", "--"),
            _ when target.Type.IsNarrow => $"{place} = {NewExpression(data, 2)}",
            1 => Invariant($"{place} = {place} {dice.Pick("+", "-")} {1L << (bits - 2)}"),
            2 => $"{place} = {dice.Pick($"({place} + 1) % 3", $"1 - {place}", $"~{place}", $"{place} ^ 1", $"-{place}")}",
            _ => $"{place} = {NewExpression(earlier, 2)}",
        };
    }

    /// <summary>It wraps round if the variable is at the end of its type.</summary>
    public string NewCount() => Place(dice.Pick(data)) + dice.Pick("++", "--");

    public string NewTransfer() => dice.OneIn(2) ? NewSend(dice.Pick(pipes)) : NewReceive(dice.Pick(pipes));

    public string NewSend(Pipe pipe)
    {
        var fields = pipe.Fields.ConvertAll(_ =>
            dice.OneIn(3) ? Place(dice.Pick(data)) : dice.OneIn(3) ? NewConstant(dice) : dice.Below(2));
        var message = fields is [var head, var rest] && dice.OneIn(3) ? $"{head}({rest})" : string.Join(", ", fields);
        return $"{Place(pipe)} {(dice.OneIn(6) ? "!!" : "!")} {message}";
    }

    public string NewReceive(Pipe pipe)
    {
        var (symbol, pattern) = (dice.OneIn(6) ? "??" : "?", NewPattern(pipe));

        // pan takes a receive back on the wrong channel if the receive has changed the channel's index.
        var channel = pipe.IsArray ? $"{pipe.Name}[{dice.Pick("0", "1", "_pid % 2")}]" : pipe.Name;
        return pipe.Capacity > 0 && dice.OneIn(8) ? $"{channel} {symbol} <{pattern}>" : $"{channel} {symbol} {pattern}";
    }

    /// <summary>Now and then an index can be out of bounds.</summary>
    public string Place(Datum datum) => datum.Length == 0 ? datum.Name : $"{datum.Name}[{NewIndex(datum.Length)}]";

    private string Place(Pipe pipe) => pipe.IsArray ? $"{pipe.Name}[{NewIndex(2)}]" : pipe.Name;

    private string NewIndex(int length)
    {
        var scalar = dice.Pick(data.FindAll(datum => datum.Length == 0)).Name;
        return dice.Next(40) switch
        {
            0 => scalar,
            < 15 => $"{scalar} & 1",
            < 20 => Invariant($"_pid % {length}"),
            _ => dice.Below(length),
        };
    }

    private string NewPoll(Pipe pipe) => $"{Place(pipe)} {(dice.OneIn(4) ? "??" : "?")} [{NewPattern(pipe)}]";

    /// <summary>No field reads what another sets: pan would undo such a receive wrongly, and go on from a false state.</summary>
    private string NewPattern(Pipe pipe)
    {
        var targets = data.ToArray();
        dice.Shuffle(targets);
        string Own(int i) => pipe.Fields.Count == 1 ? Place(targets[i]) : dice.Pick([.. targets[i].Cells]);
        return string.Join(", ", pipe.Fields.Select((_, i) => dice.Next(10) switch
        {
            0 or 1 => dice.Below(2),
            2 => $"eval({Own(i)})",
            3 or 4 => "_",
            _ => Own(i),
        }));
    }

    /// <summary>Some operators stand without brackets, so that their precedence counts. No divisor is 0 or -1.</summary>
    private string NewExpression(List<Datum> from, int depth)
    {
        if (depth == 0 || dice.OneIn(4))
        {
            return from.Count == 0 || dice.OneIn(3) ? (dice.OneIn(8) ? "_pid" : NewConstant(dice)) : Place(dice.Pick(from));
        }

        string Part() => NewExpression(from, depth - 1);
        string Divisor() => dice.OneIn(4) ? $"(({Part()} & 3) + 1)" : dice.Pick("2", "3", "7", "(-2)", "(-3)");
        string Symbol() => dice.Pick("+", "+", "-", "-", "*", "&", "|", "^", "==", "<", "&&", "||");
        return dice.Next(10) switch
        {
            0 => $"({dice.Pick("-", "~", "!")} {Part()})",
            1 or 2 => $"({Part()} {dice.Pick("/", "%")} {Divisor()})",
            3 => $"({Part()} {dice.Pick("<<", ">>")} {(dice.OneIn(4) ? $"({Part()} & 3)" : dice.Pick("1", "2", "7", "15", "31"))})",
            4 => $"({NewCondition()} -> {Part()} : {Part()})",
            5 => $"({Part()} {Symbol()} {Part()} {Symbol()} {Part()})",
            _ => $"({Part()} {Symbol()} {Part()})",
        };
    }
}
