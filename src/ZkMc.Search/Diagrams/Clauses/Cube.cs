namespace ZkMc.Search.Diagrams;

/// <summary>The states in which each of some variables has one of some values. A clause says that the state is in no such cube.</summary>
/// <param name="sides">By rising level. None has all values, or none.</param>
internal sealed class Cube(Side[] sides)
{
    public Side[] Sides => sides;

    /// <summary>Whether it holds every state of a box, which has a set of values for each level.</summary>
    public bool Contains(ulong[] box) => Array.TrueForAll(sides, side => (box[side.Level] & ~side.Values) == 0);

    public bool Contains(Cube other) =>
        Array.TrueForAll(sides, side => Array.Exists(other.Sides, own => own.Level == side.Level && (own.Values & ~side.Values) == 0));
}

/// <summary>Values of one level's variable, as <see cref="Grid"/> numbers them.</summary>
internal readonly record struct Side(int Level, ulong Values);
