using ZkMc.Circuits;

namespace ZkMc.Search.Derivations;

/// <summary>
/// Resolves clauses by hand. A step whose literal the clause does not deny is skipped, so a lemma keeps only what it needs.
/// </summary>
internal sealed class Chain(Clause first)
{
    private readonly List<(Literal Implied, Clause Reason)> steps = [];
    private readonly HashSet<Literal> literals = [.. first.Literals];

    /// <summary>A clause that holds in each of the cases, of which the cover says that there is one.</summary>
    /// <param name="cover">Null if there is one case, and it stands for itself.</param>
    /// <param name="cases">Each clause may deny its case.</param>
    public static Chain ByCases(Func<Clause?> cover, List<(Literal When, Clause Clause)> cases)
    {
        if (cases.Find(c => Array.IndexOf(c.Clause.Literals, !c.When) < 0).Clause is { } always)
        {
            return new Chain(always);
        }

        // The first clause of a chain needs no lemma of its own, so the longest goes first.
        var longest = cases.MaxBy(c => c.Clause.Literals.Length);
        var chain = new Chain(longest.Clause).By(longest.When, cover);
        cases.ForEach(c => chain.By(!c.When, c.When == longest.When || cases.Count == 1 ? null : c.Clause));
        return chain;
    }

    public int Steps => steps.Count;

    public bool Needs(Literal premise) => literals.Contains(!premise);

    /// <summary>Replaces a premise by those of the reason that implies it. Null means that the premise stays.</summary>
    public Chain By(Literal premise, Clause? reason)
    {
        if (reason is null || !Needs(premise))
        {
            return this;
        }

        if (Array.IndexOf(reason.Literals, premise) >= 0)
        {
            steps.Add((premise, reason));
            literals.Remove(!premise);
        }
        else
        {
            // The reason's own premises contradict each other.
            first = reason;
            steps.Clear();
            literals.Clear();
        }

        foreach (var literal in reason.Literals)
        {
            _ = literal != premise && literals.Add(literal);
        }

        return this;
    }

    /// <summary>The same, with a reason that is made only if it is needed.</summary>
    public Chain By(Literal premise, Func<Clause?> reason) => Needs(premise) ? By(premise, reason()) : this;

    public Clause ToClause() => steps.Count == 0 ? first : new LearntClause([.. literals], first, [.. steps]);
}
