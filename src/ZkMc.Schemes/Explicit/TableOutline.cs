namespace ZkMc.Schemes.Explicit;

/// <summary>
/// The numbers that a reader can take from a rank table, as the cases of a certificate, so that they get a certificate's warnings of
/// secret constants. It is no ranking function.
/// </summary>
internal static class TableOutline
{
    /// <param name="table">Shows each value at which a rank turns infinite, and its highest rank.</param>
    /// <param name="space">Its states.</param>
    /// <param name="written">The table's source, if any. Its numbers show wherever the ranks change course.</param>
    public static Certificate Of(RankTable table, StateSpace space, WrittenCertificate? written)
    {
        var lines = written?.States.SelectMany(cases => cases).ToList() ?? [];
        var bounds = Borders(table, space).Concat(lines.SelectMany(line => FormsIn(line.Guard))).Distinct();
        var highest = table.Ranks.Select(row => Form.Number(row.Where(rank => rank != RankTable.Infinite).DefaultIfEmpty().Max()));
        var ranks = highest.Concat(lines.SelectMany(line => line.Rank).SelectMany(FormsIn)).Distinct();

        // One case, since a constant rank that is at most the number of cases passes for a mere numbering.
        var finite = new RankCase(Polyhedron.Everything, [.. ranks]);
        return new Certificate(finite.Rank.Length, [new([finite], [.. bounds.Select(bound => new RankCase(Polyhedron.Of(bound), []))])]);
    }

    /// <summary>For two states that differ by one in one variable, and of which one is infinite: the bound that holds the other.</summary>
    private static IEnumerable<Form> Borders(RankTable table, StateSpace space) =>
        from v in Enumerable.Range(0, space.Variables.Length)
        from s in Enumerable.Range(0, space.Count)
        where space.DigitOf(s, v) > 0
        from row in table.Ranks
        where row[s] == RankTable.Infinite != (row[s - space.StrideOf(v)] == RankTable.Infinite)
        let fromHere = Form.Variable(v) - space.States[s][v]
        select row[s] == RankTable.Infinite ? fromHere.Complement() : fromHere;

    private static IEnumerable<Form> FormsIn(Condition condition) => condition switch
    {
        Condition.NonNegative atom => FormsIn(atom.Value),
        Condition.Zero atom => FormsIn(atom.Value),
        Condition.Not not => FormsIn(not.Operand),
        Condition.Junction junction => junction.Operands.SelectMany(FormsIn),
        _ => [],
    };

    private static IEnumerable<Form> FormsIn(Expr expression) => expression switch
    {
        Expr.Affine affine => [affine.Form],
        Expr.Sum sum => sum.Operands.SelectMany(FormsIn),
        Expr.Operation operation => FormsIn(operation.Left).Concat(FormsIn(operation.Right)),
        Expr.Conditional choice => FormsIn(choice.Test).Concat(FormsIn(choice.Then)).Concat(FormsIn(choice.Else)),
        _ => [],
    };
}
