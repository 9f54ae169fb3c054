using ZkMc.Logic;

namespace ZkMc.Search.Diagrams;

/// <summary>
/// Looks for an invariant of clauses (docs/internals/searches.md, "Clauses"). It goes backwards from what must not happen, and widens each
/// box that its cubes do not cover to a cube that misses the reachable states. So no clause is ever false.
/// </summary>
internal sealed class ClauseSearch
{
    /// <summary>So many operations on words take as long as a unit of an <see cref="Allowance"/>.</summary>
    public const int StepsPerUnit = 8;

    private readonly Grid grid;
    private readonly Preimages preimages;
    private readonly CubeWidener widener;
    private readonly Covering covering;
    private readonly Allowance allowance;
    private readonly List<Cube> cubes = [];

    /// <summary>For each cube that it has gone back from, the boxes that lead into it.</summary>
    private readonly Dictionary<Cube, List<ulong[]>> entries = [];

    private ClauseSearch(CommonSet set, Grid grid, Allowance allowance)
    {
        (this.grid, this.allowance, covering) = (grid, allowance, new Covering(grid, allowance));
        (preimages, widener) = (new Preimages(set.System.Finite, grid, allowance), new CubeWidener(grid, set.States, allowance));
    }

    /// <summary>
    /// An invariant that holds in the set and excludes what that forbids. Null if the work does not suffice or a variable has too many
    /// values. It may also be null if a step leaves the set, as one may leave a diagram that somebody wrote.
    /// </summary>
    /// <param name="set">Holds the initial states.</param>
    /// <param name="work">In units of an <see cref="Allowance"/>.</param>
    /// <param name="cancellation">Stops it.</param>
    public static ClauseInvariant? Find(CommonSet set, long work, CancellationToken cancellation)
    {
        if (Grid.Around(set.States, set.System.Forest.Order) is not { } grid)
        {
            return null;
        }

        var (allowance, found) = (new Allowance(), (ClauseInvariant?)null);
        void Search() => found = new ClauseSearch(set, grid, allowance).Run(set.Forbidden);
        try
        {
            return DeepStack.Run(() => allowance.TryWithin(work, Search, cancellation)) ? found : null;
        }
        catch (DiagramLimitException)
        {
            return null;
        }
    }

    private ClauseInvariant? Run(IEnumerable<Condition> forbidden)
    {
        var leaving = Enumerable.Range(0, grid.Order.Levels).SelectMany(preimages.Leaving);
        List<ulong[]> roots = [.. leaving, .. forbidden.SelectMany(preimages.Where)];
        var isBlocked = roots.TrueForAll(Block);
        while (isBlocked && cubes.FindLast(cube => !entries.ContainsKey(cube)) is { } newest)
        {
            allowance.Spend(cubes.Count / 2);
            entries[newest] = [.. preimages.Entering(newest)];
            isBlocked = entries[newest].TrueForAll(Block);
        }

        if (!isBlocked)
        {
            return null;
        }

        var kept = new ClausePruner(covering, entries, allowance).Prune(cubes, roots);
        return new ClauseInvariant([.. grid.Bounds()], [.. kept.Select(cube => !grid.ConditionOf(cube))]);
    }

    /// <summary>Adds cubes until they cover the box. False if it has a state of the set.</summary>
    private bool Block(ulong[] box)
    {
        while (covering.FindGap(box, cubes, []) is { } gap)
        {
            if (widener.Widen(gap) is not { } cube)
            {
                return false;
            }

            allowance.Spend(cubes.Count);
            cubes.RemoveAll(cube.Contains);
            cubes.Add(cube);
        }

        return true;
    }
}
