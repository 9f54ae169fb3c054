namespace ZkMc.Arguments;

/// <summary>A polynomial in the cells of one row, as a graph of sums and products. Its shape never depends on a constant's value.</summary>
internal abstract class Polynomial(int degree)
{
    public int Degree => degree;

    public static implicit operator Polynomial(Fr value) => new Constant(value);

    public static implicit operator Polynomial(long value) => new Constant(value);

    public static Polynomial operator +(Polynomial a, Polynomial b) =>
        (a, b) is (Constant x, Constant y) ? new Constant(x.Value + y.Value) : new Sum(a, b);

    public static Polynomial operator *(Polynomial a, Polynomial b) => (a, b) switch
    {
        (Constant x, Constant y) => new Constant(x.Value * y.Value),
        (Constant x, _) => new Multiple(x.Value, b),
        (_, Constant y) => new Multiple(y.Value, a),
        _ => new Product(a, b),
    };

    public static Polynomial operator -(Polynomial a) => -1 * a;

    public static Polynomial operator -(Polynomial a, Polynomial b) => a + -b;

    internal sealed class Constant(Fr value) : Polynomial(0)
    {
        public Fr Value => value;
    }

    internal sealed class Sum(Polynomial left, Polynomial right) : Polynomial(Math.Max(left.Degree, right.Degree))
    {
        public Polynomial Left => left;

        public Polynomial Right => right;
    }

    internal sealed class Multiple(Fr factor, Polynomial operand) : Polynomial(operand.Degree)
    {
        public Fr Factor => factor;

        public Polynomial Operand => operand;
    }

    internal sealed class Product(Polynomial left, Polynomial right) : Polynomial(left.Degree + right.Degree)
    {
        public Polynomial Left => left;

        public Polynomial Right => right;
    }
}

/// <summary>Evaluates polynomials over some kind of value, left operand first and each shared part once.</summary>
internal abstract class Evaluator<T>
{
    private readonly Dictionary<Polynomial, T> known = [];

    public T this[Polynomial polynomial] =>
        known.TryGetValue(polynomial, out var value) ? value : known[polynomial] = Compute(polynomial);

    protected virtual T Compute(Polynomial polynomial) => polynomial switch
    {
        Polynomial.Constant constant => Constant(constant.Value),
        Polynomial.Sum sum => Add(this[sum.Left], this[sum.Right]),
        Polynomial.Multiple multiple => Scale(multiple.Factor, this[multiple.Operand]),
        Polynomial.Product product => Multiply(this[product.Left], this[product.Right]),
        _ => Cell((Column)polynomial),
    };

    protected abstract T Cell(Column column);

    protected abstract T Constant(Fr value);

    protected abstract T Add(T a, T b);

    protected abstract T Scale(Fr factor, T a);

    protected abstract T Multiply(T a, T b);
}
