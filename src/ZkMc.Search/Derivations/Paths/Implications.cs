using ZkMc.Circuits;
using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>Has a solver prove small clauses, each once.</summary>
/// <param name="solver">Proves them.</param>
/// <param name="given">Premises that every clause may use.</param>
/// <param name="inRange">That a state is in range, which products and quotients may need. One is used only where they do.</param>
internal sealed class Implications(Solver solver, Literal[] given, Literal[] inRange)
{
    private readonly Dictionary<Literal[], Clause> known = new(EqualityComparer<Literal[]>.Create(
        (a, b) => a.AsSpan().SequenceEqual(b), literals => literals.Aggregate(0, (hash, literal) => Hashing.Mix(hash, literal.Code))));

    /// <summary>The premises imply some conclusion. Null if there is one, and it is among them.</summary>
    public Clause? Of(Literal[] premises, params Literal[] conclusions) =>
        conclusions is [var only] && Array.IndexOf(premises, only) >= 0 ? null : OfAny(premises, conclusions);

    /// <summary>The same, but never null.</summary>
    public Clause OfAny(Literal[] premises, params Literal[] conclusions)
    {
        Literal[] goal = [.. Array.ConvertAll(premises, premise => !premise), .. conclusions];
        if (!known.TryGetValue(goal, out var clause))
        {
            Literal[] whole = [.. goal, .. Array.ConvertAll(given, premise => !premise)];
            known[goal] = clause = solver.Prove(whole) ?? inRange.Select(one => solver.Prove([.. whole, !one])).FirstOrDefault(c => c is not null)
                ?? throw new InvalidOperationException("A step of a diagram does not follow from the gates.");
        }

        return clause;
    }
}
