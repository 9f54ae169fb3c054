namespace ZkMc.Schemes.Folding;

/// <summary>
/// Aggregated Bulletproofs (Bünz, Bootle, Boneh, Poelstra, Wuille and Maxwell): each commitment v·g + γ·h holds a v in [0, 2^bits).
/// The aggregates share their generators and challenges (docs/internals/folding-scheme.md, "Bulletproofs").
/// The commitments must be in the transcript already.
/// </summary>
internal static class Bulletproof
{
    public const string RangeCheck = "a Bulletproof's range equation";

    public static long Size(long values, int bits)
    {
        var aggregates = new Aggregates(values, bits);
        return aggregates.Count * ((4 * G1Affine.CompressedSize) + (2 * Fr.Size) + InnerProduct.Size(aggregates.Rounds));
    }

    public static void Prove(ProverChannel channel, Pedersen sp, Fr[] v, Fr[] gamma, int bits, Meter meter)
    {
        var aggregates = new Aggregates(v.Length, bits);
        var generators = new GeneratorPairs(aggregates.Length);
        BitVector[] secrets = [.. Enumerable.Range(0, (int)aggregates.Count).Select(k => new BitVector(aggregates.Slice(v, k), bits))];
        channel.Send("bulletproof A S", BitVector.Commit(secrets, sp, generators));

        var (y, z) = Draw(channel, aggregates);
        var shared = new SharedVectors(Repeat(-z.First, y.Length), RightOfZeros(y, z));
        var tau = Fr.Random(2 * secrets.Length);
        channel.Send("bulletproof T", sp.CommitEach([.. secrets.SelectMany(secret => secret.Coefficients(shared, y))], tau));

        var x = channel.Challenge("bulletproof x");
        var pairs = Array.ConvertAll(secrets, secret => secret.At(x, y));
        var common = FrVector.InnerProduct(shared.L, shared.R);
        var replies = new Fr[2 * secrets.Length];
        for (var k = 0; k < secrets.Length; k++)
        {
            var own = aggregates.Slice(gamma, k);
            replies[2 * k] = common + pairs[k].ProductBeyond(shared);
            replies[(2 * k) + 1] = (x * (tau[2 * k] + (x * tau[(2 * k) + 1])))
                + FrVector.InnerProduct(own, z.OfValues.AsSpan(0, own.Length));
        }

        channel.Send("bulletproof t tau", replies);
        InnerProduct.Prove(channel, sp, generators.Twisted(y[1].Inverse()), shared, pairs, meter);
    }

    public static void Verify(VerifierChannel channel, Equations equations, G1Affine[] commitments, int bits)
    {
        var aggregates = new Aggregates(commitments.Length, bits);
        var claims = new Equation[aggregates.Count];
        var aAndS = channel.ReceivePoints("bulletproof A S", 2 * claims.Length);
        var (y, z) = Draw(channel, aggregates);
        var t = channel.ReceivePoints("bulletproof T", 2 * claims.Length);
        var x = channel.Challenge("bulletproof x");
        var replies = channel.ReceiveScalars("bulletproof t tau", 2 * claims.Length);

        var delta = ((z.First - z.First.Square()) * FrVector.Sum(y)) - (z.First * FrVector.Sum(z.OfBits));
        var products = new Fr[claims.Length];
        for (var k = 0; k < claims.Length; k++)
        {
            // t̂·g + τ_x·h = Σ z^(2+j)·V_j + δ·g + x·T_1 + x²·T_2.
            products[k] = replies[2 * k];
            var equation = equations.Require(RangeCheck);
            equation.AddCommitment([delta - products[k]], -replies[(2 * k) + 1]);
            equation.Add(x, t[2 * k]);
            equation.Add(x.Square(), t[(2 * k) + 1]);
            var own = aggregates.Slice(commitments, k);
            for (var j = 0; j < own.Length; j++)
            {
                equation.Add(z.OfValues[j], own[j]);
            }

            claims[k] = equations.Require(InnerProduct.Check);
            claims[k].Add(Fr.One, aAndS[2 * k]);
            claims[k].Add(x, aAndS[(2 * k) + 1]);
        }

        var right = new Fr[y.Length];
        FrVector.Fold(z.OfBits, y, z.First, right);
        InnerProduct.Verify(channel, claims, products, new SharedVectors(Repeat(-z.First, y.Length), right), y[1].Inverse());
    }

    /// <summary>The powers of y, one for each bit, and the weights that z gives.</summary>
    private static (Fr[] Y, Weights Z) Draw(Channel channel, Aggregates aggregates)
    {
        var (y, z) = (channel.Challenge("bulletproof y"), channel.Challenge("bulletproof z"));
        var (ofValues, ofBits) = (new Fr[aggregates.ValuesInEach], new Fr[aggregates.Length]);
        FrVector.Powers(z.Square(), z, ofValues);
        for (var j = 0; j < ofValues.Length; j++)
        {
            FrVector.Powers(ofValues[j], 2, ofBits.AsSpan(j * aggregates.Bits, aggregates.Bits));
        }

        return (FrVector.Powers(y, aggregates.Length), new Weights(z, ofValues, ofBits));
    }

    /// <summary>r(0) where every bit is 0, so that a_R = −1.</summary>
    private static Fr[] RightOfZeros(Fr[] y, Weights z)
    {
        var r = new Fr[y.Length];
        FrVector.Fold(z.OfBits, y, z.First - Fr.One, r);
        return r;
    }

    private static Fr[] Repeat(Fr value, int count) => [.. Enumerable.Repeat(value, count)];

    /// <summary>z, then z^(2+j) for value j, then z^(2+j)·2^t for its bit t.</summary>
    private sealed record Weights(Fr First, Fr[] OfValues, Fr[] OfBits);
}
