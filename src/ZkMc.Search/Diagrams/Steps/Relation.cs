using ZkMc.Logic;

namespace ZkMc.Search.Diagrams;

/// <summary>
/// The steps of a bundle that satisfy a remainder: a node of the diagram of a relation, which is built only where it is read.
/// </summary>
internal sealed class Relation(int id, Bundle bundle, Remainder open)
{
    public int Id => id;

    public Bundle Bundle => bundle;

    public Remainder Open => open;

    public bool IsIdentity { get; } = bundle.IsStill && open.IsTrue;

    public Dictionary<long, Hop[]> Hops { get; } = [];
}

/// <summary>The value that a step gives the variable of a level, and what it does below.</summary>
/// <param name="To">Null for the <see cref="Choice.Escape"/> of an assignment.</param>
/// <param name="Next">The rest of the step.</param>
/// <param name="IsGuess">Whether variables further down decide if the step gives this value.</param>
internal readonly record struct Hop(long? To, Relation Next, bool IsGuess = false);

/// <summary>The relations of one model under one order.</summary>
internal sealed class Relations(VariableOrder order, Windows windows, Allowance allowance)
{
    private readonly Dictionary<(int Bundle, int Open), Relation> known = [];

    public Remainders Remainders { get; } = new(order, windows, allowance);

    public Bundles Bundles { get; } = new(allowance);

    /// <summary>Null if its guard is false.</summary>
    public Rule? RuleOf(int number, Condition guard, ImmutableArray<Assignment> assignments) =>
        Remainders.Conjuncts.Of(guard) is { } guards
            ? new Rule(
                number,
                [.. guards.Concat(assignments.Select(Remainders.Conjuncts.Of)).Distinct().OrderBy(c => c.Place).ThenBy(c => c.Id)],
                [.. assignments.Select(assignment => order.PlaceOf(assignment.Variable) >> 1).Order()])
            : null;

    public Relation Of(Bundle bundle, Remainder open)
    {
        if (!known.TryGetValue((bundle.Id, open.Id), out var relation))
        {
            known[(bundle.Id, open.Id)] = relation = known.Count < DiagramLimits.Remainders
                ? new Relation(known.Count, bundle, open)
                : throw DiagramLimits.TooManyRemainders();
        }

        return relation;
    }

    /// <summary>What the steps do at the relation's level, where the variable has this value.</summary>
    public Hop[] HopsOf(Relation relation, long value)
    {
        if (!relation.Hops.TryGetValue(value, out var hops))
        {
            relation.Hops[value] = hops =
                [.. Bundles.StrandsOf(relation.Bundle).SelectMany(strand => HopsOf(strand, relation.Open, value))];
        }

        allowance.Spend(1 + hops.Length);
        return hops;
    }

    private IEnumerable<Hop> HopsOf(Strand strand, Remainder open, long value)
    {
        var level = strand.Own.Level;
        if (Remainders.Read(Remainders.With(open, strand.Starts)!, 2 * level, value) is not { } read)
        {
            yield break;
        }

        if (Remainders.ChoiceAt(read, level) is not { } choice)
        {
            yield return new Hop(value, Of(strand.Next, read));
            yield break;
        }

        foreach (var next in choice.Values)
        {
            if (Remainders.Read(read, (2 * level) + 1, next) is { } rest)
            {
                yield return new Hop(next, Of(strand.Next, rest), choice.IsGuess);
            }
        }

        if (Remainders.Escaping(read, choice) is { } escape)
        {
            yield return new Hop(null, Of(strand.Next, escape), choice.IsGuess);
        }
    }
}
