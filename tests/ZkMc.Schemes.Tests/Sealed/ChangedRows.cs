using ZkMc.Crypto;
using ZkMc.Schemes.Sealed;

namespace ZkMc.Schemes.Tests.Sealed;

/// <summary>
/// Runs the checker in the clear on only those rows that differ from an honest proof's. Since that one holds, the tables do exactly if the
/// new rows meet their constraints and post what the old ones did.
/// </summary>
internal sealed class ChangedRows
{
    private static readonly Weakening Challenges = Weakening.None;

    private readonly SealedLayout layout;
    private readonly ImmutableArray<Table> tables;
    private readonly Fr[][][] honest;

    public ChangedRows(SealedLayout layout, Cells honestRows)
    {
        (this.layout, tables) = (layout, new SealedRules(layout, Challenges.Rho, Challenges.Omega, Challenges.Eta).Tables);
        honest = ColumnsOf(honestRows);
        Assert.IsEmpty(ClearChecker.FindFailures(tables, honestRows));
    }

    public bool Hold(Cells rows)
    {
        var (differences, cells) = (new List<Table>(), new Cells());
        foreach (var (table, before, after) in tables.Zip(honest, ColumnsOf(rows)))
        {
            var changed = before.Zip(after).SelectMany(pair => Differing(pair.First, pair.Second)).Distinct().ToList();
            if (changed.Count > 0)
            {
                differences.Add(Difference(table, before, after, changed, cells));
            }
        }

        return ClearChecker.FindFailures(differences, cells).Count == 0;
    }

    private static IEnumerable<int> Differing(Fr[] before, Fr[] after)
    {
        for (var row = 0; row < before.Length; row++)
        {
            if (before[row] != after[row])
            {
                yield return row;
            }
        }
    }

    /// <summary>The new rows with the sign 1, the old ones with −1, and spare ones with 0.</summary>
    private static Table Difference(Table table, Fr[][] before, Fr[][] after, List<int> changed, Cells cells)
    {
        var difference = new Table(table.Name, Multilinear.Log(2 * changed.Count));
        var sheet = new Sheet(before.Length + 1, difference.Bits, difference.Bits);
        var columns = cells[sheet] = BlockRows.Empty(sheet.Columns, 1 << sheet.Bits);
        foreach (var (i, row) in changed.Index())
        {
            (columns[^1][2 * i], columns[^1][(2 * i) + 1]) = (1, -1);
            for (var c = 0; c < before.Length; c++)
            {
                (columns[c][2 * i], columns[c][(2 * i) + 1]) = (after[c][row], before[c][row]);
            }
        }

        var sign = Enumerable.Range(0, sheet.Columns).Select(c => difference.Column(sheet.At(c))).ToList()[^1];
        table.Constraints.ToList().ForEach(constraint => difference.Require(constraint.Name, sign * constraint.Zero));
        table.Postings.ToList().ForEach(posting => difference.Post(posting.Name, sign * posting.Amount, posting.Key));
        return difference;
    }

    private Fr[][][] ColumnsOf(Cells rows)
    {
        RowValues.Fill(layout, rows, Challenges.Rho, Challenges.Omega);
        return [.. tables.Select(rows.Of)];
    }
}
