using ZkMc.Circuits;
using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>
/// A clause on its way to a lemma: Σ weight·fact + 1 = Σ coefficient·literal, or Ω times that. While it stays a sum, no rows spell it.
/// </summary>
internal sealed class ClauseSum(List<Use> uses, Dictionary<Literal, BigInteger> coefficients, bool hasOmega)
{
    /// <summary>Each resolution step at most doubles a weight. A sum is cut before its weights need many different multipliers.</summary>
    private const long LargestWeight = 1L << 32;

    /// <summary>The fact Σ literals − 1.</summary>
    public static ClauseSum Of(FactId fact, Literal[] literals) =>
        new([new Use(fact, new Weight(1))], literals.ToDictionary(literal => literal, _ => BigInteger.One), hasOmega: false);

    public Literal[] Literals() => [.. coefficients.Keys];

    /// <summary>Whether resolving on the literal would take too large a weight.</summary>
    public bool IsHeavy(Literal implied) => coefficients[!implied] > LargestWeight;

    /// <summary>A reason weighs what its literal's negation does in the sum so far. Then the two cancel, and the 1 stays.</summary>
    public void Resolve(Literal implied, FactId reason, Literal[] literals)
    {
        coefficients.Remove(!implied, out var weight);
        uses.Add(new Use(reason, new Weight(weight, hasOmega)));
        foreach (var literal in literals)
        {
            if (literal != implied)
            {
                coefficients[literal] = coefficients.GetValueOrDefault(literal) + weight;
            }
        }
    }

    /// <summary>Lifting each coefficient to the largest makes the sum a multiple of the clause.</summary>
    public Lemma ToLemma()
    {
        var (largest, terms, constant) = (BigInteger.Zero, new List<Term>(), -1);
        foreach (var (_, coefficient) in coefficients)
        {
            largest = BigInteger.Max(largest, coefficient);
        }

        var all = uses.FindAll(use => !use.Weight.Factor.IsZero);
        foreach (var (literal, coefficient) in coefficients)
        {
            terms.Add(new Term(literal.Wire, literal.IsNegated ? -1 : 1));
            constant += literal.IsNegated ? 1 : 0;
            if (coefficient < largest)
            {
                all.Add(new Use(Facts.Of(literal), new Weight(largest - coefficient, hasOmega)));
            }
        }

        return new Lemma(Form.Of(terms, constant), [.. all], new Weight(largest, hasOmega));
    }
}
