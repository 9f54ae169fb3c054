using ZkMc.Circuits;
using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>Keeps one clause for each set of contradicting literals, so that a derivation spells it once.</summary>
internal sealed class FarkasClauses
{
    private readonly Dictionary<Literal[], FarkasClause> known = new(EqualityComparer<Literal[]>.Create(
        (a, b) => a.AsSpan().SequenceEqual(b),
        literals => literals.Aggregate(0, (hash, literal) => Hashing.Mix(hash, literal.Code))));

    public FarkasClause Of(List<Constraint> constraints)
    {
        Literal[] key = [.. constraints.Select(c => !c.When).Where(literal => literal != Literal.False).Distinct().OrderBy(l => l.Code)];
        if (!known.TryGetValue(key, out var clause))
        {
            known[key] = clause = new FarkasClause([.. key], [.. constraints]);
        }

        return clause;
    }
}
