namespace ZkMc.Circuits;

/// <summary>
/// Bounds an expression by the types alone. It is coarse on purpose, and apart from the loader's: the number of digits that it gives is
/// part of every commitment to a machine, so it can never improve.
/// </summary>
internal sealed class TypeBounds(ImmutableArray<Variable> variables)
{
    public const int MostBits = 90;

    private readonly Dictionary<Expr, Bounds?> known = new(ReferenceEqualityComparer.Instance);

    /// <summary>Null if there are none, or they are too wide for a gate.</summary>
    public Bounds? Of(Expr expression)
    {
        if (!known.TryGetValue(expression, out var bounds))
        {
            bounds = Compute(expression);
            known[expression] = bounds = bounds?.Magnitude.GetBitLength() <= MostBits ? bounds : null;
        }

        return bounds;
    }

    private static Bounds? Sum(IEnumerable<Bounds?> operands) =>
        operands.Aggregate((a, b) => a is null || b is null ? null : new Bounds(a.Low + b.Low, a.High + b.High));

    private static Bounds Hull(params BigInteger[] values) => new(values.Min(), values.Max());

    private static Bounds? Apply(Expr.Operator kind, Bounds? left, Bounds? right) => (kind, left, right) switch
    {
        (Expr.Operator.Multiply, { } a, { } b) => Hull(a.Low * b.Low, a.Low * b.High, a.High * b.Low, a.High * b.High),
        (Expr.Operator.Divide, { } a, { Low.Sign: > 0, Width.IsZero: true } b) =>
            Hull(Integers.FloorDivide(a.Low, b.Low), Integers.FloorDivide(a.High, b.Low)),
        (Expr.Operator.Divide, { } a, _) => Hull(-a.Magnitude, a.Magnitude),
        (Expr.Operator.Remainder, _, { } b) => new Bounds(BigInteger.Min(0, b.Low + 1), BigInteger.Max(0, b.High - 1)),
        _ => null,
    };

    private Bounds? Compute(Expr expression) => expression switch
    {
        Expr.Affine { Form: var form } => Sum([Hull(form.Constant), .. form.Terms.ToArray().Select(OfTerm)]),
        Expr.Sum sum => Sum(sum.Operands.Select(Of)),
        Expr.Conditional choice => (Of(choice.Then), Of(choice.Else)) is ({ } a, { } b) ? Hull(a.Low, a.High, b.Low, b.High) : null,
        Expr.Operation operation => Apply(operation.Kind, Of(operation.Left), Of(operation.Right)),
        _ => throw new ArgumentOutOfRangeException(nameof(expression)),
    };

    private Bounds? OfTerm(Term term) =>
        variables[term.Column].Type is { IsBounded: true } type ? Hull(term.Coefficient * type.Min, term.Coefficient * type.Max) : null;

    internal sealed record Bounds(BigInteger Low, BigInteger High)
    {
        public BigInteger Width => High - Low;

        public BigInteger Magnitude => BigInteger.Max(-Low, High);
    }
}
