namespace ZkMc.Schemes.Symbolic;

/// <summary>
/// How a table of bits is indexed and cut into rows (docs/internals/symbolic-scheme.md, "Bit tables"). It holds one number for each slot s
/// and secret polyhedron i, and digit t of that number is cell (s·Commands + i)·Digits + t.
/// </summary>
/// <param name="Digits">A power of two.</param>
/// <param name="Commands">A power of two.</param>
/// <param name="Slots">Any number.</param>
internal sealed record TableLayout(int Digits, int Commands, int Slots)
{
    public int DigitBits => Multilinear.Log(Digits);

    public int CommandBits => Multilinear.Log(Commands);

    public int SlotBits => Multilinear.Log(Slots);

    public int IndexBits => DigitBits + CommandBits + SlotBits;

    public long Cells => (long)Digits * Commands * Math.Max(1, Slots);

    /// <summary>
    /// A row costs a verifier several times what a column does, since it must be decompressed, so rows are long. Past the 2^13
    /// generators that ship precomputed the two cost alike, and the table is square.
    /// </summary>
    public int ColumnBits => Math.Max(Math.Min((IndexBits / 2) + 1, 13), IndexBits / 2);

    public int Columns => 1 << ColumnBits;

    /// <summary>Rows past the last slot are not committed, and count as zero.</summary>
    public int Rows => (int)((Cells + Columns - 1) >> ColumnBits);

    public long FirstCell(int slot, int command) => (((long)slot * Commands) + command) * Digits;

    /// <summary>The part of a point that stands for the digit.</summary>
    public ReadOnlySpan<Fr> DigitPart(Fr[] point) => point.AsSpan(0, DigitBits);

    public ReadOnlySpan<Fr> CommandPart(Fr[] point) => point.AsSpan(DigitBits, CommandBits);

    public ReadOnlySpan<Fr> SlotPart(Fr[] point) => point.AsSpan(DigitBits + CommandBits);
}
