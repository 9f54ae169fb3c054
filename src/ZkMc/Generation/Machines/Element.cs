namespace ZkMc.Generation.Machines;

/// <summary>An element at a variable index, which a model spells as a tree of choices (see <see cref="Axis"/>).</summary>
/// <param name="First">The slot of the tree's first leaf.</param>
/// <param name="Axes">It is the element at these indices wherever each lies between its axis's ends.</param>
internal sealed record Element(Slot First, Axis[] Axes)
{
    /// <returns>Null if the expression is no such tree.</returns>
    public static Element? Of(Expr expression, IReadOnlyList<Slot> slots)
    {
        if (Summands.ColumnOf(expression) is { } column)
        {
            return slots[column] is { Array: not null, Position: { } position } slot
                ? new Element(slot, Array.ConvertAll(position, k => new Axis(Expr.Number(k), k, k)))
                : null;
        }

        return expression is Expr.Conditional choice && Of(choice.Then, slots) is { } low && Of(choice.Else, slots) is { } high
            && low.First.Array == high.First.Array
            ? Join(choice.Test, low, high)
            : null;
    }

    private static Element? Join(Condition test, Element low, Element high)
    {
        if (Enumerable.Range(0, low.Axes.Length).Where(k => low.Axes[k] != high.Axes[k]).ToList() is not [var split])
        {
            return null;
        }

        var (below, above) = (low.Axes[split], high.Axes[split]);

        // The test is "index <= below.Last".
        var index = test switch
        {
            Condition.NonNegative atom => Summands.Of(Expr.Number(below.Last) - atom.Value).ToExpr(),
            Condition.Not { Operand: Condition.NonNegative atom } => Summands.Of(atom.Value + Expr.Number(above.First)).ToExpr(),
            _ => null,
        };
        if (index is null || below.Last + 1 != above.First || !Follows(below) || !Follows(above))
        {
            return null;
        }

        return low with { Axes = [.. low.Axes.Select((axis, k) => k == split ? new Axis(index, below.First, above.Last) : axis)] };

        bool Follows(Axis half) => half.First == half.Last || half.Index == index;
    }
}
