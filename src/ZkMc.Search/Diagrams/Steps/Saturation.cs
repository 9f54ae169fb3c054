namespace ZkMc.Search.Diagrams;

/// <summary>
/// Closes sets under some rules by saturation (Ciardo, Lüttgen and Siminiceanu, 2001): a node is closed under the rules that start at its
/// level before anything above reads it. It stays within the states that satisfy some guards, as Zhao and Ciardo (2009) do.
/// </summary>
internal sealed class Saturation
{
    private readonly Forest forest;
    private readonly Relations relations;
    private readonly Images images;
    private readonly Remainder region;
    private readonly NodeMemo closures, closedImages;

    /// <summary>For each level, the rules that start there; null if there are none.</summary>
    private readonly Relation?[] local;

    public Saturation(Forest forest, Relations relations, Images images, IEnumerable<Rule> rules, Remainder region)
    {
        (this.forest, this.relations, this.images, this.region) = (forest, relations, images, region);
        (closures, closedImages) = (new(forest), new(forest));
        local = new Relation?[forest.Order.Levels];
        foreach (var same in rules.Where(rule => rule.LastWrite >= 0).GroupBy(rule => rule.FirstLevel))
        {
            local[same.Key] = relations.Of(relations.Bundles.Of(same.Key, [.. same]), relations.Remainders.True);
        }
    }

    /// <summary>The states that the rules lead to from the set, in any number of steps, without ever being outside the region.</summary>
    public Node? Close(Node? set) => Close(images.Where(set, region), region);

    private Node? Close(Node? set, Remainder within)
    {
        if (set is null || set.IsEnd)
        {
            return set;
        }

        if (closures.TryGet(set.Id, within.Id, 0, out var known))
        {
            return known;
        }

        var children = new ArcList(forest);
        foreach (var arc in set.Arcs)
        {
            children.Add(arc.Value, Close(arc.Child, relations.Remainders.Read(within, 2 * set.Level, arc.Value)!));
        }

        return closures.Keep(set.Id, within.Id, 0, Fire(set.Level, children, within));
    }

    /// <summary>The children are closed already.</summary>
    private Node? Fire(int level, ArcList children, Remainder within)
    {
        if (local[level] is { } relation)
        {
            var changed = children.Arcs.ConvertAll(arc => arc.Value);
            for (var i = 0; i < changed.Count; i++)
            {
                Step(changed[i], children.ChildOf(changed[i]), relation, within, children, changed, i + 1);
            }
        }

        var closed = children.ToNode();
        return closed is null ? null : closures.Keep(closed.Id, within.Id, 0, closed);
    }

    /// <summary>The closure of the states that a step leads to from a closed set.</summary>
    private Node? After(Node set, Relation relation, Remainder within)
    {
        if (set.IsEnd || relation.IsIdentity)
        {
            return region.IsTrue ? set : Close(images.Where(set, within), within);
        }

        if (closedImages.TryGet(set.Id, relation.Id, within.Id, out var known))
        {
            return known;
        }

        var children = new ArcList(forest);
        foreach (var arc in set.Arcs)
        {
            Step(arc.Value, arc.Child, relation, within, children, null, 0);
        }

        return closedImages.Keep(set.Id, relation.Id, within.Id, Fire(set.Level, children, within));
    }

    private void Step(long from, Node child, Relation relation, Remainder within, ArcList children, List<long>? changed, int firstPending)
    {
        foreach (var hop in relations.HopsOf(relation, from))
        {
            if (hop.To is { } to && relations.Remainders.Read(within, 2 * relation.Bundle.Level, to) is { } inner
                && images.MayTake(child, hop) && children.Add(to, After(child, hop.Next, inner)) && changed?.IndexOf(to, firstPending) < 0)
            {
                changed.Add(to);
            }
        }
    }
}
