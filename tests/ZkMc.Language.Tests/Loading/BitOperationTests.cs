using ZkMc.Logic;
using static ZkMc.Language.LanguageCodes;

namespace ZkMc.Language.Tests;

[TestClass]
public sealed class BitOperationTests
{
    private const string Declarations = "type x: 0..6 type y: -5..2 type k: -1..2 type u: int type out: int\n";

    [TestMethod]
    public void Values_and_faults_agree_with_the_operators_of_big_integers()
    {
        var (compared, withFaults) = (0, 0);
        for (var seed = 0; seed < 300; seed++)
        {
            var term = Number(new Random(seed), 1 + (seed % 3), isBounded: false);
            var model = Load.Model($"{Declarations}[] true -> out = {term.Text}").Clean().Model;
            withFaults += model.Faults.IsEmpty ? 0 : 1;
            foreach (var state in States())
            {
                var (expected, command) = (term.Value(state), model.Commands[0]);
                BigInteger? actual = command.Guard.Holds(state) ? command.Assignments[0].Low.Evaluate(state) : null;
                if (expected != actual || expected is null != model.Faults.Any(fault => fault.When.Holds(state)))
                {
                    Assert.Fail($"{term.Text} in {string.Join(' ', state)} is {expected}, not {actual}");
                }

                compared += expected is null ? 0 : 1;
            }
        }

        Assert.IsGreaterThan(100_000, compared);
        Assert.IsGreaterThan(20, withFaults);
    }

    [TestMethod]
    [DataRow("0xFF + 0Xa_B + 0x0", 426)]
    [DataRow("0x80", 128)]
    [DataRow("1 << 2 + 1", 8)]
    [DataRow("256 >> 2 >> 1", 32)]
    [DataRow("-7 >> 1", -4)]
    [DataRow("(1 << 3 > 7) + (5 == 10 >> 1)", 2)]
    [DataRow("(sum i in 1 << 1..1 << 2: i)", 9)]
    [DataRow("bitor(1, 2, 8) + bitand(-1, 0x30) + bitxor(true, 3)", 61)]
    public void Constants_fold_with_the_precedence_of_C_sharp(string text, int value) =>
        Assert.AreEqual(value, Load.Model($"const c = {text}").Clean().Model.Constants[0].Value);

    [TestMethod]
    [DataRow("bitand(u, 0xFF)", "u % 256")]
    [DataRow("bitand(x, 0xFF)", "x")]
    [DataRow("bitor(x, 8)", "x + 8")]
    [DataRow("bitand(u >> 4, 3)", "(u / 16) % 4")]
    [DataRow("x << 3", "8 * x")]
    public void A_constant_mask_costs_no_digits(string text, string lowered) =>
        Assert.AreEqual($"[] true -> out = {lowered}", Dump.Commands(Load.Model($"{Declarations}[] true -> out = {text}").Model)[0]);

    [TestMethod]
    public void The_bounds_of_a_result_are_tight_enough_to_index_with() => Assert.IsEmpty(
        Load.Model($"{Declarations}type a[8]: bool [] a[bitxor(x, k + 1)] && a[bitor(x, 5)] && a[bitand(u, x)] -> skip").Model.Faults);

    [TestMethod]
    public void Nested_operations_on_wide_words_stay_small()
    {
        var model = Load.Model("""
            type s: 0..0xFFFF_FFFF
            define a = bitxor(s, bitand(s << 13, 0xFFFF_FFFF))
            define b = bitxor(a, a >> 17)
            [] true -> s = bitxor(b, bitand(b << 5, 0xFFFF_FFFF))
            """).Clean().Model;
        var (next, s) = (model.Commands[0].Assignments[0].Low, 2_463_534_242u);
        Assert.IsLessThan(3_000, next.Size);
        for (var round = 0; round < 50; round++)
        {
            var actual = next.Evaluate([s]);
            s ^= s << 13;
            s ^= s >> 17;
            s ^= s << 5;
            Assert.AreEqual(s, actual);
        }
    }

    [TestMethod]
    [DataRow("bitand(x, 8) == 0")]
    [DataRow("1 << x > 0")]
    [DataRow("m[x][0] == 0")]
    public void A_trans_line_doubts_the_states_outside_the_types_that_it_relied_on(string guard)
    {
        var text = $"type x: 0..3 type m[9][2]: 0..1 [] true -> x = x + 1; m[0][0] = 0\ntrans!(q, q): {guard}";
        var statement = Loader.FromText(text).Statement;
        var state = statement.Observed.Select(variable => (BigInteger)(variable.Name == "x" ? 8 : 0)).ToArray();
        Assert.IsTrue(statement.Properties[0].Automaton.Edges[0].Doubt.Holds(state));
    }

