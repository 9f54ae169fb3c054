using ZkMc.Circuits;

namespace ZkMc.Search.Derivations;

/// <summary>A wire, or a sum of wires with a positive first coefficient. Side 0 bounds it from below, and side 1 bounds its negative.</summary>
internal sealed class Axis
{
    public Bound?[] Sides { get; } = new Bound?[2];

    /// <summary>The literals that mean "at least this", by rising threshold.</summary>
    public List<Atom> Atoms { get; } = [];

    /// <summary>For a wire: the sums that hold it.</summary>
    public List<Axis> Sums { get; } = [];

    /// <summary>For a sum: its wires, and itself with −1, which together make zero.</summary>
    public (Axis Axis, long Coefficient)[] Equation { get; set; } = [];

    public bool IsQueued { get; set; }
}

/// <summary>A literal that holds exactly if its axis is at least the threshold, with the constraints of its two values.</summary>
internal sealed record Atom(long Threshold, Literal Literal, Constraint IfTrue, Constraint IfFalse);

/// <summary>One side of an axis is at least the value, by a constraint or by other bounds. It holds over the rationals too.</summary>
internal sealed class Bound(long value, Constraint? source, Bound[] premises, int depth)
{
    public long Value => value;

    public int Depth => depth;

    public void Explain(List<Constraint> constraints)
    {
        if (source is not null && !constraints.Exists(known => ReferenceEquals(known, source)))
        {
            constraints.Add(source);
        }

        foreach (var premise in premises)
        {
            premise.Explain(constraints);
        }
    }
}

/// <summary>A literal that a bound implies, because the constraint of its opposite contradicts that bound.</summary>
internal sealed class BoundReason(Bound bound, Constraint opposite, FarkasClauses clauses) : IReason
{
    private Clause? clause;

    public Clause Clause => clause ??= Explain();

    private FarkasClause Explain()
    {
        List<Constraint> constraints = [opposite];
        bound.Explain(constraints);
        return clauses.Of(constraints);
    }
}
