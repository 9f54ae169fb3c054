using ZkMc.Circuits;

namespace ZkMc.Search.Derivations;

internal static class AuxiliaryGates
{
    /// <summary>Keeps the gates from wire <paramref name="first"/> on that the lemmas need, and closes the gaps.</summary>
    public static Derivation Trim(GateBuilder gates, int first, IReadOnlyList<Lemma> lemmas)
    {
        var isUsed = new bool[gates.WireCount];
        foreach (var lemma in lemmas)
        {
            Mark(lemma.Form);
            foreach (var (fact, _) in lemma.Uses)
            {
                isUsed[fact.Source == FactSource.Gate ? fact.Index : 0] = true;
            }
        }

        for (var wire = gates.WireCount - 1; wire >= first; wire--)
        {
            if (isUsed[wire])
            {
                Mark(gates[wire]!.Form);
                gates[wire]!.Literals.ToList().ForEach(literal => isUsed[literal.Wire] = true);
            }
        }

        int[] map = [.. Enumerable.Range(0, gates.WireCount)], kept = Array.FindAll(map[first..], wire => isUsed[wire]);
        for (var i = 0; i < kept.Length; i++)
        {
            map[kept[i]] = first + i;
        }

        return new Derivation([.. kept.Select(wire => gates[wire]!.Rewire(map))], [.. lemmas.Select(Renumber)]);

        void Mark(Logic.Form form)
        {
            foreach (var term in form.Terms)
            {
                isUsed[term.Column] = true;
            }
        }

        Lemma Renumber(Lemma lemma) => lemma with
        {
            Form = lemma.Form.Width <= first ? lemma.Form : Wires.Rename(lemma.Form, map),
            Uses = ImmutableArray.CreateRange(lemma.Uses, use =>
                use.Fact.Source == FactSource.Gate ? use with { Fact = use.Fact with { Index = map[use.Fact.Index] } } : use),
        };
    }
}
