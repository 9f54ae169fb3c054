namespace ZkMc.Language;

/// <summary>
/// What an expression means: a number, a condition, or a temporal formula. A <c>bool</c> variable is both of the first two.
/// </summary>
internal sealed record Value(Expr? Number, Condition? Truth = null, Ltl? Formula = null)
{
    /// <summary>Whether it is the negation of a <c>bool</c> b, whose number 1 − b is right only while b is 0 or 1.</summary>
    public bool IsNegatedBool { get; init; }

    public int Size => Math.Max(Number?.Size ?? 0, Truth?.Size ?? 0);

    public bool IsConstant => Truth is Condition.Truth || Number?.AsConstant is not null;

    public static Value Of(BigInteger number) => new(Expr.Number(number));

    public static Value Of(Condition truth) => new(null, truth);

    public static Value Of(Ltl formula) => new(null, null, formula);

    /// <summary>The content of a variable, or of an array's element.</summary>
    public static Value Of(Expr content, VariableType type) =>
        new(content, type.Kind == TypeKind.Bool ? Condition.AtMost(Expr.Number(1), content) : null);

    /// <summary>Two declarations agree if they mean the same within the types.</summary>
    public bool Equals(Value? other) => other is not null && Number == other.Number && Truth == other.Truth && Formula == other.Formula;

    public override int GetHashCode() => HashCode.Combine(Number, Truth, Formula);
}

/// <summary>The states in which an expression has no meaning.</summary>
/// <param name="When">Includes the conditions under which the expression is evaluated at all.</param>
/// <param name="Place">The expression.</param>
/// <param name="Problem">Such as "division by zero". It holds no value, since values may be secret.</param>
/// <param name="IsStatic">Whether the expression has no meaning in any state, in any round of a loop.</param>
/// <param name="IsLater">Whether it stands under a temporal operator, out of reach of conditions on the present state.</param>
internal sealed record Hazard(Condition When, Place Place, string Problem, bool IsStatic, bool IsLater = false);
