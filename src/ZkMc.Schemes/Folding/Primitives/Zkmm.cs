namespace ZkMc.Schemes.Folding;

/// <summary>The claim A·x = y, where A has a row for each entry of y and a column for each entry of x.</summary>
internal sealed record Product<T>(T A, T X, T Y);

/// <summary>
/// Shows that committed matrices times committed vectors give committed vectors (docs/internals/folding-scheme.md, "zkmm").
/// All instances share one challenge, and their commitments must be in the transcript already.
/// </summary>
internal static class Zkmm
{
    public const string MatrixCheck = "zkmm's opening of the matrix";
    public const string VectorCheck = "zkmm's opening of the vector";
    public const string ProductCheck = "zkmm's product";

    private const int Masks = 4;

    public static long Size(int rows, int columns) => (Masks * G1Affine.CompressedSize) + ((((rows + 1L) * columns) + 3) * Fr.Size);

    public static void Prove(ProverChannel channel, Pedersen sp, Product<OpenedVector>[] products, Meter meter)
    {
        // (R_A + e·A)·(r_x + e·x) = t_0 + e·t_1 + e²·y.
        var masks = new OpenedVector[Masks * products.Length];
        for (var i = 0; i < products.Length; i++)
        {
            var (a, x, _) = products[i];
            var (ra, rx) = (OpenedVector.Random(a.Length), OpenedVector.Random(x.Length));
            var t1 = Multiply(ra, x);
            FrVector.MultiplyAdd(t1, Fr.One, Multiply(a, rx));
            OpenedVector[] own = [ra, rx, .. OpenedVector.Blind([Multiply(ra, rx), t1])];
            own.CopyTo(masks, Masks * i);
        }

        channel.Send("zkmm masks", sp.Commit(masks, meter));
        var e = channel.Challenge("zkmm e");
        for (var i = 0; i < products.Length; i++)
        {
            var (a, x, y) = products[i];
            var own = masks.AsSpan(Masks * i);
            OpenedVector.Combine([own[0], a], [Fr.One, e]).Send(channel, "zkmm Z");
            OpenedVector.Combine([own[1], x], [Fr.One, e]).Send(channel, "zkmm z");
            channel.Send("zkmm w", own[2].Blinding + (e * (own[3].Blinding + (e * y.Blinding))));
        }
    }

    public static void Verify(VerifierChannel channel, Equations equations, Product<Committed>[] products)
    {
        var masks = channel.ReceivePoints("zkmm masks", Masks * products.Length);
        var e = channel.Challenge("zkmm e");
        for (var i = 0; i < products.Length; i++)
        {
            var (a, x, y) = products[i];
            var own = masks.AsSpan(Masks * i);
            var za = OpenedVector.Receive(channel, "zkmm Z", y.Length * x.Length);
            var zx = OpenedVector.Receive(channel, "zkmm z", x.Length);
            var zy = new OpenedVector(Multiply(za, zx), channel.ReceiveScalar("zkmm w"));
            equations.RequireReply(MatrixCheck, za, own[0], e, a);
            equations.RequireReply(VectorCheck, zx, own[1], e, x);
            equations.RequireReply(ProductCheck, zy, own[2], e, Committed.Combine([Committed.InG1(own[3], y.Length), y], [Fr.One, e]));
        }
    }

    private static Fr[] Multiply(OpenedVector matrix, OpenedVector vector)
    {
        var product = new Fr[matrix.Length / vector.Length];
        for (var row = 0; row < product.Length; row++)
        {
            product[row] = FrVector.InnerProduct(matrix.Values.AsSpan(row * vector.Length, vector.Length), vector.Values);
        }

        return product;
    }
}
