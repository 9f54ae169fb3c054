namespace ZkMc.Logic;

/// <summary>States or steps that a certificate rules out, with where they come from.</summary>
/// <param name="Region">Over x for an initial state, over (x, x') for a step.</param>
/// <param name="State">The automaton state that is started in or stepped to.</param>
/// <param name="Target">The case of that state.</param>
/// <param name="Edge">Null for an initial state.</param>
/// <param name="Source">The finite case that the step starts in; null for an initial state.</param>
/// <param name="Component">The component of the rank that fails, or −1 if the target case is infinite.</param>
internal sealed record Forbidden(
    Polyhedron Region, int State, RankCase Target, Edge? Edge = null, RankCase? Source = null, int Component = -1);

/// <summary>
/// The public side of every obligation, without empty or repeated polyhedra (docs/internals/certificates.md fixes the order).
/// </summary>
internal sealed record ForbiddenFamilies(ImmutableArray<Forbidden> Initial, ImmutableArray<Forbidden> Steps)
{
    /// <param name="property">Gives the edges.</param>
    /// <param name="certificate">Must be well formed.</param>
    /// <param name="variableCount">Observed and hidden variables together: the column of the first primed one.</param>
    /// <param name="budget">Bounds the work.</param>
    /// <param name="expected">The derivation stops as soon as the families hold more polyhedra than this.</param>
    /// <exception cref="InputException">There are too many, or they cost too much to derive.</exception>
    public static ForbiddenFamilies Derive(
        LinearProperty property, Certificate certificate, int variableCount, WorkBudget? budget = null, long expected = long.MaxValue)
    {
        var count = CountBeforePruning(property, certificate).Steps;
        if (count > Limits.ForbiddenPolyhedra)
        {
            throw new InputException(LogicCodes.TooManyObligations, property.Property.At, Text.Invariant(
                $"The certificate of '{property.Property.Name}' forbids {count:N0} kinds of step; the limit is {Limits.ForbiddenPolyhedra:N0}. Use fewer cases."));
        }

        budget ??= Limits.CertificateBudget(property.Property);
        var initial = property.Automaton.Initial.SelectMany(q => certificate.States[q].Infinite.Select(c => new Forbidden(c.Region, q, c)));
        var primed = certificate.States.Select(state => new StateRank(Prime(state.Finite), Prime(state.Infinite))).ToArray();
        var steps = property.Pieces.SelectMany(piece => StepsOf(piece, certificate.States[piece.Edge.From], primed[piece.Edge.To], budget));
        var keptInitial = Prune(initial, budget, expected);
        return new ForbiddenFamilies(keptInitial, keptInitial.Length > expected ? [] : Prune(steps, budget, expected - keptInitial.Length));

        ImmutableArray<RankCase> Prime(ImmutableArray<RankCase> cases) =>
            [.. cases.Select(
                c => c with { Region = c.Region.Shift(variableCount), Rank = [.. c.Rank.Select(form => form.Shift(variableCount))] })];
    }

    /// <summary>The sizes of the two families as the paper counts them.</summary>
    public static (long Initial, long Steps) CountBeforePruning(LinearProperty property, Certificate certificate) => (
        property.Automaton.Initial.Sum(q => (long)certificate.States[q].Infinite.Length),
        property.Pieces.Sum(piece =>
        {
            var target = certificate.States[piece.Edge.To];
            return certificate.States[piece.Edge.From].Finite.Length * (target.Infinite.Length
                + ((long)target.Finite.Length * certificate.Dimension));
        }));

    private static IEnumerable<Forbidden> StepsOf(EdgePiece piece, StateRank from, StateRank primedTo, WorkBudget budget)
    {
        var edge = piece.Edge;
        foreach (var source in from.Finite)
        {
            var start = piece.Guard.And(source.Region, budget);
            if (start.IsEmpty(budget))
            {
                continue;
            }

            foreach (var target in primedTo.Infinite)
            {
                yield return new Forbidden(start.And(target.Region, budget), edge.To, target, edge, source);
            }

            foreach (var target in primedTo.Finite)
            {
                var nothingFellYet = start.And(target.Region, budget);
                for (var t = 0; t < source.Rank.Length; t++)
                {
                    budget.Spend(128L * (target.Rank[t].Terms.Length + source.Rank[t].Terms.Length));
                    var rise = target.Rank[t] - source.Rank[t];
                    var isLast = t == source.Rank.Length - 1;
                    var fails = edge.Fair && isLast ? rise : rise - 1;
                    yield return new Forbidden(nothingFellYet.And(fails, budget), edge.To, target, edge, source, t);
                    nothingFellYet = isLast ? nothingFellYet : nothingFellYet.And(rise, budget);
                }
            }
        }
    }

    private static ImmutableArray<Forbidden> Prune(IEnumerable<Forbidden> candidates, WorkBudget budget, long expected)
    {
        using var sieve = new PolyhedronSieve(budget);
        return [.. candidates.Where(candidate => sieve.Passes(candidate.Region)).Take((int)Math.Min(expected, int.MaxValue - 1) + 1)];
    }
}
