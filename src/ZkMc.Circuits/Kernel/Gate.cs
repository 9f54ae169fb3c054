namespace ZkMc.Circuits;

internal enum GateKind
{
    /// <summary>Any integer.</summary>
    Free,

    /// <summary>1 if the form is not negative, else 0.</summary>
    Test,

    /// <summary>The product of the literals.</summary>
    And,

    /// <summary>The one literal times the form.</summary>
    Mask,

    /// <summary>The form over the divisor, rounded down.</summary>
    Floor,
}

/// <summary>Makes one wire from earlier ones. A column of the form is a wire, and its constant stands for wire 0, which is 1.</summary>
internal sealed record Gate(GateKind Kind, Form Form, ImmutableArray<Literal> Literals, BigInteger Divisor)
{
    public static Gate Free { get; } = new(GateKind.Free, Form.Zero, [], 1);

    public bool IsBoolean => Kind is GateKind.Test or GateKind.And;

    public static Gate Test(Form form) => new(GateKind.Test, form, [], 1);

    public static Gate And(ImmutableArray<Literal> literals) => new(GateKind.And, Form.Zero, literals, 1);

    public static Gate Mask(Literal literal, Form form) => new(GateKind.Mask, form, [literal], 1);

    public static Gate Floor(Form form, BigInteger divisor) => new(GateKind.Floor, form, [], divisor);

    public BigInteger Evaluate(BigInteger[] wires) => Kind switch
    {
        GateKind.Test => Form.Evaluate(wires).Sign >= 0 ? 1 : 0,
        GateKind.And => Literals.All(literal => literal.Holds(wires)) ? 1 : 0,
        GateKind.Mask => Literals[0].Holds(wires) ? Form.Evaluate(wires) : 0,
        GateKind.Floor => Integers.FloorDivide(Form.Evaluate(wires), Divisor),
        _ => throw new InvalidOperationException("A free wire has no value of its own."),
    };

    /// <summary>The same gate, reading wire map[w] in place of each wire w.</summary>
    public Gate Rewire(int[] map) =>
        this with { Form = Wires.Rename(Form, map), Literals = ImmutableArray.CreateRange(Literals, literal => literal.Rename(map)) };

    public bool Equals(Gate? other) =>
        other is not null && Kind == other.Kind && Form.Equals(other.Form) && Divisor == other.Divisor
        && Literals.AsSpan().SequenceEqual(other.Literals.AsSpan());

    public override int GetHashCode() =>
        Literals.Aggregate(Hashing.Mix((int)Kind, Form.GetHashCode()), (hash, literal) => Hashing.Mix(hash, literal.Code));
}

/// <summary>A Boolean wire b, or 1 − b.</summary>
/// <param name="Code">Twice the wire, plus one for 1 − b.</param>
internal readonly record struct Literal(int Code)
{
    /// <summary>Only a builder knows the two constants: no gate may hold one.</summary>
    public static Literal True => new(0);

    /// <inheritdoc cref="True"/>
    public static Literal False => new(1);

    public int Wire => Code >> 1;

    public bool IsNegated => (Code & 1) != 0;

    public Form Form
    {
        get
        {
            var wire = Wire == 0 ? Form.Number(1) : Form.Variable(Wire);
            return IsNegated ? -wire + 1 : wire;
        }
    }

    public static Literal Of(int wire) => new(2 * wire);

    public static Literal operator !(Literal literal) => new(literal.Code ^ 1);

    public bool Holds(BigInteger[] wires) => wires[Wire].IsZero == IsNegated;

    public Literal Rename(int[] map) => new((2 * map[Wire]) + (Code & 1));
}
