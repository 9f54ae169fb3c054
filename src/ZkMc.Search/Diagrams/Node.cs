namespace ZkMc.Search.Diagrams;

/// <summary>Where one value of a node's variable leads, and what it adds to the rank.</summary>
internal readonly record struct Arc(long Value, int Weight, Node Child);

/// <summary>
/// A set of valuations of the variables from its level down, and a rank for each: the sum of the weights on its path. Null is the empty
/// set. No path skips a level, the least weight in a node is zero, and a <see cref="Forest"/> has each node once.
/// </summary>
internal sealed class Node(int id, int level, Arc[] arcs)
{
    public int Id => id;

    public int Level => level;

    /// <summary>By rising value.</summary>
    public Arc[] Arcs => arcs;

    public bool IsEnd => arcs.Length == 0;

    /// <summary>Set in the end that marks the states whose rank goes on with <c>patience</c>.</summary>
    public bool IsFlagged { get; init; }

    /// <summary>Every node under these, each once, by rising level.</summary>
    public static List<Node> Under(IEnumerable<Node?> roots)
    {
        var seen = new HashSet<Node>();
        List<Node> nodes = [.. roots.OfType<Node>().Where(seen.Add)];
        for (var i = 0; i < nodes.Count; i++)
        {
            foreach (var arc in nodes[i].Arcs)
            {
                if (seen.Add(arc.Child))
                {
                    nodes.Add(arc.Child);
                }
            }
        }

        return nodes;
    }

    /// <summary>The arc of this value, or the default, whose child is null.</summary>
    public Arc ArcOf(long value) => PlaceOf(value) is >= 0 and var place ? arcs[place] : default;

    /// <summary>The index of the value's arc, or −1.</summary>
    public int PlaceOf(long value)
    {
        for (int low = 0, high = arcs.Length - 1; low <= high;)
        {
            var middle = (low + high) >> 1;
            if (arcs[middle].Value == value)
            {
                return middle;
            }

            (low, high) = arcs[middle].Value < value ? (middle + 1, high) : (low, middle - 1);
        }

        return -1;
    }

    public override int GetHashCode() => id;

    public override bool Equals(object? obj) => ReferenceEquals(this, obj);
}

/// <summary>A node whose ranks are all raised by a number.</summary>
internal readonly record struct Ranked(int Least, Node Node);
