namespace ZkMc.Arguments;

/// <summary>The sum of some postings of each row of a table, as Top / Bottom, and the first of the leaves that hold these.</summary>
internal sealed record Fraction(Table Table, Polynomial Top, Polynomial Bottom, int Offset = 0);

/// <summary>
/// Turns postings into fractions (logUp): an amount for a key is amount / (X − Σ α^i·key_i), and all accounts are even if these sum to
/// zero. Neighbours are added while the degree allows. Each sum gets a run of leaves, larger tables first, and the other leaves are 0 / 1.
/// </summary>
internal sealed class FractionLayout
{
    public const int MostDegree = 5;

    public FractionLayout(IReadOnlyList<Table> tables, Fr alpha, Fr pole)
    {
        var (fractions, leaves) = (new List<Fraction>(), 0);
        foreach (var table in tables.OrderByDescending(table => table.Bits))
        {
            foreach (var fraction in Merge(table.Postings.Select(posting => new Fraction(table, posting.Amount, Bottom(posting)))))
            {
                fractions.Add(fraction with { Offset = leaves });
                leaves += 1 << table.Bits;
            }
        }

        (Fractions, Depth) = ([.. fractions], Math.Max(Multilinear.Log(leaves), tables.Max(table => table.Bits)));

        Polynomial Bottom(Posting posting)
        {
            var powers = FrVector.Powers(alpha, posting.Key.Length);
            return posting.Key.Select((part, i) => powers[i] * part).Aggregate((Polynomial)pole, (sum, term) => sum - term);
        }
    }

    public ImmutableArray<Fraction> Fractions { get; }

    /// <summary>There are 2^Depth leaves.</summary>
    public int Depth { get; }

    private static List<Fraction> Merge(IEnumerable<Fraction> fractions)
    {
        var merged = new List<Fraction>();
        foreach (var next in fractions)
        {
            if (merged is [.., var last] && Add(last, next) is { Top.Degree: <= MostDegree, Bottom.Degree: <= MostDegree } sum)
            {
                merged[^1] = sum;
            }
            else
            {
                merged.Add(next);
            }
        }

        return merged;
    }

    private static Fraction Add(Fraction a, Fraction b) => new(a.Table, (a.Top * b.Bottom) + (b.Top * a.Bottom), a.Bottom * b.Bottom);
}
