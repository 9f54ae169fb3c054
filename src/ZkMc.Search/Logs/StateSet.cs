using ZkMc.Logic;
using ZkMc.Search.Counterexamples;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Logs;

/// <summary>A direction in which a set of states extends, and by which multiples of it.</summary>
internal sealed record Axis(BigInteger[] Direction, ValueRange Range)
{
    public BigInteger Anchor => Range.Low ?? Range.High ?? BigInteger.Zero;
}

/// <summary>
/// The states origin + Σ kᵢ·directionᵢ, with each kᵢ in its range. The kᵢ are a state's <i>place</i>. Unlike a box of states, such a set
/// stays exact when two timers run together, or a variable copies another.
/// </summary>
internal sealed class StateSet(BigInteger[] origin, ImmutableArray<Axis> axes) : IEquatable<StateSet>
{
    private int hash;

    public BigInteger[] Origin => origin;

    public ImmutableArray<Axis> Axes => axes;

    /// <summary>The place of one of its states.</summary>
    public BigInteger[] Anchor => axes.IsEmpty ? [] : [.. axes.Select(axis => axis.Anchor)];

    /// <summary>About the logarithm of its size, and very large if that is infinite.</summary>
    public long Width => axes.Sum(axis => axis.Range.Span?.GetBitLength() ?? int.MaxValue);

    public BigInteger[] At(ReadOnlySpan<BigInteger> place)
    {
        var state = origin;
        for (var a = 0; a < axes.Length; a++)
        {
            state = Vectors.Add(state, axes[a].Direction, place[a]);
        }

        return state;
    }

    /// <summary>Column a of the result is the place on axis a. An axis with one value is folded into the constant.</summary>
    public Form ValueOf(Form ofState)
    {
        var (terms, constant) = (new List<Term>(), ofState.Evaluate(origin));
        for (var a = 0; a < axes.Length; a++)
        {
            var slope = ofState.Evaluate(axes[a].Direction) - ofState.Constant;
            if (axes[a].Range.IsPoint)
            {
                constant += slope * axes[a].Anchor;
            }
            else if (!slope.IsZero)
            {
                terms.Add(new Term(a, slope));
            }
        }

        return terms.Count == 0 ? Form.Number(constant) : Form.Of(terms, constant);
    }

    public Form ValueOf(int variable) => axes.IsEmpty ? Form.Number(origin[variable]) : ValueOf(Form.Variable(variable));

    public ValueRange RangeOf(Form ofPlace)
    {
        var range = ValueRange.Point(ofPlace.Constant);
        foreach (var (a, slope) in ofPlace.Terms)
        {
            range += slope * axes[a].Range;
        }

        return range;
    }

    public StateSet With(int axis, ValueRange range) => new(origin, axes.SetItem(axis, axes[axis] with { Range = range }));

    public StateSet With(Axis further) => new(origin, axes.Add(further));

    public StateSet Shifted(ReadOnlySpan<BigInteger> change) => new(Vectors.Add(origin, change, BigInteger.One), axes);

    /// <summary>The same places, with new values for some variables.</summary>
    public StateSet Assigning(List<(int Variable, Form Value)> values)
    {
        var next = (BigInteger[])origin.Clone();
        var moved = ImmutableArray.CreateRange(axes, axis => axis with { Direction = (BigInteger[])axis.Direction.Clone() });
        foreach (var (variable, value) in values)
        {
            next[variable] = value.Constant;
            for (var a = 0; a < moved.Length; a++)
            {
                moved[a].Direction[variable] = value[a];
            }
        }

        return new StateSet(next, moved);
    }

    /// <summary>Its states outside another set, or some more of its own; null if there are none. They keep their places.</summary>
    public StateSet? Without(StateSet other)
    {
        if (PlaceIn(other) is not { } place)
        {
            return this;
        }

        var outside = place.Zip(other.Axes, (k, axis) => (Place: k, axis.Range)).Where(k => !k.Range.Contains(RangeOf(k.Place))).ToList();
        if (outside is not [({ Terms: [var (a, slope)], Constant: var offset }, var range)] || !BigInteger.Abs(slope).IsOne)
        {
            return outside.Count == 0 ? null : this;
        }

        var (own, covered) = (axes[a].Range, slope * (range + ValueRange.Point(-offset)));
        return own.Meet(covered).IsEmpty ? this
            : covered.Contains(own with { High = covered.High }) ? With(a, own with { Low = covered.High + 1 })
            : covered.Contains(own with { Low = covered.Low }) ? With(a, own with { High = covered.Low - 1 })
            : this;
    }

    public bool Equals(StateSet? other) => ReferenceEquals(this, other)
        || (other is not null && GetHashCode() == other.GetHashCode() && origin.AsSpan().SequenceEqual(other.Origin)
            && axes.SequenceEqual(other.Axes, (a, b) => a.Range == b.Range && a.Direction.AsSpan().SequenceEqual(b.Direction)));

    public override bool Equals(object? obj) => Equals(obj as StateSet);

    public override int GetHashCode()
    {
        if (hash == 0)
        {
            var sum = axes.Aggregate(0, (mixed, axis) => Hashing.Mix(mixed, axis.Range.GetHashCode()));
            foreach (var value in origin)
            {
                sum = Hashing.Mix(sum, value.GetHashCode());
            }

            hash = sum | 1;
        }

        return hash;
    }

    /// <summary>Each place in the other set, its ranges aside, as a form over places here. Null if none is found.</summary>
    private Form[]? PlaceIn(StateSet other)
    {
        Form[] rest = [.. other.Origin.Select((value, v) => ValueOf(v) - value)];
        var (place, open) = (new Form[other.Axes.Length], Enumerable.Range(0, other.Axes.Length).ToList());
        while (open.Count > 0)
        {
            // A variable that only one open axis moves tells the place on that.
            var movers = Enumerable.Range(0, rest.Length).Select(v => (v, Axes: open.FindAll(a => !other.Axes[a].Direction[v].IsZero)));
            if (movers.FirstOrDefault(pair => pair.Axes.Count == 1) is not (var variable, [var axis]))
            {
                return null;
            }

            var direction = other.Axes[axis].Direction;
            var terms = rest[variable].Terms.ToArray().Select(term => term with { Coefficient = term.Coefficient / direction[variable] });
            place[axis] = Form.Of(terms, rest[variable].Constant / direction[variable]);
            rest = [.. rest.Select((form, v) => direction[v].IsZero ? form : form - (direction[v] * place[axis]))];
            open.Remove(axis);
        }

        return Array.TrueForAll(rest, Form.Zero.Equals) ? place : null;
    }
}
