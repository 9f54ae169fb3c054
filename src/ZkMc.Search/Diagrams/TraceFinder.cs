using ZkMc.Logic;
using ZkMc.Search.Counterexamples;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Diagrams;

/// <summary>Takes single runs out of sets, by breadth-first layers and a walk back through them. The system must forget nothing.</summary>
/// <param name="whole">The product with all its edges.</param>
/// <param name="initial">Where runs start.</param>
internal sealed class TraceFinder(ProductSets whole, Node?[] initial)
{
    private readonly StepSystem system = whole.System;

    private Model Model => system.Finite.Model;

    /// <summary>The number of the user's variables, which come before the scheduler's.</summary>
    private int Shown => Model.Schedule?.Turn ?? Model.Variables.Length;

    /// <summary>A shortest run to a state that meets its automaton state's condition. There must be one.</summary>
    /// <param name="goal">The condition of each automaton state.</param>
    /// <param name="last">If given, a further step from that state, which may leave the ranges.</param>
    public Trace PathTo(Func<int, Condition> goal, Func<BigInteger[], (Command Command, BigInteger[] Next)>? last = null)
    {
        var path = new Layers(whole, initial).PathTo((q, set) => system.Where(set, goal(q)));
        var (trace, end) = (ToTrace(path, []), path[^1].State);
        return last?.Invoke(end) is var (command, next) ? trace with { Prefix = trace.Prefix.Add(MoveOf(end, command, next)) } : trace;
    }

    /// <summary>A run into a cycle with every mark.</summary>
    /// <param name="component">The product with the edges of one component.</param>
    /// <param name="core">From its <see cref="Ranker"/>.</param>
    public Trace Lasso(ProductSets component, Node?[] core)
    {
        var afterMarks = component.Marks.Select(mark => (mark, layers: new Layers(component, component.After(core, mark)))).ToArray();

        // Going back through each mark in turn never leaves the core, so it must come to a point that it has been at.
        var q = Array.FindIndex(core, set => set is not null);
        var (walk, visited) = (new List<Point> { Point.FirstOf(system.Forest, q, core[q]!) }, new Dictionary<(int, Node), int>());
        while (visited.TryAdd(walk[^1].Key, walk.Count - 1))
        {
            foreach (var (mark, layers) in afterMarks)
            {
                walk.AddRange(layers.PathTo(walk[^1]).AsEnumerable().Reverse().Skip(1));
                walk.Add(Before(system, walk[^1], core, mark));
            }
        }

        var loop = walk[visited[walk[^1].Key]..];
        loop.Reverse();
        return ToTrace(new Layers(whole, initial).PathTo(loop[0]), loop);
    }

    private static Point Before(StepSystem system, Point point, Node?[] sets, ProductSets.Mark mark)
    {
        var (q, set) = mark.Edges.Where(edge => edge.To == point.Q)
            .Select(edge => (edge.From, Set: system.Steps(mark.Kind, edge.Guard) is { } steps
                ? system.Images.Before(sets[edge.From], steps, point.Single)
                : null))
            .First(from => from.Set is not null);
        return Point.FirstOf(system.Forest, q, set!) with { Refills = mark.Kind == StepKind.Refilling };
    }

    private Trace ToTrace(List<Point> prefix, List<Point> loop)
    {
        return new Trace(Model.Variables[..Shown], [.. prefix[0].State[..Shown]], Moves(prefix), Moves(loop));

        ImmutableArray<Segment> Moves(List<Point> points) =>
            [.. points.Zip(points.Skip(1), (from, to) => MoveOf(from.State, CommandOf(from, to), to.State))];

        Command CommandOf(Point from, Point to) =>
            Model.Commands.First(c => (c.Refills || !from.Refills) && Semantics.Permits(Model, c, from.State, to.State));
    }

    private Move MoveOf(BigInteger[] from, Command command, BigInteger[] to) =>
        Move.Between(from.AsSpan(0, Shown), command.Source, to.AsSpan(0, Shown));

    /// <param name="Q">The automaton's state.</param>
    /// <param name="State">The model's.</param>
    /// <param name="Single">The set of that state.</param>
    private sealed record Point(int Q, BigInteger[] State, Node Single)
    {
        public (int, Node) Key => (Q, Single);

        /// <summary>Whether the step from here must refill the patience.</summary>
        public bool Refills { get; init; }

        public static Point FirstOf(Forest forest, int q, Node set) => new(q, forest.First(set), forest.Of(forest.First(set)));
    }

    private sealed class Layers(ProductSets product, Node?[] start)
    {
        private readonly List<Node?[]> layers = [start];
        private readonly Forest forest = product.System.Forest;
        private Node?[] seen = start;

        public List<Point> PathTo(Point point) => PathTo((q, set) => q == point.Q ? forest.Intersect(point.Single, set) : null);

        public List<Point> PathTo(Func<int, Node?, Node?> goalsAmong)
        {
            for (var depth = 0; ; depth++)
            {
                var goals = Layer(depth).Select((set, q) => (Q: q, Set: goalsAmong(q, set)));
                if (goals.FirstOrDefault(goal => goal.Set is not null) is (var q, { } set))
                {
                    List<Point> path = [Point.FirstOf(forest, q, set)];
                    while (depth > 0)
                    {
                        path.Add(Before(product.System, path[^1], layers[--depth], product.AnyStep));
                    }

                    path.Reverse();
                    return path;
                }
            }
        }

        private Node?[] Layer(int depth)
        {
            if (depth == layers.Count)
            {
                layers.Add([.. product.After(layers[^1], product.AnyStep).Zip(seen, forest.Subtract)]);
                seen = [.. seen.Zip(layers[^1], forest.Union)];
            }

            return ProductSets.IsEmpty(layers[depth])
                ? throw new InvalidOperationException("A set's state is not reached.")
                : layers[depth];
        }
    }
}
