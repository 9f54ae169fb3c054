using ZkMc.Crypto;
using ZkMc.Schemes.Sealed;

namespace ZkMc.Schemes.Tests.Sealed;

/// <summary>Chooses the multipliers and every count of uses from the postings themselves, so it serves weakened rules too.</summary>
internal static class Uses
{
    private const int MultiplierAccounts = 7;
    private static readonly Fr Mixer = Fr.From(3).Pow(1_000);

    /// <summary>An offer's amount is a cell of its own.</summary>
    public static bool IsOffer(Posting posting) => posting.Amount is Column;

    public static void Settle(Draft draft, Cells cells, IReadOnlyList<Table> tables)
    {
        WriteMultipliers(draft, cells, tables);
        var postings = tables.SelectMany(table => table.Postings.Zip(Evaluate(table, cells, table.Postings, p => [p.Amount, Mix(p.Key)])));
        var balances = new Dictionary<Fr, Fr>();
        foreach (var (posting, values) in postings.OrderBy(pair => IsOffer(pair.First)))
        {
            var uses = posting.Amount is Column { Pieces: [Piece.Secret piece] } ? cells[piece.Sheet][piece.Column] : null;
            for (var row = 0; row < values[0].Length; row++)
            {
                if (uses is null)
                {
                    balances[values[1][row]] = balances.GetValueOrDefault(values[1][row]) + values[0][row];
                }
                else if (balances.Remove(values[1][row], out var balance))
                {
                    uses[row] = -balance;
                }
            }
        }
    }

    private static Polynomial Mix(ImmutableArray<Polynomial> key) => key.Reverse().Aggregate((high, low) => low + (Mixer * high));

    private static void WriteMultipliers(Draft draft, Cells cells, IReadOnlyList<Table> tables)
    {
        var numbers = new HashSet<Fr>();
        foreach (var table in tables)
        {
            var lookups = table.Postings.Where(p => !IsOffer(p) && p.Key[0] is Polynomial.Constant tag && tag.Value == MultiplierAccounts);
            foreach (var parts in Evaluate(table, cells, lookups, posting => [.. posting.Key[2..]]))
            {
                numbers.UnionWith(parts[0].Distinct().Select(c => c.ToBigInteger() > Fr.Modulus / 2 ? -c : c));
                numbers.UnionWith(parts[1..].SelectMany(weights => weights));
            }
        }

        foreach (var (row, number) in numbers.Index())
        {
            Fr[] bytes = [.. number.ToBytes()[..MultiplierValue.Bytes].Select(digit => Fr.From(digit))];
            if (draft.WideByte is { } wide)
            {
                bytes[wide] += (number - FrVector.InnerProduct(bytes, FrVector.Powers(256, bytes.Length))) / Fr.From(256).Pow(wide);
            }

            bytes.Index().ToList().ForEach(digit => cells[draft.Layout.Multipliers][digit.Index][row] = digit.Item);
        }
    }

    private static IEnumerable<Fr[][]> Evaluate(Table table, Cells cells, IEnumerable<Posting> postings, Func<Posting, Polynomial[]> parts)
    {
        var columns = RowPrograms.Whole(cells.Of(table));
        foreach (var polynomials in postings.Select(parts))
        {
            var values = BlockRows.Empty(polynomials.Length, 1 << table.Bits);
            RowPrograms.Map(polynomials, 1 << table.Bits, columns, RowPrograms.Whole(values));
            yield return values;
        }
    }
}
