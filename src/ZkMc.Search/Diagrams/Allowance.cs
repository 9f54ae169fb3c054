using ZkMc.Logic;

namespace ZkMc.Search.Diagrams;

/// <summary>Counts the work on diagrams, in units of about one look-up in a table, so that every machine stops at the same point.</summary>
internal sealed class Allowance
{
    private long left = long.MaxValue, arcs;

    public CancellationToken Cancellation { get; private set; }

    public long Spent { get; private set; }

    /// <summary>Those of all forests, since together they take the memory.</summary>
    public int Nodes { get; private set; }

    public void Keep(Node node)
    {
        if (++Nodes > DiagramLimits.Nodes || (arcs += node.Arcs.Length) > DiagramLimits.Arcs)
        {
            throw arcs > DiagramLimits.Arcs
                ? DiagramLimits.Past("arcs", DiagramLimits.Arcs)
                : DiagramLimits.Past("nodes", DiagramLimits.Nodes);
        }
    }

    public void Spend(long units)
    {
        Cancellation.ThrowIfCancellationRequested();
        Spent += units;
        if ((left -= units) < 0)
        {
            throw new SpentException();
        }
    }

    /// <summary>Returns whether the work was done within so many units. The tables keep what was finished, for the next attempt.</summary>
    public bool TryWithin(long units, Action work, CancellationToken cancellation)
    {
        var (outer, before) = (left, Spent);
        (left, Cancellation) = (Math.Min(outer, units), cancellation);
        try
        {
            work();
            return true;
        }
        catch (SpentException) when (Spent - before <= outer)
        {
            return false;
        }
        finally
        {
            left = outer - (Spent - before);
        }
    }

    /// <summary>Runs work that other limits bound.</summary>
    public T Unlimited<T>(Func<T> work, CancellationToken cancellation)
    {
        (left, Cancellation) = (long.MaxValue, cancellation);
        return DeepStack.Run(work);
    }

    private sealed class SpentException : Exception;
}
