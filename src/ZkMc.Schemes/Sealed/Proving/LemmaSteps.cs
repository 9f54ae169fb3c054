namespace ZkMc.Schemes.Sealed;

/// <summary>One operand of a lemma: a literal, or else a wire that is spelt, or else a fact that is summed.</summary>
/// <param name="Literal">Set if it is one.</param>
/// <param name="Wire">Set if it is one.</param>
/// <param name="Coefficient">In g + 1.</param>
/// <param name="Use">Its weight in the sum, and the fact if it is one.</param>
internal readonly record struct LemmaStep(Literal? Literal, int? Wire, BigInteger Coefficient, Use Use);

/// <summary>Cuts lemmas into rows. A literal that a lemma both spells and lifts takes one row.</summary>
internal sealed class LemmaSteps(Circuit circuit, Derivation derivation)
{
    private readonly bool[] isBoolean = Array.ConvertAll([Gate.Free, .. circuit.Gates, .. derivation.Gates], gate => gate.IsBoolean);
    private readonly Dictionary<Literal, int> spelt = [];
    private readonly List<LemmaStep> steps = [];

    /// <summary>The list serves again for the next lemma.</summary>
    public List<LemmaStep> Of(Lemma lemma)
    {
        steps.Clear();
        spelt.Clear();
        var constant = lemma.Form.Constant + 1;
        foreach (var (wire, coefficient) in lemma.Form.Terms)
        {
            if (IsBoolean(wire) && BigInteger.Abs(coefficient).IsOne)
            {
                var literal = coefficient.IsOne ? Literal.Of(wire) : !Literal.Of(wire);
                spelt[literal] = steps.Count;
                steps.Add(new LemmaStep(literal, null, 1, default));
                constant -= literal.IsNegated ? 1 : 0;
            }
            else
            {
                steps.Add(new LemmaStep(null, wire, coefficient, default));
            }
        }

        if (!constant.IsZero)
        {
            steps.Add(new LemmaStep(null, 0, constant, default));
        }

        foreach (var use in lemma.Uses)
        {
            var literal = LiteralOf(use.Fact);
            if (literal is not null && spelt.Remove(literal.Value, out var place))
            {
                steps[place] = steps[place] with { Use = use };
            }
            else
            {
                steps.Add(new LemmaStep(literal, null, 0, use));
            }
        }

        return steps;
    }

    private bool IsBoolean(int wire) => wire >= 0 && wire < isBoolean.Length && isBoolean[wire];

    private Literal? LiteralOf(FactId fact) =>
        fact is { Source: FactSource.Gate, Number: Facts.Wire or Facts.Complement } && IsBoolean(fact.Index)
            ? new Literal((2 * fact.Index) + fact.Number)
            : null;
}
