namespace ZkMc.Search.Derivations;

internal static class LinkedGroups
{
    /// <summary>Parts the constraints into as many groups as share no wire, and keeps their order.</summary>
    public static List<List<Constraint>> Of(List<Constraint> constraints)
    {
        var (leaders, firstReaders) = (Enumerable.Range(0, constraints.Count).ToArray(), new Dictionary<int, int>());
        for (var i = 0; i < constraints.Count; i++)
        {
            foreach (var term in constraints[i].Form.Terms)
            {
                if (!firstReaders.TryAdd(term.Column, i))
                {
                    leaders[LeaderOf(i)] = LeaderOf(firstReaders[term.Column]);
                }
            }
        }

        return [.. Enumerable.Range(0, constraints.Count).GroupBy(LeaderOf, i => constraints[i]).Select(group => group.ToList())];

        int LeaderOf(int i)
        {
            while (leaders[i] != i)
            {
                i = leaders[i] = leaders[leaders[i]];
            }

            return i;
        }
    }
}
