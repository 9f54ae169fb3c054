namespace ZkMc.Logic;

/// <summary>Takes conditions and expressions apart, from left to right. Commitments rest on that order.</summary>
internal static class Parts
{
    /// <summary>The conditions and expressions that stand directly under one.</summary>
    public static IEnumerable<object> Of(object node) => node switch
    {
        Expr.Affine or Condition.Truth => [],
        Expr.Sum sum => sum.Operands,
        Expr.Operation operation => [operation.Left, operation.Right],
        Expr.Conditional choice => [choice.Test, choice.Then, choice.Else],
        Condition.NonNegative or Condition.Zero => [ValueOf((Condition)node)],
        Condition.Not not => [not.Operand],
        Condition.Junction junction => junction.Operands,
        _ => throw new ArgumentOutOfRangeException(nameof(node)),
    };

    /// <summary>Conditions that hold together exactly where this one does. There is at least one.</summary>
    public static ImmutableArray<Condition> Conjuncts(Condition condition) => condition switch
    {
        Condition.Junction { IsConjunction: true } all => [.. all.Operands.SelectMany(operand => Conjuncts(operand))],
        Condition.Not { Operand: Condition.Junction { IsConjunction: false } any } =>
            [.. any.Operands.SelectMany(operand => Conjuncts(!operand))],
        _ => [condition],
    };

    /// <summary>Its comparisons with zero, each after those inside it.</summary>
    public static List<Condition> Atoms(Expr expression)
    {
        var atoms = new List<Condition>();
        Visit(expression);
        return atoms;

        void Visit(object node)
        {
            foreach (var part in Of(node))
            {
                Visit(part);
            }

            if (node is Condition.NonNegative or Condition.Zero)
            {
                atoms.Add((Condition)node);
            }
        }
    }

    /// <summary>What an atom compares with zero.</summary>
    public static Expr ValueOf(Condition atom) => atom is Condition.Zero zero ? zero.Value : ((Condition.NonNegative)atom).Value;
}
