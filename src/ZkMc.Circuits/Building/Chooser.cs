namespace ZkMc.Circuits;

/// <summary>
/// Chooses one of several options that may be open together, by a balanced tree. That a chosen option is open, and that no other is
/// chosen, then follows from the gates with no split into cases.
/// </summary>
internal sealed class Chooser
{
    /// <summary>To show what a flat sum is worth takes a fact about each of its masks, so a longer one follows the tree.</summary>
    private const int LongestSum = 16;

    private readonly GateBuilder gates;
    private readonly Form? pointer;
    private readonly Literal[] chosen;

    // By the first option of a node's right half: whether some option of each half is open, and whether each half is taken.
    private readonly (Literal Left, Literal Right)[] halves;
    private readonly (Literal Left, Literal Right)[] takes;

    /// <param name="gates">Gains the gates.</param>
    /// <param name="open">Whether each option can be chosen.</param>
    /// <param name="active">Whether to choose at all.</param>
    /// <param name="pointer">The number of the option to choose if it is open. With null, the first open one is chosen.</param>
    public Chooser(GateBuilder gates, IReadOnlyList<Literal> open, Literal active, Form? pointer = null)
    {
        (this.gates, this.pointer) = (gates, pointer);
        (chosen, halves, takes) = (new Literal[open.Count], new (Literal, Literal)[open.Count], new (Literal, Literal)[open.Count]);
        Any = Literal.False;
        if (open.Count > 0)
        {
            Any = gates.And(active, AnyOpen(open, 0, open.Count));
            Choose(0, open.Count, Any);
        }
    }

    /// <summary>Whether some option is chosen.</summary>
    public Literal Any { get; }

    public IReadOnlyList<Literal> Chosen => chosen;

    /// <summary>The chosen option's value if it is among these, which are in rising order; else zero.</summary>
    public Form ValueAmong(List<(int Option, Form Value)> values) => ValueAmong(values, 0, chosen.Length);

    private Form ValueAmong(List<(int Option, Form Value)> values, int start, int end)
    {
        if (values.Count <= LongestSum)
        {
            return Wires.Sum(values.Select(value => gates.Mask(chosen[value.Option], value.Value)));
        }

        var middle = (start + end) / 2;
        var left = gates.Mask(takes[middle].Left, ValueAmong(values.FindAll(value => value.Option < middle), start, middle));
        return left + gates.Mask(takes[middle].Right, ValueAmong(values.FindAll(value => value.Option >= middle), middle, end));
    }

    private Literal AnyOpen(IReadOnlyList<Literal> open, int start, int end)
    {
        if (end - start == 1)
        {
            return open[start];
        }

        var middle = (start + end) / 2;
        var (left, right) = halves[middle] = (AnyOpen(open, start, middle), AnyOpen(open, middle, end));
        return gates.Or(left, right);
    }

    private void Choose(int start, int end, Literal taken)
    {
        if (end - start == 1)
        {
            chosen[start] = taken;
            return;
        }

        var middle = (start + end) / 2;
        var (left, right) = halves[middle];
        var pointsRight = pointer is null ? Literal.False : gates.And(gates.Test(pointer - middle), right);
        var takesLeft = gates.And(taken, left, !pointsRight);
        takes[middle] = (takesLeft, gates.And(taken, right, !takesLeft));
        Choose(start, middle, takes[middle].Left);
        Choose(middle, end, takes[middle].Right);
    }
}
