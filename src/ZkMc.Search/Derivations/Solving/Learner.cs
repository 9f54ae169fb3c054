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
        var (literals, open, place) = (new List<Literal>(), 0, trail.Count);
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
        literals.Sort((a, b) => trail.PlaceOf(b).CompareTo(trail.PlaceOf(a)));
        foreach (var literal in literals)
        {
            kept[literal.Wire] = IsImpliedByKept(literal) ? 0 : Conflicts;
        }

        kept[trail[place].Wire] = Conflicts;
        return Resolve(conflict);

        void KeepIf(bool condition, Literal literal)
        {
            if (condition)
            {
                literals.Add(literal);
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
    public Clause Unit(Literal literal, Clause reason) => reason.Literals.Length == 1
        ? reason
        : new LearntClause(
            [literal], reason, [.. reason.Literals.Where(other => other != literal).Select(other => (!other, UnitOf(!other)))]);

    private Clause UnitOf(Literal literal) => trail.ReasonOf(literal)!.Clause;

    private bool IsImpliedByKept(Literal literal) =>
        trail.ReasonOf(literal) is { } reason
        && Array.TrueForAll(reason.Clause.Literals, other => kept[other.Wire] == Conflicts || trail.LevelOf(other) == 0);

    /// <summary>Resolves the conflict's literals away, back to those that are kept or have no reason.</summary>
    private Clause Resolve(Clause conflict)
    {
        var (literals, steps) = (new List<Literal>(), new List<(Literal Implied, Clause Reason)>());
        for (var next = -1; next < steps.Count; next++)
        {
            foreach (var literal in (next < 0 ? conflict : steps[next].Reason).Literals)
            {
                if (resolved[literal.Wire] == Conflicts)
                {
                    continue;
                }

                resolved[literal.Wire] = Conflicts;
                if (kept[literal.Wire] == Conflicts || trail.ReasonOf(literal) is not { } reason)
                {
                    literals.Add(literal);
                }
                else
                {
                    steps.Add((!literal, reason.Clause));
                }
            }
        }

        steps.Sort((a, b) => trail.PlaceOf(b.Implied).CompareTo(trail.PlaceOf(a.Implied)));
        return steps.Count == 0 ? conflict : new LearntClause([.. literals], conflict, [.. steps]);
    }
}
