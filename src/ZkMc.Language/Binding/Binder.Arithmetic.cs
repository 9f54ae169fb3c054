namespace ZkMc.Language;

/// <summary>Numbers.</summary>
internal sealed partial class Binder
{
    private readonly BitArithmetic bits = new(context, variables);

    private Expr Operand(Node node, Scope scope) => AsNumber(Bind(node, scope), node);

    private Value Negation(Node node, Scope scope)
    {
        var operand = Operand(node[0], scope);
        WarnOfMisreadSign(node);
        return new Value(-operand);
    }

    private Value Product(Node node, Scope scope)
    {
        var left = Operand(node[0], scope);
        var before = loopUses;
        var right = Operand(node[1], scope);
        var at = left.AsConstant is null || right.AsConstant is null ? node.Place.Span : null;
        if (node.Text == "*")
        {
            return new Value(Expr.Multiply(left, right, at));
        }

        var isFixed = right.AsConstant is not null && loopUses == before;
        Hazards.Add(Condition.Equal(right, Expr.Number(0)), node.Place, "division by zero", isFixed);
        return right.AsConstant is { IsZero: true } ? new Value(right)
            : new Value(node.Text == "/" ? Expr.Divide(left, right, at) : Expr.Remainder(left, right, at));
    }

    private Value Power(Node node, Scope scope)
    {
        var radix = Operand(node[0], scope);
        var before = loopUses;
        var exponent = Operand(node[1], scope).AsConstant ?? throw node[1].Place.Error(
            LanguageCodes.NotConstant, "An exponent must be a constant. Use 'for' to write one command for each of its values.");
        if (exponent.Sign < 0)
        {
            Hazards.Add(Condition.True, node.Place, "the exponent is negative", loopUses == before);
            return Value.Of(0);
        }

        if (radix.AsConstant is not { } constant)
        {
            return exponent <= InputLimits.VariableExponent
                ? new Value(
                    Enumerable.Repeat(radix, (int)exponent).Aggregate(Expr.Number(1), (a, b) => Expr.Multiply(a, b, node.Place.Span)))
                : throw InputLimits.Exceeded(
                    node.Place.Span, "This power of a variable is too high", InputLimits.VariableExponent, "factor");
        }

        // The powers of −1, 0 and 1 repeat, and any other base adds at least a bit for each factor.
        var bitsPerFactor = BigInteger.Abs(constant).GetBitLength() - 1;
        exponent = bitsPerFactor <= 0 && exponent > 2 ? 2 - (exponent % 2) : exponent;
        return exponent * bitsPerFactor <= InputLimits.ConstantBits
            ? Value.Of(BigInteger.Pow(constant, (int)exponent))
            : throw InputLimits.TooLargeNumber(node.Place.Span);
    }

    private Value Shift(Node node, Scope scope)
    {
        var mentions = Mentions.Count;
        var value = Operand(node[0], scope);
        var before = loopUses;
        var count = Operand(node[1], scope);
        var counts = Hazards.BoundsAt(node.Place).Of(count);
        if (counts.High is not { } most)
        {
            throw node[1].Place.Error(LanguageCodes.WrongType, "The count of a shift must be bounded. Give each variable in it a range.");
        }

        if (!(counts.Low >= 0))
        {
            var isFixed = count.AsConstant is not null && loopUses == before;
            Hazards.Add(Condition.Less(count, Expr.Number(0)), node.Place, "the count of a shift is negative", isFixed);
        }

        Reliance?.OfWholeTypes(count.AsConstant is null ? Mentions.Skip(mentions) : []);
        var last = most <= InputLimits.ConstantBits ? (int)BigInteger.Max(most, 0) : throw InputLimits.TooLargeNumber(node.Place.Span);
        var counted = new Axis(count, (int)BigInteger.Clamp(counts.Low ?? 0, 0, last), last);
        context.Spend((last - counted.First) * (counted.Weight + value.Size + (last / 128)), node.Place);
        return new Value(counted.Choose(places => Checked(new Value(bits.Shift(node, value, places)), node).Number!));
    }

    private Value Bitwise(Node node, Scope scope)
    {
        var mentions = Mentions.Count;
        var value = Fold(node, node.Operands, scope, (left, right) => bits.Combine(node, left, right));
        Reliance?.OfWholeTypes(Mentions.Skip(mentions));
        return new Value(value);
    }

    private Value Extremum(Node node, Scope scope) => new(Fold(node, node.Operands, scope, node.Text == "min" ? Expr.Min : Expr.Max));

    /// <summary>Joins the arguments in a balanced tree.</summary>
    private Expr Fold(Node call, ReadOnlySpan<Node> arguments, Scope scope, Func<Expr, Expr, Expr> join)
    {
        if (arguments is [var only])
        {
            return Operand(only, scope);
        }

        var half = arguments.Length / 2;
        var (left, right) = (Fold(call, arguments[..half], scope, join), Fold(call, arguments[half..], scope, join));
        return Checked(new Value(join(left, right)), call).Number!;
    }
}
