namespace ZkMc.Schemes.Folding;

/// <summary>
/// Collects the verifier's equations and decides them in one batch, with three pairings in all. The weights come from the system's
/// generator once the proof is fixed, so a false equation slips through with probability 1/p.
/// </summary>
internal sealed class Equations(Pedersen sp, CancellationToken cancellation = default)
{
    /// <summary>Finding which checks failed repeats the work in G_T for each, which is not worth it past this many elements.</summary>
    private const int FewElements = 16;

    // One sum for each kind of check, so that a rejection can name what failed.
    private readonly SortedDictionary<string, EquationSum> sums = new(StringComparer.Ordinal);

    /// <param name="check">Names the kind of equation in a rejection.</param>
    public Equation Require(string check)
    {
        if (!sums.TryGetValue(check, out var sum))
        {
            sums[check] = sum = new EquationSum(sp, cancellation);
        }

        return new Equation(sum, Fr.Random());
    }

    /// <summary>A sigma protocol's check, that the reply opens mask + e·commitment. The reply's length bounds the commitment's.</summary>
    public void RequireReply(string check, OpenedVector reply, in G1Affine mask, in Fr e, Committed commitment)
    {
        var equation = Require(check);
        equation.AddCommitment(reply.Values, reply.Blinding);
        equation.Add(-Fr.One, mask);
        equation.Add(-e, commitment);
    }

    /// <summary>Decides the kinds of check that lie in G1 so far. Their cost follows the length of the messages.</summary>
    /// <exception cref="RejectedException">One of them is false.</exception>
    public void DecideInG1()
    {
        string[] failed = [.. sums.Where(sum => sum.Value.IsInG1 && !sum.Value.IsZero()).Select(sum => sum.Key)];
        if (failed.Length > 0)
        {
            throw RejectedException.Invalid(string.Join(" as well as ", failed));
        }
    }

    /// <summary>Decides every equation so far. More may follow.</summary>
    /// <exception cref="RejectedException">An equation is false.</exception>
    public void Decide()
    {
        var all = new EquationSum(sp, cancellation);
        foreach (var sum in sums.Values)
        {
            all.Add(sum);
        }

        if (all.IsZero())
        {
            return;
        }

        throw RejectedException.Invalid(all.ElementCount > FewElements
            ? "the sum of its equations"
            : string.Join(" as well as ", sums.Where(sum => !sum.Value.IsZero()).Select(sum => sum.Key)));
    }
}
