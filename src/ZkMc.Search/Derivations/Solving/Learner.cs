using ZkMc.Circuits;

namespace ZkMc.Search.Derivations;

/// <summary>Turns a false clause into one to learn, and records its resolution steps.</summary>
internal sealed class Learner(Trail trail)
{
    // For each wire, the last conflict in which it was met, kept in the clause, and resolved on.
    private int[] met = [], kept = [], resolved = [];

    public int Conflicts { get; private set; }

    /// <summary>The last conflict that the literal took part in.</summary>
    public int ActivityOf(Literal literal) => met[literal.Wire];

    public void Reserve(int wires)
    {
        if (wires > met.Length)
        {
            Array.Resize(ref met, 2 * wires);
            Array.Resize(ref kept, 2 * wires);
            Array.Resize(ref resolved, 2 * wires);
        }
    }

    /// <summary>
    /// A clause with one literal of the present level, which the conflict must have some of: the first unique implication point.
    /// </summary>
    public Clause Learn(Clause conflict)
    {
        Conflicts++;
        var (earlier, open, place) = (new List<int>(), 0, trail.Count);
        for (var clause = conflict; ; clause = trail.ReasonOf(trail[place])!.Clause)
        {
            foreach (var literal in clause.Literals)
            {
                if (met[literal.Wire] != Conflicts && trail.LevelOf(literal) > 0)
                {
                    met[literal.Wire] = Conflicts;
                    open += trail.LevelOf(literal) == trail.Level ? 1 : 0;
                    KeepIf(trail.LevelOf(literal) < trail.Level, literal);
                }
            }

            while (met[trail[--place].Wire] != Conflicts)
            {
            }

            if (--open == 0)
            {
                break;
            }
        }

        // A literal goes if the others imply it, and later ones first, so that what it rests on stays.
        earlier.Sort();
        for (var i = earlier.Count - 1; i >= 0; i--)
        {
            kept[trail[earlier[i]].Wire] = IsImpliedByKept(trail[earlier[i]]) ? 0 : Conflicts;
        }

        kept[trail[place].Wire] = Conflicts;
        return Resolve(conflict);

        void KeepIf(bool condition, Literal literal)
        {
            if (condition)
            {
                earlier.Add(trail.PlaceOf(literal));
                kept[literal.Wire] = Conflicts;
            }
        }
    }

    /// <summary>A clause of nothing but negated assumptions.</summary>
    public Clause Conclude(Clause conflict)
    {
        Conflicts++;
        return Resolve(conflict);
    }

    /// <summary>The clause that is only this literal, from one whose other literals are false for good.</summary>
    public Clause Unit(Literal literal, Clause reason)
    {
        var places = new List<int>();
        foreach (var other in reason.Literals)
        {
            if (other != literal)
            {
                places.Add(trail.PlaceOf(other));
            }
        }

        return places.Count == 0 ? reason : new LearntClause([literal], reason, StepsAt(places));
    }

    /// <summary>The literals at these places of the trail with their reasons, the latest first.</summary>
    private (Literal Implied, Clause Reason)[] StepsAt(List<int> places)
    {
        places.Sort();
        var steps = new (Literal, Clause)[places.Count];
        for (var i = 0; i < steps.Length; i++)
        {
            var implied = trail[places[^(i + 1)]];
            steps[i] = (implied, trail.ReasonOf(implied)!.Clause);
        }

        return steps;
    }

    private bool IsImpliedByKept(Literal literal) =>
        trail.ReasonOf(literal) is { } reason
        && Array.TrueForAll(reason.Clause.Literals, other => kept[other.Wire] == Conflicts || trail.LevelOf(other) == 0);

    /// <summary>Resolves the conflict's literals away, back to those that are kept or have no reason.</summary>
    private Clause Resolve(Clause conflict)
    {
        var (literals, steps) = (new List<Literal>(), new List<int>());
        for (var next = -1; next < steps.Count; next++)
        {
            foreach (var literal in (next < 0 ? conflict : trail.ReasonOf(trail[steps[next]])!.Clause).Literals)
            {
                if (resolved[literal.Wire] == Conflicts)
                {
                    continue;
                }

                resolved[literal.Wire] = Conflicts;
                if (kept[literal.Wire] == Conflicts || trail.ReasonOf(literal) is null)
                {
                    literals.Add(literal);
                }
                else
                {
                    steps.Add(trail.PlaceOf(literal));
                }
            }
        }

        return steps.Count == 0 ? conflict : new LearntClause([.. literals], conflict, StepsAt(steps));
    }
}
