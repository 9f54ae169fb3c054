using ZkMc.Circuits;
using ZkMc.Logic;
using ZkMc.Search.Counterexamples;
using static ZkMc.Search.Tests.ReactiveModel;

namespace ZkMc.Search.Tests;

/// <summary>Every reading of a model with inputs has the same runs.</summary>
[TestClass]
public sealed class InputAgreementTests
{
    private const int Seeds = 80;

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void The_loaded_model_and_its_polyhedra_have_the_steps_of_the_text(bool stutters)
    {
        var stuck = 0;
        for (var seed = 0; seed < Seeds; seed++)
        {
            var reference = new ReactiveModel(seed);
            var (text, model) = (reference.ToString(), reference.Load(stutters ? "" : "deadlock: ignore").Model);
            var system = SystemCompiler.Compile(model);
            foreach (var from in States)
            {
                stuck += reference.IsStuck(from) && reference.Commands > 0 ? 1 : 0;
                Assert.AreEqual(reference.IsInitial(from), system.Initial.Any(piece => piece.Contains(Exact(from))), text);
                foreach (var to in States)
                {
                    var (expected, x, next) = (reference.Steps(from, to, stutters), Exact(from), Exact(to));
                    Assert.AreEqual(expected, model.Commands.Append(null).Any(c => Semantics.Permits(model, c, x, next)), text);
                    Assert.AreEqual(expected, system.Steps.Any(step => step.Relation.Contains([.. x, .. next])), text);
                }
            }

            Assert.IsTrue(system.Steps.All(step => step.Origin is not { IsIdle: true }));
        }

        Assert.IsGreaterThan(5 * Seeds, stuck);
    }

    [TestMethod]
    public void The_machine_has_the_starts_and_the_steps_of_the_text()
    {
        for (var seed = 0; seed < Seeds; seed++)
        {
            var reference = new ReactiveModel(seed);
            var model = reference.Load().Model;
            var compiled = MachineCompiler.Compile(model, new MachineOptions([.. Exact(States.First(reference.IsInitial))]));
            Assert.HasCount(reference.Commands + 2, compiled.Steps);
            Assert.AreEqual(Show(States.Where(reference.IsInitial)), Successors(compiled.Machine, [0, 0, 0, 0, 0]), reference.ToString());
            foreach (var from in States.Where((_, index) => index % 5 == seed % 5))
            {
                var expected = Show(States.Where(to => reference.Steps(from, to, stutters: true)));
                Assert.AreEqual(expected, Successors(compiled.Machine, [.. Exact(from), 1]), reference.ToString());
            }
        }
    }

    [TestMethod]
    public void The_search_finds_a_run_to_exactly_the_reachable_states()
    {
        var (found, missed) = (0, 0);
        for (var seed = 0; seed < Seeds; seed++)
        {
            var reference = new ReactiveModel(seed);
            var reached = States.FindAll(reference.IsInitial);
            for (var next = 0; next < reached.Count; next++)
            {
                reached.AddRange(States.Except(reached).Where(to => reference.Steps(reached[next], to, stutters: true)).ToList());
            }

            var loaded = reference.Load("possible: { b0: F (b == 0 && a == 3), b1: F (b == 1 && a == 3), b2: F (b == 2 && a == 3) }");
            for (var b = 0; b < 3; b++)
            {
                var asked = new Case(loaded.Model, loaded.Statement.Properties[1 + b]);
                if (reached.Exists(state => state[1] == b && state[0] == 3))
                {
                    Assert.AreEqual(b, asked.Violated().EndOfPrefix()[1]);
                    found++;
                }
                else
                {
                    asked.Holds();
                    missed++;
                }
            }
        }

        Assert.IsGreaterThan(Seeds / 2, Math.Min(found, missed));
    }

    private static string Show<T>(IEnumerable<T[]> states) =>
        string.Join("; ", states.Select(state => string.Join(' ', state.Take(4))).Distinct().Order(StringComparer.Ordinal));

    /// <summary>Under every choice that can matter: a command or an initial value, and a value for each of two variables.</summary>
    private static string Successors(Machine machine, BigInteger[] state)
    {
        var outputs =
            from first in Enumerable.Range(-1, 6)
            from second in Enumerable.Range(-1, 4)
            from third in Enumerable.Range(-1, 3)
            select machine.Block.Evaluate([.. state, .. ((BigInteger[])[first, second, third, 0]).Take(machine.Ports.Choices)]);
        return Show(
            from output in outputs.DistinctBy(values => (values[0], values[1]))
            from a in Enumerable.Range(1, 3)
            from c in Enumerable.Range(0, 2)
            select machine.Ports.Next<BigInteger>(output, [a, c]));
    }
}
