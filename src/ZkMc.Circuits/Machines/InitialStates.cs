namespace ZkMc.Circuits;

/// <summary>
/// What a machine needs to know of <c>init</c>. Initial states are ordered by their variables, the first counting most, and values in
/// the order 0, 1, −1, 2, −2, … So every model that starts at all has a least one.
/// </summary>
internal static class InitialStates
{
    /// <summary>The initial states. An input starts at any value of its type, so its range is left out.</summary>
    public static Condition Condition(Model model) => model.Init & Logic.Condition.Of(
        Variable.Box([.. model.Variables.Select(v => v.IsInput ? v with { Type = VariableType.Unbounded } : v)]));

    /// <summary>The variables that are no input, and that <see cref="Limits"/> does not hold to one value.</summary>
    public static ImmutableArray<int> Unpinned(Model model)
    {
        var limits = Limits(model);
        return [.. Enumerable.Range(0, limits.Length).Where(v => !model.Variables[v].IsInput && !(limits[v].Low >= limits[v].High))];
    }

    /// <summary>What the types, and the conjuncts of <c>init</c> that compare one variable with a number, allow each variable.</summary>
    public static (BigInteger? Low, BigInteger? High)[] Limits(Model model)
    {
        var limits = new (BigInteger? Low, BigInteger? High)[model.Variables.Length];
        foreach (var form in Forms(Condition(model)))
        {
            if (form.Terms is [var (v, coefficient)] && coefficient.IsOne)
            {
                limits[v].Low = BigInteger.Max(limits[v].Low ?? -form.Constant, -form.Constant);
            }
            else if (form.Terms is [var (w, _)])
            {
                limits[w].High = BigInteger.Min(limits[w].High ?? form.Constant, form.Constant);
            }
        }

        return limits;
    }

    /// <summary>Each is tight, so that one with a single variable has the coefficient 1 or −1.</summary>
    private static IEnumerable<Form> Forms(Condition condition) => condition switch
    {
        Logic.Condition.Junction { IsConjunction: true } all => all.Operands.SelectMany(Forms),
        Logic.Condition.NonNegative { Value: Expr.Affine affine } => [affine.Form],
        Logic.Condition.Not { Operand: Logic.Condition.NonNegative { Value: Expr.Affine affine } } => [affine.Form.Complement()],
        Logic.Condition.Zero { Value: Expr.Affine affine } => [affine.Form, -affine.Form],
        _ => [],
    };
}
