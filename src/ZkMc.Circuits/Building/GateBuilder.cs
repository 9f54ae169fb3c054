namespace ZkMc.Circuits;

/// <summary>
/// Writes gates. It folds constants and never writes one gate twice. Machines and frames are written with it, so what it writes is part
/// of their formats (docs/internals/sealed-scheme.md, "Writing gates").
/// </summary>
internal sealed class GateBuilder(int inputs)
{
    /// <summary>A longer form gets a wire of its own, so that nested conditionals do not grow with their square.</summary>
    private const int LongestForm = 8;

    private readonly List<Gate> gates = [];
    private readonly Dictionary<Gate, int> wires = [];

    public int WireCount => 1 + inputs + gates.Count;

    /// <summary>Null for wire 0 and for an input.</summary>
    public Gate? this[int wire] => wire <= inputs ? null : gates[wire - 1 - inputs];

    /// <summary>The forms of so many inputs, from the one at this place.</summary>
    public static Form[] Inputs(int first, int count) => [.. Enumerable.Range(1 + first, count).Select(Form.Variable)];

    /// <summary>Appends a gate as it is, and returns its wire.</summary>
    public int Append(Gate gate)
    {
        gates.Add(gate);
        wires.TryAdd(gate, WireCount - 1);
        return WireCount - 1;
    }

    /// <summary>form ≥ 0. The gate's form is tight and starts with a positive coefficient, so a test and its opposite share one.</summary>
    public Literal Test(Form form)
    {
        if (form.IsConstant)
        {
            return form.Constant.Sign >= 0 ? Literal.True : Literal.False;
        }

        return form.Orientation > 0 ? Literal.Of(Find(Gate.Test(form.Tighten()))) : !Test(form.Complement());
    }

    /// <summary>Two literals that hold together exactly if the form is zero.</summary>
    public Literal[] IsZero(Form form) => [Test(form), Test(-form)];

    /// <summary>The same for each form.</summary>
    public List<Literal> AreZero(IEnumerable<Form> forms)
    {
        var literals = new List<Literal>();
        foreach (var form in forms)
        {
            literals.AddRange(IsZero(form).AsSpan());
        }

        return literals;
    }

    public Literal And(params IEnumerable<Literal> literals) => And(literals, negate: 0);

    public Literal Or(params IEnumerable<Literal> literals) => !And(literals, negate: 1);

    public Form Mask(Literal literal, Form form)
    {
        if (literal == Literal.False || form.Equals(Form.Zero))
        {
            return Form.Zero;
        }

        return literal == Literal.True ? form : Form.Variable(Find(Gate.Mask(literal, form)));
    }

    public Form If(Literal test, Form then, Form otherwise) => Shorten(otherwise + Mask(test, then - otherwise));

    /// <summary>⌊form / divisor⌋, for a positive divisor.</summary>
    public Form Floor(Form form, BigInteger divisor)
    {
        if (form.IsConstant)
        {
            return Form.Number(Integers.FloorDivide(form.Constant, divisor));
        }

        return divisor.IsOne ? form : Form.Variable(Find(Gate.Floor(form, divisor)));
    }

    public Form Shorten(Form form) => form.Terms.Length <= LongestForm ? form : Form.Variable(Find(Gate.Floor(form, 1)));

    /// <summary>The gates so far, and then one that names each output.</summary>
    public Block ToBlock(IReadOnlyCollection<Form> outputs) =>
        new(inputs, [.. gates, .. outputs.Select(output => Gate.Floor(output, 1))], outputs.Count);

    private Literal And(IEnumerable<Literal> literals, int negate)
    {
        var codes = new List<int>();
        foreach (var literal in literals)
        {
            codes.Add(literal.Code ^ negate);
        }

        // Opposites become neighbours, and `false` is the opposite of `true`.
        codes.Sort();
        var (distinct, last) = (new List<Literal>(codes.Count), Literal.True);
        foreach (var code in codes)
        {
            if (code == (!last).Code)
            {
                return Literal.False;
            }

            if (code != last.Code)
            {
                distinct.Add(last = new Literal(code));
            }
        }

        return distinct.Count <= 1 ? last : Literal.Of(Find(Gate.And([.. distinct])));
    }

    private int Find(Gate gate) => wires.TryGetValue(gate, out var wire) ? wire : Append(gate);
}
