using ZkMc.Circuits;

namespace ZkMc.Search.Derivations;

/// <summary>Finds each <c>and</c> among some wires that is false though none of its literals is, in the order of the trail.</summary>
internal sealed class Explainer(Definitions definitions, Trail trail, Range wires)
{
    /// <summary>For each level, how much of the trail was explained when it was opened.</summary>
    private readonly List<int> explainedAt = [];
    private int explained;

    /// <summary>Counts the literals that it has looked at.</summary>
    public long Steps { get; private set; }

    /// <summary>Null if there is none.</summary>
    public Gate? Next()
    {
        var (first, count) = wires.GetOffsetAndLength(definitions.Gates.WireCount);
        for (; explained < trail.Count; explained++, Steps++)
        {
            var literal = trail[explained];
            var isMine = literal.Wire >= first && literal.Wire < first + count && literal.IsNegated;
            if (isMine && definitions.Gates[literal.Wire] is { Kind: GateKind.And } gate && !HasFalse(gate)
                && !definitions.IsOpaque(literal.Wire))
            {
                return gate;
            }
        }

        return null;
    }

    public void OpenLevel() => explainedAt.Add(explained);

    public void BackTo(int level)
    {
        explained = explainedAt[level];
        explainedAt.RemoveRange(level, explainedAt.Count - level);
    }

    private bool HasFalse(Gate gate)
    {
        foreach (var literal in gate.Literals)
        {
            Steps++;
            if (trail.IsFalse(literal))
            {
                return true;
            }
        }

        return false;
    }
}
