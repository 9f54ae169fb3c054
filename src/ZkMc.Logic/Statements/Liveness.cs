namespace ZkMc.Logic;

/// <summary>Tells liveness from safety, for a note in a report. No proof depends on it.</summary>
internal static class Liveness
{
    /// <summary>
    /// Whether a run can break the property without driving its automaton to a state that accepts everything. The assumptions are left
    /// out, since under <c>G F a</c> no finite run breaks anything. False if the property alone cannot be translated.
    /// </summary>
    public static bool IsIn(Property property)
    {
        try
        {
            var alone = Alone(property);
            var settled = alone.Edges.Where(edge => edge.IsUnconditionalFairLoop).Select(edge => edge.From).ToHashSet();
            return !LtlTranslator.AcceptsNothing(alone with { Edges = alone.Edges.RemoveAll(edge => settled.Contains(edge.From)) });
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static Automaton Alone(Property property) => property switch
    {
        { Assumptions.IsEmpty: false, Formula: { } formula } => LtlTranslator.Translate([], formula),
        { Assumptions.IsEmpty: false, Violations: { } violations } => LtlTranslator.Translate([], violations),
        _ => property.Automaton,
    };
}
