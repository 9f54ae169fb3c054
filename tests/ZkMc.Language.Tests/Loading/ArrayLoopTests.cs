using ZkMc.Logic;
using static ZkMc.Language.LanguageCodes;

namespace ZkMc.Language.Tests;

/// <summary>Arrays of two dimensions, and loops inside commands.</summary>
[TestClass]
public sealed class ArrayLoopTests
{
    private const string Declarations = "type m[2][3]: 0..99 type x: -1..2 type y: 0..3 type a[3]: 0..9\n";

    [TestMethod]
    public void Reads_writes_and_faults_agree_with_an_array_of_C_sharp()
    {
        var (steps, faults) = (0, 0);
        for (var seed = 0; seed < 400; seed++)
        {
            var random = new Random(seed);
            Index[] at = [.. Enumerable.Range(0, 6).Select(k => Pick(random, hasCounter: k < 4))];
            var rounds = random.Next(1, 3);
            var text = $"[] x < y -> for j in 0..{rounds - 1} {{ m[{at[0].Text}][{at[1].Text}] = m[{at[2].Text}][{at[3].Text}] + j }}; "
                + $"m[{at[4].Text}][{at[5].Text}] = 50";
            var result = Load.Model(Declarations + text);
            foreach (var (x, y) in from x in Enumerable.Range(-1, 4) from y in Enumerable.Range(0, 4) select (x, y))
            {
                var expected = x < y ? Run(at, rounds, x, y) : "";
                if (!result.Succeeded)
                {
                    Assert.IsTrue(expected is "" or "fault", $"{text}\n{result}");
                    continue;
                }

                Assert.AreEqual(expected, Run(result.Model, [10, 12, 14, 20, 22, 24, x, y, 0, 0, 0]), $"{text} at {x}, {y}");
                (steps, faults) = expected == "fault" ? (steps, faults + 1) : (steps + (expected == "" ? 0 : 1), faults);
            }
        }

        Assert.IsGreaterThan(300, steps);
        Assert.IsGreaterThan(300, faults);
    }

    [TestMethod]
    [DataRow("for j in 0..2 { a[j] = a[2 - j] }", "a[0] = a[2]; a[1] = a[1]; a[2] = a[0]")]
    [DataRow("x = 0; for j in 0..1 { a[j] = j; }, y = 1", "x = 0; a[0] = 0; a[1] = 1; y = 1")]
    [DataRow("for j in 0..0 { x = any } for j in 0..0 { skip } y = 1", "x = any -1..2; y = 1")]
    [DataRow("x = 0, for i in 0..1 { for j in i..1 { m[i][j] = 1 } a[i] = 2 }",
        "x = 0; m[0][0] = 1; m[0][1] = 1; a[0] = 2; m[1][1] = 1; a[1] = 2")]
    [DataRow("x = 0; for i in 0..0 { for j in 0..0 { [] true -> y = 1 } }", "x = 0|y = 1")]
    [DataRow("x = 0; for i in 0..0 { const c = 1 } for i in 0..0 { }", "x = 0")]
    [DataRow("for j in 0..0 { x = 0 } for i in 0..0 { [] true -> y = 1 } fair { [] true -> y = 2 }", "x = 0|y = 1|y = 2")]
    [DataRow("m[1][2] = 0[] true -> x = m[0][0][] true -> skip", "m[1][2] = 0|x = m[0][0]|")]
    public void A_loop_belongs_to_the_command_if_it_assigns(string effects, string expected) => Assert.AreEqual(
        expected,
        string.Join('|', Dump.Commands(Load.Model($"{Declarations}[] true -> {effects}").Clean().Model)).Replace("[] true -> ", ""));

    [TestMethod]
    public void The_writes_of_one_row_make_one_command_for_each_row() =>
        Assert.HasCount(2, Load.Model(Declarations + "[] true -> for j in 0..2 { m[y % 2][j] = 0 }").Clean().Model.Commands);

    [TestMethod]
    public void A_loop_after_a_rank_is_a_command() => Assert.HasCount(
        1,
        Loader.FromText("type a[2]: int trans(q, q): a[0] > 0 rank(q): [] true -> 0 [] true -> for j in 0..1 { a[j] = 0 }").Model.Commands);

    [TestMethod]
    public void A_spec_observes_an_array_of_two_dimensions()
    {
        const string Spec = "observe:\n  link[2][2]: bool\ninputs:\n  key[1][2]: 0..1\nproperties:\n  p: G link[key[0][1]][1]";
        var loaded = Loader.FromText(Spec, "type link[2][2]: bool [] true -> link[key[0][0]][key[0][1]] = true").Clean();
        Assert.AreEqual(
            "key[0][0] key[0][1] link[0][0] link[0][1] link[1][0] link[1][1]",
            string.Join(' ', loaded.Statement.Observed.Select(v => v.Name)));
        Loader.FromText(Spec, "type link[4]: bool").Only(Redeclared);
    }

