using ZkMc.Circuits;
using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>
/// The quick half of the arithmetic: it passes bounds along the constraints in force, and assigns the tests that they decide. It skips
/// large numbers and long chains, which the simplex of <see cref="LastCheck"/> takes.
/// </summary>
internal sealed class BoundPropagator(Trail trail, FarkasClauses clauses)
{
    // Every bound, product and partial sum stays below the first, so nothing overflows.
    private const long LargestBound = 1L << 61, LargestCoefficient = 1L << 40;
    private const int LongestChain = 4;

    private readonly Dictionary<Form, Axis> axes = [];
    private readonly Queue<Axis> sums = [];
    private readonly Stack<(Axis Axis, int Side, Bound? Before)> changes = [];
    private readonly List<int> levelStarts = [];
    private List<(Axis Axis, int Side, Bound Bound)>?[] boundsOfLiteral = [];
    private Clause? conflict;

    /// <summary>Counts the bounds, atoms and terms that it has looked at.</summary>
    public long Steps { get; private set; }

    /// <summary>Puts the constraint in force whenever its literal is asserted.</summary>
    public void Add(Constraint constraint)
    {
        if (AxisOf(constraint.Form) is { } axis)
        {
            if (constraint.When.Code >= boundsOfLiteral.Length)
            {
                Array.Resize(ref boundsOfLiteral, (2 * constraint.When.Code) + 2);
            }

            var bound = new Bound(-(long)constraint.Form.Constant, constraint, [], 0);
            (boundsOfLiteral[constraint.When.Code] ??= []).Add((axis, constraint.Form.Orientation > 0 ? 0 : 1, bound));
        }
    }

    /// <summary>Lets bounds decide the literal of the first constraint. The second is its complement.</summary>
    public void AddAtom(Constraint ifTrue, Constraint ifFalse)
    {
        if (ifTrue.Form.Orientation < 0)
        {
            (ifTrue, ifFalse) = (ifFalse, ifTrue);
        }

        if (AxisOf(ifTrue.Form) is { Atoms: var atoms })
        {
            var atom = new Atom(-(long)ifTrue.Form.Constant, ifTrue.When, ifTrue, ifFalse);
            atoms.Insert(atoms.FindLastIndex(other => other.Threshold <= atom.Threshold) + 1, atom);
        }
    }

    /// <summary>Returns a clause that is false, if it finds one.</summary>
    public Clause? Assert(Literal literal)
    {
        if (literal.Code < boundsOfLiteral.Length && boundsOfLiteral[literal.Code] is { } bounds)
        {
            for (var i = 0; i < bounds.Count && conflict is null; i++)
            {
                Raise(bounds[i].Axis, bounds[i].Side, bounds[i].Bound, by: null);
            }
        }

        return conflict;
    }

    /// <summary>Goes through the sums whose bounds have changed, until one assigns a literal or gives a false clause.</summary>
    public Clause? Propagate()
    {
        var assigned = trail.Count;
        while (conflict is null && trail.Count == assigned && sums.TryDequeue(out var sum))
        {
            sum.IsQueued = false;
            Propagate(sum, 1);
            Propagate(sum, -1);
        }

        return conflict;
    }

    public void OpenLevel() => levelStarts.Add(changes.Count);

    public void BackTo(int level)
    {
        while (changes.Count > levelStarts[level])
        {
            var (axis, side, before) = changes.Pop();
            axis.Sides[side] = before;
        }

        levelStarts.RemoveRange(level, levelStarts.Count - level);
        while (sums.TryDequeue(out var sum))
        {
            sum.IsQueued = false;
        }

        conflict = null;
    }

    private Axis? AxisOf(Form form)
    {
        var terms = form.Terms.ToArray();
        var isSmall = BigInteger.Abs(form.Constant) < LargestBound
            && Array.TrueForAll(terms, term => BigInteger.Abs(term.Coefficient) < LargestCoefficient);
        if (form.IsConstant || !isSmall)
        {
            return null;
        }

        var direction = form.Orientation * (form - form.Constant);
        if (!axes.TryGetValue(direction, out var axis))
        {
            axes[direction] = axis = new Axis();
            if (direction.Terms is not [{ Coefficient.IsOne: true }])
            {
                axis.Equation = new (Axis, long)[terms.Length + 1];
                axis.Equation[^1] = (axis, -1);
                for (var i = 0; i < terms.Length; i++)
                {
                    axis.Equation[i] = (AxisOf(Form.Variable(terms[i].Column))!, form.Orientation * (long)terms[i].Coefficient);
                    axis.Equation[i].Axis.Sums.Add(axis);
                }
            }
        }

        return axis;
    }

