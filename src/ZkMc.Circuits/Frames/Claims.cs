namespace ZkMc.Circuits;

/// <summary>A Büchi automaton over the observed variables, and whether it must accept some run or none.</summary>
internal sealed record AutomatonClaim(Automaton Automaton, bool AsksForRun);

/// <summary>
/// All claims as one automaton. Each gains a start state, with an unguarded edge to each of its initial states. The states are numbered:
/// the starts of the "all" claims, their states, the states of the "some" claims, and their starts; claims in the order given.
/// </summary>
internal sealed class Claims
{
    private readonly int[] starts;
    private readonly int[] offsets;

    public Claims(ImmutableArray<AutomatonClaim> claims)
    {
        List = claims;
        (starts, offsets) = (new int[claims.Length], new int[claims.Length]);
        var next = 0;
        FirstState = Number(starts, asksForRun: false, _ => 1);
        FirstOfSome = Number(offsets, asksForRun: false, automaton => automaton.States.Length);
        FirstStartOfSome = Number(offsets, asksForRun: true, automaton => automaton.States.Length);
        StateCount = Number(starts, asksForRun: true, _ => 1);

        int Number(int[] places, bool asksForRun, Func<Automaton, int> size)
        {
            foreach (var c in Enumerable.Range(0, claims.Length).Where(c => claims[c].AsksForRun == asksForRun))
            {
                places[c] = next;
                next += size(claims[c].Automaton);
            }

            return next;
        }
    }

    public ImmutableArray<AutomatonClaim> List { get; }

    public int FirstState { get; }

    public int FirstOfSome { get; }

    public int FirstStartOfSome { get; }

    public int StateCount { get; }

    public int StartOf(int claim) => starts[claim];

    public int StateOf(int claim, int state) => offsets[claim] + state;

    /// <summary>The edges from the claim's start, and then its own.</summary>
    public IEnumerable<Edge> EdgesOf(int claim) =>
    [
        .. List[claim].Automaton.Initial.Select(q => new Edge(StartOf(claim), StateOf(claim, q), Condition.True, Fair: false)),
        .. List[claim].Automaton.Edges.Select(edge => edge with { From = StateOf(claim, edge.From), To = StateOf(claim, edge.To) }),
    ];
}
