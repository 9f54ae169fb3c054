using ZkMc.Circuits;
using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>Writes by hand what the solver's simplex would find.</summary>
internal static class Arithmetic
{
    /// <summary>
    /// Denies tests that contradict each other and the further constraints. A test that is the constant true is left out.
    /// </summary>
    public static FarkasClause Contradiction(GateBuilder gates, Literal[] tests, params Constraint[] further)
    {
        Constraint[] all = [.. tests.Where(test => test != Literal.True).Select(test => Definitions.Tested(gates, test)), .. further];
        return new FarkasClause([.. all.Where(c => c.When != Literal.True).Select(c => !c.When).Distinct()], all);
    }

    /// <summary>That a literal which holds is at least 1.</summary>
    public static Constraint IsOne(Literal literal) =>
        new(literal.Form - 1, literal, FactId.OfGate(literal.Wire, literal.IsNegated ? Facts.ZeroIfFalse : Facts.OneIfTrue));

    /// <summary>That a wire which names a form is at least that form, or at most.</summary>
    public static GateInequality Names(GateBuilder gates, Form name, bool isAtLeast)
    {
        var wire = name.Terms[0].Column;
        var excess = name - gates[wire]!.Form;
        return new GateInequality(isAtLeast ? excess : -excess, FactId.OfGate(wire, isAtLeast ? Facts.NotFarBelow : Facts.NotAbove));
    }

    public static Constraint AsConstraint(this GateInequality fact) => new(fact.Form, Literal.True, fact.Fact);
}
