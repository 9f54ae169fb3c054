using ZkMc.Logic;
using static ZkMc.Language.LanguageCodes;

namespace ZkMc.Language.Tests;

/// <summary>Observed names that the model defines.</summary>
[TestClass]
public sealed class DefinedVariableTests
{
    private const string Spec = "observe:\n  d: bool\n  e[2]: 0..3\ninputs:\n  go: bool\nproperties:\n  p: G d\n";
    private const string Pinned = "type x: 0..9 type y: 0..9 type u: int init: x == 0 && y == 0 && e[0] == 0 && e[1] == 0\n";

    /// <summary>
    /// The plain model has the same text with hidden variables and ordinary definitions. The two must have the same first states,
    /// and from each state the same steps, with the defined variables at the values that the plain model's definitions have.
    /// </summary>
    [TestMethod]
    public void A_defined_variable_has_its_value_in_the_first_states_and_after_each_step()
    {
        var (split, escapes, badStarts) = (0, 0, 0);
        for (var seed = 0; seed < 150; seed++)
        {
            var text = new RandomText(new Random(seed)).Model();
            var model = Loader.FromText("observe: { d: bool, n: 0..3 }\nproperties: { p: G d }", text).Clean().Model;
            var plain = Load.Model($"{text}\ntype dIs: int type nIs: int [probe] true -> dIs = d; nIs = n").Clean().Model;
            var probe = plain.Commands[^1].Assignments;
            split += model.Commands.Length >= plain.Commands.Length ? 1 : 0;
            foreach (var state in States())
            {
                var (full, where) = (Extend(state), $"{text}\nin {string.Join(' ', state)}");
                BigInteger[] nearest = [full[0], BigInteger.Clamp(full[1], 0, 3), .. state];
                var starts = (from d in Enumerable.Range(0, 2) from n in Enumerable.Range(0, 4) select (BigInteger[])[d, n, .. state])
                    .Where(start => model.Init.Holds(start));
                Assert.AreEqual(Show(plain.Init.Holds(state) ? [nearest] : []), Show(starts), where);
                var isBadStart = plain.Init.Holds(state) && full[1] != nearest[1];
                Assert.AreEqual(isBadStart, model.Faults.Any(fault => fault.When.Holds(nearest)), where);
                badStarts += isBadStart ? 1 : 0;
                if (full[1] == nearest[1])
                {
                    var expected = Steps(plain.Commands[..^1], state).Select(next => IsInRange(next) ? Extend(next) : next).ToList();
                    var actual = Steps(model.Commands, full).Select(next => IsInRange(next[2..]) ? next : next[2..]);
                    Assert.AreEqual(Show(expected), Show(actual), where);
                    escapes += expected.Count(next => next.Length > state.Length && (next[1] < 0 || next[1] > 3));
                }
            }

            BigInteger[] Extend(BigInteger[] state) => [probe[0].Low.Evaluate(state), probe[1].Low.Evaluate(state), .. state];
        }

        Assert.IsGreaterThan(50, split);
        Assert.IsGreaterThan(60, escapes);
        Assert.IsGreaterThan(60, badStarts);
    }

    /// <summary>A commitment depends on these very commands, so they can never change.</summary>
    [TestMethod]
    [DataRow("x == 3", "[] x == 2 -> x = 3", "[] x == 2 -> x = 3; d = 1")]
    [DataRow("x == 3", "[] x == 3 -> x = x + 1", "[] x == 3 -> x = x + 1; d = 0")]
    [DataRow("x == 3", "[] x == 0 -> x = 1", "[] x == 0 -> x = 1")]
    [DataRow("x == 3", "[] x != 3 -> x = 0", "[] x != 3 -> x = 0")]
    [DataRow("x == 3", "[] true -> y = any", "[] true -> y = any 0..9")]
    [DataRow("x < y", "[] true -> x = y; y = x", "[] true -> x = y; y = x; d = (x >= y + 1 ? 1 : 0)")]
    [DataRow("x > 0 && y > 0", "[] true -> x = y == 2", "[] true -> x = (y == 2 ? 1 : 0); d = (y == 2 && y >= 1 ? 1 : 0)")]
    [DataRow("x > 3", "[] x == 0 -> x = any", "[] x == 0 -> x = any 0..3|[] x == 0 -> x = any 4..9; d = 1")]
    [DataRow("x == 9", "[] x == 0 -> x = any", "[] x == 0 -> x = any 0..8|[] x == 0 -> x = 9; d = 1")]
    [DataRow("x > y", "[] true -> x = any", "[] true -> x = any 0..y; d = 0|[] true -> x = any y + 1..9; d = 1")]
    [DataRow("x % 2 == 1", "[] y == 0 -> x = any 1..2", "[] y == 0 -> x = 1; d = 1|[] y == 0 -> x = 2; d = 0")]
    [DataRow("x % 2 == 1", "[] true -> x = any 5..3", "[] false -> ")]
    public void A_command_gains_only_what_it_may_change(string definition, string command, string expected)
    {
        var text = $"type x: 0..9 type y: 0..9 define d = {definition} {command}";
        var model = Loader.FromText("observe: { d: bool }\nproperties: { p: G d }", text).Clean().Model;
        Assert.AreEqual(expected, string.Join('|', Dump.Commands(model)));
    }

