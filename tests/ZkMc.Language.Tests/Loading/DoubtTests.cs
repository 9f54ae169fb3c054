using ZkMc.Logic;

namespace ZkMc.Language.Tests;

/// <summary>Compares the guards of self-contained models with C#'s own evaluation of them, in states outside the types too.</summary>
[TestClass]
public sealed class DoubtTests
{
    private const string Declarations = "type a[4]: 0..1  type b: bool  type c: bool  type i: 1..2  type j: 0..1\n";

    private static readonly string[] Names = ["a[0]", "a[1]", "a[2]", "a[3]", "b", "c", "i", "j"];

    [TestMethod]
    public void A_certificate_must_allow_for_the_edge_wherever_the_written_guard_holds()
    {
        var (compared, misread) = (0, 0);
        for (var seed = 0; seed < 700; seed++)
        {
            var random = new Random(seed);
            var (first, second) = (Truth(random, 2), Truth(random, seed % 2));
            var text = $"define d = {first.Text}  trans!(q, q): d && {second.Text}";
            if (Statement(text) is not { } statement || Pieces(statement) is not { } pieces)
            {
                continue;
            }

            compared++;
            var edge = statement.Properties[0].Automaton.Edges[0];
            for (var round = 0; round < 60; round++)
            {
                var state = State(random, isTyped: round < 10);
                BigInteger[] seen = [.. statement.Observed.Select(variable => (BigInteger)state[Array.IndexOf(Names, variable.Name)])];
                var isWritten = first.Run(state) && second.Run(state);
                var isAllowedFor = pieces.Any(piece => piece.Guard.Forms.All(form => form.Evaluate(seen) >= 0));
                Assert.IsTrue(round < 10 ? isAllowedFor == isWritten : isAllowedFor || !isWritten, $"{text} in {string.Join(' ', state)}");
                misread += isWritten && !edge.Guard.Holds(seen) ? 1 : 0;
            }
        }

        Assert.IsGreaterThan(250, compared);
        Assert.IsGreaterThan(50, misread);
    }

    [TestMethod]
    [DataRow("a[i] != 0", "i <= 0 || i >= 3")]
    [DataRow("a[j] != 0", "j >= 2")]
    [DataRow("a[3 - j] != 0", "j >= 2")]
    [DataRow("a[j] != 0 && i == 1 && a[0] != 1", "i == 1 && j >= 2")]
    [DataRow("a[min(j, 2)] != 0", "j <= -1 || j >= 2")]
    [DataRow("(!b) + j == 1", "b <= -1 || b >= 2")]
    [DataRow("a[i + j - 1 + b] != 0", "false")]
    [DataRow("a[(b ? 1 : 2)] != 0", "false")]
    [DataRow("a[2] != 0 && !b && b == c && min(i, j) > 0", "false")]
    public void Only_the_ends_of_types_that_shortened_the_guard_are_in_doubt(string guard, string doubt)
    {
        var statement = Statement($"trans!(q, q): {guard}");
        Assert.AreEqual(doubt, new Printer(statement.Observed).Show(statement.Properties[0].Automaton.Edges[0].Doubt));
    }

    [TestMethod]
    [DataRow("stutter")]
    [DataRow("ignore")]
    public void A_spec_has_no_doubts_because_ranges_covers_every_reachable_state(string deadlock)
    {
        var properties = Load.Spec($"{Load.Observed}deadlock: {deadlock}\nassume: G slot[i % 2] == 0\nproperties:\n  p: G slot[a] == 0")
            .Clean().Statement.Properties;
        Assert.IsTrue(properties.SelectMany(property => property.Automaton.Edges).All(edge => edge.Doubt == Condition.False));
        Assert.IsTrue(properties[^1] is { IsRanges: true, CountsPrefixes: true, Assumptions.IsEmpty: true });
    }

    private static Statement Statement(string text) =>
        Loader.LoadStatement("t.gc", new LoadOptions { Reader = new MemoryReader().Add("t.gc", Declarations + text) })
            is { Succeeded: true } loaded ? loaded.Statement : null;

    private static EdgePiece[] Pieces(Statement statement)
    {
        try
        {
            return [.. PropertyCompiler.Compile(statement.Properties[0], statement).Pieces];
        }
        catch (InputException failure) when (failure.Diagnostic.Code == LogicCodes.NotLinear)
        {
            return null;
        }
    }

    private static int[] State(Random random, bool isTyped) =>
        [.. Names.Select(name => (name == "i" ? 1 : 0) + (isTyped || random.Next(3) > 0 ? random.Next(2) : random.Next(-2, 5)))];

    private static int Floor(int a, int b) => b == 0 ? 0 : (int)Math.Floor((decimal)a / b);

    private static Sample<int> Number(Random random, int depth)
    {
        if (depth == 0)
        {
            var k = random.Next(4, 11);
            return k < 8 ? new(Names[k], s => s[k]) : new($"{k - 8}", _ => k - 8);
        }

        var (x, y, test) = (Number(random, depth - 1), Number(random, 0), Truth(random, 0));
        return random.Next(12) switch
        {
            0 => new($"({x.Text} + {y.Text})", s => x.Run(s) + y.Run(s)),
            1 => new($"(3 - {x.Text})", s => 3 - x.Run(s)),
            2 => new($"min({x.Text}, {y.Text})", s => Math.Min(x.Run(s), y.Run(s))),
            3 => new($"max({x.Text}, {y.Text})", s => Math.Max(x.Run(s), y.Run(s))),
            4 => new($"({test.Text} ? {x.Text} : {y.Text})", s => test.Run(s) ? x.Run(s) : y.Run(s)),
            5 => new($"(i >= 0 && i <= 4 ? i % 3 : {x.Text})", s => s[6] is >= 0 and <= 4 ? s[6] % 3 : x.Run(s)),
            6 => new("(2 * j / (i > 0 ? 2 : 0))", s => Floor(2 * s[7], s[6] > 0 ? 2 : 0)),
            7 => new($"((!{test.Text}) + {x.Text})", s => (test.Run(s) ? 0 : 1) + x.Run(s)),
            _ => new($"a[{x.Text}]", s => s[Math.Clamp(x.Run(s), 0, 3)]),
        };
    }

    private static Sample<bool> Truth(Random random, int depth)
    {
        var (k, bound) = (random.Next(4, 8), random.Next(3));
        if (depth == 0)
        {
            return k < 6 ? new(Names[k], s => s[k] >= 1) : new($"({Names[k]} <= {bound})", s => s[k] <= bound);
        }

        var (x, p, q) = (Number(random, depth), Truth(random, depth - 1), Truth(random, 0));
        return random.Next(8) switch
        {
            0 => new($"({p.Text} && {q.Text})", s => p.Run(s) && q.Run(s)),
            1 => new($"({q.Text} -> {p.Text})", s => !q.Run(s) || p.Run(s)),
            2 => new($"(!{p.Text})", s => !p.Run(s)),
            3 => new($"({p.Text} == (!{q.Text}))", s => p.Run(s) != q.Run(s)),
            4 or 5 => new($"({x.Text} == {bound})", s => x.Run(s) == bound),
            _ => new($"({x.Text} > 0)", s => x.Run(s) > 0),
        };
    }

    private sealed record Sample<T>(string Text, Func<int[], T> Run);
}
