using System.Runtime.InteropServices;
using ZkMc.Circuits;

namespace ZkMc.Search.Derivations;

/// <summary>Unit propagation, with the first two literals of each clause watched.</summary>
internal sealed class Watches(Trail trail)
{
    private List<(Clause Clause, Literal Blocker)>?[] ofLiteral = [];

    /// <summary>Counts the clauses and literals that propagation has looked at.</summary>
    public long Steps { get; private set; }

    public void Reserve(int wires)
    {
        if (ofLiteral.Length < 2 * wires)
        {
            Array.Resize(ref ofLiteral, 4 * wires);
        }
    }

    /// <summary>Watches the two literals that are, or will be, the last to be false.</summary>
    public void Add(Clause clause)
    {
        var literals = clause.Literals;
        if (clause.IsWatched || literals.Length < 2)
        {
            return;
        }

        clause.IsWatched = true;
        for (var watch = 0; watch < 2; watch++)
        {
            for (var i = watch + 1; i < literals.Length; i++)
            {
                if (Lateness(literals[i]) > Lateness(literals[watch]))
                {
                    (literals[i], literals[watch]) = (literals[watch], literals[i]);
                }
            }
        }

        WatchersOf(literals[0]).Add((clause, literals[1]));
        WatchersOf(literals[1]).Add((clause, literals[0]));
    }

    /// <summary>Assigns what follows from a literal that became true, and returns a clause that is false, if there is one.</summary>
    public Clause? Propagate(Literal assigned)
    {
        var (falsified, kept) = (!assigned, 0);
        var list = WatchersOf(falsified);
        var watchers = CollectionsMarshal.AsSpan(list);
        Steps += 1 + watchers.Length;
        Clause? conflict = null;
        foreach (var (clause, blocker) in watchers)
        {
            if (conflict is not null || trail.IsTrue(blocker))
            {
                watchers[kept++] = (clause, blocker);
                continue;
            }

            var literals = clause.Literals;
            var other = literals[0] == falsified ? literals[1] : literals[0];
            (literals[0], literals[1]) = (other, falsified);
            if (!trail.IsTrue(other) && TryMove(clause))
            {
                continue;
            }

            watchers[kept++] = (clause, other);
            if (trail.IsFalse(other))
            {
                conflict = clause;
            }
            else if (trail.IsOpen(other))
            {
                trail.Assign(other, clause);
            }
        }

        list.RemoveRange(kept, list.Count - kept);
        return conflict;
    }

    private List<(Clause Clause, Literal Blocker)> WatchersOf(Literal literal) => ofLiteral[literal.Code] ??= [];

    private bool TryMove(Clause clause)
    {
        var literals = clause.Literals;
        for (var i = 2; i < literals.Length; i++, Steps++)
        {
            if (!trail.IsFalse(literals[i]))
            {
                (literals[1], literals[i]) = (literals[i], literals[1]);
                WatchersOf(literals[1]).Add((clause, literals[0]));
                return true;
            }
        }

        return false;
    }

    private int Lateness(Literal literal) => trail.IsFalse(literal) ? trail.PlaceOf(literal) : int.MaxValue;
}
