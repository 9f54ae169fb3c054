using ZkMc.Logic;
using ZkMc.Logic.Temporal;

namespace ZkMc.Search.Diagrams;

/// <summary>What a step must do to the rank of a diagram.</summary>
/// <param name="IsRanked">If not, it need only stay within the sets.</param>
/// <param name="IsFair">Whether it takes a fair edge.</param>
/// <param name="Refills">Whether it refills the scheduler's patience.</param>
internal readonly record struct Demand(bool IsRanked, bool IsFair = false, bool Refills = false)
{
    /// <summary>
    /// By how much the diagram's rank r must fall between states with these flags. With fair groups the whole rank is 2r, plus one and
    /// then the patience where the state is flagged.
    /// </summary>
    public int Fall(bool isFlagged, bool isNextFlagged) =>
        IsRanked && (isFlagged ? Refills && isNextFlagged : IsFair || isNextFlagged) ? 1 : 0;
}

/// <summary>Steps that must lead from one diagram into another.</summary>
/// <param name="From">Null for the first step.</param>
/// <param name="To">The automaton state that they lead to.</param>
/// <param name="Guard">Where they start.</param>
/// <param name="Kind">Which commands they run.</param>
/// <param name="Demand">What they must do to the rank.</param>
internal sealed record Obligation(int? From, int To, Condition Guard, StepKind Kind, Demand Demand);

/// <summary>
/// For each state of a property's automaton, a set that holds the states reached there, and a rank. Between components of the automaton
/// the rank does not count, since no run comes back.
/// </summary>
/// <param name="System">Has the forest of the nodes.</param>
/// <param name="Automaton">The property's.</param>
/// <param name="Sets">By automaton state; null for none.</param>
internal sealed record DiagramCertificate(StepSystem System, Automaton Automaton, ImmutableArray<Ranked?> Sets)
{
    /// <summary>What <see cref="DiagramChecker"/> counted.</summary>
    public long Hops { get; init; }

    /// <summary>The edges that some state of the sets can take.</summary>
    public Edge[] Edges => field ??= [.. Automaton.Edges.Where(edge => System.Meets(Sets[edge.From]?.Node, edge.Guard))];

    /// <summary>The other edges that start where a run gets to.</summary>
    public IEnumerable<Edge> ImpossibleEdges => Automaton.Edges.Except(Edges).Where(edge => Sets[edge.From] is not null);

    public bool HasFairEdge => Array.Exists(Edges, edge => edge.Fair);

    /// <summary>No edge leads to a higher component.</summary>
    public Components Components => field ??= ComponentsOf(Sets.Length, Edges);

    public static Components ComponentsOf(int states, IEnumerable<Edge> edges)
    {
        var from = edges.ToLookup(edge => edge.From, edge => edge.To);
        return new Components(states, q => from[q].Count(), (q, i) => from[q].ElementAt(i));
    }

    /// <summary>Whether a fair edge stays within the state's component.</summary>
    public bool IsRanked(int state) =>
        Array.Exists(Edges, edge => edge.Fair && Components[edge.From] == Components[state] && Components[edge.To] == Components[state]);

    /// <summary>The certificate is right if these hold. They leave out the edges that no state of the sets can take.</summary>
    public IEnumerable<Obligation> Obligations() =>
    [
        .. Automaton.Initial.Select(q => new Obligation(null, q, Condition.True, StepKind.Any, default)),
        .. Edges.SelectMany(ObligationsOf),
    ];

    private IEnumerable<Obligation> ObligationsOf(Edge edge)
    {
        var demand = Components[edge.From] == Components[edge.To] && IsRanked(edge.From) ? new Demand(true, edge.Fair) : default;
        var all = new Obligation(edge.From, edge.To, edge.Guard, StepKind.Any, demand);
        return demand.IsRanked && System.Finite.HasFairness
            ? [all with { Kind = StepKind.Waiting }, all with { Kind = StepKind.Refilling, Demand = demand with { Refills = true } }]
            : [all];
    }
}
