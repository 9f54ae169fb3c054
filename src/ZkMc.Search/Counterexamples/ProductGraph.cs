using ZkMc.Logic;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Counterexamples;

/// <summary>Why a search has left nodes out.</summary>
internal enum Gap
{
    None,
    Effort,
    Memory,

    /// <summary>Values that it cannot hold or list.</summary>
    Values,
}

/// <summary>The part of a product that one search has reached. The initial nodes come first.</summary>
internal abstract class ProductGraph(Product product, Effort effort) : FairGraph
{
    // Looking for loops at these sizes finds a shallow one early, and adds little to a search that goes all the way.
    private const int FirstLook = 1 << 12;
    private const int LastLook = 1 << 20;
    private const int LookFactor = 16;

    private const long EscapeEffort = 1_000_000;

    private int initialCount;

    public Gap Gap { get; protected set; }

    protected Product Product => product;

    protected Model Model => product.Model;

    protected Effort Effort => effort;

    /// <summary>How many nodes have had their successors added.</summary>
    protected int Expanded { get; set; }

    /// <summary>False if the arcs so far surely make no fair cycle.</summary>
    protected virtual bool MayHaveFairCycle => true;

    /// <summary>The nodes found at which the property is broken, or from which one more move breaks it.</summary>
    protected Dictionary<int, Move?> Endings { get; } = [];

    /// <summary>A counterexample, not yet replayed. If there is none and no <see cref="Gap"/>, the property holds.</summary>
    public Trace? Explore()
    {
        AddInitialNodes();
        initialCount = Count;
        for (var look = FirstLook; ExpandNext();)
        {
            if (Expanded >= look && look <= LastLook && Endings.Count == 0)
            {
                look *= LookFactor;
                if (FindLasso() is { } lasso)
                {
                    return lasso;
                }
            }
        }

        Gap = effort.IsSpent ? Gap.Effort : Gap;
        return Endings.Count > 0 ? TraceToEnding() : FindLasso() ?? FindRunaway();
    }

    /// <summary>A run whose loop drifts, if the search has seen one.</summary>
    protected virtual Trace? FindRunaway() => null;

    /// <summary>A shortest way to the node, and then the loop.</summary>
    protected Trace TraceThrough(int node, ImmutableArray<Segment> loop)
    {
        var path = new ShortPaths(this, initialCount, effort.Cancellation).FromStart(reached => reached == node);
        return new Trace(Model.Variables, [.. StateOf(path[0])], Segments(path), loop);
    }

    protected abstract void AddInitialNodes();

    /// <summary>Adds the successors of one or a few more nodes. False if none is left, or the search should stop.</summary>
    protected abstract bool ExpandNext();

    protected abstract BigInteger[] StateOf(int node);

    /// <summary>The steps of an arc between two nodes; of a fair one if there is a choice.</summary>
    protected abstract Segment SegmentBetween(int from, int to);

    /// <summary>Records an ending if one of a command's targets is out of range and breaks the property in the automaton state.</summary>
    protected void TryEscape(int node, Command command, int q)
    {
        if (Endings.ContainsKey(node) || product.BreaksOutOfRange(q) is var goal && goal == Condition.False)
        {
            return;
        }

        var (state, allowance) = (StateOf(node), new Effort(EscapeEffort + (8L * goal.Size), effort.Cancellation));
        effort.Spend(goal.Size);
        if (BoxSolver.FindState(goal, Semantics.Targets(command, state)!, allowance) is { } target)
        {
            Endings[node] = Move.Between(state, command, target);
        }
        else if (allowance.IsSpent)
        {
            effort.Spend(EscapeEffort);
            Gap = Gap.Values;
        }
    }

    private Trace TraceToEnding()
    {
        var path = new ShortPaths(this, initialCount, effort.Cancellation).FromStart(Endings.ContainsKey);
        var last = Endings[path[^1]];
        return new Trace(Model.Variables, [.. StateOf(path[0])], last is null ? Segments(path) : Segments(path).Add(last), []);
    }

    private Trace? FindLasso()
    {
        if (!MayHaveFairCycle || new FairComponents(this, effort.Cancellation) is not { Any: true } components)
        {
            return null;
        }

        var (prefix, loop) = new ShortPaths(this, initialCount, effort.Cancellation).Lasso(components);
        return new Trace(Model.Variables, [.. StateOf(prefix[0])], Segments(prefix), Segments(loop));
    }

    private ImmutableArray<Segment> Segments(List<int> path)
    {
        var segments = ImmutableArray.CreateBuilder<Segment>(path.Count - 1);
        for (var i = 1; i < path.Count; i++)
        {
            effort.Cancellation.ThrowIfCancellationRequested();
            var segment = SegmentBetween(path[i - 1], path[i]);

            // A countdown then takes one reference a step.
            segments.Add(i > 1 && segments[^1].IsSameAs(segment) ? segments[^1] : segment);
        }

        return segments.MoveToImmutable();
    }
}
