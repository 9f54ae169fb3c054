namespace ZkMc.Search.Diagrams;

/// <summary>Checks a certificate by the walk over pairs of nodes that its derivation follows, so its work foretells the rows.</summary>
internal sealed class DiagramChecker(StepSystem system)
{
    /// <summary>The fall of a rank where there is no step, and where a step leaves the sets.</summary>
    private const int Any = int.MaxValue, None = int.MinValue;

    private readonly Dictionary<Demand, Memo> falls = [];

    /// <summary>The steps that it has followed from one level to the next.</summary>
    public long Hops { get; private set; }

    /// <summary>Null if the certificate is right.</summary>
    public Obligation? FindFailure(DiagramCertificate certificate) => certificate.Obligations().FirstOrDefault(obligation =>
    {
        var (from, to) = (obligation.From is { } q ? certificate.Sets[q]!.Value : new(0, system.Origin), certificate.Sets[obligation.To]);
        var steps = obligation.From is not null ? system.Steps(obligation.Kind, obligation.Guard)
            : system.Start is null ? null
            : system.Relations.Of(system.Start, system.Relations.Remainders.True);
        var memo = falls.TryGetValue(obligation.Demand, out var known) ? known : falls[obligation.Demand] = new Memo();
        var fall = steps is null ? Any : Fall(from.Node, steps, to?.Node, obligation.Demand, memo);
        return fall == None || (fall != Any && obligation.Demand.IsRanked && fall + from.Least - to!.Value.Least < 0);
    });

    /// <summary>The least by which a step lowers the rank beyond the demand.</summary>
    private int Fall(Node from, Relation steps, Node? to, Demand demand, Memo memo)
    {
        if (from.IsEnd)
        {
            return to is null ? None : -demand.Fall(from.IsFlagged, to.IsFlagged);
        }

        if (memo.TryGet(from.Id, steps.Id, to?.Id ?? -1, out var least))
        {
            return least;
        }

        least = Any;
        foreach (var arc in from.Arcs)
        {
            foreach (var hop in system.Relations.HopsOf(steps, arc.Value))
            {
                var next = hop.To is { } value && to is not null ? to.ArcOf(value) : default;
                var fall = system.Images.MayTake(arc.Child, hop) ? Fall(arc.Child, hop.Next, next.Child, demand, memo) : Any;
                least = Math.Min(least, fall is Any or None || !demand.IsRanked ? fall : fall + arc.Weight - next.Weight);
                Hops++;
            }
        }

        return memo.Keep(from.Id, steps.Id, to?.Id ?? -1, least);
    }
}
