using System.Globalization;
using System.Reflection;
using ZkMc.Circuits;
using ZkMc.Generation.CSharp;
using ZkMc.Logic;
using ZkMc.Search.Counterexamples;
using ZkMc.Search.Derivations;

namespace ZkMc.Cli.Tests.Generation;

/// <summary>The generated class, the model and the committed machine take the same steps.</summary>
[TestClass]
public sealed class AgreementTests
{
    private const string Refused = "throws";

    /// <summary>Loops, choices that a definition splits, inputs, faults, shared labels, and several initial states.</summary>
    private static readonly (string, string) Crafted = (
        """
        inputs:
          mode: [Low, High]
          wish[2]: 1..2
        observe:
          late: bool
          total: 0..6
          slot[2]: 0..3
        properties:
          any: G total >= 0
        """,
        """
        enum Side { Left, Right }
        type side: Side
        type timer: 0..5
        type head: 0..2
        define late = timer > 2
        define total = slot[0] + slot[1]
        init: timer >= 1 && head == 0 && slot[0] <= slot[1]
        [set]  mode == High -> timer = any 1..wish[0] + 4; side = any
        [put]  timer < 5 -> slot[head] = any 0..wish[1]
        [fill] side == Left -> for j in 0..1 { slot[j] = any 2..3 }
        [move] head < 1 -> head = head + 1
        [move] mode == Low && timer == 4 -> head = 2
        []     head > 0 -> head = 0
        []     true -> timer = 1
        for i in 0..1 { for j in i..1 { fair { [swap] slot[i] != slot[j] || i == j -> slot[i] = slot[j] } } }
        """);

    /// <summary>A channel, a structure, arithmetic that wraps, a process with a choice, and an assertion that fails in the end.</summary>
    private static readonly (string, string) Processes = (
        "model: test.pml\nscheme: sealed\nobserve:\n  tally: 0..255\nproperties:\n  any: G tally >= 0\n",
        """
        typedef Pair { byte low; bit high[2] }
        chan line = [2] of { byte, bit };
        Pair last;
        byte tally = 250;
        active [2] proctype sender() { do :: line ! 3, _pid :: line ! 100, 0 od }
        active proctype adder() { do :: line ? last.low, last.high[tally % 2]; tally = tally + last.low; assert(tally < 200) od }
        """);

    private static int Scale => int.Parse(Environment.GetEnvironmentVariable("ZKMC_TEST_SCALE") ?? "1", CultureInfo.InvariantCulture);

    [TestMethod]
    public void The_methods_of_a_label_take_exactly_the_steps_of_its_commands()
    {
        var options = new RandomModelOptions { Properties = 1, NonLinear = true, RangeErrors = true };
        var models = Enumerable.Range(0, 20 * Scale).Select(seed => RandomModel.Generate(seed, options)).Select(m => (m.Spec, m.Model));
        var protocols = Enumerable.Range(0, 2 * Scale).Select(seed => new RandomProtocol(seed, 1)).Select(p => (p.Spec(), p.Model(true)));
        var (random, steps, refusals) = (new Random(1), 0, 0);
        foreach (var product in Product.Generate([Crafted, Processes, .. models, .. protocols]))
        {
            var (model, machine) = (product.Model, MachineOf(product, isDeterministic: false));
            var state = Start(product, machine, random);
            for (var step = 0; step < (model.Faults.IsEmpty ? 15 : 100); step++)
            {
                state = WithInputs(model, state, random);
                product.SetInputs(state);
                var next = Successors(model, state).ToList();
                var isFaulty = Semantics.ErrorIn(model, state, null) is not null;
                Assert.AreEqual(next.Count == 0, product.Call(product.Class.GetProperty("IsStuck").GetMethod), product.Text);
                foreach (var label in model.WrittenCommands().Select(command => command.Label).Distinct())
                {
                    var expected = next.Where(to => model.Commands[to.Command].Label == label)
                        .Select(to => Semantics.OutOfRange(model, to.State) < 0 ? Show(to.State) : Refused);
                    var method = product.Class.GetMethod("Try" + Identifiers.Pascal(label ?? "step", ""));
                    var outcomes = Outcomes(product, method, state).ToHashSet();
                    Assert.IsTrue(outcomes.SetEquals(isFaulty ? [Refused] : expected), $"{method} from {Show(state)} in {product.Text}");
                    refusals += outcomes.Contains(Refused) ? 1 : 0;
                }

                next.RemoveAll(to => Semantics.OutOfRange(model, to.State) >= 0);
                if (next.Count > 0)
                {
                    var (command, target) = next[random.Next(next.Count)];
                    Assert.AreEqual(Show(target), Show(Step(machine, state, machine.ChoicesToRun(command, target, n => n), target)));
                    (product.State, state, steps) = (target, target, steps + 1);
                }
            }
        }

        Assert.IsGreaterThan(150, steps);
        Assert.IsGreaterThan(10, refusals);
    }

