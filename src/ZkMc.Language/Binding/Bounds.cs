namespace ZkMc.Language;

/// <summary>
/// Interval reasoning over the states in range. It may fail to see that something is impossible, and never errs the other way.
/// </summary>
/// <param name="variables">Null if every variable may be any integer.</param>
/// <param name="spend">Takes the cost.</param>
/// <param name="outer">The bounds that these narrow.</param>
internal sealed class Bounds(VariableTable? variables, Action<long> spend, Bounds? outer = null)
{
    private const int NarrowingRounds = 3;
    private const int GlanceSize = 64;

    private readonly Dictionary<int, Interval> narrowed = [];

    /// <summary>The values of a small expression, at no charge. A larger one may have any.</summary>
    public static Interval Glance(Expr expr, VariableTable? variables) =>
        expr.Size <= GlanceSize ? new Bounds(variables, _ => { }).Of(expr) : Interval.All;

    public Interval Of(Expr expr)
    {
        spend(1);
        return expr switch
        {
            Expr.Affine affine => Of(affine.Form, except: -1),
            Expr.Sum sum => sum.Operands.Aggregate(Interval.Of(0), (total, operand) => total.Plus(Of(operand))),
            Expr.Operation { Kind: Expr.Operator.Multiply } product => Of(product.Right).Times(Of(product.Left)),
            Expr.Operation { Kind: Expr.Operator.Divide } quotient => Of(quotient.Left).Over(Of(quotient.Right)),
            Expr.Operation remainder => Of(remainder.Right).Remainders(),
            Expr.Conditional choice => Of(choice),
            _ => Interval.All,
        };
    }

    /// <summary>Whether the condition certainly fails in every state in range.</summary>
    public bool Excludes(Condition condition)
    {
        var conjuncts = Parts.Conjuncts(condition);
        spend(condition.Size);
        var present = conjuncts.ToHashSet();
        return conjuncts.Any(conjunct => present.Contains(!conjunct)) || Assuming(conjuncts) is not { } inner
            || inner.Decide(condition) == false;
    }

    /// <summary>The bounds in the states where the condition holds, or null if there is certainly no such state.</summary>
    public Bounds? Assuming(Condition condition) => Assuming(Parts.Conjuncts(condition));

    /// <summary>These bounds, and those of further columns.</summary>
    public Bounds With(IEnumerable<(int Column, Interval Values)> columns)
    {
        var inner = new Bounds(variables, spend, this);
        foreach (var (column, values) in columns)
        {
            inner.narrowed[column] = values;
        }

        return inner;
    }

    public Interval Of(int variable) =>
        narrowed.GetValueOrDefault(variable) ?? outer?.Of(variable)
        ?? (variables is null ? Interval.All : Interval.Of(variables[variable].Type));

    private Interval Of(Form form, int except)
    {
        spend(form.Terms.Length);
        var total = Interval.Of(form.Constant);
        foreach (var (column, coefficient) in form.Terms)
        {
            total = column == except ? total : total.Plus(Of(column).Times(coefficient));
        }

        return total;
    }

    private Interval Of(Expr.Conditional choice)
    {
        // The test of a min or max repeats both branches, so one that is smaller than them is neither.
        if (choice.Test.Size + 2 >= choice.Then.Size + choice.Else.Size)
        {
            spend(choice.Test.Size);
            var isMin = choice.Test == Condition.AtMost(choice.Then, choice.Else);
            if (isMin || choice.Test == Condition.AtMost(choice.Else, choice.Then))
            {
                var (a, b) = (Of(choice.Then), Of(choice.Else));
                return isMin ? Interval.Min(a, b) : Interval.Max(a, b);
            }
        }

        var (then, otherwise) = (Assuming(choice.Test)?.Of(choice.Then), Assuming(!choice.Test)?.Of(choice.Else));
        return then is null || otherwise is null ? then ?? otherwise ?? Interval.All : then.Hull(otherwise);
    }

    public bool? Decide(Condition condition)
    {
        switch (condition)
        {
            case Condition.NonNegative atom:
                var range = Of(atom.Value);
                return range.Low >= 0 ? true : range.High < 0 ? false : null;
            case Condition.Zero atom:
                range = Of(atom.Value);
                return range.Low > 0 || range.High < 0 ? false : range.Low == 0 && range.High == 0 ? true : null;
            case Condition.Not not:
                return !Decide(not.Operand);
            case Condition.Junction junction:
                return junction.Operands.Aggregate(
                    (bool?)junction.IsConjunction,
                    (known, operand) => junction.IsConjunction ? known & Decide(operand) : known | Decide(operand));
            default:
                return condition == Condition.True;
        }
    }

    /// <summary>The bounds in the states where all the conjuncts hold, or null if there is no such state.</summary>
    private Bounds? Assuming(ImmutableArray<Condition> conjuncts)
    {
        spend(conjuncts.Length);
        var inner = new Bounds(variables, spend, this);
        for (var round = 0; round < Math.Min(NarrowingRounds, conjuncts.Length); round++)
        {
            if (!conjuncts.All(inner.Narrow))
            {
                return null;
            }
        }

        return inner;
    }

    private bool Narrow(Condition conjunct) => conjunct switch
    {
        Condition.NonNegative { Value: Expr.Affine { Form: var form } } => Narrow(form),
        Condition.Not { Operand: Condition.NonNegative { Value: Expr.Affine { Form: var form } } } => Narrow(form.Complement()),
        Condition.Zero { Value: Expr.Affine { Form: var form } } => Narrow(form) && Narrow(-form),
        Condition.Not { Operand: Condition.Zero { Value: Expr.Affine { Form: var form } } } =>
            (Of(form, except: -1).Low != 0 || Narrow(form - 1)) && (Of(form, except: -1).High != 0 || Narrow(-form - 1)),
        _ => true,
    };

    /// <summary>
    /// From a·x + rest ≥ 0 follows a·x ≥ −max(rest). Long forms are passed over, since each term costs a pass over the others.
    /// </summary>
    private bool Narrow(Form form)
    {
        foreach (var (column, coefficient) in form.Terms.Length <= 8 ? form.Terms : [])
        {
            if (Of(form, except: column).High is { } most && most.GetBitLength() <= 2 * InputLimits.ConstantBits)
            {
                var implied = coefficient.Sign > 0
                    ? new Interval(Integers.CeilingDivide(-most, coefficient), null)
                    : new Interval(null, Integers.FloorDivide(-most, coefficient));
                if ((narrowed[column] = Of(column).Meet(implied)).IsEmpty)
                {
                    return false;
                }
            }
        }

        return true;
    }
}
