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
        var literals = new List<Literal>(constraints.Count);
        foreach (var constraint in constraints)
        {
            if (constraint.When != Literal.True && !literals.Contains(!constraint.When))
            {
                literals.Add(!constraint.When);
            }
        }

        literals.Sort(static (a, b) => a.Code.CompareTo(b.Code));
        var key = literals.ToArray();
        if (!known.TryGetValue(key, out var clause))
        {
            known[key] = clause = new FarkasClause([.. key], [.. constraints]);
        }

        return clause;
    }
}
