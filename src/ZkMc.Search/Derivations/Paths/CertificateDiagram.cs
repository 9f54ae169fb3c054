using ZkMc.Circuits;
using ZkMc.Logic;
using ZkMc.Search.Diagrams;

namespace ZkMc.Search.Derivations;

/// <summary>
/// The diagrams of all claims as one, under a root that reads the automaton's state, so that they share their nodes and lemmas. The cases
/// of a certificate read it as three more variables after the model's: whether the state is a member, its rank, and its flag.
/// </summary>
internal sealed class CertificateDiagram
{
    private readonly SortedDictionary<int, Ranked> sets = [];
    private readonly int member;

    /// <param name="claims">Numbers the automaton states.</param>
    /// <param name="certificates">By claim; null for one with another kind. All have one system, and some have a set.</param>
    /// <param name="ranges">The claim <c>ranges</c>. If it has a diagram, that holds in the states of every claim without one.</param>
    public CertificateDiagram(Claims claims, IReadOnlyList<DiagramCertificate?> certificates, int ranges)
    {
        System = certificates.OfType<DiagramCertificate>().First().System;
        (member, ShowsRanges) = (System.Finite.Model.Variables.Length, certificates[ranges] is not null);
        foreach (var (claim, certificate) in certificates.Index())
        {
            if (certificate is not null)
            {
                Add(certificate, q => claims.StateOf(claim, q));
                continue;
            }

            for (var q = 0; ShowsRanges && q < claims.List[claim].Automaton.States.Length; q++)
            {
                sets[claims.StateOf(claim, q)] = certificates[ranges]!.Sets[0]!.Value with { Least = 0 };
            }
        }

        Root = new Node(-1, -1, [.. sets.Select(set => new Arc(set.Key, set.Value.Least, set.Value.Node))]);
    }

    public StepSystem System { get; }

    public Node Root { get; }

    /// <summary>Whether it is the diagram that keeps the variables in range.</summary>
    public bool ShowsRanges { get; }

    public Condition IsMember => Condition.Of(Form.Variable(member) - 1);

    /// <summary>Here and in the next two, automaton states are numbered as in the frame.</summary>
    public List<CertificateCase> Cases { get; } = [];

    public List<Obligation> Obligations { get; } = [];

    /// <summary>The edges that no state of the sets can take.</summary>
    public List<Edge> Impossible { get; } = [];

    public PathGates Write(GateBuilder gates, Form[] state, Form q, Literal started) =>
        new(gates, System.Forest, Root, [q, .. System.Forest.Order.FromTop.Select(v => state[v])], started);

    private void Add(DiagramCertificate certificate, Func<int, int> number)
    {
        var states = Enumerable.Range(0, certificate.Sets.Length).Where(q => certificate.Sets[q] is not null).ToList();
        var least = states.Where(certificate.IsRanked).Select(q => certificate.Sets[q]!.Value.Least).DefaultIfEmpty().Min();
        var hasRank = certificate.HasFairEdge;
        foreach (var q in states)
        {
            var (set, isRanked) = (certificate.Sets[q]!.Value, certificate.IsRanked(q));
            sets[number(q)] = set with { Least = isRanked ? set.Least - least : 0 };
            var (region, rank) = RankOf(isRanked);
            Cases.Add(new(number(q), region, hasRank ? [Expr.Number(certificate.Components[q]), .. rank] : [], []));
        }

        Obligations.AddRange(
            certificate.Obligations().Select(o => o with { From = o.From is { } q ? number(q) : null, To = number(o.To) }));
        Impossible.AddRange(certificate.ImpossibleEdges.Select(edge => edge with { From = number(edge.From) }));
    }

    /// <summary>See <see cref="Demand.Fall"/>.</summary>
    private (Condition Region, Expr[] Rank) RankOf(bool isRanked)
    {
        var (region, zero) = (ShowsRanges ? Condition.True : IsMember, Expr.Number(0));
        var (rank, flag) = (Expr.Variable(member + 1), Expr.Variable(member + 2));
        if (System.Finite.Model.Schedule is not { } schedule)
        {
            return (region, [isRanked ? rank : zero]);
        }

        var patience = Expr.Variable(schedule.Patience);
        return isRanked
            ? (region & Condition.AtMost(zero, patience), [rank + rank + flag, Expr.If(Condition.Less(zero, flag), patience, zero)])
            : (region, [zero, zero]);
    }
}
