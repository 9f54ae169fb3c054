using ZkMc.Logic;

namespace ZkMc.Search.Diagrams;

/// <summary>
/// Orders for a model with processes. The variables of a process or of a channel, whose names agree up to a dot, stay together, and such
/// blocks move to where the steps span the fewest. FORCE is apt to leave all channels at one end.
/// </summary>
internal static class BlockOrder
{
    /// <summary>A step that touches more, such as one that starts all processes, says nothing of who belongs to whom.</summary>
    private const int WidestLink = 6;

    private const long MostWork = 20_000_000;

    /// <summary>An order and its reverse, in which each block still starts with its program counter or its length.</summary>
    public static int[][] Find(Model model, int[] variables, int[][] supports, Allowance allowance)
    {
        int[][] blocks = [.. variables.GroupBy(v => model.Variables[v].Name.Split('.')[0]).Select(block => block.ToArray())];
        var blockOf = blocks.Index().SelectMany(block => block.Item, (block, v) => (v, block.Index)).ToDictionary();
        int[][] links =
        [
            .. supports.Select(support => support.Select(v => blockOf[v]).Distinct().Order().ToArray())
                .Where(link => link.Length is > 1 and <= WidestLink).DistinctBy(link => string.Join(' ', link)),
        ];
        var order = Improve([.. Enumerable.Range(0, blocks.Length)], links, [.. blocks.Select(block => block.Length)], allowance);
        return [[.. order.SelectMany(block => blocks[block])], [.. Enumerable.Reverse(order).SelectMany(block => blocks[block])]];
    }

    /// <summary>Moves each block in turn to its best place, until that gains nothing.</summary>
    private static List<int> Improve(List<int> order, int[][] links, int[] sizes, Allowance allowance)
    {
        var (places, trial) = (new int[order.Count], order.Count + links.Sum(link => link.Length));
        var (least, left) = (Cost(), MostWork);
        for (var before = long.MaxValue; least < before && left > 0;)
        {
            before = least;
            for (var block = 0; block < order.Count && (left -= (long)trial * order.Count) > 0; block++)
            {
                allowance.Spend((long)trial * order.Count / 64);
                var best = order.IndexOf(block);
                order.Remove(block);
                for (var place = 0; place <= order.Count; place++)
                {
                    order.Insert(place, block);
                    (least, best) = Cost() is var cost && cost < least ? (cost, place) : (least, best);
                    order.RemoveAt(place);
                }

                order.Insert(best, block);
            }
        }

        return order;

        long Cost()
        {
            for (int i = 0, level = 0; i < order.Count; level += sizes[order[i++]])
            {
                places[order[i]] = (2 * level) + sizes[order[i]];
            }

            var total = 0L;
            foreach (var link in links)
            {
                var (top, bottom) = (int.MaxValue, 0);
                foreach (var block in link)
                {
                    (top, bottom) = (Math.Min(top, places[block]), Math.Max(bottom, places[block]));
                }

                total += bottom - top;
            }

            return total;
        }
    }
}