    private void Raise(Axis axis, int side, Bound bound, Axis? by)
    {
        var before = axis.Sides[side];
        Steps++;
        if (before?.Value >= bound.Value)
        {
            return;
        }

        if (axis.Sides[1 - side] is { } opposite && bound.Value + opposite.Value > 0)
        {
            conflict = clauses.Of(Bound.Explain(bound, opposite));
            return;
        }

        Steps += 4 + axis.Atoms.Count + axis.Sums.Count;
        changes.Push((axis, side, before));
        axis.Sides[side] = bound;
        Decide(axis.Atoms, side, bound);
        if (axis.Equation.Length > 0)
        {
            Enqueue(axis, by);
        }

        foreach (var sum in axis.Sums)
        {
            Enqueue(sum, by);
        }
    }

    private void Enqueue(Axis sum, Axis? but)
    {
        var matters = sum.Atoms.Count > 0 || sum.Sides[0] is not null || sum.Sides[1] is not null;
        if (matters && !sum.IsQueued && sum != but)
        {
            sum.IsQueued = true;
            sums.Enqueue(sum);
        }
    }

    private void Decide(List<Atom> atoms, int side, Bound bound)
    {
        for (var i = 0; side == 0 && i < atoms.Count && atoms[i].Threshold <= bound.Value; i++)
        {
            if (trail.IsOpen(atoms[i].Literal))
            {
                trail.Assign(atoms[i].Literal, new BoundReason(bound, atoms[i].IfFalse, clauses));
            }
        }

        for (var i = atoms.Count - 1; side == 1 && i >= 0 && atoms[i].Threshold > -bound.Value; i--)
        {
            if (trail.IsOpen(atoms[i].Literal))
            {
                trail.Assign(!atoms[i].Literal, new BoundReason(bound, atoms[i].IfTrue, clauses));
            }
        }
    }

    /// <summary>The terms sum to zero, so each one's negative is at least the sum of the others' least values.</summary>
    private void Propagate(Axis sum, int sign)
    {
        var terms = sum.Equation;
        Steps += terms.Length;
        var (least, unbounded, depth) = (0L, -1, 0);
        for (var i = 0; i < terms.Length; i++)
        {
            if (LeastOf(terms[i], sign) is { Depth: < LongestChain } bound)
            {
                var size = Math.Abs(terms[i].Coefficient);
                if ((size > 1 && Math.Abs(bound.Value) >= LargestBound / size) || Math.Abs(least += size * bound.Value) >= LargestBound)
                {
                    return;
                }

                depth = Math.Max(depth, bound.Depth);
            }
            else if (unbounded >= 0)
            {
                return;
            }
            else
            {
                unbounded = i;
            }
        }

        for (var i = Math.Max(unbounded, 0); i < (unbounded < 0 ? terms.Length : unbounded + 1) && conflict is null; i++)
        {
            var (axis, size) = (terms[i].Axis, Math.Abs(terms[i].Coefficient));
            var others = unbounded < 0 ? least - (size * LeastOf(terms[i], sign)!.Value) : least;

            // Rounding down keeps the bound true of rational points, which one lemma needs.
            var value = size == 1 ? others : (others - (((others % size) + size) % size)) / size;
            var side = sign * terms[i].Coefficient > 0 ? 1 : 0;
            if (Math.Abs(value) < LargestBound && !(axis.Sides[side]?.Value >= value))
            {
                Steps += terms.Length;
                Raise(axis, side, new Bound(value, null, Premises(terms, sign, i), depth + 1), by: sum);
            }
        }
    }

    private static Bound? LeastOf((Axis Axis, long Coefficient) term, int sign) => term.Axis.Sides[sign * term.Coefficient > 0 ? 0 : 1];

    private static Bound[] Premises((Axis Axis, long Coefficient)[] terms, int sign, int but)
    {
        var premises = new Bound[terms.Length - 1];
        for (var i = 0; i < premises.Length; i++)
        {
            premises[i] = LeastOf(terms[i < but ? i : i + 1], sign)!;
        }

        return premises;
    }
}
