namespace ZkMc.Schemes.Folding;

/// <summary>
/// The paper's sp, and its two-tier Pedersen commitments (docs/internals/folding-scheme.md, "Commitments"): g_i = α^i·g and h = β·g in G1,
/// α·g' and h' = β·g' in G2.
/// </summary>
internal sealed class Pedersen
{
    private const int Chunk = 1 << 13;

    private readonly Lazy<FixedBase> gTable;
    private readonly Lazy<FixedBase> hTable;

    private Pedersen(Setup setup, int length, long expectedUses)
    {
        (G, H, AlphaInG2, BetaInG2) = (setup.G1Powers(length), setup.Beta1, setup.Tau2, setup.Beta2);
        gTable = new(() => new FixedBase(G.Span[0], expectedUses / 8));
        hTable = new(() => new FixedBase(H, expectedUses));
    }

    public ReadOnlyMemory<G1Affine> G { get; }

    public G1Affine H { get; }

    public G2 AlphaInG2 { get; }

    public G2 BetaInG2 { get; }

    /// <summary>Checks the setup first: powers that do not match would make zkrp's link give the entries away.</summary>
    /// <param name="setup">Has at least <paramref name="length"/> powers.</param>
    /// <param name="length">Of the longest vector, and at least 2.</param>
    /// <param name="commitments">About how many will be made.</param>
    /// <param name="job">Watches the check.</param>
    public static Pedersen ForProver(Setup setup, int length, long commitments, Job job)
    {
        RequireBeta(setup).EnsureChecked(job);
        return new Pedersen(setup, length, commitments);
    }

    public static Pedersen ForVerifier(Setup setup, int length)
    {
        var sp = new Pedersen(RequireBeta(setup), length, 0);
        return G1Encoding.AreInSubgroup(sp.G.Span) ? sp : throw setup.Bad("has a power that is not in G1");
    }

    /// <exception cref="InputException">Everybody knows the setup's β, so its commitments bind nobody.</exception>
    public static Setup RequireBeta(Setup setup) => setup.HasBeta ? setup : throw new InputException(
        FoldingCodes.NoSecondSecret,
        new SourceSpan(setup.Path),
        "This setup has no second secret, which the folding scheme needs. The auditor adds one with `zkmc setup contribute`.");

    /// <summary>
    /// The second tier from the first. For a matrix with n columns, Σ_i e(c_i, α^(n·i)·g') over the commitments c_i to its rows equals
    /// e(c, g') for the commitment c to all its entries, so one pairing does.
    /// </summary>
    public static Gt SecondTier(in G1Affine flattened) => Pairing.Of(flattened, G2.Generator);

    /// <summary>Σ_i values[i]·g_i + blinding·h, for each vector.</summary>
    public G1Affine[] Commit(OpenedVector[] vectors, Meter meter)
    {
        var sums = new G1[vectors.Length];
        for (var start = 0; start < vectors.Length; start += Chunk)
        {
            meter.Report(start, vectors.Length);
            var first = start;
            Parallelism.For(Math.Min(Chunk, vectors.Length - first), i => sums[first + i] = Unblinded(vectors[first + i].Values));
        }

        return Blind(G1.Normalize(sums), Array.ConvertAll(vectors, vector => vector.Blinding));
    }

    /// <summary>values[i]·g + blindings[i]·h, for each i.</summary>
    public G1Affine[] CommitEach(ReadOnlySpan<Fr> values, ReadOnlySpan<Fr> blindings)
    {
        var points = new G1Affine[values.Length];
        gTable.Value.Multiply(values, points);
        return Blind(points, blindings);
    }

    private G1 Unblinded(Fr[] values) => Array.TrueForAll(values, value => value.IsZero) ? G1.Identity
        : values.Length == 1 ? gTable.Value.Multiply(values[0])
        : Msm.Sum(G.Span[..values.Length], values);

    private G1Affine[] Blind(G1Affine[] points, ReadOnlySpan<Fr> blindings)
    {
        var masks = new G1Affine[points.Length];
        hTable.Value.Multiply(blindings, masks);
        G1Vector.Add(points, masks, points);
        return points;
    }
}
