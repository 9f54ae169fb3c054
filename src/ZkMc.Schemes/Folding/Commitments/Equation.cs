namespace ZkMc.Schemes.Folding;

/// <summary>
/// The claim that the terms added to it sum to zero in G_T, where a point P of G1 stands for e(P, g').
/// The terms go straight into a sum of many equations, under this one's random weight.
/// </summary>
internal readonly record struct Equation(EquationSum Sum, Fr Weight)
{
    public void Add(in Fr factor, in G1Affine point) => Sum.Add(Weight * factor, point);

    public void Add(in Fr factor, Lazy<Gt> element) => Sum.Add(Weight * factor, element);

    public void Add(in Fr factor, Committed commitment) => commitment.AddTo(this, factor);

    /// <summary>Adds Σ_i values[i]·g_i + blinding·h.</summary>
    public void AddCommitment(ReadOnlySpan<Fr> values, in Fr blinding) => Sum.AddCommitment(Weight, values, blinding);

    /// <summary>Adds e(withAlpha, α·g') + e(withBeta, h').</summary>
    public void AddPairings(in G1Affine withAlpha, in G1Affine withBeta) => Sum.AddPairings(Weight * withAlpha, Weight * withBeta);
}
