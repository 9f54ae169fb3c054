namespace ZkMc.Schemes;

/// <summary>The full check of a setup (docs/internals/explicit-scheme.md, "Checking a setup").</summary>
internal static class SetupVerifier
{
    private const int BlockPoints = 1 << 20;
    private const string OutsideSubgroup = "has a power outside the prime-order subgroup";

    /// <exception cref="InputException">The setup is wrong or degenerate.</exception>
    public static void Verify(Setup setup, Job job, int blockPoints = BlockPoints)
    {
        var last = VerifyChain(setup);
        var tau = setup.Tau2;
        Require(setup, HaveOneRatio(G1Affine.Generator, last.Tau, G2.Generator, tau), "has different values of τ in G1 and G2");
        Require(setup, HaveOneRatio(G1Affine.Generator, last.Beta, G2.Generator, setup.Beta2), "has different values of β in G1 and G2");
        VerifyG1Powers(setup, tau, job, Math.Min(blockPoints, setup.Size));
    }

    private static ChainLink VerifyChain(Setup setup)
    {
        var link = setup.Origin;
        for (var k = 0; k < setup.Head.ContributionCount; k++)
        {
            link = Contribution.Verify(link, setup.Head.Record(k))
                ?? throw setup.Bad(Text.Invariant($"has a broken chain, since contribution {k + 1} does not follow from what came before"));
        }

        return link;
    }

    /// <summary>
    /// With M = Σ ρⁱ·Pᵢ over all n powers, Pᵢ₊₁ = τ·Pᵢ for every i gives M − P₀ = τ·(ρ·M − ρⁿ·Pₙ₋₁), and only then for a random ρ.
    /// </summary>
    private static void VerifyG1Powers(Setup setup, G2 tau, Job job, int blockPoints)
    {
        var rho = Fr.Random();
        var (sum, last, batch) = (G1.Identity, G1Affine.Identity, setup.Size > SubgroupBatch.BreakEven ? new SubgroupBatch() : null);
        var (points, weights) = (new G1Affine[blockPoints], new Fr[blockPoints]);
        for (var start = 0; start < setup.Size; start += blockPoints)
        {
            job.Report("Checking the setup", start, setup.Size);
            var block = points.AsMemory(0, Math.Min(blockPoints, setup.Size - start));
            setup.ReadG1Powers(start, block);
            RequireNoReturnToGenerator(setup, start, block.Span);
            if (batch is null)
            {
                Require(setup, G1Encoding.AreInSubgroup(block.Span), OutsideSubgroup);
            }
            else
            {
                batch.Add(block.Span);
            }

            FrVector.Powers(rho.Pow(start), rho, weights.AsSpan(0, block.Length));
            sum += Msm.Sum(block.Span, weights.AsSpan(0, block.Length));
            last = block.Span[^1];
        }

        // Only now is the sum known to mean anything.
        Require(setup, batch?.AllAreMembers() ?? true, OutsideSubgroup);
        var (lower, upper) = ((sum * rho) - (last * rho.Pow(setup.Size)), sum - G1Affine.Generator);
        Require(setup, HaveOneRatio(lower.ToAffine(), upper.ToAffine(), G2.Generator, tau), "has a wrong power in G1");
        job.Report("Checking the setup", setup.Size, setup.Size);
    }

    /// <summary>τⁿ = 1 would make the blinding term s·(τⁿ − 1) vanish, and τ easy to find.</summary>
    private static void RequireNoReturnToGenerator(Setup setup, int start, ReadOnlySpan<G1Affine> block) => Require(
        setup,
        !block[(start == 0 ? 1 : 0)..].Contains(G1Affine.Generator),
        "has a secret that is a root of unity, as in an evaluation domain, so that commitments would not hide the model");

    /// <summary>Whether b = x·a and d = x·c for one x.</summary>
    private static bool HaveOneRatio(G1Affine a, G1Affine b, G2 c, G2 d) => Pairing.SumIsIdentity([a, -b], [d, c]);

    private static void Require(Setup setup, bool condition, string flaw)
    {
        if (!condition)
        {
            throw setup.Bad(flaw);
        }
    }
}
