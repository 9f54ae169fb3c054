using ZkMc.Logic;

namespace ZkMc.Search.Diagrams;

/// <summary>Proposes orders of the variables. Diagrams are small where the variables that commands use together are neighbours.</summary>
internal static class OrderFinder
{
    private const int Rounds = 32;

    /// <summary>The likeliest first.</summary>
    public static List<VariableOrder> Candidates(FiniteModel finite, Allowance allowance)
    {
        var model = finite.Model;
        if (finite.Levelled.Length > DiagramLimits.Variables)
        {
            throw DiagramLimits.Past("variables", DiagramLimits.Variables);
        }

        // The scheduler's guards read nearly everything, and so say nothing about who belongs to whom.
        int[][] supports = [.. model.WrittenCommands().Select(c => c.Source!).Distinct().Select(SupportOf).Where(s => s.Length > 0)];
        allowance.Spend(4L * Rounds * supports.Sum(support => support.Length));
        var uses = new int[model.Variables.Length];
        Array.ForEach(supports, support => Array.ForEach(support, v => uses[v]++));

        var turn = finite.Levelled.Where(v => v == model.Schedule?.Turn).ToArray();
        var (others, used) = (finite.Levelled.Except(turn).ToArray(), (Func<int, int>)(v => -uses[v]));
        int[][] byIndex = [ByIndex(model, others, used, longFirst: true), ByIndex(model, others, used, longFirst: false)];
        var forced = Force(byIndex[0], supports);
        int[][] orders = [byIndex[0], forced, byIndex[1], SourcesFirst(forced, model), [.. forced.Reverse()], others];
        orders = model.HasProcesses ? [.. BlockOrder.Find(model, others, supports, allowance), forced, [.. forced.Reverse()]] : orders;
        return
        [
            .. orders.DistinctBy(order => string.Join(' ', order)).Select(order => new VariableOrder(model.Variables, [.. turn, .. order])),
        ];
    }

    /// <summary>
    /// The order with the variables that never change at the bottom, where each takes one node and not one for each node above it. Such
    /// are the places of a channel that it never fills.
    /// </summary>
    public static VariableOrder Sunk(VariableOrder order, HashSet<int> constants) =>
        new(order.Variables, [.. order.FromTop.OrderBy(constants.Contains)]);

    private static int[] SupportOf(Command command) =>
    [
        .. Columns.In([command.Guard], command.Assignments.SelectMany(a => new[] { a.Low, a.High }))
            .Union(command.Assignments.Select(a => a.Variable)),
    ];

    /// <summary>Single variables on top. Then, for arrays of one length, the elements of each index: most often a process's own.</summary>
    private static int[] ByIndex(Model model, int[] variables, Func<int, int> used, bool longFirst)
    {
        var arrays = variables.GroupBy(v => model.Variables[v].Name.Split('[')[0]);
        var elements = arrays.SelectMany(array =>
        {
            var (byIndex, use) = (array.GroupBy(v => FirstIndex(model.Variables[v].Name)).ToList(), array.Min(used));
            var family = byIndex.Count == 1 ? int.MinValue : (longFirst ? -1 : 1) * byIndex.Count;
            return byIndex.SelectMany(same => same.Select(v => (Variable: v, Key: (family, same.Key.Length, same.Key, use))));
        });
        return
        [
            .. elements.OrderBy(e => (e.Key.family, e.Key.Length)).ThenBy(e => e.Key.Key, StringComparer.Ordinal).ThenBy(e => e.Key.use)
                .Select(e => e.Variable),
        ];
    }

    /// <summary>
    /// Puts what an assignment reads above what it assigns, where cycles allow, and else keeps the order. A value that is read below must
    /// be guessed, which costs most in queues.
    /// </summary>
    private static int[] SourcesFirst(int[] order, Model model)
    {
        var sources = order.ToDictionary(v => v, _ => new HashSet<int>());
        foreach (var (v, low, high) in model.WrittenCommands().SelectMany(command => command.Source!.Assignments))
        {
            sources[v].UnionWith(Columns.In([], low, high).Where(read => read != v));
        }

        var (left, sorted) = (order.ToList(), new List<int>());
        while (left.Count > 0)
        {
            sorted.Add(left.MinBy(v => sources[v].Count));
            left.Remove(sorted[^1]);
            left.ForEach(v => sources[v].Remove(sorted[^1]));
        }

        return [.. sorted];
    }

    private static string FirstIndex(string name) => name.Split('[', ']') is [_, var index, ..] ? index : "";

    /// <summary>
    /// FORCE (Aloul, Markov and Sakallah, 2003): each variable moves to the mean of the centres of the commands that use it.
    /// </summary>
    private static int[] Force(int[] order, int[][] supports)
    {
        const int Scale = 1 << 10;
        for (var round = 0; round < Rounds; round++)
        {
            var places = order.Index().ToDictionary(entry => entry.Item, entry => (long)Scale * entry.Index);
            var pulls = order.ToDictionary(v => v, v => (Sum: places[v], Count: 1));
            foreach (var support in supports)
            {
                var centre = support.Sum(v => places[v]) / support.Length;
                Array.ForEach(support, v => pulls[v] = (pulls[v].Sum + centre, pulls[v].Count + 1));
            }

            order = [.. order.OrderBy(v => pulls[v].Sum / pulls[v].Count)];
        }

        return order;
    }
}
