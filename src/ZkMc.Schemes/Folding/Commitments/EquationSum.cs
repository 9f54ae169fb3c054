using System.Runtime.InteropServices;

namespace ZkMc.Schemes.Folding;

/// <summary>A weighted sum of equations. Each shared base and each element of G_T is multiplied only once, at the end.</summary>
internal sealed class EquationSum(Pedersen sp, CancellationToken cancellation)
{
    private const int MostPending = 1 << 16;

    private readonly List<G1Affine> points = [];
    private readonly List<Fr> factors = [];
    private readonly Dictionary<Lazy<Gt>, Fr> elements = [];
    private Fr[] ofBases = [];
    private Fr[] ofGenerators = [];
    private Fr ofH;
    private G1 withOne;
    private G1 withAlpha;
    private G1 withBeta;

    /// <summary>Whether it can be decided with no pairing and no element of G_T.</summary>
    public bool IsInG1 => elements.Count == 0 && withAlpha.IsIdentity && withBeta.IsIdentity;

    public int ElementCount => elements.Count;

    public void Add(in Fr factor, in G1Affine point)
    {
        points.Add(point);
        factors.Add(factor);
        if (points.Count == MostPending)
        {
            SumPending();
        }
    }

    public void Add(in Fr factor, Lazy<Gt> element) => elements[element] = elements.GetValueOrDefault(element) + factor;

    public void AddCommitment(in Fr factor, ReadOnlySpan<Fr> values, in Fr blinding)
    {
        Accumulate(ref ofBases, factor, values);
        ofH += factor * blinding;
    }

    /// <summary>Adds Σ_i values[i]·(hashed generator i).</summary>
    public void AddGenerators(ReadOnlySpan<Fr> values) => Accumulate(ref ofGenerators, Fr.One, values);

    public void AddPairings(in G1 toAlpha, in G1 toBeta) => (withAlpha, withBeta) = (withAlpha + toAlpha, withBeta + toBeta);

    public void Add(EquationSum other)
    {
        other.SumG1();
        withOne += other.withOne;
        AddPairings(other.withAlpha, other.withBeta);
        foreach (var (element, factor) in other.elements)
        {
            Add(factor, element);
        }
    }

    public bool IsZero()
    {
        SumG1();
        if (IsInG1)
        {
            return withOne.IsIdentity;
        }

        var sides = new Gt[2];
        Parallelism.For(sides.Length, side => sides[side] = side == 0
            ? Gt.Sum(ReadElements(), [.. elements.Values])
            : Pairing.Sum(G1.Normalize([withOne, withAlpha, withBeta]), [G2.Generator, sp.AlphaInG2, sp.BetaInG2]));
        return (sides[0] + sides[1]).IsIdentity;
    }

    private static void Accumulate(ref Fr[] sum, in Fr factor, ReadOnlySpan<Fr> values)
    {
        Array.Resize(ref sum, Math.Max(sum.Length, values.Length));
        FrVector.MultiplyAdd(sum.AsSpan(0, values.Length), factor, values);
    }

    private Gt[] ReadElements()
    {
        var (unread, values) = (elements.Keys.ToArray(), new Gt[elements.Count]);
        Parallelism.For(values.Length, i =>
        {
            cancellation.ThrowIfCancellationRequested();
            values[i] = unread[i].Value;
        });
        return values;
    }

    private void SumG1()
    {
        points.AddRange(sp.G.Span[..ofBases.Length]);
        points.AddRange(Generators.G(ofGenerators.Length).Span);
        points.Add(sp.H);
        factors.AddRange([.. ofBases, .. ofGenerators, ofH]);
        (ofBases, ofGenerators, ofH) = ([], [], Fr.Zero);
        SumPending();
    }

    private void SumPending()
    {
        cancellation.ThrowIfCancellationRequested();
        withOne += Msm.Sum(CollectionsMarshal.AsSpan(points), CollectionsMarshal.AsSpan(factors));
        points.Clear();
        factors.Clear();
    }
}
