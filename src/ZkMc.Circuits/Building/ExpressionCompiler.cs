namespace ZkMc.Circuits;

/// <summary>
/// Turns conditions and expressions into gates, operands from left to right. A linear term and a quotient by a constant are exact over
/// all integers. Any other product or quotient is exact where the variables lie within their types.
/// </summary>
/// <param name="gates">Gains the gates.</param>
/// <param name="variables">Their types bound the binary digits.</param>
/// <param name="state">The form of each variable.</param>
internal sealed class ExpressionCompiler(GateBuilder gates, ImmutableArray<Variable> variables, IReadOnlyList<Form> state)
{
    // A definition is one object however often it is used, and is compiled once.
    private readonly Dictionary<Expr, Form> values = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Condition, Literal> truths = new(ReferenceEqualityComparer.Instance);
    private readonly DigitArithmetic digits = new(gates, variables);

    /// <exception cref="InputException">A product or a quotient has no bounded operand.</exception>
    public Literal Truth(Condition condition)
    {
        if (!truths.TryGetValue(condition, out var truth))
        {
            truths[condition] = truth = condition switch
            {
                Condition.Truth constant => constant.Value ? Literal.True : Literal.False,
                Condition.Not not => !Truth(not.Operand),
                Condition.NonNegative atom => gates.Test(Value(atom.Value)),
                Condition.Junction { IsConjunction: false } any => gates.Or(any.Operands.Select(Truth)),
                _ => gates.And(Conjuncts(condition)),
            };
        }

        return truth;
    }

    /// <summary>Literals that hold together exactly where the condition does.</summary>
    public List<Literal> Conjuncts(Condition condition)
    {
        if (condition is not Condition.Junction { IsConjunction: true } all)
        {
            return condition is Condition.Zero atom ? gates.AreZero([Value(atom.Value)]) : [Truth(condition)];
        }

        var literals = new List<Literal>();
        foreach (var operand in all.Operands)
        {
            literals.AddRange(Conjuncts(operand));
        }

        return literals;
    }

    /// <inheritdoc cref="Truth"/>
    public Form Value(Expr expression)
    {
        if (!values.TryGetValue(expression, out var value))
        {
            values[expression] = value = expression switch
            {
                Expr.Affine affine => affine.Form.Substitute(variable => state[variable]),
                Expr.Sum sum => gates.Shorten(Wires.Sum(sum.Operands.Select(Value))),
                Expr.Conditional choice => gates.If(Truth(choice.Test), Value(choice.Then), Value(choice.Else)),
                Expr.Operation operation => Apply(operation, Value(operation.Left), Value(operation.Right)),
                _ => throw new ArgumentOutOfRangeException(nameof(expression)),
            };
        }

        return value;
    }

    private Form Apply(Expr.Operation operation, Form left, Form right)
    {
        if (operation.Kind == Expr.Operator.Multiply)
        {
            if (left.IsConstant || right.IsConstant)
            {
                return left.IsConstant ? left.Constant * right : right.Constant * left;
            }

            return digits.Multiply(operation, left, right);
        }

        var (quotient, remainder) = right.IsConstant ? Divide(left, right.Constant) : digits.Divide(operation, left, right);
        return operation.Kind == Expr.Operator.Divide ? quotient : remainder;
    }

    private (Form Quotient, Form Remainder) Divide(Form dividend, BigInteger divisor)
    {
        if (divisor.IsZero)
        {
            return (Form.Zero, Form.Zero);
        }

        var quotient = gates.Floor(divisor.Sign * dividend, BigInteger.Abs(divisor));
        return (quotient, dividend - (divisor * quotient));
    }
}
