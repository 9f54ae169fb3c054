using System.Globalization;
using ZkMc.Language;
using State = System.Collections.Generic.Dictionary<string, long>;

namespace ZkMc.Circuits.Tests;

[TestClass]
public sealed class MachineTests
{
    private const int StatesPerModel = 16;

    /// <summary>ZKMC_MACHINE_SEEDS asks for a longer run.</summary>
    private static int Seeds => int.Parse(Environment.GetEnvironmentVariable("ZKMC_MACHINE_SEEDS") ?? "100", CultureInfo.InvariantCulture);

    [TestMethod]
    public void A_machine_has_the_initial_states_and_the_steps_of_its_model()
    {
        var (models, idle, manyWriters) = (0, 0, 0);
        for (var seed = 0; seed < Seeds; seed++)
        {
            if (Compiled.Of(seed) is not { } compiled)
            {
                continue;
            }

            var (random, seen) = (new Random(seed), new HashSet<string>());
            Assert.IsNull(compiled.Machine.Machine.Block.FindFlaw());
            Assert.AreEqual(compiled.Reference.IsDeterministic, compiled.Machine.Machine.Ports.Choices == 0);
            var open = CompareStarts(compiled, random);
            open.AddRange(Enumerable.Range(0, 3).Select(_ => AnyState(compiled.Reference, random)));
            while (open.Count > 0 && seen.Count < StatesPerModel)
            {
                var at = random.Next(open.Count);
                var state = open[at];
                open.RemoveAt(at);
                if (compiled.Reference.InRange(state) && Math.Abs(state["u"]) < 10_000 && seen.Add(Show(state)))
                {
                    open.AddRange(CompareSteps(compiled, state, random));
                    idle += compiled.Model.Commands.Any(command => command.Guard.Holds(compiled.Values(state))) ? 0 : 1;
                }
            }

            models++;
            manyWriters += compiled.Machine.Selections.Any(selection => selection.Cases.Length > 17) ? 1 : 0;
        }

        Console.WriteLine($"{models} models, {idle} idle states, {manyWriters} models with many writers of a variable");
        Assert.IsGreaterThan(Seeds / 2, models);
        Assert.IsGreaterThan(Seeds, idle);
        Assert.IsGreaterThan(Seeds / 20, manyWriters);
    }

    [TestMethod]
    [DataRow(16)]
    [DataRow(17)]
    [DataRow(90)]
    public void Each_of_many_commands_that_write_one_variable_has_its_effect(int count)
    {
        var model = Loader.FromText(
            "observe: { x: int, y: int }\nproperties: { p: G F x == 0 }",
            $"init: x == 0 && y == 0\nfor k in 1..{count} {{ [] true -> x = k \n [] true -> y = x + k }}").Model;
        var compiled = MachineCompiler.Compile(model, new MachineOptions([0, 0]));
        for (var command = 0; command < 2 * count; command++)
        {
            var k = 1 + (command / 2);
            BigInteger[] expected = command % 2 == 0 ? [k, 500, 1] : [-300, k - 300, 1];
            CollectionAssert.AreEqual(expected, compiled.Machine.Step([-300, 500, 1], [command], []));
        }
    }

    [TestMethod]
    [DataRow("x * y")]
    [DataRow("x * y * (x - 2)")]
    [DataRow("x / y")]
    [DataRow("x % y")]
    [DataRow("y / (x * x - 4)")]
    [DataRow("(x / y) * (y % x)")]
    [DataRow("(x % -3) * y + (x / 4) * (y / -2)")]
    public void Products_and_quotients_are_exact_for_all_values_of_the_types(string term)
    {
        var model = Loader.FromText(
            "observe: { x: -9..7, y: -4..8, z: int }\nproperties: { p: G F z == 0 }", $"init: x == y\n[] true -> z = {term}").Model;
        var expression = model.Commands[0].Assignments[0].Low;
        var gates = new GateBuilder(2);
        var block = gates.ToBlock([new ExpressionCompiler(gates, model.Variables, GateBuilder.Inputs(0, 2)).Value(expression)]);
        foreach (var (x, y) in from x in Enumerable.Range(-9, 17) from y in Enumerable.Range(-4, 13) select (x, y))
        {
            Assert.AreEqual(expression.Evaluate([x, y]), block.Evaluate([x, y])[0], $"{x}, {y}");
        }
    }

