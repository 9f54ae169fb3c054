using ZkMc.Logic;

namespace ZkMc.Search.Lints;

/// <summary>Builds the automata of the runs that the lints ask about.</summary>
internal static class Automata
{
    private const int MostEdges = 20_000;

    /// <summary>Accepts the automaton's runs that end up in a stuck state where the condition holds.</summary>
    public static Automaton EndingIn(Automaton automaton, Condition stuck) => automaton with
    {
        Edges =
            [.. automaton.Edges.SelectMany<Edge, Edge>(e => e.Fair ? [e with { Fair = false }, e with { Guard = e.Guard & stuck }] : [e])],
    };

    /// <summary>Accepts only the runs that reach a state that accepts everything: those with a bad prefix.</summary>
    public static Automaton BadPrefixes(Automaton automaton) =>
        automaton with { Edges = [.. automaton.Edges.Select(edge => edge with { Fair = edge.IsUnconditionalFairLoop })] };

    /// <summary>
    /// Accepts the runs of <paramref name="broken"/> along which <paramref name="met"/> can go on, fairly or not: the assumptions have
    /// not failed yet. After a bad prefix they no longer count. Null if it would be too large.
    /// </summary>
    public static Automaton? WhileUnrefuted(Automaton broken, Automaton met)
    {
        if ((long)broken.Edges.Length * met.Edges.Length > MostEdges)
        {
            return null;
        }

        var sink = broken.States.Length * met.States.Length;
        bool[] isSettled = [.. broken.States.Select((_, q) => broken.AcceptsEverythingFrom(q))];
        int Pair(int q, int m) => isSettled[q] ? sink : (q * met.States.Length) + m;
        var edges =
            from own in broken.Edges
            where !isSettled[own.From]
            from assumed in met.Edges
            select new Edge(Pair(own.From, assumed.From), Pair(own.To, assumed.To), own.Guard & assumed.Guard, own.Fair);
        return new Automaton(
            [.. Enumerable.Range(0, sink + 1).Select(q => Text.Invariant($"q{q}"))],
            [.. broken.Initial.SelectMany(q => met.Initial.Select(m => Pair(q, m))).Distinct()],
            [.. edges, new Edge(sink, sink, Condition.True, Fair: true)]);
    }
}
