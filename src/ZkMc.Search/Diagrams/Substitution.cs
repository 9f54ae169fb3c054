using ZkMc.Logic;

namespace ZkMc.Search.Diagrams;

/// <summary>Puts forms in place of columns, and folds what that decides. The result means the same over all integers.</summary>
/// <param name="replacement">Null for a column that stays. A part that reads only such columns stays the same object.</param>
internal sealed class Substitution(Func<int, Form?> replacement)
{
    private readonly Dictionary<object, object> known = new(ReferenceEqualityComparer.Instance);

    public static Substitution Of(int column, BigInteger value) => new(read => read == column ? Form.Number(value) : null);

    /// <summary>
    /// Low ≤ value ≤ high, where null is no bound. A conditional is compared branch by branch, so that most branches fold.
    /// </summary>
    public static Condition Within(Expr value, BigInteger? low, BigInteger? high)
    {
        if (value is Expr.Conditional choice)
        {
            var (then, otherwise) = (Within(choice.Then, low, high), Within(choice.Else, low, high));
            if (then is Condition.Truth || otherwise is Condition.Truth)
            {
                return Branch(choice.Test, then, otherwise);
            }
        }

        if (low is { } only && low == high)
        {
            return Folded(Condition.Equal(value, Expr.Number(only)));
        }

        return (low is { } least ? Folded(Condition.AtMost(Expr.Number(least), value)) : Condition.True)
            & (high is { } most ? Folded(Condition.AtMost(value, Expr.Number(most))) : Condition.True);
    }

    /// <summary>Where an assignment that is enabled can give a value from least to most.</summary>
    public static Condition MayGive(Assignment assignment, BigInteger? least, BigInteger? most) => assignment.IsExact
        ? Within(assignment.Low!, least, most)
        : (assignment.Low is { } low ? Within(low, null, most) : Condition.True)
            & (assignment.High is { } high ? Within(high, least, null) : Condition.True);

    public Condition In(Condition condition) => Once(condition, () => condition switch
    {
        Condition.Not not when In(not.Operand) is var operand && !ReferenceEquals(operand, not.Operand) => !operand,
        Condition.NonNegative atom when In(atom.Value) is var value && !ReferenceEquals(value, atom.Value) => Within(value, 0, null),
        Condition.Zero atom when In(atom.Value) is var value && !ReferenceEquals(value, atom.Value) => Within(value, 0, 0),
        Condition.Junction junction when Changed(junction.Operands, In) is { } operands =>
            junction.IsConjunction ? Condition.All(operands) : Condition.Any(operands),
        _ => condition,
    });

    public Expr In(Expr expression) => Once(expression, () => expression switch
    {
        Expr.Affine affine when Reads(affine.Form) => new Expr.Affine(affine.Form.Substitute(c => replacement(c) ?? Form.Variable(c))),
        Expr.Sum sum when Changed(sum.Operands, In) is { } operands => Expr.Add(operands),
        Expr.Operation operation when Changed([operation.Left, operation.Right], In) is [var left, var right] =>
            operation.With(left, right),
        Expr.Conditional choice => In(choice),
        _ => expression,
    });

    public Expr? InAny(Expr? expression) => expression is null ? null : In(expression);

    private static Condition Branch(Condition test, Condition then, Condition otherwise) => (then, otherwise) switch
    {
        (Condition.Truth one, Condition.Truth other) when one.Value == other.Value => one,
        (Condition.Truth truth, _) => truth.Value ? test | otherwise : !test & otherwise,
        _ => Branch(!test, otherwise, then),
    };

    /// <summary>A count that has passed its bound is decided, whatever the rest of it reads.</summary>
    private static Condition Folded(Condition atom)
    {
        var value = (atom as Condition.NonNegative)?.Value ?? (atom as Condition.Zero)?.Value;
        return (value is Expr.Sum ? Bounds(value) : null) switch
        {
            { Most.Sign: < 0 } => Condition.False,
            { Least.Sign: >= 0 } when atom is Condition.NonNegative => Condition.True,
            { Least.Sign: > 0 } => Condition.False,
            _ => atom,
        };
    }

    private static (BigInteger Least, BigInteger Most)? Bounds(Expr value) => value switch
    {
        { AsConstant: { } number } => (number, number),
        Expr.Conditional { Then.AsConstant: { } one, Else.AsConstant: { } other } =>
            (BigInteger.Min(one, other), BigInteger.Max(one, other)),
        Expr.Operation { Kind: Expr.Operator.Multiply, Left.AsConstant: { } by } product when Bounds(product.Right) is var (least, most) =>
            by.Sign > 0 ? (by * least, by * most) : (by * most, by * least),
        Expr.Sum sum => sum.Operands.Select(Bounds).Aggregate((one, other) =>
            one is var (a, b) && other is var (c, d) ? (a + c, b + d) : null),
        _ => null,
    };

    private static T[]? Changed<T>(ImmutableArray<T> operands, Func<T, T> change)
        where T : class
    {
        T[] changed = [.. operands.Select(change)];
        return changed.SequenceEqual(operands, ReferenceEqualityComparer.Instance) ? null : changed;
    }

    private Expr In(Expr.Conditional choice)
    {
        var test = In(choice.Test);
        if (test is Condition.Truth truth)
        {
            return In(truth.Value ? choice.Then : choice.Else);
        }

        var (then, otherwise) = (In(choice.Then), In(choice.Else));
        if (ReferenceEquals(test, choice.Test) && ReferenceEquals(then, choice.Then) && ReferenceEquals(otherwise, choice.Else))
        {
            return choice;
        }

        return then is Expr.Affine && then == otherwise ? then : Expr.If(test, then, otherwise);
    }

    private bool Reads(Form form)
    {
        var reads = false;
        foreach (var term in form.Terms)
        {
            reads |= replacement(term.Column) is not null;
        }

        return reads;
    }

    private T Once<T>(T part, Func<T> change)
        where T : class
    {
        if (!known.TryGetValue(part, out var changed))
        {
            known[part] = changed = change();
        }

        return (T)changed;
    }
}
