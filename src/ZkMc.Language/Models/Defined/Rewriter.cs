namespace ZkMc.Language;

/// <summary>Puts values in the place of variables, and folds what is known. It is exact wherever the bounds and facts hold.</summary>
/// <param name="bounds">Of the variables that remain.</param>
/// <param name="context">Takes the cost.</param>
/// <param name="place">Where a limit is reported.</param>
internal sealed class Rewriter(Bounds bounds, LoadContext context, Place place)
{
    /// <summary>Null keeps the variable. A replacement is not rewritten in turn.</summary>
    public Func<int, Expr?> Replacement { get; init; } = _ => null;

    /// <summary>Conditions that hold, on the variables that remain.</summary>
    public HashSet<Condition> Facts { get; init; } = [];

    public Expr Rewrite(Expr expression) => Checked(expression switch
    {
        Expr.Affine affine => Substitute(affine.Form),
        Expr.Sum sum => Expr.Add(sum.Operands.Select(Rewrite).ToList()),
        Expr.Operation operation => Apply(operation, Rewrite(operation.Left), Rewrite(operation.Right)),
        Expr.Conditional choice => Choose(choice),
        _ => throw new ArgumentOutOfRangeException(nameof(expression)),
    });

    public Condition Rewrite(Condition condition)
    {
        context.Spend(1, place);
        return condition switch
        {
            Condition.Not not => !Rewrite(not.Operand),
            Condition.Junction { IsConjunction: true } all => Condition.All(all.Operands.Select(Rewrite)),
            Condition.Junction any => Condition.Any(any.Operands.Select(Rewrite)),
            Condition.NonNegative atom => Compare(Rewrite(atom.Value), value => Condition.AtMost(Expr.Number(0), value)),
            Condition.Zero atom => Compare(Rewrite(atom.Value), value => Condition.Equal(value, Expr.Number(0))),
            _ => condition,
        };
    }

    /// <summary>A factor goes into a choice between two numbers, where <see cref="Compare"/> can see them.</summary>
    private static Expr Multiply(Expr left, Expr right, SourceSpan? at) => (left.AsConstant, right) switch
    {
        ({ IsZero: false } factor, Expr.Conditional { Then.AsConstant: { } then, Else.AsConstant: { } otherwise } choice) =>
            Expr.If(choice.Test, Expr.Number(factor * then), Expr.Number(factor * otherwise)),
        _ => Expr.Multiply(left, right, at),
    };

    private static Expr Apply(Expr.Operation operation, Expr left, Expr right) =>
        operation.Kind == Expr.Operator.Multiply ? Multiply(left, right, operation.At) : operation.With(left, right);

    private Expr Substitute(Form form)
    {
        var parts = new List<Expr> { Expr.Number(form.Constant) };
        foreach (var (column, coefficient) in form.Terms)
        {
            var value = Replacement(column) ?? Pinned(column);
            context.Spend(value is Expr.Affine affine ? 1 + affine.Form.Terms.Length : value.Size, place);
            parts.Add(Multiply(Expr.Number(coefficient), value, place.Span));
        }

        return Expr.Add(parts);
    }

    private Expr Pinned(int column) =>
        bounds.Of(column) is { Low: { } low } values && low == values.High ? Expr.Number(low) : Expr.Variable(column);

    private Expr Choose(Expr.Conditional choice)
    {
        var test = Rewrite(choice.Test);
        if (test is Condition.Truth truth)
        {
            return Rewrite(truth.Value ? choice.Then : choice.Else);
        }

        var (then, otherwise) = (Rewrite(choice.Then), Rewrite(choice.Else));
        return then == otherwise ? then : Expr.If(test, then, otherwise);
    }

    /// <summary>A comparison of a choice between two numbers, such as a <c>bool</c> that was given a condition, is its test.</summary>
    private Condition Compare(Expr value, Func<Expr, Condition> compare)
    {
        var (part, offset) = value is Expr.Sum { Operands: [var first, { AsConstant: not null } last] }
            ? (first, last)
            : (value, Expr.Number(0));
        if (part is Expr.Conditional { Then.AsConstant: not null, Else.AsConstant: not null } choice)
        {
            var (then, otherwise) = (compare(choice.Then + offset), compare(choice.Else + offset));
            if (then == otherwise)
            {
                return then;
            }

            return then == Condition.True ? choice.Test : !choice.Test;
        }

        var atom = compare(value);
        context.Spend(atom.Size, place);
        var truth = Facts.Contains(atom) ? true : Facts.Contains(!atom) ? false : bounds.Decide(atom);
        return truth is { } known ? Condition.Of(known) : atom;
    }

    private Expr Checked(Expr result)
    {
        context.Spend(1, place);
        if (result.Size > InputLimits.ExpressionSize)
        {
            throw InputLimits.TooLargeExpression(place.Span);
        }

        if ((result is Expr.Sum sum ? sum.Operands[^1] : result) is Expr.Affine { Form: var form })
        {
            var bits = form.Terms.ToArray().Select(term => term.Coefficient).Append(form.Constant).Max(number => number.GetBitLength());
            context.Spend(bits <= InputLimits.ConstantBits ? bits / 128 : throw InputLimits.TooLargeNumber(place.Span), place);
        }

        return result;
    }
}
