using ZkMc.Crypto;
using ZkMc.Schemes.Symbolic;

namespace ZkMc.Schemes.Tests.Symbolic;

/// <summary>The sparse prover against the definitions, evaluated on whole tables.</summary>
[TestClass]
public sealed class TableTests
{
    [TestMethod]
    [DataRow(1, 1, 5)]
    [DataRow(2, 0, 2)]
    [DataRow(4, 7, 3)]
    [DataRow(8, 37, 2)]
    public void Each_round_polynomial_equals_the_dense_one(int commands, int slots, int sparsity)
    {
        var (random, layout) = (new Random(slots), new TableLayout(32, commands, slots));
        var weights = new TableWeights(slots, Fr.Random(32), Fr.Random(3 * commands));
        var (table, weight) = (new Fr[1 << layout.IndexBits], new Fr[1 << layout.IndexBits]);
        for (var s = 0; s < slots; s++)
        {
            weights.Add(random.Next(3), Fr.Random());
            for (var cell = 0; cell < 32 * commands; cell++)
            {
                table[layout.FirstCell(s, 0) + cell] = random.Next(sparsity) == 0 ? random.Next(1, 4) : 0;
                weight[layout.FirstCell(s, 0) + cell] =
                    weights.Digits[cell % 32] * weights.Factors[s] * weights.Matrix[(weights.Lines[s] * commands) + (cell / 32)];
            }
        }

        var cells = Enumerable.Range(0, table.Length).Where(c => !table[c].IsZero).ToArray();
        var (tau, alpha) = (Fr.Random(layout.IndexBits), Fr.Random());
        var polynomial = new TablePolynomial(
            new(layout, [.. cells.Select(c => (long)c)], [.. cells.Select(c => table[c])], [], []), weights, tau, alpha);
        var eq = Multilinear.EqTable(tau);
        while (table.Length > 1)
        {
            var (claim, x, sent) = (Sum(), Fr.Random(), polynomial.NextRound());
            var (c0, c2, c3) = (sent[0], sent[1], sent[2]);
            polynomial.Bind(x);
            (table, weight, eq) = (Bind(table, x), Bind(weight, x), Bind(eq, x));
            Assert.AreEqual(Sum(), c0 + (x * (claim - c0 - c0 - c2 - c3 + (x * (c2 + (x * c3))))));
        }

        Assert.AreEqual((table[0], weight[0]), (polynomial.Value, polynomial.Weight));

        Fr Sum() => FrVector.Sum([.. table.Select((t, c) => t * ((eq[c] * (1 - t)) + (alpha * weight[c])))]);

        static Fr[] Bind(Fr[] values, Fr x) => [.. values.Chunk(2).Select(pair => pair[0] + (x * (pair[1] - pair[0])))];
    }

    [TestMethod]
    public void Digits_give_back_the_number_in_both_bases()
    {
        var numbers = from power in Enumerable.Range(0, 110)
                      from offset in new[] { -1, 0, 1 }
                      from sign in new[] { -1, 1 }
                      select sign * ((BigInteger.One << power) + offset);
        foreach (var (number, radix) in numbers.SelectMany(n => new[] { (n, Radix.Signed), (BigInteger.Abs(n), Radix.Unsigned) }))
        {
            var (cells, weights) = (new List<long>(), radix.Weights(128));
            radix.AddCells(cells, 0, number);
            Assert.AreEqual(Fr.From(number), FrVector.Sum([.. cells.Select(t => weights[t])]));
            Assert.AreEqual(cells.Count == 0 ? 0 : cells[^1] + 1, radix.Length(number));
        }
    }

    [TestMethod]
    [DataRow(1, 0, 3, 4)]
    [DataRow(4, 100, 8, 50)]
    [DataRow(32, 11_000, 13, 1_375)]
    [DataRow(32, 1 << 17, 13, 1 << 14)]
    [DataRow(32, 1 << 18, 14, 1 << 14)]
    [DataRow(64, 1 << 23, 17, 1 << 17)]
    public void The_cut_into_rows_is_part_of_the_format(int commands, int slots, int columnBits, int rows)
    {
        var layout = new TableLayout(32, commands, slots);
        Assert.AreEqual((columnBits, rows), (layout.ColumnBits, layout.Rows));
    }
}
