using ZkMc.Language;
using static System.FormattableString;

namespace ZkMc.Circuits.Tests;

/// <summary>Tries every short lasso of a model on its machine. The variable <c>ran</c> tells which command made a step.</summary>
[TestClass]
public sealed class SchedulerTests
{
    private const string Spec = "inputs: { go: bool }\nobserve: { ran: 0..3, x: 0..1 }\nproperties: { p: G F x == 0 }";
    private const string Init = "init: ran == 0 && x == 0\n";
    private const int LongestLasso = 5;

    private static readonly string[] Guards = ["true", "true", "go", "!go", "x == 0", "x == 1", "go && x == 0"];

    private static readonly string[] Groupings =
    [
        "fair { A } B C", "fair { A } fair { B } C", "fair { A } fair { B } fair { C }", "fair { A B } C",
        "fair { fair { A } B } fair { C }",
    ];

    [TestMethod]
    public void A_model_without_groups_is_left_as_it_is()
    {
        var model = Loader.FromText(Spec, Init + "[] go -> x = 1; ran = 1").Model;
        Assert.AreSame(model, Scheduler.Expand(model));
    }

    [TestMethod]
    public void The_runs_of_a_machine_are_the_fair_runs_of_its_model()
    {
        var (fair, unfair) = (0, 0);
        for (var seed = 0; seed < 15; seed++)
        {
            var random = new Random(seed);
            string Pick(params string[] texts) => texts[random.Next(texts.Length)];
            string Command(char letter) => Invariant($"\n[] {Pick(Guards)} -> x = {Pick("x", "1 - x")}; ran = {letter - 'A' + 1}\n");
            var text = string.Concat(Groupings[seed % Groupings.Length].Select(c => char.IsUpper(c) ? Command(c) : c.ToString()));
            var verdicts = Compare(text);
            (fair, unfair) = (fair + verdicts.Count(isFair => isFair), unfair + verdicts.Count(isFair => !isFair));
        }

        Assert.IsGreaterThan(1000, fair);
        Assert.IsGreaterThan(1000, unfair);
    }

    [TestMethod]
    public void A_group_may_be_served_by_idle_steps_alone() =>
        Assert.HasCount(2, Compare("fair { [] go -> x = 1; ran = 1 }\n[] go -> ran = 2").Distinct());

    /// <summary>Whether each lasso is fair.</summary>
    private static List<bool> Compare(string commands)
    {
        var model = Loader.FromText(Spec, Init + commands).Model;
        var machine = new Explored(model);
        var (verdicts, paths) = (new List<bool>(), new Stack<State[]>([[new State(0, 0, 0)], [new State(1, 0, 0)]]));
        while (paths.TryPop(out var path))
        {
            var successors = Successors(model, path[^1]);
            foreach (var loop in Enumerable.Range(0, path.Length).Where(i => successors.Contains(path[i])))
            {
                verdicts.Add(IsFair(model, path[loop..]));
                Assert.AreEqual(verdicts[^1], machine.Has(path, loop), $"{commands}\n{string.Join('\n', path)}\nback to {loop}");
            }

            (path.Length < LongestLasso ? successors : []).ForEach(next => paths.Push([.. path, next]));
        }

        return verdicts;
    }

    private static List<State> Successors(Model model, State state)
    {
        var enabled = model.WrittenCommands().Where(command => command.Guard.Holds(state.Values)).ToList();
        int After(Command command, int v) =>
            (int)(command.Assignments.SingleOrDefault(a => a.Variable == v)?.Low.Evaluate(state.Values) ?? state.Values[v]);
        var own = enabled.Count == 0 ? [state] : enabled.ConvertAll(command => new State(0, After(command, 1), After(command, 2)));
        return [.. own.SelectMany(next => new[] { next with { Go = 0 }, next with { Go = 1 } })];
    }

    private static bool IsFair(Model model, State[] loop) => Enumerable.Range(0, model.GroupCount).All(group =>
        loop.Any(state => !model.Commands.Any(command => command.Groups.Contains(group) && command.Guard.Holds(state.Values)))
        || loop.Any(state => state.Ran > 0 && model.Commands[state.Ran - 1].Groups.Contains(group)));

    private sealed record State(int Go, int Ran, int X)
    {
        public BigInteger[] Values => [Go, Ran, X];
    }

    private sealed record Node(State State, int Turn, int Patience);

    /// <summary>A machine's steps under all choices that can matter to a short lasso, and some beyond their bounds.</summary>
    private sealed class Explored(Model model)
    {
        private readonly Machine machine = MachineCompiler.Compile(Scheduler.Expand(model), new MachineOptions([0, 0, 0, 0, 0])).Machine;
        private readonly Dictionary<Node, Node[]> steps = [];

        private Node[] First => field ??= Steps(new BigInteger[machine.Ports.State]);

        public bool Has(State[] path, int loop)
        {
            var isOpen = new Dictionary<(int, Node), bool>();
            return First.Any(node => node.State == path[0] && ReachesCycle(0, node));

            bool ReachesCycle(int place, Node node)
            {
                if (!isOpen.TryAdd((place, node), true))
                {
                    return isOpen[(place, node)];
                }

                var next = place + 1 < path.Length ? place + 1 : loop;
                return isOpen[(place, node)] = After(node).Any(other => other.State == path[next] && ReachesCycle(next, other));
            }
        }

        private Node[] After(Node node)
        {
            if (!steps.TryGetValue(node, out var found))
            {
                var state = new BigInteger[machine.Ports.State];
                ((BigInteger[])[.. node.State.Values, node.Turn, node.Patience, 1]).CopyTo(state, 0);
                steps[node] = found = Steps(state);
                Assert.IsEmpty(found.Select(next => next.State).Except(Successors(model, node.State)));
            }

            return found;
        }

        private Node[] Steps(BigInteger[] state) =>
        [
            .. Enumerable.Range(-1, 8)
                .SelectMany(_ => Enumerable.Range(-1, LongestLasso + 1), (first, second) => Step(state, first, second))
                .SelectMany(next => new[] { next, next with { State = next.State with { Go = 1 } } })
                .Distinct(),
        ];

        private Node Step(BigInteger[] state, int first, int second)
        {
            var next = machine.Step(state, [first, second, .. new BigInteger[machine.Ports.Choices - 2]], [0]);
            return new Node(new State(0, (int)next[1], (int)next[2]), (int)next[3], (int)next[4]);
        }
    }
}
