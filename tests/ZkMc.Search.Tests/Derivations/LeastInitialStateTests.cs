using ZkMc.Language;
using ZkMc.Logic;
using ZkMc.Search.Derivations;

namespace ZkMc.Search.Tests.Derivations;

[TestClass]
public sealed class LeastInitialStateTests
{
    [TestMethod]
    public void It_is_the_first_that_brute_force_finds()
    {
        ImmutableArray<Variable> variables = [.. RandomConditions.Variables.Select(v => v with { Type = VariableType.Range(-3, 3) })];
        BigInteger[] values = [0, 1, -1, 2, -2, 3, -3];
        var states = (from a in values from b in values from c in values from d in values select new[] { a, b, c, d }).ToList();
        var counts = new int[3];
        for (var seed = 0; seed < 500; seed++)
        {
            var model = ModelOf(variables, new RandomConditions(new Random(seed)).Next());
            var initial = states.Where(state => model.Init.Holds(state)).Take(2).ToList();
            var least = LeastInitialState.Find(model);
            CollectionAssert.AreEqual(initial.FirstOrDefault(), least?.ToArray(), $"seed {seed}");
            Assert.AreEqual(initial.Count > 1, least is { } found && LeastInitialState.HasAnother(model, found), $"seed {seed}");
            counts[initial.Count]++;
        }

        Assert.IsGreaterThan(0, counts.Min());
    }

    [TestMethod]
    public void Z3_finds_none_before_it_though_it_is_far_from_zero()
    {
        Prerequisite.Tool("Z3", Z3Library.IsAvailable);
        using var z3 = Z3Session.TryOpen();
        var (printer, confirmed) = (new SmtPrinter("x"), 0);
        z3.Run(printer.Declare(RandomConditions.Variables.Length));
        for (var seed = 0; seed < 150; seed++)
        {
            var init = new RandomConditions(new Random(seed)) { Scale = 1L << 40 }.Next();
            var least = LeastInitialState.Find(ModelOf(RandomConditions.Variables, init));
            Assert.IsTrue(least is null || init.Holds(least.Value.AsSpan()));
            z3.Run($"(push) (assert {printer.Show(least is { } state ? init & Before(state) : init)})");
            var answer = z3.Check(50_000);
            z3.Run("(pop)");
            Assert.AreNotEqual(SmtAnswer.Sat, answer, printer.Show(init));
            confirmed += least is not null && answer == SmtAnswer.Unsat ? 1 : 0;
        }

        Assert.IsGreaterThan(30, confirmed);
    }

    [TestMethod]
    [DataRow("x > 10**30 && y == -x", "1000000000000000000000000000001 -1000000000000000000000000000001")]
    [DataRow("(x < -5 || x > 5) && (y <= -4 || y > 4)", "6 -4")]
    [DataRow("1000003 * x == 999983 * y + 1", "-349994 -350001")]
    [DataRow("x % 1000003 == 1 && x % 999983 == 2 && x > 0 && y == x / 2", "649990949968 324995474984")]
    [DataRow("x >= 2 && x <= 999 && y <= 999 && small == x && small * y == 83 * 97", "83 97")]
    [DataRow("2 * x + 4 * y == 6 * small + (x > 0 ? 1 : 3)", "")]
    [DataRow("x == 2 * y && (x + 1) % 2 == 0", "")]
    public void It_is_found_where_single_steps_would_not_reach(string init, string expected)
    {
        var least = LeastInitialState.Find(Load("x: int, y: int", $"type small: 0..999\ninit: {init}"));
        Assert.AreEqual(expected, string.Join(' ', least?.Take(2) ?? []));
    }

    [TestMethod]
    [DataRow(10, "(all i in 0..n - 1: (all j in 0..n - 1: i == j || a[i] != a[j]))", 9)]
    [DataRow(60, "(all i in 1..n - 1: a[i] > a[i - 1])", 59)]
    [DataRow(200, "(sum i in 0..n - 1: a[i]) == 7", 7)]
    public void It_is_found_among_many_related_variables(int length, string init, int last)
    {
        var model = Load("x: int", $"const n = {length}\ntype a[n]: 0..n - 1\ninit: x == 0 && {init}");
        var least = LeastInitialState.Find(model).Value;
        Assert.AreEqual(last, least[^1]);
        Assert.IsTrue(model.Init.Holds(least.AsSpan()));
    }

    [TestMethod]
    public void An_input_is_zero_in_it_and_makes_no_second_one()
    {
        ImmutableArray<Variable> variables = [new("i", VariableType.Range(3, 5)) { IsInput = true }, new("x", VariableType.Range(0, 9))];
        var model = ModelOf(variables, Condition.Equal(Expr.Divide(Expr.Variable(1), Expr.Number(9), null), Expr.Number(1)));
        var least = LeastInitialState.Find(model).Value;
        CollectionAssert.AreEqual(new BigInteger[] { 0, 9 }, least);
        Assert.IsFalse(LeastInitialState.HasAnother(model, least));
    }

    private static Model Load(string observe, string text) =>
        Loader.FromText($"observe: {{ {observe} }}\nproperties: {{ p: G x >= 0 }}", $"{text}\n[] true -> skip").Model;

    private static Model ModelOf(ImmutableArray<Variable> variables, Condition init) =>
        new("test.gc", variables, variables.Length, init, [], [], DeadlockMode.Stutter);

    private static Condition Before(ImmutableArray<BigInteger> state) => Condition.Any(state.Select((value, v) =>
    {
        var (x, size) = (Form.Variable(v), BigInteger.Abs(value));
        var isEarlier = Condition.Of(x + size - 1) & Condition.Of(-x + size - (value < 0 ? 0 : 1));
        return isEarlier & Condition.All(state.Take(v).Select((same, w) => Condition.Equal(Expr.Variable(w), Expr.Number(same))));
    }));
}
