using ZkMc.Generation.CSharp;

namespace ZkMc.Generation.Machines;

/// <summary>
/// Writes each operation in the narrowest type that holds all that it can give, so none overflows, in a checked project or another.
/// It notes which helpers that takes.
/// </summary>
internal sealed class Arithmetic(Layout layout)
{
    private readonly Lazy<string> wide = new(() => layout.TypeName("Wide"));
    private readonly Lazy<string> floorDivide = new(() => layout.MemberNames.Take("FloorDivide"));
    private readonly Lazy<string> floorRemainder = new(() => layout.MemberNames.Take("FloorRemainder"));
    private long wideBits;

    /// <summary>Where a number that is too large is reported.</summary>
    public SourceSpan Place { get; set; } = layout.Place;

    public Numeral Constant(BigInteger value)
    {
        var (values, low) = (Interval.Of(value), value & ulong.MaxValue);
        return Of(values, Width.Int, width => width switch
        {
            not Width.Wide => new Code(Storage.Number(value), value.Sign < 0 ? Binding.Unary : Binding.Primary),
            _ when value == low => new Code(Storage.Number(value)).Cast(wide.Value),
            _ => new Code(Text.Invariant($"{wide.Value}.Join({Constant(value >> 64).Code.Text}, {low}UL)")),
        });
    }

    public Numeral Read(Slot slot, Interval values) => slot.Storage switch
    {
        { Type.Kind: TypeKind.Bool } => new(Code.Choose(new(slot.Text), new("1"), new("0")), Width.Int, values),
        { Type.Kind: TypeKind.Enum } => new(new Code(slot.Text).Cast("int"), Width.Int, values),
        { Capacity: var all } => Of(values, WidthOf(all), w => w == Width.Wide ? new Code(slot.Text).Cast(wide.Value) : new(slot.Text)),
    };

    /// <summary>The number in a type that is known to hold it.</summary>
    public static Code Narrow(Numeral number, Storage storage) => storage switch
    {
        { Type.Kind: TypeKind.Bool } => new($"{number.Code.In(Binding.Sum)} != 0", Binding.Comparison),
        { Type.Kind: TypeKind.Enum } => AsInt(number).Cast(storage.Name),
        _ when storage.Capacity != Storage.ULongs && number.Width <= WidthOf(storage.Capacity) => number.Code,
        _ => number.Code.Cast(storage.Name),
    };

    public static Code AsInt(Numeral number) => number.Width == Width.Int ? number.Code : number.Code.Cast("int");

    public Numeral Add(Numeral left, Numeral right) => Infix(left, "+", right, Binding.Sum, left.Values.Plus(right.Values));

    public Numeral Subtract(Numeral left, Numeral right) => Infix(left, "-", right, Binding.Sum, left.Values.Plus(right.Values.Times(-1)));

    public Numeral Negate(Numeral operand) => Of(
        operand.Values.Times(-1), operand.Width, width => new Code($"-{Widen(operand, width).In(Binding.Unary)}", Binding.Unary));

    public Numeral Multiply(Numeral left, Numeral right) => Infix(left, "*", right, Binding.Product, left.Values.Times(right.Values));

    /// <summary>Floor division or its remainder, and zero for a zero divisor.</summary>
    public Numeral Divide(Numeral left, Numeral right, bool givesRemainder)
    {
        var values = givesRemainder ? right.Values.Remainders() : left.Values.Over(right.Values);

        // Even the remainder of the least long by -1 overflows.
        var least = Widest(left.Width, right.Width, WidthOf(left.Values.Over(right.Values)));
        if (least != Width.Wide && left.Values.Low >= 0 && right.Values.Low > 0)
        {
            return Infix(left, givesRemainder ? "%" : "/", right, Binding.Product, values);
        }

        var name = least == Width.Wide ? $"{wide.Value}.Floor{(givesRemainder ? "Remainder" : "Divide")}"
            : givesRemainder ? floorRemainder.Value : floorDivide.Value;
        return Of(values, Widest(least, Width.Long), _ => new Code($"{name}({left.Code.Text}, {right.Code.Text})"));
    }

    public static Numeral Choose(Code test, Numeral then, Numeral otherwise) =>
        new(Code.Choose(test, then.Code, otherwise.Code), Widest(then.Width, otherwise.Width), then.Values.Hull(otherwise.Values));

    public Numeral Extreme(Numeral a, Numeral b, bool isMin)
    {
        var (name, values) = isMin ? ("Min", Interval.Min(a.Values, b.Values)) : ("Max", Interval.Max(a.Values, b.Values));
        return Of(values, Widest(a.Width, b.Width), width =>
            new Code($"{(width == Width.Wide ? wide.Value : "global::System.Math")}.{name}({a.Code.Text}, {b.Code.Text})"));
    }

    public void WriteHelpers(SourceBuilder source)
    {
        const string RoundedUp = "a % b != 0 && (a < 0) != (b < 0)";
        (Lazy<string> Name, string Comment, string Value)[] helpers =
        [
            (floorDivide, "Rounds down, as the model does.", $"a / b - ({RoundedUp} ? 1 : 0)"),
            (floorRemainder, "Has the divisor's sign, as in the model.", $"a % b + ({RoundedUp} ? b : 0)"),
        ];
        foreach (var (name, comment, value) in helpers.Where(helper => helper.Name.IsValueCreated))
        {
            source.Gap();
            source.Comment(comment);
            source.Line($"private static long {name.Value}(long a, long b) => b == 0 ? 0 : {value};");
        }

        if (wide.IsValueCreated)
        {
            WideWriter.Write(source, wide.Value, wideBits);
        }
    }

    private static Width WidthOf(Interval values) =>
        Storage.Ints.Holds(values) ? Width.Int : Storage.Longs.Holds(values) ? Width.Long : Width.Wide;

    private static Width Widest(params Width[] widths) => widths.Max();

    private Code Widen(Numeral number, Width width) =>
        number.Width == width ? number.Code : number.Code.Cast(width == Width.Long ? "long" : wide.Value);

    private Numeral Infix(Numeral left, string symbol, Numeral right, Binding binding, Interval values) =>
        Of(values, Widest(left.Width, right.Width), width =>
        {
            var first = right.Width == width ? left.Code : Widen(left, width);
            return new Code($"{first.In(binding)} {symbol} {right.Code.In(binding + 1)}", binding);
        });

    private Numeral Of(Interval values, Width least, Func<Width, Code> code)
    {
        var width = Widest(least, WidthOf(values));
        if (width == Width.Wide)
        {
            wideBits = values is { Low: { } low, High: { } high }
                ? Math.Max(wideBits, Math.Max(low.GetBitLength(), high.GetBitLength()))
                : throw new InputException(GenerationCodes.TooLarge, Place,
                    $"A product here is too large for generated code: the limit is {Text.Count(InputLimits.ConstantBits, "bit")}.");
        }

        return new Numeral(code(width), width, values);
    }
}
