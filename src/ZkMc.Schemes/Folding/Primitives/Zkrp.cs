namespace ZkMc.Schemes.Folding;

/// <summary>
/// Shows that every entry of committed vectors and matrices lies in a range (docs/internals/folding-scheme.md, "zkrp").
/// Their commitments must be in the transcript already.
/// </summary>
internal static class Zkrp
{
    public const string LinkCheck = "zkrp's link to the committed entries";

    /// <param name="entries">Of all vectors together.</param>
    /// <param name="longest">The length of the longest.</param>
    /// <param name="bits">Of the range.</param>
    public static long Size(long entries, int longest, int bits) =>
        ((entries + 2) * G1Affine.CompressedSize) + Zkeq.Size(longest, images: 0) + Bulletproof.Size(entries, bits);

    public static void Prove(ProverChannel channel, Pedersen sp, OpenedVector[] vectors, BitRange range, Meter meter)
    {
        // 1. A commitment to each entry.
        var offset = Fr.From(range.Offset);
        Fr[] v = [.. vectors.SelectMany(vector => vector.Values).Select(entry => entry + offset)];
        var r = Fr.Random(v.Length);
        channel.Send("zkrp c", sp.CommitEach(v, r));
        meter.Report(1, 5);

        // 2. The link: an opening at z of f, the ρ-combination of the vectors read as polynomials.
        var (z, rho) = (channel.Challenge("zkrp z"), FrVector.Powers(channel.Challenge("zkrp rho"), vectors.Length));
        var f = OpenedVector.Combine(vectors, rho);
        var rz = FrVector.InnerProduct(r, Weights(Array.ConvertAll(vectors, vector => vector.Length), rho, z));
        var mu = Fr.Random();
        var pi = new OpenedVector(Quotient(f.Values, z), mu);
        var theta = new OpenedVector([f.Blinding - rz + (mu * z), -mu], Fr.Zero);
        channel.Send("zkrp link", sp.Commit([pi, theta], meter.Part(0.2, 0.2)));

        // 3. θ would absorb any multiple of β in a commitment, so the link alone does not show that there is an opening.
        Zkeq.Prove(channel, sp, [new(f)], meter.Part(0.2, 0.2));

        // 4. The range of each entry.
        Bulletproof.Prove(channel, sp, v, r, range.Bits, meter.Part(0.2, 1));
    }

    public static void Verify(VerifierChannel channel, Equations equations, Committed[] vectors, BitRange range)
    {
        var c = channel.ReceivePoints("zkrp c", vectors.Sum(vector => vector.Length));
        var (z, rho) = (channel.Challenge("zkrp z"), FrVector.Powers(channel.Challenge("zkrp rho"), vectors.Length));
        var f = Committed.Combine(vectors, rho);
        var weights = Weights(Array.ConvertAll(vectors, vector => vector.Length), rho, z);
        var link = channel.ReceivePoints("zkrp link", 2);

        // Σ weight·(c − offset·g) − f + e(π, (α − z)·g') + e(θ, h') = 0.
        var equation = equations.Require(LinkCheck);
        for (var i = 0; i < c.Length; i++)
        {
            equation.Add(weights[i], c[i]);
        }

        equation.Add(-Fr.From(range.Offset) * FrVector.Sum(weights), Committed.One);
        equation.Add(-Fr.One, f);
        equation.Add(-z, link[0]);
        equation.AddPairings(link[0], link[1]);

        Zkeq.Verify(channel, equations, [new(f)]);
        Bulletproof.Verify(channel, equations, c, range.Bits);
    }

    /// <summary>ρ^k·z^i for entry i of vector k.</summary>
    private static Fr[] Weights(int[] lengths, Fr[] rho, in Fr z)
    {
        var weights = new Fr[lengths.Sum()];
        for (int k = 0, start = 0; k < lengths.Length; start += lengths[k++])
        {
            FrVector.Powers(rho[k], z, weights.AsSpan(start, lengths[k]));
        }

        return weights;
    }

    /// <summary>(f(X) − f(z)) / (X − z).</summary>
    private static Fr[] Quotient(Fr[] f, in Fr z)
    {
        var (q, carry) = (new Fr[f.Length - 1], Fr.Zero);
        for (var i = q.Length - 1; i >= 0; i--)
        {
            q[i] = carry = f[i + 1] + (z * carry);
        }

        return q;
    }
}
