using ZkMc.Circuits;
using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>Writes the solver's clauses as lemmas: only those that the last one rests on, and each after those that it uses.</summary>
internal sealed class LemmaWriter
{
    /// <summary>Each resolution step at most doubles a weight. A chain is cut before its weights need many different multipliers.</summary>
    private const long LargestWeight = 1L << 32;

    private const int WidestMultiplier = 96;

    private readonly List<Lemma> lemmas = [];
    private readonly Dictionary<Clause, FactId> written = [];

    /// <param name="solver">Has proved the literal.</param>
    /// <param name="ok">The literal.</param>
    /// <param name="output">The circuit's last wire. It names the literal, so its second fact leads to the last lemma.</param>
    public static Derivation Write(Solver solver, Literal ok, int output)
    {
        var writer = new LemmaWriter();
        Use[] holds = ok == Literal.True ? [] : [new Use(writer.Write(solver.UnitOf(ok)), new Weight(1))];
        var names = new Use(FactId.OfGate(output, Facts.NotFarBelow), new Weight(1));
        writer.lemmas.Add(new Lemma(Form.Variable(output) - 1, [.. holds, names], new Weight(1)));
        return AuxiliaryGates.Trim(solver.Gates, output + 1, writer.lemmas);
    }

    /// <summary>The fact Σ literals − 1. Chains of clauses are too deep for recursion.</summary>
    private FactId Write(Clause goal)
    {
        var pending = new Stack<(Clause Clause, bool IsReady)>([(goal, false)]);
        while (pending.TryPop(out var next))
        {
            if (written.ContainsKey(next.Clause))
            {
                continue;
            }

            if (next is (LearntClause learnt, IsReady: false))
            {
                pending.Push((learnt, true));
                pending.Push((learnt.First, false));
                Array.ForEach(learnt.Steps, step => pending.Push((step.Reason, false)));
                continue;
            }

            written[next.Clause] = next.Clause switch
            {
                GateClause gate => gate.Fact,
                FarkasClause farkas => WriteFarkas(farkas),
                _ => WriteChain((LearntClause)next.Clause),
            };
        }

        return written[goal];
    }

    /// <summary>The weighted constraints sum to a negative constant, plus Ω times their denied literals.</summary>
    private FactId WriteFarkas(FarkasClause clause)
    {
        var constraints = clause.Constraints;
        var weights = Simplex.Refute(Array.ConvertAll(constraints, constraint => constraint.Form), [])
            ?? throw new InvalidOperationException("The solver took constraints for contradictory that are not.");
        var (uses, constant) = (new List<Use>(), BigInteger.Zero);
        var coefficients = clause.Literals.ToDictionary(literal => literal, _ => BigInteger.Zero);
        foreach (var (row, weight) in weights)
        {
            uses.Add(new Use(constraints[row].Fact, new Weight(weight)));
            constant += weight * constraints[row].Form.Constant;
            if (constraints[row].When != Literal.True)
            {
                coefficients[!constraints[row].When] += weight;
            }
        }

        if (constant < -1)
        {
            AddNumber(uses, -constant - 1);
        }

        return Close(uses, coefficients, hasOmega: true);
    }

    /// <summary>A weight times a large constant may be wider than a multiplier. Its high part is then a multiple of a lemma.</summary>
    private void AddNumber(List<Use> uses, BigInteger number)
    {
        if (number.GetBitLength() > WidestMultiplier)
        {
            var unit = BigInteger.One << (WidestMultiplier - 1);
            lemmas.Add(new Lemma(Form.Number(unit), [new Use(FactId.One, new Weight(unit))], new Weight(1)));
            uses.Add(new Use(FactId.OfLemma(lemmas.Count - 1), new Weight(number / unit)));
            number %= unit;
        }

        uses.Add(new Use(FactId.One, new Weight(number)));
    }

    /// <summary>
    /// A reason weighs what its literal's negation does in the sum so far. Then the two cancel, and the constant stays −1.
    /// </summary>
    private FactId WriteChain(LearntClause clause)
    {
        List<Use> uses = [new(written[clause.First], new Weight(1))];
        var coefficients = clause.First.Literals.ToDictionary(literal => literal, _ => BigInteger.One);
        foreach (var (implied, reason) in clause.Steps)
        {
            if (coefficients[!implied] > LargestWeight)
            {
                uses = [new(Close(uses, coefficients, hasOmega: false), new Weight(1))];
                coefficients = coefficients.Keys.ToDictionary(literal => literal, _ => BigInteger.One);
            }

            coefficients.Remove(!implied, out var weight);
            uses.Add(new Use(written[reason], new Weight(weight)));
            foreach (var literal in reason.Literals)
            {
                if (literal != implied)
                {
                    coefficients[literal] = coefficients.GetValueOrDefault(literal) + weight;
                }
            }
        }

        return Close(uses, coefficients, hasOmega: false);
    }

    /// <summary>
    /// The uses plus 1 sum to these multiples of literals. Lifting each to the largest makes that a multiple of the clause.
    /// </summary>
    private FactId Close(List<Use> uses, Dictionary<Literal, BigInteger> coefficients, bool hasOmega)
    {
        var (largest, terms, constant) = (coefficients.Values.Max(), new List<Term>(), -1);
        foreach (var (literal, coefficient) in coefficients)
        {
            terms.Add(new Term(literal.Wire, literal.IsNegated ? -1 : 1));
            constant += literal.IsNegated ? 1 : 0;
            if (coefficient < largest)
            {
                uses.Add(new Use(Facts.Of(literal), new Weight(largest - coefficient, hasOmega)));
            }
        }

        lemmas.Add(new Lemma(Form.Of(terms, constant), [.. uses], new Weight(largest, hasOmega)));
        return FactId.OfLemma(lemmas.Count - 1);
    }
}
