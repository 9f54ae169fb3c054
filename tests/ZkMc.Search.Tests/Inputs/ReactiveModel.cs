using ZkMc.Language;
using static System.FormattableString;

namespace ZkMc.Search.Tests;

/// <summary>
/// A small random model with inputs: as text, and as a meaning that shares no code with the product. A state is (a, b, c, h), where a
/// and c are inputs, so that one stands on each side of the observed b.
/// </summary>
internal sealed class ReactiveModel
{
    private const string Spec = "observe: { b: 0..2 }\ninputs: { a: 1..3, c: 0..1 }\nproperties: { p: G b < 3 }";

    private static readonly (string Name, int Min, int Max)[] Variables = [("a", 1, 3), ("b", 0, 2), ("c", 0, 1), ("h", -1, 1)];

    private readonly Random random;
    private readonly Test init;
    private readonly List<(Test Guard, Write[] Writes)> commands = [];

    public ReactiveModel(int seed, bool hasAny = true)
    {
        random = new Random(seed);
        var (b, h) = (random.Next(3), random.Next(-1, 2));
        init = new Test(Invariant($"b == {b} && h >= {h}"), s => s[1] == b && s[3] >= h);
        for (var count = random.Next(5); count > 0; count--)
        {
            commands.Add((Condition(random.Next(3)), [.. ((int[])[1, 3]).Where(_ => random.Next(3) > 0).Select(v => NewWrite(v, hasAny))]));
        }
    }

    public static List<int[]> States { get; } =
    [
        .. from a in Values(0) from b in Values(1) from c in Values(2) from h in Values(3) select (int[])[a, b, c, h],
    ];

    public int Commands => commands.Count;

    public static BigInteger[] Exact(int[] state) => [.. state.Select(value => (BigInteger)value)];

    public LoadResult Load(string more = "") => Loader.FromText($"{Spec}\n{more}", ToString());

    public bool IsInitial(int[] state) => init.Holds(state);

    public bool IsEnabled(int command, int[] state) =>
        commands[command].Guard.Holds(state) && commands[command].Writes.All(write => write.Low(state) <= write.High(state));

    public bool Permits(int command, int[] from, int[] to) => IsEnabled(command, from) && ((int[])[1, 3]).All(v =>
        commands[command].Writes.SingleOrDefault(write => write.Variable == v) is { } write
            ? write.Low(from) <= to[v] && to[v] <= write.High(from)
            : to[v] == from[v]);

    public bool IsStuck(int[] state) => !Enumerable.Range(0, Commands).Any(command => IsEnabled(command, state));

    public bool Steps(int[] from, int[] to, bool stutters) => IsStuck(from)
        ? stutters && from[1] == to[1] && from[3] == to[3]
        : Enumerable.Range(0, Commands).Any(command => Permits(command, from, to));

    public override string ToString() => $"type h: -1..1\ninit: {init.Text}\n" + string.Concat(commands.Select(command =>
        $"[] {command.Guard.Text} -> {string.Join("; ", command.Writes.Select(write => write.Text).DefaultIfEmpty("skip"))}\n"));

    private static IEnumerable<int> Values(int v) => Enumerable.Range(Variables[v].Min, Variables[v].Max - Variables[v].Min + 1);

    private Test Condition(int depth)
    {
        if (depth > 0)
        {
            var (left, right) = (Condition(depth - 1), Condition(random.Next(depth)));
            return random.Next(4) switch
            {
                0 => new Test($"({left.Text} || {right.Text})", s => left.Holds(s) || right.Holds(s)),
                1 => new Test($"!({left.Text} && {right.Text})", s => !(left.Holds(s) && right.Holds(s))),
                _ => new Test($"({left.Text} && {right.Text})", s => left.Holds(s) && right.Holds(s)),
            };
        }

        var (v, w, k) = (random.Next(4), random.Next(4), random.Next(-1, 3));
        var (x, y) = (Variables[v].Name, Variables[w].Name);
        return random.Next(5) switch
        {
            0 => new Test(Invariant($"{x} == {k}"), s => s[v] == k),
            1 => new Test(Invariant($"{x} != {k}"), s => s[v] != k),
            2 => new Test(Invariant($"{x} > {k}"), s => s[v] > k),
            3 => new Test(Invariant($"({x} + {y} + 2) % 2 == {k & 1}"), s => (s[v] + s[w] + 2) % 2 == (k & 1)),
            _ => new Test(Invariant($"{x} < {y} + {k}"), s => s[v] < s[w] + k),
        };
    }

    private Write NewWrite(int v, bool hasAny)
    {
        var ((name, min, max), w) = (Variables[v], random.Next(4));
        var (other, k) = (Variables[w].Name, random.Next(min, max + 1));
        int Wrapped(int[] s) => ((s[w] + 1) % 3) + min;
        return random.Next(hasAny ? 4 : 2) switch
        {
            0 => new Write(v, Invariant($"{name} = {k}"), _ => k, _ => k),
            1 => new Write(v, Invariant($"{name} = ({other} + 1) % 3 + {min}"), Wrapped, Wrapped),
            2 => new Write(v, $"{name} = any", _ => min, _ => max),
            _ => new Write(v, Invariant($"{name} = any max({other}, {min})..{k}"), s => Math.Max(s[w], min), _ => k),
        };
    }

    private sealed record Test(string Text, Func<int[], bool> Holds);

    private sealed record Write(int Variable, string Text, Func<int[], int> Low, Func<int[], int> High);
}
