namespace ZkMc.Language;

/// <summary>
/// Counts through the values of the variable indices on the left of a command's assignments.
/// Indices that differ by a constant, as in <c>a[i] = 0; b[i + 1] = 0</c>, move together.
/// </summary>
internal sealed class IndexChoices
{
    private readonly List<Selection> targets;
    private readonly List<Dial> dials = [];
    private readonly Dictionary<Axis, Dial> dialOf = new(ReferenceEqualityComparer.Instance);

    public IndexChoices(List<Selection> targets)
    {
        this.targets = targets;
        var byVariablePart = new Dictionary<Expr, Dial>();
        foreach (var axis in targets.SelectMany(target => target.Axes).Where(axis => axis.Index.AsConstant is null))
        {
            var part = axis.Index - Expr.Number(Offset(axis));
            if (byVariablePart.TryAdd(part, new Dial(axis)))
            {
                dials.Add(byVariablePart[part]);
            }

            dialOf[axis] = byVariablePart[part];
        }
    }

    /// <summary>The variable that a target stands for under the current choice; null if it is out of bounds.</summary>
    public int? Variable(int target)
    {
        var (array, axes, _) = targets[target];
        Span<int> position = stackalloc int[axes.Length];
        for (var k = 0; k < axes.Length; k++)
        {
            var element = Offset(axes[k]) + (dialOf.TryGetValue(axes[k], out var dial) ? dial.Element - Offset(dial.Leader) : 0);
            if (element < axes[k].First || element > axes[k].Last)
            {
                return null;
            }

            position[k] = (int)element;
        }

        return array.At(position);
    }

    /// <summary>The states in which the indices have the current values.</summary>
    public Condition Condition() =>
        Logic.Condition.All(dials.ConvertAll(dial => Logic.Condition.Equal(dial.Leader.Index, Expr.Number(dial.Element))));

    public bool MoveNext()
    {
        for (var d = dials.Count - 1; d >= 0; d--)
        {
            if (++dials[d].Element <= dials[d].Leader.Last)
            {
                return true;
            }

            dials[d].Element = dials[d].Leader.First;
        }

        return false;
    }

    private static BigInteger Offset(Axis axis) => axis.Index is Expr.Affine affine ? affine.Form.Constant : BigInteger.Zero;

    private sealed class Dial(Axis leader)
    {
        public Axis Leader { get; } = leader;

        public int Element { get; set; } = leader.First;
    }
}
