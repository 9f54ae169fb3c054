using ZkMc.Logic;

namespace ZkMc.Search.Diagrams;

/// <summary>The one set that all diagrams of a spec are, where none has a rank. An invariant of clauses can take its place.</summary>
/// <param name="System">Has the set.</param>
/// <param name="States">As a rule, the reachable ones.</param>
/// <param name="Forbidden">The guards of the edges that the certificates take to be impossible.</param>
/// <param name="Rows">What a derivation from the diagram needs, within a factor of two.</param>
internal sealed record CommonSet(StepSystem System, Node States, ImmutableArray<Condition> Forbidden, long Rows)
{
    /// <summary>For a hop through the diagram, and for saying what one command does to one variable.</summary>
    private const long RowsForHop = 8, RowsForLink = 32;

    /// <summary>Null if there is no such set.</summary>
    /// <param name="certificates">By claim; null for one with another kind.</param>
    /// <param name="ranges">The claim <c>ranges</c>, which an invariant's bounds show.</param>
    public static CommonSet? Of(IReadOnlyList<DiagramCertificate?> certificates, int ranges)
    {
        var all = certificates.OfType<DiagramCertificate>().ToList();
        var sets = all.SelectMany(one => one.Sets.Select(set => set?.Node)).OfType<Node>().Distinct().ToList();
        if (sets is not [var states] || all.Exists(one => Enumerable.Range(0, one.Sets.Length).Any(one.IsRanked)))
        {
            return null;
        }

        var impossible = certificates.Where((_, claim) => claim != ranges).OfType<DiagramCertificate>()
            .SelectMany(one => one.ImpossibleEdges);
        var system = all[0].System;
        var links = (long)system.Finite.Model.Commands.Length * system.Forest.Order.Levels;
        var rows = (RowsForHop * all.Max(one => one.Hops)) + (RowsForLink * links);
        return new CommonSet(system, states, [.. impossible.Select(edge => edge.Guard).Distinct()], rows);
    }
}
