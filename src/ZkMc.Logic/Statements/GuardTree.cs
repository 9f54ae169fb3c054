namespace ZkMc.Logic;

/// <summary>A node of a guard, with the tag that docs/internals/file-formats.md gives it. It has either children or a form.</summary>
internal readonly record struct GuardNode(int Tag, int Children, Form? Form);

/// <summary>A guard as it is hashed.</summary>
internal static class GuardTree
{
    /// <summary>The nodes in prefix order, found without recursion.</summary>
    public static IEnumerable<GuardNode> Nodes(Condition guard)
    {
        var pending = new Stack<object>();
        pending.Push(guard);
        while (pending.TryPop(out var node))
        {
            var (tag, children) = Split(node);
            yield return new GuardNode(tag, children.Length, (node as Expr.Affine)?.Form);
            for (var i = children.Length - 1; i >= 0; i--)
            {
                pending.Push(children[i]);
            }
        }
    }

    private static (int Tag, object[] Children) Split(object node) => node switch
    {
        Condition.Truth truth => (truth.Value ? 1 : 0, []),
        Condition.NonNegative atom => (2, [atom.Value]),
        Condition.Zero atom => (3, [atom.Value]),
        Condition.Not not => (4, [not.Operand]),
        Condition.Junction junction => (junction.IsConjunction ? 5 : 6, [.. junction.Operands]),
        Expr.Affine => (7, []),
        Expr.Sum sum => (8, [.. sum.Operands]),
        Expr.Operation { Kind: Expr.Operator.Multiply } product => (9, [product.Left, product.Right]),
        Expr.Operation { Kind: Expr.Operator.Divide } quotient => (10, [quotient.Left, quotient.Right]),
        Expr.Operation { Kind: Expr.Operator.Remainder } remainder => (11, [remainder.Left, remainder.Right]),
        Expr.Conditional choice => (12, [choice.Test, choice.Then, choice.Else]),
        _ => throw new ArgumentException($"No encoding for {node.GetType()}.", nameof(node)),
    };
}
