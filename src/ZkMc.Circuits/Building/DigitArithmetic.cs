namespace ZkMc.Circuits;

/// <summary>Products and quotients of two values that both vary, through the binary digits of one that the types bound.</summary>
internal sealed class DigitArithmetic(GateBuilder gates, ImmutableArray<Variable> variables)
{
    private readonly TypeBounds bounds = new(variables);

    /// <summary>With a = low + Σ 2^i·digit_i for the narrower factor, a·b = low·b + Σ 2^i·(digit_i·b).</summary>
    public Form Multiply(Expr.Operation operation, Form left, Form right)
    {
        var (ofLeft, ofRight) = (bounds.Of(operation.Left), bounds.Of(operation.Right));
        var takesLeft = ofRight is null || ofLeft?.Width <= ofRight.Width;
        var (range, rest, other) = takesLeft ? (ofLeft, left, right) : (ofRight, right, left);
        if (range is null)
        {
            throw Unbounded(operation, "This multiplies two values that have no bounds");
        }

        var parts = new List<Form> { range.Low * other };
        rest -= range.Low;
        foreach (var weight in FallingWeights(range.Width))
        {
            var digit = gates.Test(rest - weight);
            rest = gates.Shorten(rest - (weight * digit.Form));
            parts.Add(weight * gates.Mask(digit, other));
        }

        return gates.Shorten(Wires.Sum(parts));
    }

    /// <summary>Long division, rounding down. A zero divisor gives zero for both results.</summary>
    public (Form Quotient, Form Remainder) Divide(Expr.Operation operation, Form dividend, Form divisor)
    {
        var most = bounds.Of(operation.Left)?.Magnitude
            ?? throw Unbounded(operation, "This divides a value that has no bounds by a variable");
        var (isPositive, isNegative) = (gates.Test(divisor - 1), gates.Test(-divisor - 1));
        var size = Signed(divisor);

        // Adding so many divisors makes the dividend natural, and moves the quotient into 0..2·most.
        var (rest, quotient) = (Signed(dividend) + (most * size), Form.Number(-most));
        foreach (var weight in FallingWeights(2 * most))
        {
            var digit = gates.Test(rest - (weight * size));
            rest = gates.Shorten(rest - (weight * gates.Mask(digit, size)));
            quotient += weight * digit.Form;
        }

        return (gates.Mask(gates.Or(isPositive, isNegative), quotient), Signed(rest));

        Form Signed(Form form) => gates.Mask(isPositive, form) - gates.Mask(isNegative, form);
    }

    /// <summary>The powers of two that the numbers up to this one need, from the highest.</summary>
    private static IEnumerable<BigInteger> FallingWeights(BigInteger most)
    {
        for (var digit = (int)most.GetBitLength() - 1; digit >= 0; digit--)
        {
            yield return BigInteger.One << digit;
        }
    }

    private static InputException Unbounded(Expr.Operation operation, string cause) => new(
        LogicCodes.NotLinear,
        operation.At,
        Text.Invariant($"{cause}, or bounds past {TypeBounds.MostBits} bits. Give its variables ranges."));
}
