namespace ZkMc.Arguments;

/// <summary>
/// Checks tables with no cryptography, and says where they fail. It is slow, and serves tests and whoever writes constraints.
/// </summary>
internal static class ClearChecker
{
    /// <summary>Each constraint that fails, and each posting to an account that does not end at zero, once with its first row.</summary>
    public static List<Failure> FindFailures(IEnumerable<Table> tables, Cells cells)
    {
        var failures = new List<Failure>();
        var accounts = new Dictionary<Fr[], (Fr Balance, List<Failure> Postings)>(EqualityComparer<Fr[]>.Create(
            (a, b) => a.AsSpan().SequenceEqual(b), key => key.Aggregate(0, (hash, part) => HashCode.Combine(hash, part))));
        foreach (var table in tables)
        {
            var columns = cells.Of(table);
            var zeros = Evaluate(table, columns, [.. table.Constraints.Select(constraint => constraint.Zero)]);
            failures.AddRange(table.Constraints
                .Select((constraint, c) => new Failure(table.Name, constraint.Name, Array.FindIndex(zeros[c], value => !value.IsZero)))
                .Where(failure => failure.Row >= 0));
            foreach (var posting in table.Postings)
            {
                var values = Evaluate(table, columns, [posting.Amount, .. posting.Key]);
                foreach (var row in Enumerable.Range(0, 1 << table.Bits).Where(row => !values[0][row].IsZero))
                {
                    var key = values[1..].Select(part => part[row]).ToArray().AsSpan().TrimEnd(Fr.Zero).ToArray();
                    var (balance, postings) = accounts.GetValueOrDefault(key, (Fr.Zero, []));
                    postings.Add(new Failure(table.Name, posting.Name, row));
                    accounts[key] = (balance + values[0][row], postings);
                }
            }
        }

        var open = accounts.Values.Where(account => !account.Balance.IsZero).SelectMany(account => account.Postings);
        return [.. failures, .. open.DistinctBy(failure => (failure.Table, failure.Name))];
    }

    private static Fr[][] Evaluate(Table table, Fr[][] columns, Polynomial[] polynomials)
    {
        var values = Array.ConvertAll(polynomials, _ => new Fr[1 << table.Bits]);
        RowPrograms.Map(polynomials, 1 << table.Bits, RowPrograms.Whole(columns), RowPrograms.Whole(values));
        return values;
    }

    internal sealed record Failure(string Table, string Name, int Row);
}