    [TestMethod]
    public void A_pinned_start_pins_the_defined_variables_and_the_parts_keep_their_groups_and_inputs()
    {
        var model = Loader.FromText(Spec, """
            type at[2]: 0..5
            for i in 0..1 { define e[i] = at[i] / 2  define d = e[0] == e[1]  init: at[i] == 3 * i }
            fair { [] go && !d -> at[0] = any 0..1 + e[1] }
            """).Clean().Model;
        Assert.AreEqual("at[0] == 0 && at[1] == 3 && d == 0 && e[0] == 0 && e[1] == 1", new Printer(model.Variables).Show(model.Init));
        Assert.IsEmpty(model.Faults);
        Assert.HasCount(5, model.WrittenCommands());
        Assert.IsTrue(model.WrittenCommands().All(c => c.Groups is [0] && c.Assignments.Any(a => model.Variables[a.Variable].IsInput)));
    }

    [TestMethod]
    public void A_choice_with_no_bounds_is_split_where_the_definition_compares_it()
    {
        var commands = Loader.FromText(Spec, Pinned + "define d = u > x [] true -> u = any").Clean().Model.WrittenCommands();
        var choices = commands.Select(command => command.Assignments[0]).Select(any => (any.Low is null, any.High is null));
        CollectionAssert.AreEqual(new[] { (true, false), (false, true) }, choices.ToList());
    }

    [TestMethod]
    public void A_state_in_which_a_definition_has_no_meaning_is_a_fault()
    {
        var model = Loader.FromText(Spec, Pinned + "define d = y > 0 && 5 / x > 1").Clean().Model;
        Assert.AreEqual("y >= 1 && x == 0", new Printer(model.Variables).Show(model.Faults.Single().When));
    }

    [TestMethod]
    [DataRow("define d = x", WrongType, "x", "is a bool")]
    [DataRow("define d = x > 0 && go", ConstrainedInput, "go", "cannot depend on the input 'go'")]
    [DataRow("define on = go define d = on", ConstrainedInput, "on", "cannot depend on the input 'go'")]
    [DataRow("define on(i) = go define d = on(0)", ConstrainedInput, "on(0)", "cannot depend on the input 'go'")]
    [DataRow("define go = true", ConstrainedInput, "go", "is an input")]
    [DataRow("[] true -> d = true define d = x > 0", BadAssignment, "d", "cannot be assigned")]
    [DataRow("define e[1] = 0 [] true -> e[x % 2] = 1", BadAssignment, "e[x % 2]", "'e[1]' is defined at line 2")]
    [DataRow("for i in 0..1 { define d = x == i }", Redeclared, "d", "another definition")]
    [DataRow("define d = !d", Circular, "d", "itself")]
    [DataRow("define d = e[0] > 0 define via = d define e[0] = via", Circular, "d", "itself")]
    [DataRow("define e = 0", WrongType, "e", "is an array")]
    [DataRow("define d[0] = true", WrongType, "d[0]", "not an array")]
    [DataRow("define e[x] = 0", NotConstant, "x", "constant")]
    [DataRow("for i in 0..2 { define e[i] = 0 }", Undefined, "e[i]", "out of bounds")]
    [DataRow("define d = 1 / 0 > x", Undefined, "1 / 0", "division by zero")]
    [DataRow("type h[2]: bool define h[0] = true", BadDefinition, "h[0]", "'observe'")]
    [DataRow("for i in 0..1 { define h[i] = true } init: h[0]", BadDefinition, "h[i]", "define h(i)")]
    [DataRow("const d = 1", Redeclared, "d", "already declared")]
    [DataRow("define d = u % 2 == 0 [roll] true -> u = any", BadDefinition, "[roll]", "no bounds")]
    [DataRow("define d = u % 2 == 0 [roll] true -> u = any 0..10**30", PastLimit, "[roll]", "too many commands")]
    [DataRow("define d = (u**16)**16 > 0 [] true -> u = 2**4000", PastLimit, "d", "too large")]
    public void A_mistake_is_reported_at_its_place(string text, int code, string place, string advice)
    {
        var result = Loader.FromText(Spec, Pinned + text);
        Assert.AreEqual(place, result.Underlined(result.Only(code, advice)));
    }