    [TestMethod]
    public void A_deterministic_step_is_exact_or_throws_and_changes_nothing()
    {
        var (random, moves, refusals, compared) = (new Random(2), 0, 0, 0);
        foreach (var product in Product.Generate(Enumerable.Range(0, 12 * Scale).Select(seed => new RandomArithmetic(seed).Write())))
        {
            var (model, method) = (product.Model, product.Class.GetMethod("Step"));
            var machine = MachineIfAny(product);
            for (var step = 0; step < 100; step++)
            {
                var before = product.State;
                var state = WithInputs(model, before, random);
                var next = Successors(model, state).Select(to => to.State).SingleOrDefault(state);
                var isRefused = Semantics.ErrorIn(model, state, null) is not null || Semantics.OutOfRange(model, next) >= 0
                    || next.Where((_, v) => !model.Variables[v].Type.IsBounded)
                        .Any(value => value < long.MinValue || value > long.MaxValue);
                var expected = isRefused ? before : [.. next.Select((value, v) => model.Variables[v].IsInput ? 0 : value)];
                var where = $"From {Variable.Show(model.Variables, state)} in {product.Text}";
                Assert.AreEqual(isRefused, product.Call(method, product.ArgumentsFor(method, state)) is Exception, where);
                Assert.AreEqual(Show(expected), Show(product.State), where);
                Assert.IsTrue(product.ShowsItsState());
                if (!isRefused && machine is not null && step % 10 == 0)
                {
                    Assert.AreEqual(Show(next), Show(Step(machine, state, [], next)), where);
                    compared++;
                }

                (moves, refusals) = (moves + (Show(expected) == Show(before) ? 0 : 1), refusals + (isRefused ? 1 : 0));
            }
        }

        Assert.IsGreaterThan(250, moves);
        Assert.IsGreaterThan(50, refusals);
        Assert.IsGreaterThan(5, compared);
    }

    private static string Show(IEnumerable<BigInteger> state) => string.Join(' ', state);

    private static CompiledMachine MachineOf(Product product, bool isDeterministic) =>
        MachineCompiler.Compile(product.Model, new MachineOptions(LeastInitialState.Find(product.Model).Value, isDeterministic));

    /// <summary>A machine multiplies and divides only values of fewer bits than generated code does.</summary>
    private static CompiledMachine MachineIfAny(Product product)
    {
        try
        {
            return MachineOf(product, isDeterministic: true);
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <param name="machine">Takes the step.</param>
    /// <param name="state">Null for the state before the first.</param>
    /// <param name="choices">The machine's.</param>
    /// <param name="inputs">A state that has the next inputs.</param>
    private static BigInteger[] Step(CompiledMachine machine, BigInteger[] state, BigInteger[] choices, BigInteger[] inputs)
    {
        var (ports, all) = (machine.Machine.Ports, new BigInteger[machine.Machine.Ports.State]);
        state?.CopyTo(all, 0);
        all[machine.StartedFlag] = state is null ? 0 : 1;
        return machine.Machine.Step(all, choices, [.. ports.Inputs.Select(v => inputs[v])])[..machine.StartedFlag];
    }

    /// <summary>The class starts where the machine does, and its other constructor makes each initial state and no other.</summary>
    private static BigInteger[] Start(Product product, CompiledMachine machine, Random random)
    {
        var (model, least) = (product.Model, product.State);
        Assert.IsTrue(model.Init.Holds(least) && product.ShowsItsState(), product.Text);
        Assert.AreEqual(Show(least), Show(Step(machine, null, machine.ChoicesToStart(least, BigInteger.Zero), least)));
        var constructor = product.Class.GetConstructors().MaxBy(one => one.GetParameters().Length);
        for (var attempt = 0; attempt < 40; attempt++)
        {
            BigInteger[] state =
                [.. least.Select((value, v) => machine.Unpinned.Contains(v) ? AnyOf(model.Variables[v].Type, random) : value)];
            try
            {
                var started = product.StartedWith(constructor, state).State;
                Assert.IsTrue(model.Init.Holds(started) && (!model.Init.Holds(state) || started.SequenceEqual(state)), product.Text);
            }
            catch (ArgumentException)
            {
                Assert.IsFalse(model.Init.Holds(state), product.Text);
            }
        }

        return product.State;
    }

    private static BigInteger AnyOf(VariableType type, Random random)
    {
        var (min, max) = type.IsBounded ? (type.Min, type.Max) : (long.MinValue, long.MaxValue);
        BigInteger[] values = max - min < 20
            ? [min + random.Next((int)(max - min) + 1)]
            : [min, max, max - 1, random.Next(-3, 4), random.Next(), min + (random.NextInt64() * BigInteger.One * 3 % (max - min))];
        return BigInteger.Clamp(values[random.Next(values.Length)], min, max);
    }

    private static BigInteger[] WithInputs(Model model, BigInteger[] state, Random random) =>
        [.. state.Zip(model.Variables, (value, variable) => variable.IsInput ? AnyOf(variable.Type, random) : value)];

    /// <summary>With the inputs as they were.</summary>
    private static IEnumerable<(int Command, BigInteger[] State)> Successors(Model model, BigInteger[] state) =>
        from command in model.WrittenCommands().Index()
        let box = Semantics.Targets(command.Item with { Assignments = [.. model.WrittenAssignments(command.Item)] }, state)
        where box is not null
        from next in Tuples(box.Select(range => Enumerable.Range(0, (int)(range.High - range.Low + 1)).Select(k => range.Low.Value + k)))
        select (command.Index, next);

    /// <summary>Of a call with each choice of small arguments, from one state.</summary>
    private static IEnumerable<string> Outcomes(Product product, MethodInfo method, BigInteger[] state)
    {
        var domains = method.GetParameters()
            .Select(parameter => Enumerable.Range(-3, 12).Select(n => Product.Convert(n, parameter.ParameterType)));
        foreach (var arguments in Tuples(domains.Select(domain => domain.Distinct())))
        {
            var result = product.Call(method, arguments);
            Assert.IsTrue(result is true || product.State.SequenceEqual(state), product.Text);
            if (result is not false)
            {
                yield return result is true ? Show(product.State) : Refused;
                product.State = state;
            }
        }
    }

    private static IEnumerable<T[]> Tuples<T>(IEnumerable<IEnumerable<T>> domains) =>
        domains.Aggregate(
            new T[][] { [] }.AsEnumerable(), (tuples, domain) => tuples.SelectMany(_ => domain, T[] (tuple, last) => [.. tuple, last]));
}
