namespace ZkMc.Schemes.Explicit;

/// <summary>
/// Shows with two group elements that the committed p_0 and p_T vanish on the bad sets, which is to say that
/// q = b_T·p_T/Z + α·b_0·p_0/Z_0 is a polynomial (docs/internals/explicit-scheme.md, "Proof").
/// </summary>
internal static class VanishingProof
{
    /// <returns>Whether q is that polynomial. If not, the messages are invalid, and could also tell something about the system.</returns>
    public static bool Prove(ProverChannel channel, Setup setup, BlindedIndicator p0, BlindedIndicator pT, Graph bad, Job job)
    {
        var alpha = channel.Challenge("alpha");
        var q = pT.Quotient(bad.Steps, job);
        BlindedIndicator.AddMultiple(q, alpha, p0.Quotient(bad.Initial, job with { OnProgress = null }));
        channel.Send("Q", setup.Commit(q, job, "Committing to the quotient"));

        // From here on the array holds g = q − w_T·p_T − w_0·p_0, which is zero at z.
        var z = channel.Challenge("z");
        var (w0, wT) = Weights(bad, alpha, z);
        pT.AddTo(q, -wT);
        p0.AddTo(q, -w0);
        var remainder = Divide(q, z);
        channel.Send("W", setup.Commit(q.AsSpan(1), job, "Opening the quotient"));
        return remainder.IsZero;
    }

    /// <summary>Runs the transcript, which needs no bad set.</summary>
    public static Messages Receive(VerifierChannel channel) =>
        new(channel.Challenge("alpha"), channel.ReceivePoint("Q"), channel.Challenge("z"), channel.ReceivePoint("W"));

    public static void Verify(Messages messages, G2 tau, G1Affine c0, G1Affine cT, Graph bad)
    {
        var (alpha, q, z, w) = messages;
        var (w0, wT) = Weights(bad, alpha, z);

        // g(τ) = (τ − z)·W
        var left = q - (cT * wT) - (c0 * w0) + (w * z);
        if (!Pairing.SumIsIdentity([left.ToAffine(), -w], [G2.Generator, tau]))
        {
            throw RejectedException.Invalid("the pairing check");
        }
    }

    private static (Fr Initial, Fr Steps) Weights(Graph bad, Fr alpha, Fr z) =>
        (alpha * Indicator.OverVanishing(bad.Initial, z), Indicator.OverVanishing(bad.Steps, z));

    /// <summary>Horner's rule in place leaves g/(X − z) above the lowest coefficient, and returns g(z).</summary>
    private static Fr Divide(Span<Fr> g, Fr z)
    {
        for (var i = g.Length - 2; i >= 0; i--)
        {
            g[i] += z * g[i + 1];
        }

        return g[0];
    }

    internal sealed record Messages(Fr Alpha, G1Affine Q, Fr Z, G1Affine W);
}
