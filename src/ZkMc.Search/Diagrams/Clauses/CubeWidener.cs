namespace ZkMc.Search.Diagrams;

/// <summary>Widens a box that misses a set of states, as far as it still does.</summary>
internal sealed class CubeWidener
{
    /// <summary>Which sides can go depends on the order in which they are tried. More orders than these seldom find fewer.</summary>
    private const int Orders = 4;

    private readonly Grid grid;
    private readonly Allowance allowance;

    /// <summary>The set's nodes from the root down, with the arcs to one child joined.</summary>
    private readonly (ulong Values, int Child)[][] arcs;

    /// <summary>For each node, the number of the last walk that saw it, negated if it met the box.</summary>
    private readonly long[] seen;

    private long walk, steps;

    public CubeWidener(Grid grid, Node set, Allowance allowance)
    {
        var nodes = Node.Under([set]);
        var numbers = nodes.Index().ToDictionary(node => node.Item, node => node.Index);
        (this.grid, this.allowance, seen) = (grid, allowance, new long[nodes.Count]);
        arcs = [.. nodes.Select(node => grid.Branches(node).Select(branch => (branch.Values, numbers[branch.Child])).ToArray())];
    }

    /// <summary>A cube around the box with as few sides as it finds. Null if the box meets the set.</summary>
    public Cube? Widen(ulong[] box)
    {
        if (Meets(box))
        {
            return null;
        }

        var spare = Array.FindAll(grid.CubeOf(box).Sides, side => !Meets(Without(box, side.Level)));
        var firsts = Enumerable.Range(0, Orders).Select(i => i * spare.Length / Orders).Distinct();
        var wide = firsts.Select(first => Drop(box, [.. spare[first..], .. spare[..first]])).MinBy(one => grid.CubeOf(one).Sides.Length)!;
        foreach (var (level, _) in grid.CubeOf(wide).Sides)
        {
            Begin();
            wide[level] = grid.All(level) & ~Taken(0, 0, level, wide, LastSide(wide));
        }

        return grid.CubeOf(wide);
    }

    /// <summary>A copy of the box without each of these sides in turn, unless it would then meet the set.</summary>
    private ulong[] Drop(ulong[] box, Side[] sides)
    {
        ulong[] wide = [.. box];
        foreach (var (level, values) in sides)
        {
            wide[level] = grid.All(level);
            wide[level] = Meets(wide) ? values : grid.All(level);
        }

        return wide;
    }

    private ulong[] Without(ulong[] box, int level)
    {
        ulong[] wider = [.. box];
        wider[level] = grid.All(level);
        return wider;
    }

    private int LastSide(ulong[] box)
    {
        var level = box.Length - 1;
        while (level >= 0 && box[level] == grid.All(level))
        {
            level--;
        }

        return level;
    }

    /// <summary>Starts a walk, and pays for the last.</summary>
    private void Begin()
    {
        allowance.Spend(1 + ((steps + grid.Order.Levels) / ClauseSearch.StepsPerUnit));
        (walk, steps) = (walk + 1, 0);
    }

    private bool Meets(ulong[] box)
    {
        Begin();
        return Meets(0, 0, box, LastSide(box));
    }

    private bool Meets(int node, int level, ulong[] box, int last)
    {
        if (level > last || Math.Abs(seen[node]) == walk)
        {
            return level > last || seen[node] < 0;
        }

        foreach (var (values, child) in arcs[node])
        {
            steps++;
            if ((values & box[level]) != 0 && Meets(child, level + 1, box, last))
            {
                seen[node] = -walk;
                return true;
            }
        }

        seen[node] = walk;
        return false;
    }

    /// <summary>The values that the open level has in those states of the set that are in the box at every other.</summary>
    private ulong Taken(int node, int level, int open, ulong[] box, int last)
    {
        var taken = 0UL;
        foreach (var (values, child) in seen[node] == walk ? [] : arcs[node])
        {
            steps++;
            if (level == open)
            {
                taken |= Meets(child, level + 1, box, last) ? values : 0;
            }
            else if ((values & box[level]) != 0)
            {
                taken |= Taken(child, level + 1, open, box, last);
            }
        }

        seen[node] = walk;
        return taken;
    }
}