    [TestMethod]
    public void Only_the_model_of_a_spec_defines_observed_names()
    {
        Loader.FromText("type a[1]: bool define a[0] = true trans(q, q): a[0]").Only(BadDefinition);
        var spec = Spec.Replace("G d", "{ ltl: G d, hint: r.rank }");
        Loader.FromText(spec, Pinned + "define d = true", ("r.rank", "define d = true")).Only(Redeclared);
        Loader.FromText(spec, Pinned + "define d = true", ("r.rank", "define e[0] = 0")).Only(Misplaced);
    }

    [TestMethod]
    [DataRow("for i in 0..9998 { define a[i] = a[i + 1] }", "nested too deeply")]
    [DataRow("for i in 1..9999 { define a[i] = a[i - 1] }", "nested too deeply")]
    [DataRow("for i in 1..40 { define a[i] = a[i - 1] * a[i - 1] }", "too large")]
    [DataRow("type b[40]: bool define a[0] = (sum i in 0..39: b[i]) [] true -> for i in 0..39 { b[i] = any }", "the limit")]
    public void Definitions_expand_only_so_far(string text, string limit) =>
        Loader.FromText("observe:\n  a[10000]: int\nproperties: { p: G true }", text).Only(PastLimit, limit);

    private static IEnumerable<BigInteger[]> States() =>
        from x in Enumerable.Range(-1, 5)
        from y in Enumerable.Range(0, 3)
        from b in Enumerable.Range(0, 4)
        select new BigInteger[] { x, y, b / 2, b % 2 };

    private static bool IsInRange(BigInteger[] state) => state[0] >= -1 && state[0] <= 3 && state[1] >= 0 && state[1] <= 2;

    private static string Show(IEnumerable<BigInteger[]> states) =>
        string.Join('|', states.Select(state => string.Join(' ', state)).Distinct().Order(StringComparer.Ordinal));

    private static IEnumerable<BigInteger[]> Steps(IEnumerable<Command> commands, BigInteger[] state) =>
        commands.Where(command => command.Guard.Holds(state)).SelectMany(command => command.Assignments.Aggregate(
            new List<BigInteger[]> { state },
            (nexts, any) =>
            [
                .. from next in nexts
                   let low = (int)any.Low.Evaluate(state)
                   from value in Enumerable.Range(low, Math.Max(0, (int)any.High.Evaluate(state) - low + 1))
                   select (BigInteger[])[.. next[..any.Variable], value, .. next[(any.Variable + 1)..]],
            ]));

    private sealed class RandomText(Random random)
    {
        private readonly List<string> numbers = ["x", "y", "x", "y", "1", "2", "b[0]", "b[y % 2]"];
        private readonly List<string> conditions = ["b[0]", "!b[1]"];
        private readonly List<string> functions = ["min", "max", "bitxor"];

        public string Model()
        {
            var text = $"type x: -1..3 type y: 0..2 type b[2]: bool\ndefine n = {Number(random.Next(3))}\n";
            numbers.Add("n");

            // A bit operation relies on the types of what it reads, and n may be outside its own.
            functions.Remove("bitxor");
            text += $"define d = {Truth(random.Next(3))}\n";
            conditions.Add("d");
            text += $"init: {Truth(1)} && {Pick("true", "x == 1", "x == 0 && y == 2 && b[0]")}\n";
            return text + string.Join('\n', Command(), Command(), Command());
        }

        private string Command()
        {
            string[] writes = [Write("x"), Write("y"), $"b[{Pick("0", "y % 2")}] = {Pick("any", Truth(1))}"];
            return $"[] {Truth(1)} && {Pick("true", "x == 1", "y != 1")} -> {string.Join("; ", writes[random.Next(3)..])}";
        }

        private string Pick(params List<string> options) => options[random.Next(options.Count)];

        private string Write(string name) => $"{name} = {Pick("any", $"any {Number(0)}..{Number(1)}", Number(0), Number(1))}";

        private string Number(int depth) => depth == 0 ? Pick(numbers) : Pick(
            $"({Number(depth - 1)} {Pick("+", "-", "*")} {Number(0)})",
            $"({Number(depth - 1)} {Pick("/", "%")} 2)",
            $"{Pick(functions)}({Number(depth - 1)}, {Number(0)})",
            $"({Truth(depth - 1)} ? {Number(depth - 1)} : {Number(0)})");

        private string Truth(int depth) => random.Next(depth == 0 ? 4 : 7) switch
        {
            0 => Pick(conditions),
            < 5 => $"({Number(depth)} {Pick("<", "<=", "==", "!=", ">")} {Number(0)})",
            _ => $"({Truth(depth - 1)} {Pick("&&", "||", "<->")} {Truth(depth - 1)})",
        };
    }
}
