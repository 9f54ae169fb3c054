namespace ZkMc.Schemes.Explicit;

/// <summary>A rule that a certificate breaks by itself, whatever the system.</summary>
/// <param name="Message">A sentence that names no variable, so that a verifier can show it.</param>
/// <param name="State">A state of S that shows it, or −1.</param>
/// <param name="AutomatonState">The automaton state whose rank is at fault, or −1.</param>
internal sealed record RankFlaw(string Message, int State = -1, int AutomatonState = -1);

/// <summary>Evaluates certificates on every state of S. Each distinct constraint is evaluated once, into a row of bits.</summary>
internal sealed class CertificateEvaluator(StateSpace space, Automaton automaton, WorkBudget budget)
{
    private const int UnitsPerTerm = 8;

    /// <summary>Stands for the memory of a rank's component, and for its share in sorting.</summary>
    private const int UnitsPerComponent = 128;

    // Sorted, since a hostile certificate can give all its forms one hash code.
    private readonly SortedDictionary<Form, BitRows> satisfying = new(Comparer<Form>.Create(Form.Compare));
    private readonly BitRows everything = BitRows.Where(space.Count, _ => true);

    /// <summary>The rank by a written certificate: null if no case matches, or the first that does is infinite or negative.</summary>
    public static (BigInteger[]? Rank, SourceSpan? At) RankAt(ImmutableArray<WrittenCase> cases, BigInteger[] state)
    {
        var match = cases.FirstOrDefault(line => line.Guard.Holds(state));
        var rank = match?.Rank.Select(component => component.Evaluate(state)).ToArray();
        return (rank is null or [] || rank.Any(component => component.Sign < 0) ? null : rank, match?.At);
    }

    /// <summary>The rank by the first finite case that holds the state; null if there is none.</summary>
    public static (BigInteger[]? Rank, SourceSpan? At) RankAt(StateRank cases, BigInteger[] state)
    {
        var match = cases.Finite.Concat(cases.Infinite).FirstOrDefault(line => line.Region.Contains(state));
        return (match is null || match.Rank.IsEmpty ? null : RankOf(match, state), match?.At);
    }

    public RankTable Evaluate(WrittenCertificate written)
    {
        var nodes = written.States.SelectMany(cases => cases)
            .Sum(line => line.Guard.Size + line.Rank.Sum(component => (long)component.Size));
        budget.Spend((nodes + ((long)UnitsPerComponent * written.States.Length)) * space.Count);
        var tuples = written.States.SelectMany(cases => space.States.Select(state => RankAt(cases, state).Rank)).ToArray();
        int[] finite = [.. Enumerable.Range(0, tuples.Length).Where(node => tuples[node] is not null)];
        var order = new TupleOrder(finite.Length);
        for (var t = 0; finite.Length > 0 && t < tuples[finite[0]]!.Length; t++)
        {
            order.Refine(Array.ConvertAll(finite, node => tuples[node]![t]));
        }

        return RankTable.Of(written.States.Length, space.Count, finite, order.Numbers());
    }

    /// <summary>Exactly one of the two results is present.</summary>
    public (RankTable? Table, RankFlaw? Flaw) Evaluate(Certificate certificate)
    {
        if (CertificateRules.FindMalformed(automaton, certificate, space.Variables.Length) is { } malformed)
        {
            return (null, new RankFlaw(malformed.Message));
        }

        budget.Spend((long)UnitsPerTerm * certificate.States.Length * space.Count);
        var shares = new List<Share>();
        for (var q = 0; q < certificate.States.Length; q++)
        {
            if (Deal(certificate.States[q], q, shares) is { } gap)
            {
                return (null, gap);
            }
        }

        int[] finite = [.. shares.SelectMany(share => share.States.Select(s => (share.AutomatonState * space.Count) + s))];
        var (order, values) = (new TupleOrder(finite.Length), new BigInteger[finite.Length]);
        for (var t = 0; t < certificate.Dimension; t++)
        {
            if (Fill(values, shares, t) is { } negative)
            {
                return (null, negative);
            }

            order.Refine(values);
        }

        return (RankTable.Of(certificate.States.Length, space.Count, finite, order.Numbers()), null);
    }

    private static BigInteger[] RankOf(RankCase finite, BigInteger[] state)
    {
        var rank = new BigInteger[finite.Rank.Length];
        for (var t = 0; t < rank.Length; t++)
        {
            rank[t] = finite.Rank[t].Evaluate(state);
        }

        return rank;
    }

    /// <summary>Evaluates one component of every finite rank.</summary>
    private RankFlaw? Fill(BigInteger[] values, List<Share> shares, int component)
    {
        var next = 0;
        foreach (var (q, rank, states) in shares)
        {
            var form = new SpaceForm(space, rank[component]);
            foreach (var s in states)
            {
                if ((values[next++] = form.At(s)).Sign < 0)
                {
                    return new RankFlaw($"A rank of {automaton.States[q]} can be negative.", s, q);
                }
            }
        }

        return null;
    }

    /// <summary>Gives each state to the first finite case that holds it, and pays for evaluating its rank there.</summary>
    private RankFlaw? Deal(StateRank cases, int q, List<Share> shares)
    {
        var left = everything.Clone();
        foreach (var finite in cases.Finite)
        {
            var taken = Take(left, finite.Region);
            budget.Spend(finite.Rank.Sum(form => CostOf(form) + (UnitsPerComponent * space.Words)) * taken.Count);
            if (!taken.IsEmpty)
            {
                shares.Add(new Share(q, finite.Rank, [.. taken.Indices()]));
            }
        }

        foreach (var infinite in cases.Infinite)
        {
            Take(left, infinite.Region);
        }

        return left.IsEmpty ? null : new RankFlaw($"The cases of {automaton.States[q]} do not cover every state.", left.Next(0, 0), q);
    }

    /// <summary>Removes the region's states from those that are left, and returns them.</summary>
    private BitRows Take(BitRows left, Polyhedron region)
    {
        budget.Spend((region.Forms.Length + 4L) * left.WordCount);
        var taken = left.Clone();
        for (var k = 0; k < region.Forms.Length && !taken.IsEmpty; k++)
        {
            taken.IntersectWith(Satisfying(region.Forms[k]));
        }

        left.ExceptWith(taken);
        return taken;
    }

    private BitRows Satisfying(Form form)
    {
        if (!satisfying.TryGetValue(form, out var states))
        {
            budget.Spend(CostOf(form) * space.Count);
            satisfying[form] = states = new SpaceForm(space, form).NonNegative();
        }

        return states;
    }

    /// <summary>Arithmetic that outgrows a machine word allocates, and costs many times more.</summary>
    private long CostOf(Form form)
    {
        var cost = UnitsPerTerm * (1 + (form.Constant.GetBitLength() / 16));
        foreach (var term in form.Terms)
        {
            cost += UnitsPerTerm * space.Words * (1 + (term.Coefficient.GetBitLength() / 16));
        }

        return cost;
    }

    /// <summary>The states that take their rank from one finite case.</summary>
    private sealed record Share(int AutomatonState, ImmutableArray<Form> Rank, int[] States);
}
