namespace ZkMc.Language;

/// <summary>Which comparisons with a value outside a type get a warning.</summary>
internal enum OffTypeCheck
{
    /// <summary>In a model, whose constants vary from one run to the next.</summary>
    None,

    /// <summary>In a <c>trans</c> line, where an ordering is how to ask whether a variable has left its type.</summary>
    Equalities,
    All,
}

/// <summary>Warnings for text that has a meaning, but hardly the one intended. None of them spends from the load's allowance.</summary>
internal sealed partial class Binder
{
    public OffTypeCheck OffTypeCheck { get; set; }

    /// <summary>Warns of <c>train == Down</c>, where Down is a value of the gate.</summary>
    /// <returns>Whether it did.</returns>
    public bool WarnOfForeignValue(Node variable, Node value, Scope scope)
    {
        if (variable.Kind is NodeKind.Name or NodeKind.Element && value.Kind == NodeKind.Name
            && scope.Find(variable.Text) is VariableSymbol { Type: { Kind: TypeKind.Enum } type }
            && scope.Find(value.Text) is NumberSymbol { IsValueName: true, Number: var number }
            && type.Show(number) != value.Text)
        {
            context.Warn(LanguageCodes.ForeignValue, value.Place.Span, $"'{value.Text}' is not one of the values of '{variable.Text}'.");
            return true;
        }

        return false;
    }

    private static bool IsLiteral(Node node) =>
        node.Kind is not (NodeKind.Name or NodeKind.Element or NodeKind.Call) && node.Operands.All(IsLiteral);

    /// <summary>Warns of <c>--x</c> and of <c>x =- 1</c>.</summary>
    private void WarnOfMisreadSign(Node negation)
    {
        var (text, sign) = (negation.Place.Fragment.Content, negation.Place.Start);
        if (sign == 0)
        {
            return;
        }

        var pair = negation.Place with { Start = sign - 1, End = sign + 1 };
        if (TextDecoder.IsDash(text[sign - 1]) || text[sign - 1] == '-')
        {
            // A generated model may well have x--1.
            if (negation[0].Kind != NodeKind.Number)
            {
                const string Message = "'--' is two minus signs, which cancel: it is no decrement and no comment. "
                    + "Write 'x - 1' to subtract one, or '-(-x)' to confirm this reading.";
                context.Warn(LanguageCodes.MisreadSign, pair.Span, Message);
            }
        }
        else if (text.AsSpan(0, sign) is [.., ' ', '='] && text[sign + 1] == ' ')
        {
            const string Message = "'x =- 1' means 'x = -1'. Write 'x = x - 1' to subtract, or 'x = -1' to confirm this reading.";
            context.Warn(LanguageCodes.MisreadSign, pair.Span, Message);
        }
    }

    /// <summary>Warns of <c>2..0</c> and <c>n - 1..0</c>, but not of <c>1..n - 1</c>, which is empty only for some n.</summary>
    private void WarnOfReversedBounds(Node low, Node high, BigInteger first, BigInteger last, bool usesCounter)
    {
        if (first <= last || usesCounter || !IsLiteral(high))
        {
            return;
        }

        var countsDown = last <= 1 && first - last > 1;
        if (countsDown || IsLiteral(low))
        {
            context.Warn(
                LanguageCodes.ReversedBounds,
                (low.Place with { End = high.Place.End }).Span,
                "This range is empty, so what it governs is left out. A range counts upwards: write the lower bound first.");
        }
    }

    /// <summary>Warns of <c>n == 7</c> where n is <c>0..3</c>, but not of <c>n &lt; 4</c>, which restates the type.</summary>
    private void WarnOfValueOffType(Node comparison, Expr left, Expr right, Scope scope)
    {
        var isEquality = comparison.Text is "==" or "!=";
        var isChecked = OffTypeCheck == OffTypeCheck.All || (isEquality && OffTypeCheck == OffTypeCheck.Equalities);
        if (!isChecked || (left.AsConstant is null) == (right.AsConstant is null))
        {
            return;
        }

        var side = left.AsConstant is null ? 0 : 1;
        var (term, value) = side == 0 ? (left, right.AsConstant!.Value) : (right, left.AsConstant!.Value);
        var values = comparison[side].Kind == NodeKind.Element && scope.Find(comparison[side].Text) is VariableSymbol array
            ? Interval.Of(array.Type)
            : Bounds.Glance(term, variables);
        var isAbove = value > values.High;
        if (!isAbove && !(value < values.Low))
        {
            return;
        }

        var leftIsLess = isAbove == (side == 0);
        var holds = isEquality ? comparison.Text == "!=" : leftIsLess == (comparison.Text[0] == '<');
        var restatesType = holds && comparison.Text is "<" or ">" && (value - 1 == values.High || value + 1 == values.Low);
        if (!restatesType)
        {
            var subject = Spelling.Quote(comparison[side].ToString());
            var limit = isAbove ? Text.Invariant($"at most {values.High}") : Text.Invariant($"at least {values.Low}");
            var message = $"This comparison is {(holds ? "always" : "never")} true: by the types, {subject} is {limit}. Check the value.";
            context.Warn(LanguageCodes.OffType, comparison.Place.Span, message);
        }
    }
}
