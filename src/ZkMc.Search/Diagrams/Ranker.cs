namespace ZkMc.Search.Diagrams;

/// <summary>
/// Ranks one component of a product by nested sets. Each set is what a marked step and then any steps lead to from the last. They shrink
/// to nothing unless a cycle has every mark, and no step leaves one. So a state's rank is the number of sets that it is not in.
/// </summary>
internal sealed class Ranker(ProductSets product, Node?[] reached)
{
    private readonly List<Node?[]> layers = [reached];

    /// <summary>Null if there are ranks. Else states, each of which is reached from every mark of some cycle among them.</summary>
    public Node?[]? Run()
    {
        var marks = product.Marks;
        while (!ProductSets.IsEmpty(layers[^1]))
        {
            if (layers.Count > marks.Length && layers[^1].SequenceEqual(layers[^(1 + marks.Length)]))
            {
                return layers[^1];
            }

            layers.Add(product.Close(product.After(layers[^1], marks[(layers.Count - 1) % marks.Length])));
        }

        return null;
    }

    /// <summary>With two marks, the flag tells the layers that a refilling step leaves from those that a fair edge does.</summary>
    public Ranked? RankOf(int state)
    {
        var (forest, hasFlags) = (product.System.Forest, product.Marks.Length == 2);
        var top = layers.Count + (hasFlags ? layers.Count % 2 : 0);
        var ranks = layers.Index().Where(layer => layer.Item[state] is not null).Select(l => new Ranked(top - l.Index, l.Item[state]!));
        return layers[0][state] is null ? null : ranks.Aggregate(forest.Least) is var rank && hasFlags ? forest.Halve(rank) : rank;
    }
}
