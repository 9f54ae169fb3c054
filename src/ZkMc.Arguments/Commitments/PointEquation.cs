namespace ZkMc.Arguments;

/// <summary>
/// A sum of multiples of a proof's points and of the generators that must be zero. It takes one multi-scalar multiplication.
/// </summary>
internal sealed class PointEquation(G1Affine[] points, int generators)
{
    // For the proof's points, then G_0, G_1, …, then U and H.
    private readonly Fr[] scalars = new Fr[points.Length + generators + 2];

    /// <summary>Adds factor·Σ_j weights[j]·points[first + j].</summary>
    public void Add(int first, Fr factor, ReadOnlySpan<Fr> weights) =>
        FrVector.MultiplyAdd(scalars.AsSpan(first, weights.Length), factor, weights);

    public void AddGenerators(ReadOnlySpan<Fr> ofG, Fr ofU, Fr ofH)
    {
        Add(points.Length, Fr.One, ofG);
        Add(points.Length + generators, Fr.One, [ofU, ofH]);
    }

    public bool Holds()
    {
        var bases = new G1Affine[scalars.Length];
        points.CopyTo(bases, 0);
        Generators.G(generators).Span.CopyTo(bases.AsSpan(points.Length));
        (bases[^2], bases[^1]) = (Generators.U, Generators.H);
        return Msm.Sum(bases, scalars).IsIdentity;
    }
}
