using ZkMc.Search.Counterexamples;

namespace ZkMc.Search.Logs;

/// <summary>
/// A set of states with as few axes as is plain to see, so that equal sets look alike: none with one value or no direction, and no two
/// with the same direction. It remembers how its places follow from those of its source.
/// </summary>
internal sealed class Tidied
{
    /// <summary>For each axis of the source, the one here that it went into, or −1; and −1 if it was turned round.</summary>
    private readonly (int Axis, int Sign)[] fates;

    public Tidied(StateSet source)
    {
        (Source, fates) = (source, source.Axes.IsEmpty ? [] : new (int, int)[source.Axes.Length]);
        var axes = new List<Axis>(source.Axes.Length);
        foreach (var (a, axis) in source.Axes.Index())
        {
            var sign = Array.Find(axis.Direction, slope => !slope.IsZero).Sign;
            fates[a] = (-1, sign == 0 ? 1 : sign);
            if (sign != 0 && !axis.Range.IsPoint)
            {
                BigInteger[] direction = [.. axis.Direction.Select(slope => sign * slope)];
                if (axes.FindIndex(other => other.Direction.AsSpan().SequenceEqual(direction)) is not (>= 0 and var place))
                {
                    place = axes.Count;
                    axes.Add(new Axis(direction, ValueRange.Point(0)));
                }

                fates[a].Axis = place;
                axes[place] = axes[place] with { Range = axes[place].Range + Offsets(a) };
            }
        }

        States = source.Axes.IsEmpty ? source : new StateSet(source.At(SourcePlace(new BigInteger[axes.Count])), [.. axes]);
    }

    public StateSet Source { get; }

    public StateSet States { get; }

    /// <summary>A place in the source that has the same state.</summary>
    public BigInteger[] SourcePlace(BigInteger[] place)
    {
        if (fates.Length == 0)
        {
            return [];
        }

        // Each range of offsets holds zero, so the axes can take what is left one after another.
        var (left, result) = ((BigInteger[])place.Clone(), new BigInteger[fates.Length]);
        foreach (var (a, (axis, sign)) in fates.Index())
        {
            var offset = axis < 0 ? 0 : (Offsets(a) + ValueRange.Point(-left[axis])).NearestZero + left[axis];
            result[a] = sign * (Turned(a).Anchor + offset);
            if (axis >= 0)
            {
                left[axis] -= offset;
            }
        }

        return result;
    }

    private Axis Turned(int a) => Source.Axes[a] with { Range = fates[a].Sign * Source.Axes[a].Range };

    private ValueRange Offsets(int a) => Turned(a).Range + ValueRange.Point(-Turned(a).Anchor);
}
