namespace ZkMc.Search.Diagrams;

/// <summary>Drops the cubes that the others can do without.</summary>
/// <param name="covering">Tells which cubes cover a box.</param>
/// <param name="entries">For each cube, the boxes that lead into it.</param>
/// <param name="allowance">Pays.</param>
internal sealed class ClausePruner(Covering covering, Dictionary<Cube, List<ulong[]>> entries, Allowance allowance)
{
    private readonly Dictionary<ulong[], List<Cube>> covers = [];

    /// <summary>The cubes cover the roots and all that leads into themselves. So does the result.</summary>
    public List<Cube> Prune(List<Cube> cubes, List<ulong[]> roots)
    {
        var kept = Needed([.. cubes.OrderBy(cube => cube.Sides.Length)], roots);
        foreach (var cube in Enumerable.Reverse(kept).ToList())
        {
            allowance.Spend(kept.Count / 2);
            var others = kept.FindAll(other => other != cube);
            if (others.Count < kept.Count && roots.Concat(others.SelectMany(other => entries[other])).All(box => Avoids(box, cube, others)))
            {
                kept = Needed(others, roots);
            }
        }

        return kept;
    }

    /// <summary>Whether the box has a cover without the cube. It then keeps that one.</summary>
    private bool Avoids(ulong[] box, Cube cube, List<Cube> others)
    {
        allowance.Spend(1);
        return !covers[box].Contains(cube) || Cover(box, others);
    }

    private bool Cover(ulong[] box, List<Cube> cubes)
    {
        var used = new List<Cube>();
        var isCovered = covering.FindGap(box, cubes, used) is null;
        if (isCovered)
        {
            covers[box] = used;
        }

        return isCovered;
    }

    /// <summary>The cubes that the covers of the roots lead to.</summary>
    private List<Cube> Needed(List<Cube> cubes, List<ulong[]> roots)
    {
        var needed = new HashSet<Cube>();
        for (var pending = new Queue<ulong[]>(roots); pending.TryDequeue(out var box);)
        {
            allowance.Spend(2);
            if (!covers.ContainsKey(box) && !Cover(box, cubes))
            {
                throw new InvalidOperationException("The clauses are not inductive.");
            }

            foreach (var cube in covers[box].Where(needed.Add))
            {
                entries[cube].ForEach(pending.Enqueue);
            }
        }

        return cubes.FindAll(needed.Contains);
    }
}
