namespace ZkMc.Language.Promela;

/// <summary>An observed variable with the expression whose value it has in every state outside an atomic sequence.</summary>
internal sealed record Observation(Variable Variable, Expression Source)
{
    /// <summary>Whether it only tells if the expression is 0.</summary>
    public bool IsTruth { get; init; }

    /// <summary>For an enum whose names the model has too, the model's number for each. Any other is out of range.</summary>
    public List<int>? Codes { get; init; }

    public Expr ValueOn(Trail trail, List<Fault>? faults = null)
    {
        var evaluator = new Evaluator(null, faults);
        if (IsTruth)
        {
            return Expr.If(evaluator.Truth(Source, trail), Arithmetic.One, Arithmetic.Zero);
        }

        var value = evaluator.Value(Source, trail);
        return Codes is null ? value : Between(0, Codes.Count);

        // By halves, so that many names give no deep expression.
        Expr Between(int from, int to) => to - from == 0 ? Expr.Number(from) : Arithmetic.Choose(
            Condition.Any(Codes[from..((from + to + 1) / 2)].Select(code => Arithmetic.Equal(value, Expr.Number(code), trail.Known))),
            Between(from, ((from + to + 1) / 2) - 1),
            Between((from + to + 1) / 2, to));
    }
}
