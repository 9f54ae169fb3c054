using ZkMc.Circuits;

namespace ZkMc.Search.Derivations;

/// <summary>The literals that the solver takes to be true, in the order in which it did. Wire 0 is always true.</summary>
internal sealed class Trail
{
    private readonly List<int> levelStarts = [];
    private bool[] holds = [true, false];
    private Entry[] entries = new Entry[1];
    private Literal[] literals = new Literal[1];

    public int Count { get; private set; }

    public int Level => levelStarts.Count;

    public Literal this[int place] => literals[place];

    public bool IsTrue(Literal literal) => holds[literal.Code];

    public bool IsFalse(Literal literal) => holds[literal.Code ^ 1];

    public bool IsOpen(Literal literal) => !holds[literal.Code] && !holds[literal.Code ^ 1];

    public int LevelOf(Literal literal) => entries[literal.Wire].Level;

    public int PlaceOf(Literal literal) => entries[literal.Wire].Place;

    /// <summary>Null for a decision or an assumption.</summary>
    public IReason? ReasonOf(Literal literal) => entries[literal.Wire].Reason;

    public void Reserve(int wires)
    {
        if (wires > entries.Length)
        {
            Array.Resize(ref entries, 2 * wires);
            Array.Resize(ref literals, 2 * wires);
            Array.Resize(ref holds, 4 * wires);
        }
    }

    public void Assign(Literal literal, IReason? reason)
    {
        holds[literal.Code] = true;
        entries[literal.Wire] = new Entry(Level, Count, reason);
        literals[Count++] = literal;
    }

    public void Explain(Literal literal, IReason reason) => entries[literal.Wire] = entries[literal.Wire] with { Reason = reason };

    public void OpenLevel() => levelStarts.Add(Count);

    public void BackTo(int level)
    {
        while (Count > levelStarts[level])
        {
            holds[literals[--Count].Code] = false;
        }

        levelStarts.RemoveRange(level, Level - level);
    }

    private readonly record struct Entry(int Level, int Place, IReason? Reason);
}
