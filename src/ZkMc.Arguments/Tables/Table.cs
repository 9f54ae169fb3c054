namespace ZkMc.Arguments;

/// <summary>
/// Adds an amount to the account of a key. A lookup takes 1 from the account in which a table has put as much as is taken.
/// </summary>
/// <param name="Name">Says in a message what failed.</param>
/// <param name="Amount">Any scalar.</param>
/// <param name="Key">A tuple. Trailing zeros do not count.</param>
internal sealed record Posting(string Name, Polynomial Amount, ImmutableArray<Polynomial> Key);

/// <summary>
/// 2^Bits rows, with what each must satisfy. A set of tables holds if every constraint is zero in every row, and the postings of all
/// rows leave every account at zero.
/// </summary>
internal sealed class Table(string name, int bits)
{
    private readonly List<Column> columns = [];
    private readonly List<(string Name, Polynomial Zero)> constraints = [];
    private readonly List<Posting> postings = [];

    public string Name => name;

    public int Bits => bits;

    public IReadOnlyList<Column> Columns => columns;

    public IReadOnlyList<(string Name, Polynomial Zero)> Constraints => constraints;

    public IReadOnlyList<Posting> Postings => postings;

    public Polynomial Column(params IEnumerable<Piece> pieces)
    {
        columns.Add(new Column(columns.Count, [.. pieces]));
        return columns[^1];
    }

    public void Require(string what, Polynomial zero) => constraints.Add((what, zero));

    public void Post(string what, Polynomial amount, params ImmutableArray<Polynomial> key) => postings.Add(new Posting(what, amount, key));
}
