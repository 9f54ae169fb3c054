using ZkMc.Circuits;
using ZkMc.Schemes.Sealed;

namespace ZkMc.Pipeline;

/// <summary>
/// The kernel adds up each term of each fact that a lemma uses, so a short file that uses one long fact over and over could cost it
/// hours and gigabytes. No derivation that a search finds comes near these bounds.
/// </summary>
internal static class KernelCost
{
    private const long MostForOneLemma = 1L << 24;
    private const long MostInAll = 1L << 32;

    public static bool IsBearable(DerivedCircuit derived)
    {
        Gate[] gates = [Gate.Free, .. derived.Circuit.Gates, .. derived.Derivation.Gates];
        var (lemmas, total) = (derived.Derivation.Lemmas, 0L);
        foreach (var lemma in lemmas)
        {
            var terms = 0L;
            foreach (var use in lemma.Uses)
            {
                terms += 1 + TermsOf(use.Fact);
            }

            total += terms;
            if (terms > MostForOneLemma || total > MostInAll)
            {
                return false;
            }
        }

        return true;

        // The kernel stops at a fact that does not exist.
        int TermsOf(FactId fact) => fact switch
        {
            { Source: FactSource.Lemma, Index: >= 0 } when fact.Index < lemmas.Length => lemmas[fact.Index].Form.Terms.Length,
            { Source: FactSource.Gate, Index: >= 0 } when fact.Index < gates.Length =>
                gates[fact.Index].Kind == GateKind.And && fact.Number != Facts.AllHold ? 1 : BlockRows.TermsOf(gates[fact.Index]),
            _ => 0,
        };
    }
}
