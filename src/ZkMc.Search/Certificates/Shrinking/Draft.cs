using ZkMc.Logic;

namespace ZkMc.Search.Certificates;

/// <summary>A closed graph without a breach, and a rank for it: a certificate but for the infinite cases.</summary>
internal sealed record Draft(CellGraph Graph, List<Affine[]> Rank)
{
    /// <summary>Ranks the graph and drops the rows that the rank does not need; null if it has no rank.</summary>
    public static Draft? Lean(CellGraph graph, Ranker ranker) => ranker.Rank() is { } rank
        ? new Draft(RowPruner.Prune(graph, rank, enlargeCells: true) ?? RowPruner.Prune(graph, rank, enlargeCells: false) ?? graph, rank)
        : null;

    public bool Mentions(int variable) => Graph.Nodes.Any(node =>
        Graph.Abstraction.Rows(node.Invariant).Any(row => row.Direction.Variables.Contains(variable))
        || Rank.Exists(level => level[node.Id].Columns.Contains(variable)));

    public Certificate ToCertificate()
    {
        var product = Graph.Product;
        var states = InfiniteCases.Of(Graph).Select((infinite, q) => new StateRank(
            [.. Graph.NodesOf(q).Where(node => node.Region is not null).Select(CaseOf)],
            [.. infinite.Select(bounds => new RankCase(Region(bounds), []))]));
        var certificate = new Certificate(Rank.Count, [.. states]);
        return product.Effort.Charged(whole => CertificateExpander.Complete(
            certificate, Limits.CertificateBudget(product.Property.Property, whole, product.Effort.Cancellation)));
    }

    private RankCase CaseOf(Node node) => new(Region(node.Invariant), [.. Rank.Select(level => level[node.Id].ToForm())]);

    private Polyhedron Region(Number[] bounds) => Polyhedron.Of(Graph.Abstraction.Rows(bounds).Select(row => row.ToForm()));
}