    [TestMethod]
    [DataRow("u * v", "multiplies")]
    [DataRow("u / x", "divides")]
    [DataRow("wide * wide", "multiplies")]
    public void A_product_or_a_quotient_with_no_digits_is_refused_at_its_place(string term, string cause)
    {
        var model = Loader.FromText(
            "observe: { x: 1..3, u: int, v: int }\nproperties: { p: G F u == 0 }",
            $"type wide: 0..2**91\n[] true -> u = {term}\ninit: x > v").Model;
        var error = Assert.ThrowsExactly<InputException>(() => MachineCompiler.Compile(model, new MachineOptions([0, 0, 1, 0])));
        Assert.AreEqual(2, error.Diagnostic.At?.Line);
        Assert.Contains(cause, error.Message);
    }

    private static string Show(State state) => string.Join(' ', state.OrderBy(pair => pair.Key, StringComparer.Ordinal));

    private static State AnyState(ReferenceModel reference, Random random) =>
        reference.Settle(reference.Types.ToDictionary(type => type.Key, type => Within(type.Value, random)));

    private static long Within((long Low, long High) range, Random random) =>
        range.Low == long.MinValue ? random.Next(-12, 13) : random.NextInt64(range.Low, range.High + 1);

    private static BigInteger[] AnyChoices(Compiled compiled, Random random) =>
    [
        .. Enumerable.Range(0, compiled.Machine.Machine.Ports.Choices)
            .Select(_ => random.Next(4) == 0 ? random.Next(-1000, 1000) : random.Next(-3, 3 + compiled.Model.Commands.Length)),
    ];

    /// <summary>Choices that spell an initial state lead to it, and all others to an initial state too.</summary>
    private static List<State> CompareStarts(Compiled compiled, Random random)
    {
        var (reference, starts) = (compiled.Reference, new List<State>());
        for (var round = 0; round < 12; round++)
        {
            var wanted = AnyState(reference, random).ToDictionary(
                pair => pair.Key, pair => random.Next(3) == 0 ? pair.Value : compiled.Least[pair.Key]);
            var input = wanted[ReferenceModel.Input];
            var choices = round < 3 ? AnyChoices(compiled, random) : compiled.Machine.ChoicesToStart(compiled.Values(wanted), 0);
            starts.Add(compiled.Step(null, choices, input));
            Assert.IsTrue(reference.IsInitial(starts[^1]), $"{reference}\nstarts in {Show(starts[^1])}");
            if (reference.IsDeterministic || (round >= 3 && reference.IsInitial(wanted)))
            {
                var expected = reference.IsDeterministic ? new State(compiled.Least) { [ReferenceModel.Input] = input } : wanted;
                Assert.AreEqual(Show(expected), Show(starts[^1]), reference.ToString());
            }
        }

        return starts;
    }

    private static List<State> CompareSteps(Compiled compiled, State state, Random random)
    {
        var (steps, reached) = (compiled.Reference.StepsFrom(state), new List<State>());
        for (var round = 0; round < 6; round++)
        {
            var input = random.Next(-1, 2);
            var next = compiled.Step(state, AnyChoices(compiled, random), input);
            var isStep = next[ReferenceModel.Input] == input && steps.Exists(writes => next.All(pair =>
                pair.Key is ReferenceModel.Input or ReferenceModel.Defined || (writes.TryGetValue(pair.Key, out var range)
                    ? pair.Value >= range.Low && pair.Value <= range.High
                    : pair.Value == state[pair.Key])));
            isStep &= Show(next) == Show(compiled.Reference.Settle(next));
            Assert.IsTrue(isStep, isStep ? null : $"{compiled.Reference}\nhas no step from {Show(state)} to {Show(next)}");
        }

        var enabled = compiled.Model.Commands.Index().Where(c => c.Item.Guard.Holds(compiled.Values(state))).Select(c => c.Index);
        int[] pointers = [.. enabled.Append(0)];
        foreach (var writes in steps.OrderBy(_ => random.Next()).Take(3).ToList())
        {
            var next = state.ToDictionary(
                pair => pair.Key, pair => writes.TryGetValue(pair.Key, out var range) ? Within(range, random) : pair.Value);
            next[ReferenceModel.Input] = random.Next(-1, 2);
            next = compiled.Reference.Settle(next);
            if (next.ContainsKey(ReferenceModel.Defined) && !compiled.Reference.InRange(next))
            {
                continue;
            }

            var isTaken = pointers.Any(c => Show(next) == Show(compiled.Step(state, ChoicesFor(c, next), next[ReferenceModel.Input])));
            Assert.IsTrue(isTaken, isTaken ? null : $"{compiled.Reference}\nThe machine has no step from {Show(state)} to {Show(next)}");
            reached.Add(next);
        }

        return reached;

        BigInteger[] ChoicesFor(int command, State next) => compiled.Model.Commands.IsEmpty
            ? AnyChoices(compiled, random)
            : compiled.Machine.ChoicesToRun(command, compiled.Values(next), number => (BigInteger)number);
    }
}
