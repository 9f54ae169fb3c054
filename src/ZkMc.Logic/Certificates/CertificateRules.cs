namespace ZkMc.Logic;

internal enum CertificateRule
{
    /// <summary>Every automaton state has a rank, all tuples have one length of at least 1, and only unprimed variables appear.</summary>
    WellFormed,

    /// <summary>The cases of each automaton state cover all states.</summary>
    Total,

    /// <summary>No component is negative on its case.</summary>
    NonNegative,

    /// <summary>No state of finite rank is one automaton step from certain acceptance.</summary>
    NoBadPrefix,
}

/// <param name="Rule">The rule that is broken.</param>
/// <param name="Message">A sentence that names no variable, so that a verifier can show it.</param>
/// <param name="At">The case at fault, if it was written.</param>
/// <param name="Where">The states that break the rule.</param>
internal sealed record CertificateFlaw(CertificateRule Rule, string Message, SourceSpan? At = null, Polyhedron? Where = null);

/// <summary>The checks that a verifier makes in the clear (docs/internals/certificates.md).</summary>
internal static class CertificateRules
{
    /// <exception cref="InputException">The checks cost more than the budget.</exception>
    public static CertificateFlaw? FindFlaw(LinearProperty property, Certificate certificate, int variableCount, WorkBudget? budget = null)
    {
        budget ??= Limits.CertificateBudget(property.Property);
        var names = property.Automaton.States;
        return FindMalformed(property.Automaton, certificate, variableCount)
            ?? certificate.States.Select((state, q) => FindGap(state, names[q], budget) ?? FindNegative(state, names[q], budget))
                .FirstOrDefault(flaw => flaw is not null)
            ?? (property.Property.CountsPrefixes ? FindBadPrefix(property, certificate, budget) : null);
    }

    /// <inheritdoc cref="FindFlaw(LinearProperty, Certificate, int, WorkBudget?)"/>
    public static CertificateFlaw? FindFlaw(
        LinearProperty property, Certificate certificate, ImmutableArray<Variable> variables, WorkBudget? budget = null) =>
        FindFlaw(property, certificate, variables.Length, budget);

    public static CertificateFlaw? FindMalformed(Automaton automaton, Certificate certificate, int variableCount)
    {
        var cases = certificate.States.SelectMany(state => state.Finite.Concat(state.Infinite));
        var problem =
            certificate.States.Length != automaton.States.Length ? "It does not have one rank for each state of the automaton."
            : certificate.Dimension < 1 ? "Its rank tuples are empty."
            : certificate.States.Any(state => state.Finite.Any(c => c.Rank.Length != certificate.Dimension)) ? "Its rank tuples differ in length."
            : cases.Any(c => c.Region.Forms.Concat(c.Rank).Any(form => form.Width > variableCount)) ? "It mentions a variable that does not exist."
            : null;
        return problem is null ? null : new CertificateFlaw(CertificateRule.WellFormed, problem);
    }

    private static CertificateFlaw? FindGap(StateRank state, string name, WorkBudget budget) =>
        Cover.FirstGap([.. state.Finite.Concat(state.Infinite).Select(c => c.Region)], budget) is { } gap
            ? new CertificateFlaw(CertificateRule.Total, $"The cases of {name} do not cover every state.", null, gap)
            : null;

    private static CertificateFlaw? FindNegative(StateRank state, string name, WorkBudget budget) => (
        from finite in state.Finite
        from component in finite.Rank
        let negative = finite.Region.And(component.Complement(), budget)
        where !negative.IsEmpty(budget)
        select new CertificateFlaw(CertificateRule.NonNegative, $"A rank of {name} can be negative.", finite.At, negative))
            .FirstOrDefault();

    private static CertificateFlaw? FindBadPrefix(LinearProperty property, Certificate certificate, WorkBudget budget)
    {
        var names = property.Automaton.States;
        var sinks = property.Automaton.Edges.Where(edge => edge.IsUnconditionalFairLoop).Select(edge => edge.To).ToHashSet();
        return (
            from piece in property.Pieces
            where sinks.Contains(piece.Edge.To)
            from finite in certificate.States[piece.Edge.From].Finite
            let both = finite.Region.And(piece.Guard, budget)
            where !both.IsEmpty(budget)
            select new CertificateFlaw(
                CertificateRule.NoBadPrefix,
                $"A finite case of {names[piece.Edge.From]} admits a state that breaks the property for good, by the edge to {names[piece.Edge.To]}.",
                finite.At,
                both)).FirstOrDefault();
    }
}
