namespace ZkMc.Schemes.Sealed;

// The secret columns, sheet by sheet (docs/internals/sealed-scheme.md, "Rows").
// Rows are committed before ρ and ω are drawn, and values after.

/// <summary>A row for each wire of a block. The divisor is less one.</summary>
internal static class GateRow
{
    public const int IsTest = 0, IsAnd = 1, IsMask = 2, IsFloor = 3, Divisor = 4, Columns = 5;
}

/// <summary>A row for each term and each literal of a gate. It reads the wire Source, for the gate at Source + 1 + Gap.</summary>
internal static class TermRow
{
    public const int Source = 0, Gap = 1, IsPlain = 2, IsNegated = 3, Coefficient = 4, Columns = 5;
}

/// <summary>A row for each lemma g. Its D is Divisor + Ω·LargeDivisor, and g + 1 is the bit Unit plus what its steps spell.</summary>
internal static class LemmaRow
{
    public const int Unit = 0, Divisor = 1, LargeDivisor = 2, Columns = 3;
}

/// <summary>
/// A row for each operand of a lemma. It adds Coefficient times it to the form, and Weight + Ω·LargeWeight times it to the sum, of the
/// lemma at level Level + 1 + Gap. Gates have the level 0, and lemma i has i + 1.
/// </summary>
internal static class StepRow
{
    public const int Sort = 0, Address = 1, Level = 2, Gap = 3, Coefficient = 4, Weight = 5, LargeWeight = 6, Columns = 7;
}

/// <summary>Of a gate: its form, Σ(1 − l) over its literals, and how often each thing that it offers is read.</summary>
internal static class GateValue
{
    public const int Form = 0, Failing = 1, Members = 2, IndexUses = 3, FirstSlotUses = 4, Columns = FirstSlotUses + Slot.OfGate;
}

/// <summary>Of a term: what it reads, the wire of its <c>and</c> gate, and how often its fact l − w is read.</summary>
internal static class TermValue
{
    public const int Operand = 0, Owner = 1, Uses = 2, Columns = 3;
}

/// <summary>Of a lemma g: g + 1, and how often it and its row's number are read.</summary>
internal static class LemmaValue
{
    public const int FormPlusOne = 0, Uses = 1, IndexUses = 2, Columns = 3;
}

/// <summary>A natural number by its bytes, the lowest first, and how often it serves in each <see cref="Role"/>.</summary>
internal static class MultiplierValue
{
    public const int Bytes = SealedSizes.Width / 8, FirstRoleUses = Bytes, Columns = Bytes + 8;
}

/// <summary>What may be done with a value. A wire enters forms, a fact enters sums, and a literal is both.</summary>
internal static class Sort
{
    public const int Wire = 1, Literal = 2, Fact = 3;
}

/// <summary>An address is an index plus <see cref="Stride"/> times one of these. Slots 3 to 6 hold a gate's other facts.</summary>
internal static class Slot
{
    public const long Stride = 1L << 32;
    public const int Wire = 0, Plain = 1, Negated = 2, FirstFact = 3, OfGate = 7, Member = 7, Lemma = 8;
}

/// <summary>How a multiplier m may serve: with this sort, as the coefficient Unit + Sign·m, and the weight Small·m + Ω·Large·m.</summary>
internal sealed record Role(int Sort, int Unit, int Sign, int Small, int Large)
{
    public static ImmutableArray<Role> All { get; } =
    [
        new(Sealed.Sort.Wire, 0, 1, 0, 0), new(Sealed.Sort.Wire, 0, -1, 0, 0),
        new(Sealed.Sort.Fact, 0, 0, 1, 0), new(Sealed.Sort.Fact, 0, 0, 0, 1),
        new(Sealed.Sort.Literal, 0, 0, 1, 0), new(Sealed.Sort.Literal, 0, 0, 0, 1),
        new(Sealed.Sort.Literal, 1, 0, 1, 0), new(Sealed.Sort.Literal, 1, 0, 0, 1),
    ];
}

/// <summary>The two sheets of a block with so many rows. It has half as many wires.</summary>
internal sealed class BlockSheets(int rows, int widthBits)
{
    public Sheet Gates { get; } = new(GateRow.Columns, Multilinear.Log(rows / 2), widthBits);

    public Sheet Terms { get; } = new(TermRow.Columns, Multilinear.Log(rows), widthBits);

    public int PedersenRows => Gates.Rows + Terms.Rows;

    /// <summary>An output that shared its row with an input would be no gate.</summary>
    /// <exception cref="RejectedException">The block is too small.</exception>
    public static void RequireRoom(int rows, int inputs, int outputs)
    {
        if (1 + inputs + outputs > rows / 2)
        {
            throw RejectedException.Malformed("a block has no room for its inputs and outputs");
        }
    }
}
