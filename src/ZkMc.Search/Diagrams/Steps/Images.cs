namespace ZkMc.Search.Diagrams;

/// <summary>Applies relations and conditions to sets. A step out of range leads nowhere.</summary>
internal sealed class Images(Forest forest, Relations relations)
{
    private readonly NodeMemo successors = new(forest), predecessors = new(forest), restrictions = new(forest);
    private readonly Memo meetings = new();

    /// <summary>
    /// False for a guess that no state of the set bears out. Without this, the wrong guesses of several assignments would multiply; with
    /// it, the work is never more than to follow each reachable step.
    /// </summary>
    public bool MayTake(Node set, Hop hop) => !hop.IsGuess || Meets(set, relations.Remainders.Guards(hop.Next.Open));

    /// <summary>Whether some state of the set satisfies the guards.</summary>
    public bool Meets(Node? set, Remainder? guards)
    {
        if (set is null || guards is null || guards.IsTrue)
        {
            return set is not null && guards is not null;
        }

        if (meetings.TryGet(set.Id, guards.Id, 0, out var known))
        {
            return known == 1;
        }

        var meets = false;
        forest.Allowance.Spend(1 + set.Arcs.Length);
        for (var i = 0; i < set.Arcs.Length && !meets; i++)
        {
            meets = Meets(set.Arcs[i].Child, relations.Remainders.Read(guards, 2 * set.Level, set.Arcs[i].Value));
        }

        meetings.Keep(set.Id, guards.Id, 0, meets ? 1 : 0);
        return meets;
    }

    /// <summary>The states that a step leads to from the set.</summary>
    public Node? After(Node? set, Relation relation)
    {
        if (set is null || set.IsEnd || relation.IsIdentity)
        {
            return set;
        }

        if (successors.TryGet(set.Id, relation.Id, 0, out var known))
        {
            return known;
        }

        var children = new ArcList(forest);
        foreach (var arc in set.Arcs)
        {
            foreach (var hop in relations.HopsOf(relation, arc.Value))
            {
                if (hop.To is { } value && MayTake(arc.Child, hop))
                {
                    children.Add(value, After(arc.Child, hop.Next));
                }
            }
        }

        return successors.Keep(set.Id, relation.Id, 0, children.ToNode());
    }

    /// <summary>The states of the set from which a step leads into the target.</summary>
    public Node? Before(Node? set, Relation relation, Node? target)
    {
        if (set is null || target is null || set.IsEnd || relation.IsIdentity)
        {
            return forest.Intersect(set, target);
        }

        if (predecessors.TryGet(set.Id, relation.Id, target.Id, out var known))
        {
            return known;
        }

        var children = new ArcList(forest);
        foreach (var arc in set.Arcs)
        {
            foreach (var (to, next, _) in relations.HopsOf(relation, arc.Value))
            {
                if (to is { } value)
                {
                    children.Add(arc.Value, Before(arc.Child, next, target.ArcOf(value).Child));
                }
            }
        }

        return predecessors.Keep(set.Id, relation.Id, target.Id, children.ToNode());
    }

    /// <summary>The states of the set that satisfy the guards. Their ranks mean nothing.</summary>
    public Node? Where(Node? set, Remainder? guards)
    {
        if (set is null || guards is null || guards.IsTrue)
        {
            return guards is null ? null : set;
        }

        if (restrictions.TryGet(set.Id, guards.Id, 0, out var known))
        {
            return known;
        }

        var arcs = new List<Arc>();
        forest.Allowance.Spend(set.Arcs.Length);
        foreach (var arc in set.Arcs)
        {
            if (Where(arc.Child, relations.Remainders.Read(guards, 2 * set.Level, arc.Value)) is { } child)
            {
                arcs.Add(new Arc(arc.Value, 0, child));
            }
        }

        return restrictions.Keep(set.Id, guards.Id, 0, forest.Make(arcs));
    }
}

/// <summary>A node of a set while it grows.</summary>
internal readonly struct ArcList(Forest forest)
{
    private readonly List<Arc> arcs = [];

    public List<Arc> Arcs => arcs;

    public Node ChildOf(long value) => arcs[PlaceOf(value)].Child;

    /// <summary>Returns whether that added a state.</summary>
    public bool Add(long value, Node? child)
    {
        if (child is null)
        {
            return false;
        }

        var place = PlaceOf(value);
        if (place < arcs.Count && arcs[place].Value == value)
        {
            var before = arcs[place].Child;
            arcs[place] = new Arc(value, 0, forest.Union(before, child)!);
            return arcs[place].Child != before;
        }

        arcs.Insert(place, new Arc(value, 0, child));
        return arcs.Count <= DiagramLimits.Values ? true : throw DiagramLimits.TooManyValues(forest.Order.At(child.Level - 1));
    }

    public Node? ToNode() => forest.Make(arcs);

    private int PlaceOf(long value)
    {
        var (low, high) = (0, arcs.Count);
        while (low < high)
        {
            var middle = (low + high) >> 1;
            (low, high) = arcs[middle].Value < value ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
