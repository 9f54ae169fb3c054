namespace ZkMc.Language.Promela;

/// <summary>
/// What is known of the state before a step: the facts, narrowed by conditions. It may miss that something is impossible.
/// </summary>
internal sealed record Knowledge(Facts Facts)
{
    private const int LargestTest = 16;

    /// <summary>Where the processes that take part stand. The locals of any other are asked for only before it starts.</summary>
    public ImmutableDictionary<Slot, Point> Points { get; init; } = ImmutableDictionary<Slot, Point>.Empty;

    /// <summary>For cells and sums of them, each with no constant and a positive first coefficient.</summary>
    private ImmutableDictionary<Form, ValueSet> Narrowed { get; init; } = ImmutableDictionary<Form, ValueSet>.Empty;

    /// <summary>What is assumed, and narrows nothing.</summary>
    private ImmutableHashSet<Condition> Truths { get; init; } = [];

    public ValueSet Of(int cell) => Narrowed.GetValueOrDefault(Form.Variable(cell)) ?? Facts.Layout.Cells[cell].Owner switch
    {
        null => Facts.Of(cell),
        var owner => Points.TryGetValue(owner, out var point) ? Facts.Of(cell, point) : ValueSet.Zero,
    };

    public ValueSet Of(Expr expr)
    {
        Facts.Work.Spend(1);
        return expr switch
        {
            Expr.Affine affine => Of(affine.Form),
            Expr.Sum sum => sum.Operands.Aggregate(ValueSet.Zero, (total, operand) => total.Plus(Of(operand))),
            Expr.Operation { Kind: Expr.Operator.Multiply } product => Of(product.Left).Times(Of(product.Right)),
            Expr.Operation { Kind: Expr.Operator.Divide } quotient => Of(quotient.Left).Over(Of(quotient.Right)),
            Expr.Operation remainder => Of(remainder.Left).Modulo(Of(remainder.Right)),
            _ => Of((Expr.Conditional)expr),
        };
    }

    /// <summary>The number in place of an expression that has only one value.</summary>
    public Expr Folded(Expr expr) => expr.AsConstant is null && Of(expr).Only is { } value ? Expr.Number(value) : expr;

    /// <summary>True or false in place of a condition that is decided.</summary>
    public Condition Folded(Condition condition) => Decide(condition) is { } truth ? Condition.Of(truth) : condition;

    /// <summary>Null if the cell has none of these values.</summary>
    public Knowledge? With(int cell, ValueSet values) => Narrow(Form.Variable(cell), known => known.Meet(values));

    /// <summary>Null if the condition cannot hold.</summary>
    public Knowledge? Assuming(Condition condition)
    {
        var known = this;
        foreach (var conjunct in Parts.Conjuncts(condition))
        {
            Facts.Work.Spend(4);
            known = known?.Decide(conjunct) switch
            {
                true => known,
                false => null,
                null => known?.Narrow(conjunct),
            };
        }

        return known;
    }

    private ValueSet Of(Expr.Conditional choice)
    {
        // A large test seldom narrows anything, and is read once for each branch, as are the tests inside it.
        if (choice.Test.Size > LargestTest)
        {
            return Of(choice.Then).Union(Of(choice.Else));
        }

        var (then, otherwise) = (Assuming(choice.Test)?.Of(choice.Then), Assuming(!choice.Test)?.Of(choice.Else));
        return then is null || otherwise is null ? then ?? otherwise ?? ValueSet.Zero : then.Union(otherwise);
    }

    private ValueSet Of(Form form)
    {
        var total = ValueSet.Of(form.Constant);
        Facts.Work.Spend(form.Terms.Length);
        foreach (var (cell, coefficient) in form.Terms)
        {
            total = total.Plus(ValueSet.Of(coefficient).Times(Of(cell)));
        }

        return form.Terms.Length > 1 && Narrowed.TryGetValue(form.Orientation * (form - form.Constant), out var sum)
            ? total.Meet(ValueSet.Of(form.Orientation).Times(sum).Plus(ValueSet.Of(form.Constant))) ?? total
            : total;
    }

    private bool? Decide(Condition condition)
    {
        if (condition is not (Condition.Truth or Condition.Not) && !Truths.IsEmpty)
        {
            Facts.Work.Spend(condition.Size);
            if (Truths.Contains(condition) || Truths.Contains(!condition))
            {
                return Truths.Contains(condition);
            }
        }

        switch (condition)
        {
            case Condition.NonNegative atom:
                var values = Of(atom.Value);
                return values.Low >= 0 ? true : values.High < 0 ? false : null;
            case Condition.Zero atom:
                values = Of(atom.Value);
                return !values.Contains(0) ? false : values.Only is null ? null : true;
            case Condition.Not not:
                return !Decide(not.Operand);
            case Condition.Junction junction:
                return junction.Operands.Select(Decide).Aggregate((a, b) => junction.IsConjunction ? a & b : a | b);
            default:
                return condition == Condition.True;
        }
    }

    /// <summary>The form of an atom is tight and has a positive first coefficient, so without its constant it is a key.</summary>
    private Knowledge? Narrow(Condition conjunct) => conjunct switch
    {
        Condition.NonNegative { Value: Expr.Affine { Form: var form } } =>
            Narrow(form, known => known.Meet(ValueSet.Between(-form.Constant, known.High)!)),
        Condition.Not { Operand: Condition.NonNegative { Value: Expr.Affine { Form: var form } } } =>
            Narrow(form, known => known.Meet(ValueSet.Between(known.Low, -form.Constant - 1)!)),
        Condition.Zero { Value: Expr.Affine { Form: var form } } => Narrow(form, _ => ValueSet.Of(-form.Constant)),
        Condition.Not { Operand: Condition.Zero { Value: Expr.Affine { Form: var form } } } =>
            Narrow(form, known => known.Without(-form.Constant))?.Noting(conjunct),
        _ => Noting(conjunct),
    };

    private Knowledge Noting(Condition truth) => this with { Truths = Truths.Add(truth) };

    private Knowledge? Narrow(Form form, Func<ValueSet, ValueSet?> narrow)
    {
        var key = form - form.Constant;
        return narrow(Of(key)) is { } values ? this with { Narrowed = Narrowed.SetItem(key, values) } : null;
    }
}
