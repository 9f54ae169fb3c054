using ZkMc.Logic;

namespace ZkMc.Search.Diagrams;

/// <summary>Says, as boxes, where a condition holds and from where a step leads into a cube.</summary>
internal sealed class Preimages
{
    private readonly Model model;
    private readonly Grid grid;
    private readonly Allowance allowance;
    private readonly Forest forest;
    private readonly Relations relations;
    private readonly Images images;
    private readonly Node everything;

    /// <summary>By level, the commands that assign its variable.</summary>
    private readonly ILookup<int, int> writers;

    private readonly Dictionary<(int Command, Side Side), Node?> sources = [];
    private readonly Dictionary<Node, List<ulong[]>> boxes = [];

    /// <remarks>It has a forest of its own, so that a search in vain leaves the diagrams as they were.</remarks>
    public Preimages(FiniteModel finite, Grid grid, Allowance allowance)
    {
        (model, this.grid, this.allowance, forest) = (finite.Model, grid, allowance, new Forest(grid.Order, allowance));

        // It reads only conditions, and those need no windows.
        relations = new Relations(grid.Order, new Windows(model.Variables), allowance);
        images = new Images(forest, relations);
        everything = Enumerable.Range(0, grid.Order.Levels).Reverse()
            .Aggregate(forest.End, (below, level) => forest.Make([.. grid.ValuesAt(level).Select(value => new Arc(value, 0, below))])!);
        writers = model.Commands.SelectMany((command, c) => command.Assignments.Select(a => (Level: LevelOf(a), c)))
            .ToLookup(write => write.Level, write => write.c);
    }

    public List<ulong[]> Where(Condition condition) => BoxesOf(SetOf(condition));

    /// <summary>From where a step takes the level's variable out of its window.</summary>
    public IEnumerable<ulong[]> Leaving(int level)
    {
        var window = grid.Windows[grid.Order.VariableAt(level)];
        return writers[level].SelectMany(c =>
            Where(model.Commands[c].Guard & (MayGive(c, level, null, window.Low - 1) | MayGive(c, level, window.High + 1, null))));
    }

    /// <summary>It leaves out the steps that change none of the cube's variables.</summary>
    public IEnumerable<ulong[]> Entering(Cube cube)
    {
        foreach (var c in cube.Sides.SelectMany(side => writers[side.Level]).Distinct().Order())
        {
            var sides = cube.Sides.ToLookup(side => writers[side.Level].Contains(c));
            foreach (var source in BoxesOf(sides[true].Select(side => SourceOf(c, side)).Aggregate(forest.Intersect)))
            {
                allowance.Spend(2 + (source.Length / ClauseSearch.StepsPerUnit));
                ulong[] box = [.. source];
                if (sides[false].All(side => (box[side.Level] &= side.Values) != 0) && !cube.Contains(box))
                {
                    allowance.Spend(box.Length);
                    yield return box;
                }
            }
        }
    }

    private int LevelOf(Assignment assignment) => grid.Order.PlaceOf(assignment.Variable) >> 1;

    private Node? SetOf(Condition condition) => images.Where(everything, relations.Remainders.Of(condition));

    private Node? SourceOf(int command, Side side) => sources.TryGetValue((command, side), out var set)
        ? set
        : sources[(command, side)] = SetOf(model.Commands[command].Guard
            & Condition.Any(grid.RunsOf(side).Select(run => MayGive(command, side.Level, run.Low, run.High))));

    private Condition MayGive(int command, int level, BigInteger? least, BigInteger? most) =>
        Substitution.MayGive(model.Commands[command].Assignments.First(a => LevelOf(a) == level), least, most);

    private List<ulong[]> BoxesOf(Node? set)
    {
        if (set is null)
        {
            return [];
        }

        if (!boxes.TryGetValue(set, out var paths))
        {
            AddPaths(set, new ulong[grid.Order.Levels], paths = []);
            boxes[set] = paths;
        }

        return paths;
    }

    private void AddPaths(Node node, ulong[] path, List<ulong[]> paths)
    {
        allowance.Spend(2 + node.Arcs.Length);
        if (node.IsEnd)
        {
            allowance.Spend(path.Length);
            paths.Add([.. path]);
        }

        foreach (var (values, child) in grid.Branches(node))
        {
            path[node.Level] = values;
            AddPaths(child, path, paths);
        }
    }
}
