namespace ZkMc.Language.Promela;

/// <summary>C's operators on exact integers. What the known values make needless, such as most wrapping, is left out.</summary>
internal static class Arithmetic
{
    /// <summary>In bits. A chain of sums is wrapped once, and not after each.</summary>
    private const int WidestSum = 48;

    public static Expr Zero { get; } = Expr.Number(0);

    public static Expr One { get; } = Expr.Number(1);

    /// <summary>What a variable of the type holds once it is given the value.</summary>
    public static Expr Wrap(Expr value, Scalar type, Knowledge known)
    {
        var (values, min) = (known.Of(value), Expr.Number(type.Min));
        return values.Only is { } only && only >= type.Min && only <= type.Max ? Expr.Number(only)
            : values.Low >= type.Min && values.High <= type.Max ? value
            : known.Folded(Expr.Remainder(Unwrapped(value, known) - min, Expr.Number(1L << type.Bits), null) + min);
    }

    public static Condition Equal(Expr left, Expr right, Knowledge known) => Compare("==", left, right, known);

    /// <summary>A comparison of a choice between two numbers, such as a stored condition, becomes its test.</summary>
    public static Condition Compare(string symbol, Expr left, Expr right, Knowledge known) => known.Folded((left, right) switch
    {
        (Expr.Conditional { Then.AsConstant: not null, Else.AsConstant: not null } choice, { AsConstant: not null }) =>
            (Compare(symbol, choice.Then, right), Compare(symbol, choice.Else, right)) switch
            {
                var (then, otherwise) when then == otherwise => then,
                var (then, _) => then == Condition.True ? choice.Test : !choice.Test,
            },
        _ => Compare(symbol, left, right),
    });

    public static Expr Choose(Condition test, Expr then, Expr otherwise) => then == otherwise ? then : Expr.If(test, then, otherwise);

    /// <summary>An operator that gives a number, on values of <c>int</c>. The count of a shift is from 0 to 31.</summary>
    public static Expr Apply(string symbol, Expr left, Expr right, Knowledge known, Word at)
    {
        var exact = symbol switch
        {
            "+" => left + right,
            "-" => left - right,
            "*" => Expr.Multiply(left, right, at.Place.Span),
            "/" or "%" => Divide(symbol == "/", left, right, known, at.Place.Span),
            "<<" or ">>" => Shift(symbol == "<<", left, right, known),
            _ => Bitwise(symbol, left, right, known, at),
        };
        return exact.Size <= InputLimits.ExpressionSize
            ? Wrap(exact, Scalar.Int, known)
            : throw InputLimits.TooLargeExpression(at.Place.Span);
    }

    /// <summary>The value before it was wrapped to an <c>int</c>, if that is not far larger. Wrapping either gives the same.</summary>
    private static Expr Unwrapped(Expr value, Knowledge known)
    {
        if (value is not Expr.Sum { Operands: [Expr.Operation { Kind: Expr.Operator.Remainder } wrapped, Expr.Affine rest] }
            || wrapped.Right.AsConstant != 1L << Scalar.Int.Bits)
        {
            return value;
        }

        var values = known.Of(wrapped.Left);
        return Math.Max(values.Low.GetBitLength(), values.High.GetBitLength()) <= WidestSum ? wrapped.Left + rest : value;
    }

    private static Condition Compare(string symbol, Expr left, Expr right) => symbol switch
    {
        "==" => Condition.Equal(left, right),
        "!=" => !Condition.Equal(left, right),
        "<" => Condition.Less(left, right),
        "<=" => Condition.AtMost(left, right),
        ">" => Condition.Less(right, left),
        _ => Condition.AtMost(right, left),
    };

    /// <summary>Rounds towards zero, by dividing the sizes.</summary>
    private static Expr Divide(bool wantsQuotient, Expr left, Expr right, Knowledge known, SourceSpan at)
    {
        var (isLeftNatural, isRightNatural) = (Compare(">=", left, Zero, known), Compare(">=", right, Zero, known));
        var (dividend, divisor) = (Expr.If(isLeftNatural, left, -left), Expr.If(isRightNatural, right, -right));
        var size = wantsQuotient ? Expr.Divide(dividend, divisor, at) : Expr.Remainder(dividend, divisor, at);
        var signed = Expr.If(isLeftNatural, size, -size);
        return wantsQuotient ? Expr.If(isRightNatural, signed, -signed) : signed;
    }

    private static Expr Shift(bool isLeft, Expr value, Expr count, Knowledge known)
    {
        Expr By(BigInteger places) => isLeft
            ? Expr.Multiply(Expr.Number(1L << (int)places), value, null)
            : places.IsZero ? value : Expr.Divide(value, Expr.Number(1L << (int)places), null);
        var counts = (known.Of(count).Meet(ValueSet.Between(0, 31)!) ?? ValueSet.Zero).Members().Reverse().ToList();
        return counts.Skip(1)
            .Aggregate(By(counts[0]), (rest, places) => Expr.If(Equal(count, Expr.Number(places), known), By(places), rest));
    }

    private static Expr Bitwise(string symbol, Expr left, Expr right, Knowledge known, Word at)
    {
        var node = new Node(NodeKind.Bitwise, symbol == "&" ? "bitand" : symbol == "|" ? "bitor" : "bitxor", at.Place);
        return new BitArithmetic(new LoadContext(new MemoryReader()), new VariableTable()) { Range = operand => known.Of(operand).Hull }
            .Combine(node, left, right);
    }
}
