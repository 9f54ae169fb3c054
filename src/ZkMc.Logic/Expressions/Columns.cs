namespace ZkMc.Logic;

/// <summary>Finds the variables that conditions and expressions read.</summary>
internal static class Columns
{
    public static SortedSet<int> In(Expr expression) => In([], expression);

    public static SortedSet<int> In(Condition condition) => In([condition]);

    public static SortedSet<int> In(IEnumerable<Condition> conditions, params IEnumerable<Expr?> expressions)
    {
        // A definition is one object however often it is used, and is walked once.
        var (columns, seen) = (new SortedSet<int>(), new HashSet<object>(ReferenceEqualityComparer.Instance));
        for (var pending = new Stack<object?>([.. conditions, .. expressions]); pending.TryPop(out var node);)
        {
            if (node is Expr.Affine affine)
            {
                foreach (var term in affine.Form.Terms)
                {
                    columns.Add(term.Column);
                }
            }
            else if (node is not null && seen.Add(node))
            {
                foreach (var part in Parts.Of(node))
                {
                    pending.Push(part);
                }
            }
        }

        return columns;
    }
}
