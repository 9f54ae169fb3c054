using ZkMc.Crypto;
using ZkMc.Schemes.Sealed;

namespace ZkMc.Schemes.Tests.Sealed;

/// <summary>The rules with one thing taken out. A constraint or a posting is named as "table: name".</summary>
internal sealed record Weakening
{
    /// <summary>One check, or the two sides of one account.</summary>
    public string[] Removed { get; init; } = [];

    /// <summary>Which of the postings with that name; null for all.</summary>
    public int? Place { get; init; }

    /// <summary>In these postings, one part of the key is a constant.</summary>
    public (string[] Postings, int Part, int Value) Fixed { get; init; } = ([], 0, 0);

    /// <summary>Gives a column other cells.</summary>
    public Func<Table, Column, IEnumerable<Piece>> Pieces { get; init; } = (_, column) => column.Pieces;

    /// <summary>The challenges. A forger that knows one beforehand names it here.</summary>
    public Fr Rho { get; init; } = Fr.From(5).Pow(1_001);

    public Fr Omega { get; init; } = Fr.From(7).Pow(1_002);

    public Fr Eta { get; init; } = Fr.From(11).Pow(1_003);

    public static Weakening None { get; } = new();

    public static Weakening Without(params string[] removed) => new() { Removed = removed };

    public static string NameOf(Table table, string check) => $"{table.Name}: {check}";

    /// <summary>What fails under these rules, when the forger fits its values to them.</summary>
    public List<string> FailuresOf(Draft draft)
    {
        var rules = new SealedRules(draft.Layout, Rho, Omega, Eta);
        Table[] tables = [.. rules.Tables.Select(Weaken)];
        DraftValues.Fill(draft, draft.Cells, Rho, rules.Slots, tables);
        return ClearChecker.FindFailures(tables, draft.Cells).ConvertAll(failure => $"{failure.Table}: {failure.Name}");
    }

    private Table Weaken(Table table)
    {
        var weak = new Table(table.Name, table.Bits);
        table.Columns.ToList().ForEach(column => weak.Column(Pieces(table, column)));
        table.Constraints.Where(c => !Removed.Contains(NameOf(table, c.Name))).ToList().ForEach(c => weak.Require(c.Name, c.Zero));
        foreach (var (place, (name, amount, key)) in table.Postings.GroupBy(posting => posting.Name).SelectMany(same => same.Index()))
        {
            var isMeant = Place is null || Place == place;
            if (!isMeant || !Removed.Contains(NameOf(table, name)))
            {
                var isFixed = isMeant && Fixed.Postings.Contains(NameOf(table, name));
                weak.Post(name, amount, isFixed ? key.SetItem(Fixed.Part, Fixed.Value) : key);
            }
        }

        return weak;
    }
}
