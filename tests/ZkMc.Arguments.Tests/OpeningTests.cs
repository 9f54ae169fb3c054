namespace ZkMc.Arguments.Tests;

/// <summary>A Pedersen row is just a point, so it may hold more than its sheet's cells. Here the row of the cubes does.</summary>
[TestClass]
public sealed class OpeningTests
{
    private const int Bits = Exchange.PadBits;
    private static readonly Toy Honest = Toy.Powers();
    private static readonly Toy WrongCube = Honest.Plus(Toy.Numbers, Toy.Cube, 2, 1);

    [TestMethod]
    public void Cells_past_a_narrow_sheet_weigh_nothing() => Assert.IsTrue(Honest.Accepts(Prove(Honest, pastWidth: 5, weighs: false)));

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void Cells_past_a_narrow_sheet_cannot_make_up_for_a_wrong_one(bool weighs) =>
        Assert.IsFalse(Honest.Accepts(Prove(WrongCube, pastWidth: -1, weighs)));

    [TestMethod]
    public void A_row_that_holds_a_multiple_of_U_cannot_be_opened() =>
        Assert.IsFalse(Honest.Accepts(Prove(Honest, pastWidth: 0, weighs: false, besides: Generators.U)));

    [TestMethod]
    public void A_row_that_holds_a_generator_past_the_widest_sheet_cannot_be_opened() =>
        Assert.IsFalse(Honest.Accepts(Prove(Honest, pastWidth: 0, weighs: false, besides: Generators.G((1 << Bits) + 1).Span[^1])));

    /// <summary>Argues from the honest cells, and opens the committed ones.</summary>
    /// <param name="committed">Its cells go into the rows.</param>
    /// <param name="pastWidth">Stands one width after the third cube.</param>
    /// <param name="weighs">Whether the prover counts that place as it does the third.</param>
    /// <param name="besides">Is added to the row.</param>
    private static byte[] Prove(Toy committed, Fr pastWidth, bool weighs, G1Affine besides = default)
    {
        var channel = new ProverChannel([]) { Random = count => new Fr[count] };
        var (prover, narrow) = (new TableProver(channel), committed.Sheets[Toy.Numbers]);
        var place = narrow.Width + 2;
        var rows = SheetRows.Commit(narrow, committed.Cells[narrow], new Fr[narrow.Rows]);
        rows[Toy.Cube] = ((pastWidth * Generators.G(place + 1).Span[place]) + rows[Toy.Cube] + besides).ToAffine();
        channel.Send("rows", rows);
        prover.Adopt(narrow, committed.Cells[narrow], new Fr[narrow.Rows]);
        prover.Commit("rows", [committed.Sheets[Toy.Uses]], committed.Cells);

        var (claims, total) = new TableArgument(prover, Honest.Tables, new TableWitness(Honest.Tables, Honest.Cells)).Run();
        var sums = claims.ConvertAll(claim => SheetRows.Combine(claim.Sheet, prover.Cells[claim.Sheet], claim.OfRows, 1 << Bits));
        var (weights, k) = (claims.ConvertAll(claim => claim.OfPlaces), claims.FindIndex(claim => claim.Sheet == narrow));
        sums[k][place] = claims[k].OfRows[Toy.Cube] * pastWidth;
        weights[k] = weighs ? [.. weights[k], .. weights[k]] : weights[k];

        var products = new ProductRounds(sums, weights, 1 << Bits);
        var (challenges, value) = Sumcheck.Prove(channel, Bits, Opened.Public(total), _ => products.Round(), products.Bind);
        var vector = new Fr[1 << Bits];
        for (var c = 0; c < claims.Count; c++)
        {
            FrVector.MultiplyAdd(vector, products.RightAtPoint(c), sums[c]);
        }

        VectorOpening.Prove(channel, vector, Fr.Zero, [.. Enumerable.Reverse(challenges)], value, Bits - TableVerifier.ReplyBits);
        return channel.ToArray();
    }
}
