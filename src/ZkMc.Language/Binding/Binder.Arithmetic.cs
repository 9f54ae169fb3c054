namespace ZkMc.Language;

/// <summary>Numbers and arrays.</summary>
internal sealed partial class Binder
{
    public static InputException MissingIndex(Node name) => name.Place.Error(
        LanguageCodes.WrongType, $"'{name.Text}' is an array. Give an index, with the bracket touching the name: {name.Text}[0].");

    /// <summary>Binds the index of an element, and notes where it is out of bounds.</summary>
    public Selection Select(Node element, Scope scope)
    {
        if (Find(element, scope) is not VariableSymbol { IsArray: true } array)
        {
            throw element.Place.Error(
                LanguageCodes.WrongType, $"'{element.Text}' is not an array. If a label follows it, put a space between them.");
        }

        var before = loopUses;
        var index = Number(element[0], scope);
        var (low, high) = index.AsConstant is { } constant ? (constant, constant)
            : Hazards.BoundsAt(element.Place).Of(index) is { Low: { } least, High: { } most } ? (least, most)
            : throw element[0].Place.Error(LanguageCodes.WrongType, "An index must be bounded. Give each variable in it a range.");
        var (last, isFixed) = (array.Indices.Length - 1, low == high && index.AsConstant is not null && loopUses == before);
        if (low < 0 || high > last)
        {
            var problem = $"the index of '{element.Text}' is out of bounds";
            Hazards.Add(low < 0 ? Condition.Less(index, Expr.Number(0)) : Condition.False, element.Place, problem, isFixed);
            Hazards.Add(high > last ? Condition.Less(Expr.Number(last), index) : Condition.False, element.Place, problem, isFixed);
        }

        return new Selection(array, index, (int)BigInteger.Clamp(low, 0, last), (int)BigInteger.Clamp(high, 0, last), isFixed);
    }

    /// <summary>A balanced choice among the elements, so that its depth is logarithmic.</summary>
    private static Expr Read(Selection selection, int first, int last)
    {
        if (first == last)
        {
            return Expr.Variable(selection.Array.Indices[first]);
        }

        var middle = (first + last) / 2;
        return Expr.If(
            Condition.AtMost(selection.Index, Expr.Number(middle)), Read(selection, first, middle), Read(selection, middle + 1, last));
    }

    private Expr Operand(Node node, Scope scope) => AsNumber(Bind(node, scope), node);

    private Value Negation(Node node, Scope scope)
    {
        var operand = Operand(node[0], scope);
        WarnOfMisreadSign(node);
        return new Value(-operand);
    }

    private Value Element(Node node, Scope scope)
    {
        var mentions = Mentions.Count;
        var selection = Select(node, scope);
        Reliance?.OfIndex(selection, Mentions.Skip(mentions));
        context.Spend((selection.Last - selection.First) * selection.Weight, node.Place);
        Mentions.AddRange(selection.Array.Indices.AsSpan(selection.First..(selection.Last + 1)));
        return Value.Of(Read(selection, selection.First, selection.Last), selection.Array.Type);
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

    private Expr Extremum(Node call, ReadOnlySpan<Node> arguments, Scope scope)
    {
        if (arguments is [var only])
        {
            return Operand(only, scope);
        }

        var half = arguments.Length / 2;
        var (left, right) = (Extremum(call, arguments[..half], scope), Extremum(call, arguments[half..], scope));
        return Checked(new Value(call.Text == "min" ? Expr.Min(left, right) : Expr.Max(left, right)), call).Number!;
    }
}

/// <summary>An array with an index, which picks one of the elements from First to Last wherever it is within bounds.</summary>
/// <param name="Array">The array; or a plain variable, with index 0.</param>
/// <param name="Index">Which element.</param>
/// <param name="First">The lowest element that it may pick.</param>
/// <param name="Last">The highest.</param>
/// <param name="IsFixed">Whether the index is the same in every state and every round of a loop.</param>
internal sealed record Selection(VariableSymbol Array, Expr Index, int First, int Last, bool IsFixed)
{
    /// <summary>About what one comparison with the index costs.</summary>
    public long Weight => 4L + Index.Size + (Index is Expr.Affine affine ? affine.Form.Terms.Length : 0);
}
