using ZkMc.Logic;

namespace ZkMc.Search.Tests.Derivations;

/// <summary>
/// Conditions that often have rational points and no integer one: coefficients share factors, and most variables have no bounds.
/// </summary>
internal sealed class RandomConditions(Random random)
{
    public static ImmutableArray<Variable> Variables { get; } =
    [
        new("u", VariableType.Unbounded), new("m", VariableType.Range(-3, 9)), new("v", VariableType.Unbounded),
        new("w", VariableType.Unbounded),
    ];

    /// <summary>The constants are up to so many times as large as usual.</summary>
    public long Scale { get; init; } = 1;

    /// <summary>Whether only the bounded variable is divided, as the polyhedral check demands.</summary>
    public bool IsPolyhedral { get; init; }

    /// <summary>It includes the types.</summary>
    public Condition Next() =>
        Condition.Of(Variable.Box(Variables)) & Condition.All(Enumerable.Range(0, random.Next(2, 6)).Select(_ => Clause(1)).ToList());

    private Condition Clause(int depth)
    {
        var value = Value(depth);
        return random.Next(8) switch
        {
            0 or 1 => Condition.Equal(value, Expr.Number(0)),
            2 or 3 => Condition.AtMost(Expr.Number(0), value) & Condition.AtMost(value, Expr.Number(random.Next(3))),
            4 when depth > 0 => Clause(depth) | Clause(0),
            5 when depth > 0 => !Clause(0),
            _ => Condition.AtMost(Expr.Number(0), value),
        };
    }

    private Expr Value(int depth) => (depth == 0 ? 0 : random.Next(5)) switch
    {
        0 or 1 => Affine(),
        2 => Expr.If(Clause(0), Affine(), Affine()) + Affine(),
        _ => Expr.Multiply(Expr.Number(random.Next(-3, 4)), Quotient(), null) + Affine(),
    };

    private Expr Quotient()
    {
        var dividend = IsPolyhedral ? Expr.Variable(1) + Expr.Number(random.Next(3)) : Affine();
        var divisor = Expr.Number(random.Next(2, 7));
        return random.Next(2) == 0 ? Expr.Divide(dividend, divisor, null) : Expr.Remainder(dividend, divisor, null);
    }

    private Expr.Affine Affine()
    {
        var factor = random.Next(1, 4);
        var terms = Enumerable.Range(0, random.Next(1, 4))
            .Select(_ => new Term(random.Next(Variables.Length), factor * random.Next(-3, 4)));
        return new Expr.Affine(Form.Of(terms, random.NextInt64(-9 * Scale, 9 * Scale)));
    }
}
