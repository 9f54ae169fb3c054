using ZkMc.Logic;
using ZkMc.Search.Traces;
using static ZkMc.Logic.Text;
using static ZkMc.Search.SmtPrinter;

namespace ZkMc.Search.Counterexamples;

/// <summary>Asks Z3 for a counterexample of 0, 1, 2, … steps, where one step may be a whole countdown.</summary>
internal sealed class Unroller(Product product, Z3Session z3)
{
    public const int MaxDepth = 48;

    /// <summary>Terms are written out in full, so a model whose expressions share much is left alone.</summary>
    private const long MaxSize = 50_000;

    /// <summary>Commands times variables. Z3 cannot be interrupted while it reads a formula.</summary>
    private const long MaxBreadth = 100_000;

    private readonly int variables = product.Model.Variables.Length;
    private readonly int[] groups = [.. Enumerable.Range(0, product.Groups.Length)];

    public static bool CanTake(Product product) =>
        (long)product.Model.Commands.Length * product.Model.Variables.Length <= MaxBreadth
        && product.Model.Init.Size + product.Watched.Sum(condition => (long)condition.Size)
        + product.Model.Commands.Sum(
            command => command.Guard.Size + command.Assignments.Sum(a => 1L + (a.Low?.Size ?? 0) + (a.High?.Size ?? 0)))
        <= MaxSize;

    /// <summary>A counterexample, not yet replayed; null if none turns up within so many of Z3's resource units.</summary>
    public Trace? Find(long work)
    {
        var model = product.Model;
        z3.Run(new StepFormula(product).Define() + Declare("loop") + Declare(Name(0)) + $"(assert {And(
            State(0).Show(model.Init),
            State(0).Show(Variable.Box(model.Variables)),
            Or(product.Initial.Select(q => Invariant($"(= {Q(0)} {q})"))))})"
            + "(define-fun looping0 () Bool false)(define-fun seen0 () Bool false)"
            + string.Concat(groups.Select(g => $"(define-fun {Served(g, 0)} () Bool false)")));
        for (var depth = 0; depth <= MaxDepth && z3.WorkDone < work; depth++)
        {
            var answer = Check(depth, work - z3.WorkDone);
            if (answer != SmtAnswer.Unsat)
            {
                return answer == SmtAnswer.Sat ? ReadTrace(depth) : null;
            }
        }

        return null;
    }

    private static string Name(int depth) => Invariant($"s{depth}_");

    private static SmtPrinter State(int depth) => new(Name(depth));

    private static string Served(int group, int depth) => Invariant($"served{group}_{depth}");

    private string Q(int depth) => State(depth).Column(variables);

    /// <summary>A node is the variables followed by the automaton's state.</summary>
    private List<string> Node(string name) => [.. Enumerable.Range(0, variables + 1).Select(new SmtPrinter(name).Column)];

    private string Declare(string name) => new SmtPrinter(name).Declare(variables + 1);

    private string IsLoopStart(int depth) => And(Node("loop").Zip(Node(Name(depth)), (start, value) => $"(= {start} {value})"));

    private SmtAnswer Check(int depth, long work)
    {
        if (depth > 0)
        {
            z3.Run(Step(depth) + string.Concat(groups.Select(g => Serving(g, depth))));
        }

        var broken = Or(Enumerable.Range(0, product.Edges.Length).Select(q => And(
            Invariant($"(= {Q(depth)} {q})"),
            State(depth).Show(product.EndsInRange ? product.Breaks[q] : product.BreaksOutOfRange(q)))));
        var closes = And([IsLoopStart(depth), .. groups.Select(g => Served(g, depth))]);
        z3.Run(Invariant($"(declare-const goal{depth} Bool)(define-fun broken{depth} () Bool {broken})")
            + Invariant($"(assert (=> goal{depth} (or broken{depth} (and seen{depth} {closes}))))"));
        return z3.Check(work, Invariant($"(check-sat-assuming (goal{depth}))"));
    }

    /// <summary>Step n leads to node n. It is "looping" if it is in the loop, and "seen" if the loop has had a fair edge by then.</summary>
    private string Step(int n) => Declare(Name(n)) + Invariant($"""
        (declare-const c{n} Int)(declare-const k{n} Int)(declare-const fair{n} Bool)
        (declare-const looping{n} Bool)(declare-const seen{n} Bool)
        (assert (step {string.Join(' ', [.. Node(Name(n - 1)), .. Node(Name(n))])} c{n} k{n} fair{n}))
        (assert (ite looping{n - 1} looping{n} (=> looping{n} {IsLoopStart(n - 1)})))
        (assert (= seen{n} (or seen{n - 1} (and looping{n} fair{n}))))
        """);

    /// <summary>Whether the loop has had a step, up to step n, that runs a command of the group or finds none of them enabled.</summary>
    private string Serving(int group, int n)
    {
        var runs = product.Model.Commands.Index().Where(c => c.Item.Groups.Contains(group)).Select(c => Invariant($"(= c{n} {c.Index})"));
        var serves = And(Invariant($"looping{n}"), Or([.. runs, State(n - 1).Show(!product.Groups[group])]));
        return $"(declare-const {Served(group, n)} Bool)(assert (= {Served(group, n)} {Or(Served(group, n - 1), serves)}))";
    }

    private Trace ReadTrace(int depth)
    {
        var states = Enumerable.Range(0, depth + 1).Select(n => z3.Values(Node(Name(n))[..variables])).ToList();
        var (prefix, loop) = (new List<Segment>(), new List<Segment>());
        for (var n = 1; n <= depth; n++)
        {
            var values = z3.Values([Invariant($"c{n}"), Invariant($"k{n}"), Invariant($"(ite (and looping{n} (not broken{depth})) 1 0)")]);
            var (command, times) = (values[0].Sign < 0 ? null : product.Model.Commands[(int)values[0]], values[1]);
            var move = new Move(command, Array.ConvertAll(Vectors.Add(states[n], states[n - 1], -1), change => change / times));
            (values[2].IsZero ? prefix : loop).Add(times.IsOne ? move : new Repeat([move], times));
        }

        return new Trace(product.Model.Variables, [.. states[0]], [.. prefix], [.. loop]);
    }
}
