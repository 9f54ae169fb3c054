using ZkMc.Circuits;

namespace ZkMc.Search.Derivations;

/// <summary>The clauses of <c>and</c> gates. A builder writes no gate for one literal, and its clauses are then null.</summary>
internal static class GateClauses
{
    public static GateClause AllHold(Gate gate, int wire)
    {
        var literals = new Literal[1 + gate.Literals.Length];
        literals[0] = Literal.Of(wire);
        for (var i = 1; i < literals.Length; i++)
        {
            literals[i] = !gate.Literals[i - 1];
        }

        return new GateClause(literals, FactId.OfGate(wire, Facts.AllHold));
    }

    public static GateClause Member(Gate gate, int wire, int place) =>
        new([!Literal.Of(wire), gate.Literals[place]], FactId.OfGate(wire, Facts.FirstMember + place));

    /// <summary>If all of so many members hold, their <c>and</c> does.</summary>
    public static GateClause? AllImply(this GateBuilder gates, Literal and, int members) =>
        members == 1 ? null : AllHold(gates[and.Wire]!, and.Wire);

    /// <summary>If an <c>or</c> of so many members holds, one of them does.</summary>
    public static GateClause? ImpliesSome(this GateBuilder gates, Literal or, int members) => gates.AllImply(!or, members);

    public static GateClause? ImpliesMember(this GateBuilder gates, Literal and, Literal member) => and == member
        ? null
        : Member(gates[and.Wire]!, and.Wire, gates[and.Wire]!.Literals.BinarySearch(member, ByCode.Instance));

    public static GateClause? MemberImplies(this GateBuilder gates, Literal member, Literal or) => gates.ImpliesMember(!or, !member);

    private sealed class ByCode : IComparer<Literal>
    {
        public static ByCode Instance { get; } = new();

        public int Compare(Literal x, Literal y) => x.Code.CompareTo(y.Code);
    }
}
