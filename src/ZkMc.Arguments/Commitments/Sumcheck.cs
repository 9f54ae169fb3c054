namespace ZkMc.Arguments;

/// <summary>
/// A sumcheck whose round polynomials stay committed (docs/internals/symbolic-scheme.md, "Sumcheck"). ⟦c1⟧ is never sent: it is what makes
/// the values at 0 and 1 add up to the running claim, so a round has no check of its own.
/// </summary>
/// <param name="FirstPoint">The number of the first round's ⟦c0⟧ among the proof's points.</param>
/// <param name="Degree">Of a round's polynomial, and so the number of points in a round.</param>
/// <param name="Point">The challenges.</param>
internal sealed record Sumcheck(int FirstPoint, int Degree, Fr[] Point)
{
    /// <param name="channel">Takes the messages.</param>
    /// <param name="rounds">The number of variables.</param>
    /// <param name="claim">The sum.</param>
    /// <param name="coefficients">Gives c0, c2, c3, … of the round with this number.</param>
    /// <param name="bind">Fixes that round's variable.</param>
    public static (Fr[] Point, Opened Claim) Prove(
        ProverChannel channel, int rounds, Opened claim, Func<int, Fr[]> coefficients, Action<Fr> bind)
    {
        var point = new Fr[rounds];
        for (var j = 0; j < rounds; j++)
        {
            var sent = Array.ConvertAll(coefficients(j), c => Opened.Hidden(channel, c));
            Opened.Send(channel, "round", sent);
            var x = point[j] = channel.Challenge("x");
            claim = sent.Zip(Weights(x, sent.Length)).Aggregate(x * claim, (sum, term) => sum + (term.Second * term.First));
            bind(x);
        }

        return (point, claim);
    }

    public static Sumcheck Read(VerifierChannel channel, PendingPoints points, int rounds, int degree)
    {
        var (first, point) = (points.Add([]), new Fr[rounds]);
        for (var j = 0; j < rounds; j++)
        {
            points.Receive(channel, "round", degree);
            point[j] = channel.Challenge("x");
        }

        return new Sumcheck(first, degree, point);
    }

    /// <summary>The last claim as a sum of multiples of the first claim and of the points from <see cref="FirstPoint"/> on.</summary>
    public (Fr OfFirstClaim, Fr[] OfPoints) LastClaim()
    {
        var (scalars, later) = (new Fr[Degree * Point.Length], Fr.One);
        for (var j = Point.Length - 1; j >= 0; j--)
        {
            FrVector.MultiplyAdd(scalars.AsSpan(Degree * j, Degree), later, Weights(Point[j], Degree));
            later *= Point[j];
        }

        return (later, scalars);
    }

    public G1 LastClaim(G1Affine[] points, G1 firstClaim)
    {
        var (ofFirst, scalars) = LastClaim();
        return Msm.Sum([.. points.AsSpan(FirstPoint, scalars.Length), firstClaim.ToAffine()], [.. scalars, ofFirst]);
    }

    /// <summary>A round turns the claim E into x·E + (1 − 2x)·⟦c0⟧ + (x² − x)·⟦c2⟧ + (x³ − x)·⟦c3⟧ + …</summary>
    private static Fr[] Weights(Fr x, int degree) => [Fr.One - x - x, .. FrVector.Powers(x, degree + 1)[2..].Select(power => power - x)];
}
