namespace ZkMc.Language;

/// <summary>
/// Writes shifts and bitwise operations as sums, conditionals and quotients by constants, which every scheme takes. Integers are in
/// two's complement with no width. A result is exact where the variables lie within their types, and is part of a commitment.
/// </summary>
internal sealed class BitArithmetic(LoadContext context, VariableTable variables)
{
    /// <summary>The digits of earlier results, so that an operation on one does not repeat all of it for each digit.</summary>
    private readonly Dictionary<Expr, Digits> known = new(ReferenceEqualityComparer.Instance);

    /// <summary>The states in which the digit of weight 2^place is 1.</summary>
    private delegate Condition Digits(int place);

    /// <summary>Gives an operand's bounds in place of the variables' types.</summary>
    public Func<Expr, Interval>? Range { get; init; }

    private static Expr Zero { get; } = Expr.Number(0);

    public Expr Shift(Node node, Expr value, int places)
    {
        var operand = Describe(node, value);
        return node.Text == "<<"
            ? Remember(Times(node, value, places), place => place < places ? Condition.False : Digit(node, operand, place - places))
            : Remember(Over(node, value, places), place => Digit(node, operand, place + places));
    }

    /// <param name="node">The call of <c>bitand</c>, <c>bitor</c> or <c>bitxor</c>.</param>
    /// <param name="left">One operand.</param>
    /// <param name="right">The other.</param>
    public Expr Combine(Node node, Expr left, Expr right)
    {
        var (wide, narrow) = (Describe(node, left), Describe(node, right));
        if (right.AsConstant is null && (left.AsConstant is not null || narrow.Width is null || wide.Width < narrow.Width))
        {
            (wide, narrow) = (narrow, wide);
        }

        Digits digits = place => Combine(node, Digit(node, wide, place), Digit(node, narrow, place));
        var result = narrow.Value.AsConstant is { } mask ? WithConstant(node, wide, mask) : ByDigits(node, wide, narrow, digits);
        return Remember(result, digits);
    }

    private static Expr Power(int place) => Expr.Number(BigInteger.One << place);

    private static Expr Times(Node node, Expr value, int places) => Expr.Multiply(Power(places), value, node.Place.Span);

    private static Expr Over(Node node, Expr value, int places) => places == 0 ? value : Expr.Divide(value, Power(places), node.Place.Span);

    private static Expr Weighted(Condition digit, int place) => Expr.If(digit, Power(place), Zero);

    private static Condition Combine(Node node, Condition a, Condition b) => (node.Text, a, b) switch
    {
        ("bitand", _, _) => a & b,
        ("bitor", _, _) => a | b,
        (_, Condition.Truth truth, _) => truth.Value ? !b : b,
        (_, _, Condition.Truth truth) => truth.Value ? !a : a,

        // As numbers, each digit is written once and not twice.
        _ => Condition.Equal(Weighted(a, 0) + Weighted(b, 0), Power(0)),
    };

    /// <summary>The value with its digits cleared, but for those from one place up to just before another, or without end.</summary>
    private static Expr Slice(Node node, Operand operand, int from, int? to)
    {
        if (operand.FitsIn(from))
        {
            return Zero;
        }

        var low = to is { } end && !operand.FitsIn(end) ? Expr.Remainder(operand.Value, Power(end), node.Place.Span) : operand.Value;
        return Times(node, Over(node, low, from), from);
    }

    private Condition Digit(Node node, Operand operand, int place)
    {
        context.Spend(4 + (place / 128), node.Place);
        if (operand.Known is { } digits && !operand.FitsIn(place))
        {
            return digits(place);
        }

        if (operand.Width <= place)
        {
            return operand.IsNegative;
        }

        return place < InputLimits.ConstantBits
            ? Condition.AtMost(Power(place), Slice(node, operand, 0, place + 1))
            : throw InputLimits.TooLargeNumber(node.Place.Span);
    }

    /// <summary>The parts of each sum have no digit in common, so the bounds of the parts give tight bounds of the sum.</summary>
    private Expr WithConstant(Node node, Operand operand, BigInteger mask) => node.Text switch
    {
        "bitand" => Masked(node, operand, mask),
        "bitor" => Masked(node, operand, ~mask) + Expr.Number(mask),
        _ => Masked(node, operand, ~mask) + Expr.Number(mask) - Masked(node, operand, mask),
    };

    /// <summary>One slice for each run of ones in the mask. The last run of a negative mask has no end.</summary>
    private Expr Masked(Node node, Operand operand, BigInteger mask)
    {
        if (operand.Value.AsConstant is { } constant)
        {
            return Expr.Number(constant & mask);
        }

        var (slices, width) = (new List<Expr>(), (int)mask.GetBitLength());
        int? start = null;
        for (var place = 0; place <= width; place++)
        {
            context.Spend(1 + (width / 512), node.Place);
            if (!(mask >> place).IsEven)
            {
                start ??= place;
            }
            else if (start is { } from)
            {
                slices.Add(Slice(node, operand, from, place));
                start = null;
            }
        }

        return Expr.Add([.. slices, start is { } last ? Slice(node, operand, last, null) : Zero]);
    }

    /// <summary>Past the narrow operand's width all its digits equal its sign, so the rest of the wide one is treated whole.</summary>
    private static Expr ByDigits(Node node, Operand wide, Operand narrow, Digits digits)
    {
        if (narrow.Width is not { } bits)
        {
            throw node.Place.Error(
                LanguageCodes.WrongType, $"Of two values that '{node.Text}' joins, one must be bounded. Give each variable in it a range.");
        }

        var width = bits <= InputLimits.ConstantBits ? (int)bits : throw InputLimits.TooLargeNumber(node.Place.Span);
        var (upper, ones) = (Slice(node, wide, width, null), -Power(width));
        var rest = node.Text switch
        {
            "bitand" => upper == Zero ? Zero : Expr.If(narrow.IsNegative, upper, Zero),
            "bitor" => Expr.If(narrow.IsNegative, ones, upper),
            _ => Expr.If(narrow.IsNegative, ones - upper, upper),
        };
        return Expr.Add([rest, .. Enumerable.Range(0, width).Reverse().Select(place => Weighted(digits(place), place))]);
    }

    private Operand Describe(Node node, Expr value)
    {
        var range = Range?.Invoke(value) ?? new Bounds(variables, amount => context.Spend(amount, node.Place)).Of(value);
        return new Operand(value, range, known.GetValueOrDefault(value));
    }

    private Expr Remember(Expr result, Digits digits)
    {
        if (result is not Expr.Affine { Form.IsConstant: true })
        {
            known.TryAdd(result, digits);
        }

        return result;
    }

    private sealed record Operand(Expr Value, Interval Range, Digits? Known)
    {
        /// <summary>The least w with −2^w ≤ value &lt; 2^w; null if there is none.</summary>
        public long? Width => Range is { Low: { } low, High: { } high } ? Math.Max(low.GetBitLength(), high.GetBitLength()) : null;

        public Condition IsNegative => Range.Low >= 0 ? Condition.False : Condition.Less(Value, Zero);

        /// <summary>Whether 0 ≤ value &lt; 2^places.</summary>
        public bool FitsIn(int places) => Range.Low >= 0 && Width <= places;
    }
}
