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

        var (groups, byLeader) = (new List<List<Constraint>>(), new List<Constraint>?[constraints.Count]);
        for (var i = 0; i < constraints.Count; i++)
        {
            if (byLeader[LeaderOf(i)] is null)
            {
                groups.Add(byLeader[LeaderOf(i)] = []);
            }

            byLeader[LeaderOf(i)]!.Add(constraints[i]);
        }

        return groups;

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
