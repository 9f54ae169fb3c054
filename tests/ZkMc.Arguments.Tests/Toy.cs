namespace ZkMc.Arguments.Tests;

/// <summary>Some tables, and what a prover has put in their sheets.</summary>
internal sealed record Toy(Table[] Tables, Sheet[] Sheets, Cells Cells)
{
    /// <summary>The sheets of <see cref="Powers"/>.</summary>
    public const int Numbers = 0, Uses = 1;

    /// <summary>The columns of its first sheet.</summary>
    public const int Digit = 0, Square = 1, Cube = 2;

    public bool Holds => ClearChecker.FindFailures(Tables, Cells).Count == 0;

    /// <summary>Four digits below 8, with their squares and cubes.</summary>
    public static Toy Powers()
    {
        var (numbers, uses) = (new Sheet(3, 2, 10), new Sheet(1, 3, 10));
        var (powers, digits) = (new Table("powers", 2), new Table("digits", 3));
        digits.Post("offers a digit", digits.Column(uses.At(0)), digits.Column(new Piece.Steps(0, 3, 0, 1)));

        var (a, b, c) = (powers.Column(numbers.At(Digit)), powers.Column(numbers.At(Square)), powers.Column(numbers.At(Cube)));
        powers.Post("is a digit", -1, a);
        powers.Require("square", b - (a * a));
        powers.Require("cube", c - (a * b));
        return new Toy([digits, powers], [numbers, uses], new Cells
        {
            [numbers] = [[1, 7, 3, 3], [1, 49, 9, 9], [1, 343, 27, 27]],
            [uses] = [[0, 1, 0, 2, 0, 0, 0, 1]],
        });
    }

    /// <summary>Tables of one sheet each, whose columns are given.</summary>
    public static Toy Of(params (long[][] Columns, Action<Table, Polynomial[]> Rules)[] parts)
    {
        var (tables, cells) = (new List<Table>(), new Cells());
        foreach (var (columns, rules) in parts)
        {
            var bits = Multilinear.Log(columns[0].Length);
            var (table, sheet) = (new Table($"table {tables.Count}", bits), new Sheet(columns.Length, bits, 10));
            rules(table, [.. columns.Select((_, c) => table.Column(sheet.At(c)))]);
            cells[sheet] = Array.ConvertAll(columns, column => Array.ConvertAll(column, cell => Fr.From(cell)));
            tables.Add(table);
        }

        return new Toy([.. tables], [.. cells.Keys], cells);
    }

    /// <summary>A copy with one cell changed.</summary>
    public Toy Plus(int sheet, int column, int row, Fr change)
    {
        var cells = new Cells();
        Array.ForEach(Sheets, each => cells[each] = Array.ConvertAll(Cells[each], cellsOfColumn => cellsOfColumn.ToArray()));
        cells[Sheets[sheet]][column][row] += change;
        return this with { Cells = cells };
    }

    public byte[] Prove()
    {
        var channel = new ProverChannel([]);
        var prover = new TableProver(channel);
        prover.Commit("rows", Sheets, Cells);
        prover.Prove(Tables);
        return channel.ToArray();
    }

    public bool Accepts(byte[] proof) => Accepts(new VerifierChannel([], proof));

    public bool Accepts(VerifierChannel channel)
    {
        var verifier = new TableVerifier(channel);
        verifier.Receive("rows", Sheets);
        return verifier.Read(Tables).Holds();
    }
}
