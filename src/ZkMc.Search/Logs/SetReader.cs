using ZkMc.Logic;
using ZkMc.Search.Counterexamples;

namespace ZkMc.Search.Logs;

/// <summary>Two parts of the range of an axis. A finite part comes before an infinite one.</summary>
internal sealed record Split(int Axis, ValueRange First, ValueRange Second);

/// <summary>
/// Evaluates in all states of a set at once. Null means that a condition differs among them, or that a value is no affine function of
/// their places; <see cref="Doubt"/> then says where to split the set.
/// </summary>
/// <param name="states">The set.</param>
/// <param name="splittable">Only so many of its first axes may be split.</param>
internal sealed class SetReader(StateSet states, int splittable = int.MaxValue)
{
    /// <summary>After a null. It is null itself if no split that is allowed would help.</summary>
    public Split? Doubt { get; private set; }

    public bool? Holds(Condition condition) => condition switch
    {
        _ when states.Axes.IsEmpty => condition.Holds(states.Origin),
        Condition.Truth truth => truth.Value,
        Condition.Not not => !Holds(not.Operand),
        Condition.NonNegative atom => Value(atom.Value) is { } value ? IsNotNegative(value) : null,
        Condition.Zero atom => Value(atom.Value) is { } value ? IsWithin(value, ValueRange.Point(0)) : null,
        _ => Holds((Condition.Junction)condition),
    };

    public Form? Value(Expr expression) => expression switch
    {
        _ when states.Axes.IsEmpty => Form.Number(expression.Evaluate(states.Origin)),
        Expr.Affine affine => states.ValueOf(affine.Form),
        Expr.Sum sum => sum.Operands.Aggregate((Form?)Form.Zero, (total, e) => total is not null && Value(e) is { } f ? total + f : null),
        Expr.Conditional choice => Holds(choice.Test) is { } test ? Value(test ? choice.Then : choice.Else) : null,
        _ => Value((Expr.Operation)expression),
    };

    /// <summary>Whether a value lies between the bounds of an assignment.</summary>
    public bool? Allows(Assignment assignment, Form value)
    {
        var isAbove = assignment.Low is null ? true : IsAtMost(Value(assignment.Low), value);
        return isAbove == true && assignment.High is not null ? IsAtMost(value, Value(assignment.High)) : isAbove;
    }

    public bool? IsWithin(Form value, ValueRange range)
    {
        if (value.IsConstant)
        {
            return range.Contains(value.Constant);
        }

        if (states.RangeOf(value).Meet(range).IsEmpty)
        {
            return false;
        }

        var isAbove = range.Low is { } low ? IsNotNegative(value - low) : true;
        return isAbove == true && range.High is { } high ? IsNotNegative(-value + high) : isAbove;
    }

    private bool? Holds(Condition.Junction junction)
    {
        var (isOpen, doubt) = (false, (Split?)null);
        foreach (var operand in junction.Operands)
        {
            var truth = Holds(operand);
            if (truth == !junction.IsConjunction)
            {
                return truth;
            }

            (isOpen, doubt) = truth is null ? (true, doubt ?? Doubt) : (isOpen, doubt);
        }

        Doubt = doubt;
        return isOpen ? null : junction.IsConjunction;
    }

    private bool? IsAtMost(Form? left, Form? right) => left is null || right is null ? null : IsNotNegative(right - left);

    private bool? IsNotNegative(Form value)
    {
        if (value.IsConstant)
        {
            return value.Constant.Sign >= 0;
        }

        var range = states.RangeOf(value);
        if (range.Low >= 0 || range.High < 0)
        {
            return range.Low >= 0;
        }

        Doubt = Widest(value) is { } term ? SplitForSign(value, term) : null;
        return null;
    }

    /// <summary>Where the term outweighs the rest of its form. Between those two places, in the middle.</summary>
    private Split SplitForSign(Form value, Term term)
    {
        var (axis, slope) = term;
        var (range, rest) = (states.Axes[axis].Range, states.RangeOf(value - (slope * Form.Variable(axis))));
        foreach (var end in new[] { rest.Low, rest.High }.OfType<BigInteger>())
        {
            var threshold = slope.Sign > 0 ? Integers.CeilingDivide(-end, slope) : Integers.FloorDivide(-end, slope) + 1;
            if (range.Contains(threshold) && range.Contains(threshold - 1))
            {
                var (below, above) = (range with { High = threshold - 1 }, range with { Low = threshold });
                return range.Low is null ? new(axis, above, below) : new(axis, below, above);
            }
        }

        return Halves(axis);
    }

    private Split Halves(int axis)
    {
        var (first, second) = states.Axes[axis].Range.Split();
        return new Split(axis, first, second);
    }

    private Term? Widest(Form value) => value.Terms.ToArray().Where(term => term.Column < splittable).Cast<Term?>()
        .MaxBy(term => (term!.Value.Coefficient * states.Axes[term.Value.Column].Range).Span is { } span ? (0, span) : (1, 0));

    private Form? Value(Expr.Operation operation)
    {
        if (Value(operation.Left) is not { } left || Value(operation.Right) is not { } right)
        {
            return null;
        }

        if (operation.Kind == Expr.Operator.Multiply && (left.IsConstant || right.IsConstant))
        {
            return left.IsConstant ? left.Constant * right : right.Constant * left;
        }

        if (!right.IsConstant)
        {
            var isLeftNarrower = operation.Kind == Expr.Operator.Multiply && states.RangeOf(left).Span is { } span
                && !(states.RangeOf(right).Span <= span);
            Doubt = Widest(isLeftNarrower ? left : right) is { } term ? Halves(term.Column) : null;
            return null;
        }

        if (right.Constant.IsZero)
        {
            return right;
        }

        var quotient = Quotient(right.Constant.Sign * left, BigInteger.Abs(right.Constant));
        return quotient is null || operation.Kind == Expr.Operator.Divide ? quotient : left - (right.Constant * quotient);
    }

    /// <summary>The terms that are multiples of the divisor divide exactly. The others must leave one quotient.</summary>
    private Form? Quotient(Form dividend, BigInteger divisor)
    {
        var multiples = dividend.Terms.ToArray().Where(term => (term.Coefficient % divisor).IsZero);
        var whole = Form.Of(multiples.Select(term => term with { Coefficient = term.Coefficient / divisor }), 0);
        var rest = dividend - (divisor * whole);
        var quotients = states.RangeOf(rest).DividedBy(ValueRange.Point(divisor));
        if (quotients is { IsPoint: true, Low: { } only })
        {
            return whole + only;
        }

        _ = IsNotNegative(rest - (divisor * ((quotients.Low + 1) ?? quotients.High ?? 0)));
        return null;
    }
}
