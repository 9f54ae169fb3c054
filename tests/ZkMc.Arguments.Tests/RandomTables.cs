namespace ZkMc.Arguments.Tests;

/// <summary>Seeded tables that hold, with every kind of piece, any sizes and sheets of one row or many.</summary>
internal sealed class RandomTables(int seed)
{
    private readonly Random random = new(seed);
    private readonly Cells cells = [];

    /// <summary>Each table posts to some accounts, and the last one settles them row by row.</summary>
    public Toy Next()
    {
        var tables = Enumerable.Range(0, random.Next(1, 4)).Select(t => NextTable($"table {t}")).ToList();
        var debts = tables.SelectMany(table => table.Postings.SelectMany(posting =>
        {
            var parts = Array.ConvertAll([posting.Amount, .. posting.Key], part => Evaluate(table, part));
            return Enumerable.Range(0, 1 << table.Bits).Select(row => Array.ConvertAll(parts, part => part[row]));
        })).ToArray();
        random.Shuffle(debts);

        var settling = new Table("settling", Multilinear.Log(debts.Length));
        var sheet = new Sheet(3, settling.Bits, random.Next(4, 11));
        cells[sheet] = [.. Enumerable.Range(0, 3).Select(c => new Fr[1 << settling.Bits])];
        for (var i = 0; i < 3 * debts.Length; i++)
        {
            cells[sheet][i % 3][i / 3] = debts[i / 3][i % 3];
        }

        settling.Post("settles", -settling.Column(sheet.At(0)), settling.Column(sheet.At(1)), settling.Column(sheet.At(2)));
        return new Toy([.. tables, settling], [.. cells.Keys], cells);
    }

    private Table NextTable(string name)
    {
        var table = new Table(name, random.Next(7));
        var columns = Enumerable.Range(0, random.Next(2, 5)).Select(_ => table.Column(Secret(table.Bits), Public(table.Bits))).ToArray();
        for (var left = random.Next(3); left > 0; left--)
        {
            var (value, sheet) = (NextPolynomial(columns, 3), new Sheet(1, table.Bits, random.Next(2, 11)));
            cells[sheet] = [Evaluate(table, value)];
            table.Require("is its polynomial", table.Column(sheet.At(0)) - value);
        }

        for (var left = random.Next(1, 5); left > 0; left--)
        {
            table.Post("owes", NextPolynomial(columns, 1), NextPolynomial(columns, 1), NextPolynomial(columns, 1));
        }

        return table;
    }

    private Piece Secret(int tableBits)
    {
        var sheet = new Sheet(random.Next(1, 3), random.Next(tableBits + 1), random.Next(2, 11));
        cells[sheet] = [.. Enumerable.Range(0, sheet.Columns).Select(_ => Scalars(1 << sheet.Bits))];
        return sheet.At(random.Next(sheet.Columns), Offset(tableBits, sheet.Bits));
    }

    private Piece Public(int tableBits)
    {
        var bits = random.Next(tableBits + 1);
        return random.Next(3) switch
        {
            0 => new Piece.Steps(Offset(tableBits, bits), bits, random.Next(-9, 9), random.Next(-9, 9)),
            1 => new Piece.Powers(Offset(tableBits, bits), bits, Scalars(1)[0], Scalars(1)[0]),
            _ => new Piece.Listed(Offset(tableBits, bits), Scalars(random.Next((1 << bits) + 1))),
        };
    }

    private int Offset(int tableBits, int bits) => random.Next(1 << (tableBits - bits)) << bits;

    private Fr[] Scalars(int count) =>
        [.. Enumerable.Range(0, count).Select(_ => random.Next(3) == 0 ? Fr.From(random.NextInt64()).Pow(5) : random.Next(-1, 2))];

    private Polynomial NextPolynomial(Polynomial[] columns, int depth) => (depth == 0 ? random.Next(4) : random.Next(3, 8)) switch
    {
        0 => Scalars(1)[0],
        <= 3 => columns[random.Next(columns.Length)],
        <= 5 => NextPolynomial(columns, depth - 1) - NextPolynomial(columns, depth - 1),
        _ => NextPolynomial(columns, depth - 1) * NextPolynomial(columns, depth - 1),
    };

    /// <summary>On plain scalars, and so apart from the prover's and the checker's vector programs.</summary>
    private Fr[] Evaluate(Table table, Polynomial polynomial)
    {
        var columns = cells.Of(table);
        return [.. Enumerable.Range(0, 1 << table.Bits).Select(row => new PlainRow(columns, row)[polynomial])];
    }

    private sealed class PlainRow(Fr[][] columns, int row) : Evaluator<Fr>
    {
        protected override Fr Cell(Column column) => columns[column.Index][row];

        protected override Fr Constant(Fr value) => value;

        protected override Fr Add(Fr a, Fr b) => a + b;

        protected override Fr Scale(Fr factor, Fr a) => factor * a;

        protected override Fr Multiply(Fr a, Fr b) => a * b;
    }
}