    [TestMethod]
    [DataRow("[] m[0] == 1 -> skip", WrongType, "m[0]", "two dimensions")]
    [DataRow("[] true -> m = 1", WrongType, "m", "two dimensions")]
    [DataRow("[] a[0][0] == 1 -> skip", WrongType, "a[0][0]", "one dimension")]
    [DataRow("[] m[0, 1] == 1 -> skip", Syntax, ",", "a[i][j]")]
    [DataRow("[] m[0][3] == 1 -> skip", Undefined, "m[0][3]", "out of bounds")]
    [DataRow("[] m[x][3] == 1 -> skip", Undefined, "m[x][3]", "out of bounds")]
    [DataRow("init: m[x][0] == 1", Undefined, "m[x][0]", "The types allow")]
    [DataRow("[] true -> m[0][1] = 1; m[0][1] = 2", BadAssignment, "m[0][1]", "twice")]
    [DataRow("type z[2][0]: bool", EmptyType, "0", "at least one")]
    [DataRow("type z[10000][10000]: bool", PastLimit, "z[10000][10000]", "too many variables")]
    [DataRow("[] true -> for j in 0..1 { x = j }", BadAssignment, "x", "twice")]
    [DataRow("[] true -> for j in 0..3 { a[j] = 0 }", Undefined, "a[j]", "out of bounds")]
    [DataRow("[] true -> for j in 0..y { a[j] = 0 }", NotConstant, "y", "constant")]
    [DataRow("[] true -> for j in 0..1 { a[j] = 0 }; x = j", UnknownName, "j", "not declared")]
    [DataRow("[] true -> x = 0 for j in 0..1 { a[j] = 0 }", Syntax, "for", "Separate")]
    [DataRow("[] true -> for j in 0..1 { a[j] = 0; const c = 1 }", Syntax, "const", "only assignments")]
    [DataRow("[] true -> for j in 0..1 { }", Syntax, "}", "an assignment")]
    [DataRow("[] true -> for j in 0..10**9 { skip }", PastLimit, "j", "repeat too often")]
    public void A_mistake_is_reported_at_its_place(string text, int code, string place, string advice)
    {
        var result = Load.Model(Declarations + text);
        Assert.AreEqual(place, result.Underlined(result.Only(code, advice)));
    }

    [TestMethod]
    public void Loops_in_a_command_nest_only_so_deep() =>
        Load.Model($"[] true -> {string.Concat(Enumerable.Repeat("for j in 0..0 { ", 50_000))} skip").Only(PastLimit, "nested");

    private static Index Pick(Random random, bool hasCounter) => random.Next(hasCounter ? 9 : 7) switch
    {
        0 => new("0", (_, _, _) => 0),
        1 => new("1", (_, _, _) => 1),
        2 => new("x", (x, _, _) => x),
        3 => new("x + 1", (x, _, _) => x + 1),
        4 => new("y - 1", (_, y, _) => y - 1),
        5 => new("y % 2", (_, y, _) => y % 2),
        6 => new("y / 2", (_, y, _) => y / 2),
        7 => new("j", (_, _, j) => j),
        _ => new("x + j", (x, _, j) => x + j),
    };

    private static string Run(Index[] at, int rounds, int x, int y)
    {
        int[][] m = [[10, 12, 14], [20, 22, 24]];
        List<(int Row, int Column, int Value)> writes = [(at[4].Value(x, y, 0), at[5].Value(x, y, 0), 50)];
        for (var j = 0; j < rounds; j++)
        {
            var (row, column) = (at[2].Value(x, y, j), at[3].Value(x, y, j));
            writes.Add(IsInside(row, column) ? (at[0].Value(x, y, j), at[1].Value(x, y, j), m[row][column] + j) : (-1, -1, 0));
        }

        if (writes.Exists(w => !IsInside(w.Row, w.Column)) || writes.DistinctBy(w => (w.Row, w.Column)).Count() < writes.Count)
        {
            return "fault";
        }

        writes.ForEach(write => m[write.Row][write.Column] = write.Value);
        return string.Join(' ', m[0].Concat(m[1]));

        static bool IsInside(int row, int column) => row is >= 0 and < 2 && column is >= 0 and < 3;
    }

    private static string Run(Model model, BigInteger[] state)
    {
        var outcomes = model.Faults.Any(fault => fault.When.Holds(state)) ? "fault" : "";
        foreach (var command in model.Commands.Where(command => command.Guard.Holds(state)))
        {
            var next = state.ToArray();
            command.Assignments.ToList().ForEach(assignment => next[assignment.Variable] = assignment.Low.Evaluate(state));
            outcomes += string.Join(' ', next[..6]);
        }

        return outcomes;
    }

    private sealed record Index(string Text, Func<int, int, int, int> Value);
}
