namespace ZkMc.Generation.Machines;

/// <summary>Drops each comparison that the bounds decide. A compiler warns of those, and of the code that they cut off.</summary>
internal sealed class Simplifier(Bounds bounds)
{
    public Expr Simplify(Expr expression) => expression switch
    {
        Expr.Sum sum => Expr.Add(sum.Operands.Select(Simplify)),
        Expr.Operation { Kind: Expr.Operator.Multiply } o => Expr.Multiply(Simplify(o.Left), Simplify(o.Right), o.At),
        Expr.Operation { Kind: Expr.Operator.Divide } o => Expr.Divide(Simplify(o.Left), Simplify(o.Right), o.At),
        Expr.Operation o => Expr.Remainder(Simplify(o.Left), Simplify(o.Right), o.At),
        Expr.Conditional choice => Expr.If(Simplify(choice.Test), Simplify(choice.Then), Simplify(choice.Else)),
        _ => expression,
    };

    public Condition Simplify(Condition condition) => condition switch
    {
        Condition.NonNegative atom => Decided(Condition.AtMost(Expr.Number(0), Simplify(atom.Value))),
        Condition.Zero atom => Decided(Condition.Equal(Simplify(atom.Value), Expr.Number(0))),
        Condition.Not not => !Simplify(not.Operand),
        Condition.Junction { IsConjunction: true } all => Condition.All(all.Operands.Select(Simplify).Distinct()),
        Condition.Junction any => Condition.Any(any.Operands.Select(Simplify).Distinct()),
        _ => condition,
    };

    private Condition Decided(Condition atom) => bounds.Decide(atom) is { } truth ? Condition.Of(truth) : atom;
}
