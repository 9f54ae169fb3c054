using ZkMc.Circuits;
using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>The fact Form + Ω·(1 − When) ≥ 0 of some gate: Form ≥ 0 wherever the literal holds.</summary>
internal sealed record Constraint(Form Form, Literal When, FactId Fact)
{
    /// <summary>Set if the fact is no gate's, but what this shows.</summary>
    public Cut? Lemma { get; init; }
}

/// <summary>Why a literal was assigned. Most are never asked, so some reasons make their clause only then.</summary>
internal interface IReason
{
    Clause Clause { get; }
}

/// <summary>The fact Σ literals − 1 ≥ 0, with how it follows. The solver reorders the literals.</summary>
internal abstract class Clause(Literal[] literals) : IReason
{
    public Literal[] Literals { get; } = literals;

    public bool IsWatched { get; set; }

    public virtual Form Form => Wires.Sum(Literals.Select(literal => literal.Form)) - 1;

    Clause IReason.Clause => this;

    /// <summary>The same clause for a solver of its own, which may watch and reorder it.</summary>
    public Clause Copy() => new LearntClause([.. Literals], this, []);
}

/// <summary>A fact of an <c>and</c> gate.</summary>
internal class GateClause(Literal[] literals, FactId fact) : Clause(literals)
{
    public FactId Fact => fact;
}

/// <summary>A gate's fact that is no clause, and so serves only a <see cref="Cut"/>.</summary>
internal sealed class GateInequality(Form form, FactId fact) : GateClause([], fact)
{
    public override Form Form => form;

    public static GateInequality IsNotNegative(Literal literal) => new(literal.Form, Facts.Of(literal));
}

/// <summary>A sum of facts, divided by the common factor of its coefficients and rounded. It need not be a clause.</summary>
internal sealed class Cut : Clause
{
    /// <param name="premises">Null stands for 0 ≥ 0.</param>
    /// <param name="literals">Given if the result is that clause.</param>
    public Cut(IEnumerable<(Clause? Fact, int Weight)> premises, params Literal[] literals)
        : base(literals)
    {
        Premises = [.. premises.Where(premise => premise is { Fact: not null, Weight: > 0 }).Select(p => (p.Fact!, p.Weight))];
        var sum = Wires.Sum(Premises.Select(premise => premise.Weight * premise.Fact.Form));
        Form = sum.Tighten();
        Divisor = sum.IsConstant ? 1 : sum.Terms[0].Coefficient / Form.Terms[0].Coefficient;
        Slack = (Divisor * (Form.Constant + 1)) - 1 - sum.Constant;
    }

    public (Clause Fact, int Weight)[] Premises { get; }

    public override Form Form { get; }

    public BigInteger Divisor { get; }

    /// <summary>The weight of the fact 1 ≥ 0.</summary>
    public BigInteger Slack { get; }

    public Constraint AsConstraint() => new(Form, Literal.True, default) { Lemma = this };
}

/// <summary>Denies the literals of constraints that have no common rational point.</summary>
internal sealed class FarkasClause(Literal[] literals, Constraint[] constraints) : Clause(literals)
{
    public Constraint[] Constraints => constraints;
}

/// <summary>The first clause, resolved with each of the others on the literal that it implies.</summary>
internal sealed class LearntClause(Literal[] literals, Clause first, (Literal Implied, Clause Reason)[] steps) : Clause(literals)
{
    public Clause First => first;

    public (Literal Implied, Clause Reason)[] Steps => steps;
}
