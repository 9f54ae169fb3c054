namespace ZkMc.Logic;

/// <summary>
/// An integer expression over one state, with names resolved. Build it with the operators and factories here, which fold what is
/// linear into one <see cref="Affine"/>. It is total: a zero divisor gives zero, and the model lists that as a <see cref="Fault"/>.
/// Equality is structural and ignores source positions.
/// </summary>
internal abstract record Expr
{
    /// <summary>The number of nodes, counting a shared one each time that it is used. It stops growing at int.MaxValue.</summary>
    public abstract int Size { get; }

    public BigInteger? AsConstant => this is Affine { Form.IsConstant: true } affine ? affine.Form.Constant : null;

    public static Expr Number(BigInteger value) => new Affine(Form.Number(value));

    public static Expr Variable(int index) => new Affine(Form.Variable(index));

    public static Expr operator +(Expr left, Expr right) => Add([left, right]);

    public static Expr operator -(Expr left, Expr right) => left + -right;

    public static Expr operator -(Expr operand) => Multiply(Number(-1), operand, null);

    public static Expr Add(IEnumerable<Expr> operands)
    {
        var (terms, constant, rest) = (new List<Term>(), BigInteger.Zero, new List<Expr>());
        foreach (var operand in operands.SelectMany(operand => operand is Sum sum ? sum.Operands : [operand]))
        {
            if (operand is Affine affine)
            {
                terms.AddRange(affine.Form.Terms);
                constant += affine.Form.Constant;
            }
            else
            {
                rest.Add(operand);
            }
        }

        var linear = new Affine(Form.Of(terms, constant));
        return rest.Count == 0 ? linear : !linear.Form.Equals(Form.Zero) ? new Sum([.. rest, linear]) : rest is [var only]
            ? only
            : new Sum([.. rest]);
    }

    public static Expr Multiply(Expr left, Expr right, SourceSpan? at) => (left, right) switch
    {
        ({ AsConstant: { } factor }, Affine affine) => new Affine(factor * affine.Form),
        ({ AsConstant.IsOne: true }, _) => right,
        ({ AsConstant.IsZero: true }, _) => left,
        ({ AsConstant: null }, { AsConstant: not null }) => Multiply(right, left, at),
        _ => new Operation(Operator.Multiply, left, right, at),
    };

    /// <summary>Floor division.</summary>
    public static Expr Divide(Expr left, Expr right, SourceSpan? at) => Fold(new Operation(Operator.Divide, left, right, at));

    /// <summary>The remainder of floor division.</summary>
    public static Expr Remainder(Expr left, Expr right, SourceSpan? at) => Fold(new Operation(Operator.Remainder, left, right, at));

    public static Expr If(Condition test, Expr then, Expr otherwise) =>
        test is Condition.Truth truth ? (truth.Value ? then : otherwise) : new Conditional(test, then, otherwise);

    public static Expr Min(Expr left, Expr right) => If(Condition.AtMost(left, right), left, right);

    public static Expr Max(Expr left, Expr right) => If(Condition.AtMost(right, left), left, right);

    public abstract BigInteger Evaluate(ReadOnlySpan<BigInteger> state);

    internal static int SizeOf(long children) => (int)Math.Min(int.MaxValue, children + 1);

    private static Expr Fold(Operation operation) =>
        operation is { Left.AsConstant: not null, Right.AsConstant: not null } ? Number(operation.Evaluate([])) : operation;

    internal enum Operator
    {
        Multiply,
        Divide,
        Remainder,
    }

    internal sealed record Affine(Form Form) : Expr
    {
        public override int Size => 1;

        public override BigInteger Evaluate(ReadOnlySpan<BigInteger> state) => Form.Evaluate(state);
    }

    internal sealed record Sum(ImmutableArray<Expr> Operands) : Expr
    {
        public override int Size { get; } = SizeOf(Operands.Sum(operand => (long)operand.Size));

        public override BigInteger Evaluate(ReadOnlySpan<BigInteger> state)
        {
            var sum = BigInteger.Zero;
            foreach (var operand in Operands)
            {
                sum += operand.Evaluate(state);
            }

            return sum;
        }

        public bool Equals(Sum? other) => other is not null && Operands.SequenceEqual(other.Operands);

        public override int GetHashCode() => Hashing.Of(2, Operands);
    }

    internal sealed record Operation(Operator Kind, Expr Left, Expr Right, SourceSpan? At) : Expr
    {
        public override int Size { get; } = SizeOf((long)Left.Size + Right.Size);

        public override BigInteger Evaluate(ReadOnlySpan<BigInteger> state)
        {
            var (left, right) = (Left.Evaluate(state), Right.Evaluate(state));
            return Kind == Operator.Multiply ? left * right
                : right.IsZero ? right
                : Kind == Operator.Divide ? Integers.FloorDivide(left, right)
                : Integers.FloorRemainder(left, right);
        }

        /// <summary>The same operator on other operands, folded as by its factory.</summary>
        public Expr With(Expr left, Expr right) =>
            Kind == Operator.Multiply ? Multiply(left, right, At) : Fold(new Operation(Kind, left, right, At));

        public bool Equals(Operation? other) => other is not null && Kind == other.Kind && Left == other.Left && Right == other.Right;

        public override int GetHashCode() => Hashing.Mix(Hashing.Mix((int)Kind, Left.GetHashCode()), Right.GetHashCode());
    }

    internal sealed record Conditional(Condition Test, Expr Then, Expr Else) : Expr
    {
        public override int Size { get; } = SizeOf((long)Test.Size + Then.Size + Else.Size);

        public override BigInteger Evaluate(ReadOnlySpan<BigInteger> state) => (Test.Holds(state) ? Then : Else).Evaluate(state);
    }
}
