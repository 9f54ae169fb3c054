namespace ZkMc.Schemes.Explicit;

/// <summary>
/// A property's automaton with its guards evaluated on S, and the public work that both sides do on a certificate for it.
/// Every method may throw an <see cref="InputException"/> for too much work, which is counted alike on both sides.
/// </summary>
internal sealed class EnumeratedProperty
{
    private const int UnitsPerNode = 2;
    private const int UnitsPerSortedState = 64;

    private readonly CancellationToken cancellation;

    public EnumeratedProperty(Property property, StateSpace space, CancellationToken cancellation)
    {
        (Property, Space, this.cancellation) = (property, space, cancellation);
        var budget = NewBudget();
        var known = new Dictionary<Condition, BitRows>();
        Edges = [.. Automaton.Edges.Select(edge =>
        {
            budget.Spend((long)edge.Guard.Size + space.Count);
            if (!known.TryGetValue(edge.Guard, out var enabled))
            {
                budget.Spend((long)UnitsPerNode * edge.Guard.Size * space.Count);
                known[edge.Guard] = enabled = BitRows.Where(space.Count, s => edge.Guard.Holds(space.States[s]));
            }

            return new EnumeratedEdge(edge, enabled);
        })];
        var sinks = Automaton.Edges.Where(edge => edge.IsUnconditionalFairLoop).Select(edge => edge.To).ToHashSet();
        SinkEdges = [.. Edges.Where(edge => sinks.Contains(edge.Edge.To))];
    }

    public Property Property { get; }

    public StateSpace Space { get; }

    public Automaton Automaton => Property.Automaton;

    public ImmutableArray<EnumeratedEdge> Edges { get; }

    /// <summary>The edges into a state that accepts whatever follows.</summary>
    public ImmutableArray<EnumeratedEdge> SinkEdges { get; }

    /// <summary>The edges that break the property for good, whether or not the system takes another step.</summary>
    public ImmutableArray<EnumeratedEdge> FinalEdges => Property.CountsPrefixes ? SinkEdges : [];

    /// <inheritdoc cref="CertificateEvaluator.Evaluate(Certificate)"/>
    public (RankTable? Table, RankFlaw? Flaw) Evaluate(Certificate certificate, WorkBudget? proofBudget = null) =>
        new CertificateEvaluator(Space, Automaton, Limits.CertificateBudget(Property, proofBudget, cancellation)).Evaluate(certificate);

    public RankTable Evaluate(WrittenCertificate written) => new CertificateEvaluator(Space, Automaton, NewBudget()).Evaluate(written);

    public RankFlaw? FindFlaw(RankTable table)
    {
        if (table.Ranks.Length != Automaton.States.Length)
        {
            return new RankFlaw("It does not have one rank for each state of the automaton.");
        }

        foreach (var (edge, enabled) in FinalEdges)
        {
            if (enabled.Indices().FirstOrDefault(s => table.Ranks[edge.From][s] != RankTable.Infinite, -1) is var state and >= 0)
            {
                var (from, to) = (Automaton.States[edge.From], Automaton.States[edge.To]);
                return new RankFlaw(
                    $"A finite rank of {from} admits a state that breaks the property for good, by the edge to {to}.", state, edge.From);
            }
        }

        return null;
    }

    /// <summary>The paper's B_init, and its B_step ∪ B_fair.</summary>
    public Graph BadSets(RankTable table)
    {
        var budget = NewBudget();
        var initial = BitRows.Where(Space.Count, s => Automaton.Initial.Any(q => table.Ranks[q][s] == RankTable.Infinite));
        var steps = new BitRows(Space.Count, Space.Count);
        foreach (var into in Edges.GroupBy(edge => edge.Edge.To))
        {
            budget.Spend(steps.WordCount + ((long)(UnitsPerSortedState + into.Count()) * Space.Count));
            AddSteps(steps, LowestForbidden(into, table), [.. table.Ranks[into.Key]]);
        }

        return new Graph(initial, steps);
    }

    public WorkBudget NewBudget() => Limits.CertificateBudget(Property, cancellation);

    /// <summary>Adds each (s, s') with ranks[s'] ≥ lowest[s], by sweeping down through both in order. It sorts both arrays.</summary>
    private static void AddSteps(BitRows steps, int[] lowest, int[] ranks)
    {
        var (sources, targets) = (Enumerable.Range(0, ranks.Length).ToArray(), Enumerable.Range(0, ranks.Length).ToArray());
        Array.Sort(lowest, sources);
        Array.Sort(ranks, targets);
        var forbidden = new BitRows(1, ranks.Length);
        for (int i = ranks.Length - 1, j = i; i >= 0; i--)
        {
            if (lowest[i] == RankTable.Infinite)
            {
                continue;
            }

            for (; j >= 0 && ranks[j] >= lowest[i]; j--)
            {
                forbidden.Add(0, targets[j]);
            }

            steps.AddRow(sources[i], forbidden);
        }
    }

    /// <summary>For each state, the lowest rank that these edges forbid it to step to; infinite where they forbid nothing.</summary>
    private int[] LowestForbidden(IEnumerable<EnumeratedEdge> edges, RankTable table)
    {
        var lowest = new int[Space.Count];
        Array.Fill(lowest, RankTable.Infinite);
        foreach (var (edge, enabled) in edges)
        {
            var ranks = table.Ranks[edge.From];
            for (var s = 0; s < ranks.Length; s++)
            {
                if (ranks[s] != RankTable.Infinite && enabled.Has(0, s))
                {
                    lowest[s] = Math.Min(lowest[s], edge.Fair ? ranks[s] : ranks[s] + 1);
                }
            }
        }

        return lowest;
    }
}

/// <summary>An edge of an automaton, with the states in which its guard holds.</summary>
internal sealed record EnumeratedEdge(Edge Edge, BitRows Enabled);
