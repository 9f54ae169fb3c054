using ZkMc.Circuits;

namespace ZkMc.Search.Derivations;

/// <summary>
/// A wire, or a sum of wires with a positive first coefficient. Side 0 bounds it from below, and side 1 bounds its negative.
/// </summary>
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

    /// <summary>The constraints that these rest on. Premises are shared, so walking each once saves a power of a sum's length.</summary>
    public static List<Constraint> Explain(params ReadOnlySpan<Bound> bounds)
    {
        var (constraints, seen) = (new List<Constraint>(), new HashSet<Bound>());
        foreach (var bound in bounds)
        {
            bound.AddSources(constraints, seen);
        }

        return constraints;
    }

    private void AddSources(List<Constraint> constraints, HashSet<Bound> seen)
    {
        if (!seen.Add(this))
        {
            return;
        }

        if (source is not null)
        {
            constraints.Add(source);
        }

        foreach (var premise in premises)
        {
            premise.AddSources(constraints, seen);
        }
    }
}

/// <summary>A literal that a bound implies, because the constraint of its opposite contradicts that bound.</summary>
internal sealed class BoundReason(Bound bound, Constraint opposite, FarkasClauses clauses) : IReason
{
    private Clause? clause;

    public Clause Clause => clause ??= clauses.Of([opposite, .. Bound.Explain(bound)]);
}
