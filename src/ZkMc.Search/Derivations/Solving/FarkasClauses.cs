using ZkMc.Circuits;
using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>Keeps one clause for each set of contradicting literals, so that a derivation spells it once.</summary>
internal sealed class FarkasClauses
{
    private readonly Dictionary<Literal[], FarkasClause> known = new(SameItems<Literal>.Instance);

    public FarkasClause Of(List<Constraint> constraints)
    {
        var codes = constraints.ConvertAll(c => (!c.When).Code);
        codes.Sort();
        var distinct = new List<Literal>(codes.Count);
        for (var i = 0; i < codes.Count; i++)
        {
            if (codes[i] != (i == 0 ? Literal.False.Code : codes[i - 1]))
            {
                distinct.Add(new Literal(codes[i]));
            }
        }

        var key = distinct.ToArray();
        if (!known.TryGetValue(key, out var clause))
        {
            known[key] = clause = new FarkasClause([.. key], [.. constraints]);
        }

        return clause;
    }
}
