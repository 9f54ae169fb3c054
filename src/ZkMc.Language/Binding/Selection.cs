namespace ZkMc.Language;

/// <summary>An array with its indices, which pick one of its elements wherever they are within bounds.</summary>
/// <param name="Array">The array, or a plain variable.</param>
/// <param name="Axes">One for each dimension.</param>
/// <param name="IsFixed">Whether the indices are the same in every state and every round of a loop.</param>
internal sealed record Selection(VariableSymbol Array, Axis[] Axes, bool IsFixed)
{
    /// <summary>About what one comparison with the indices costs.</summary>
    public long Weight => Axes.Sum(axis => axis.Weight);

    /// <summary>The variables that it may pick.</summary>
    public List<int> Candidates() => Axes switch
    {
        [] => [Array.Indices[0]],
        [var only] => [.. only.Values.Select(k => Array.At([k]))],
        _ => [.. from row in Axes[0].Values from column in Axes[1].Values select Array.At([row, column])],
    };

    /// <summary>The content of the element.</summary>
    public Expr Read() => Axes is [var rows, var columns]
        ? rows.Choose(row => columns.Choose(column => Expr.Variable(Array.At([row, column]))))
        : Axes[0].Choose(k => Expr.Variable(Array.At([k])));

    /// <summary>Whether the two, which are of one array, have a candidate in common.</summary>
    public bool Overlaps(Selection other)
    {
        for (var axis = 0; axis < Axes.Length; axis++)
        {
            if (Axes[axis].Last < other.Axes[axis].First || other.Axes[axis].Last < Axes[axis].First)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The states in which the two, which are of one array, have the same indices.</summary>
    public Condition Meets(Selection other) => Condition.All(Axes.Zip(other.Axes, (a, b) => Condition.Equal(a.Index, b.Index)));
}

/// <summary>An index, with the lowest and the highest value that it may have wherever it is within bounds.</summary>
internal sealed record Axis(Expr Index, int First, int Last)
{
    public long Weight => 4L + Index.Size + (Index is Expr.Affine affine ? affine.Form.Terms.Length : 0);

    public IEnumerable<int> Values => Enumerable.Range(First, Last - First + 1);

    /// <summary>A balanced choice among its values, so that the depth is logarithmic.</summary>
    public Expr Choose(Func<int, Expr> option) => Choose(option, First, Last);

    private Expr Choose(Func<int, Expr> option, int first, int last)
    {
        var middle = (first + last) / 2;
        return first == last
            ? option(first)
            : Expr.If(Condition.AtMost(Index, Expr.Number(middle)), Choose(option, first, middle), Choose(option, middle + 1, last));
    }
}
