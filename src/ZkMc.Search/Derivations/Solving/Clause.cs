using ZkMc.Circuits;
using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>The fact Form + Ω·(1 − When) ≥ 0 of some gate: Form ≥ 0 wherever the literal holds.</summary>
internal sealed record Constraint(Form Form, Literal When, FactId Fact);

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

    Clause IReason.Clause => this;
}

/// <summary>A fact of an <c>and</c> gate.</summary>
internal sealed class GateClause(Literal[] literals, FactId fact) : Clause(literals)
{
    public FactId Fact => fact;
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
