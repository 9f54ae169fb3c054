namespace ZkMc.Search.Diagrams;

/// <summary>
/// Ranks one component of a product by nested sets. Each set is what a marked step and then any steps lead to from the last. They shrink
/// to nothing unless a cycle has every mark, and no step leaves one. So a state's rank is the number of sets that it is not in.
/// </summary>
internal sealed class Ranker(ProductSets product, Node?[] reached)
{
    /// <summary>
    /// It gives way to a <see cref="StepwiseRanker"/> after so many sets, once they have cost so many times what that would.
    /// </summary>
    private const int ManyLayers = 64, Dearer = 2;

    private readonly List<Node?[]> layers = [reached];
    private readonly Forest forest = product.System.Forest;
    private long spent;

    private StepwiseRanker Stepwise => field ??= new(product, reached);

    private bool GivesWay => layers.Count > ManyLayers && spent > Dearer * Stepwise.Cost;

    /// <summary>Null if there are ranks. Else states, each of which is reached from every mark of some cycle among them.</summary>
    public Node?[]? Run()
    {
        var marks = product.Marks;
        while (!GivesWay)
        {
            if (ProductSets.IsEmpty(layers[^1]))
            {
                return null;
            }

            if (layers.Count > marks.Length && layers[^1].SequenceEqual(layers[^(1 + marks.Length)]))
            {
                return layers[^1];
            }

            var before = forest.Allowance.Spent;
            layers.Add(product.Close(product.After(layers[^1], marks[(layers.Count - 1) % marks.Length])));
            spent += forest.Allowance.Spent - before;
        }

        return Stepwise.Run();
    }

    /// <summary>With two marks, the flag tells the ranks that a refilling step lowers from those that a fair edge does.</summary>
    public Ranked? RankOf(int state)
    {
        var rank = reached[state] is null ? null : GivesWay ? Stepwise.RankOf(state) : ByLayers(state);
        return rank is { } whole && product.Marks.Length == 2 ? forest.Halve(whole) : rank;
    }

    private Ranked? ByLayers(int state)
    {
        var top = layers.Count + (layers.Count % product.Marks.Length);
        return layers.Index().Where(layer => layer.Item[state] is not null)
            .Select(layer => new Ranked(top - layer.Index, layer.Item[state]!)).Aggregate(forest.Least);
    }
}