    [TestMethod]
    [DataRow("0x", Syntax, "0x", "hexadecimal")]
    [DataRow("0xFG", Syntax, "0xFG", "hexadecimal")]
    [DataRow("0x_", Syntax, "0x_", "hexadecimal")]
    [DataRow("0b11", Syntax, "0b11", "hexadecimal")]
    [DataRow("bitand(x)", Syntax, "bitand(x)", "two or more")]
    [DataRow("bitor(u, out)", WrongType, "bitor(u, out)", "must be bounded")]
    [DataRow("1 << u", WrongType, "u", "must be bounded")]
    [DataRow("x << -1", Undefined, "x << -1", "negative")]
    [DataRow("x << 5000", PastLimit, "x << 5000", "4,096 bits")]
    [DataRow("1 << x * 2**64", PastLimit, "1 << x * 2**64", "4,096 bits")]
    [DataRow("2**4000 << 200", PastLimit, "2**4000 << 200", "4,096 bits")]
    [DataRow("x >>> 1", Syntax, ">>>", "keeps the sign")]
    [DataRow("<<x, y>>", Syntax, "<<x, y>>", "no tuples")]
    [DataRow("x ^ y", Syntax, "^", "bitxor(a, b)")]
    [DataRow("x; y <<= 1", Syntax, "<<=", "x = x << 1")]
    [DataRow("x; y |= 1", Syntax, "|=", "bitor")]
    [DataRow("x & 1", WrongType, "x", "bitand(a, b)")]
    public void A_mistake_is_reported_at_its_place(string value, int code, string place, string advice)
    {
        var result = Load.Model($"{Declarations}[] true -> out = {value}");
        Assert.AreEqual(place, result.Underlined(result.Only(code, advice)));
    }

    [TestMethod]
    public void The_names_of_the_functions_are_not_reserved() => Assert.AreEqual(
        "[bitxor] bitand >= 1 -> bitand = bitand % 2",
        Dump.Commands(Load.Model("type bitand: 0..3 const bitor = 1 [bitxor] bitand > 0 -> bitand = bitand(bitand, bitor)").Model)[0]);

    [TestMethod]
    public void A_spec_takes_them_and_prints_them_back() => Assert.AreEqual(
        "G (bitand(x >> 1, 0x2) != (1 << i))", Load.Property("G bitand(x >> 1, 0x2) != 1 << i").Clean().Statement.Properties[0].Text);

    private static IEnumerable<BigInteger[]> States() =>
        from x in Enumerable.Range(0, 7)
        from y in Enumerable.Range(-5, 8)
        from k in Enumerable.Range(-1, 4)
        from u in (long[])[-(1L << 40) + x, 77 - y]
        select new BigInteger[] { x, y, k, u, 0 };

    private static Sample Number(Random random, int depth, bool isBounded)
    {
        if (depth == 0)
        {
            var (v, constant) = (random.Next(isBounded ? 4 : 6), random.Next(-40, 100));
            return v == 3 ? new Sample($"({constant})", _ => constant) : new Sample($"{"xyk-uu"[v]}", s => s[Math.Min(v, 3)]);
        }

        var (a, b) = (Number(random, depth - 1, isBounded), Number(random, random.Next(depth), isBounded: true));
        var (left, right) = random.Next(2) == 0 ? (a, b) : (b, a);
        var places = random.Next(5);
        var count = places == 4 ? new Sample("k", s => s[2]) : new Sample($"{places}", _ => places);
        return random.Next(9) switch
        {
            0 or 1 => new($"bitand({left.Text}, {right.Text})", s => left.Value(s) & right.Value(s)),
            2 or 3 => new($"bitor({left.Text}, {right.Text})", s => left.Value(s) | right.Value(s)),
            4 or 5 => new($"bitxor({left.Text}, {right.Text})", s => left.Value(s) ^ right.Value(s)),
            6 => new($"({a.Text} << {count.Text})", s => count.Value(s) < 0 ? null : a.Value(s) << (int)count.Value(s)),
            7 => new($"({a.Text} >> {count.Text})", s => count.Value(s) < 0 ? null : a.Value(s) >> (int)count.Value(s)),
            _ => new($"({left.Text} - {right.Text})", s => left.Value(s) - right.Value(s)),
        };
    }

    /// <summary>Null is a fault.</summary>
    private sealed record Sample(string Text, Func<BigInteger[], BigInteger?> Value);
}
