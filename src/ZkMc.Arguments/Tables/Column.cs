namespace ZkMc.Arguments;

/// <summary>
/// A column of a table, and as a polynomial its cell in the present row. It is the sum of its pieces, and zero elsewhere.
/// </summary>
internal sealed class Column(int index, ImmutableArray<Piece> pieces) : Polynomial(1)
{
    /// <summary>Its place in its table.</summary>
    public int Index => index;

    public ImmutableArray<Piece> Pieces => pieces;
}

/// <summary>
/// Secret columns of 2^Bits cells each, which are committed together. They are laid end to end and cut into rows of
/// <see cref="Width"/> cells, and each row is one Pedersen commitment.
/// </summary>
internal sealed class Sheet(int columns, int bits, int mostWidthBits)
{
    public int Columns => columns;

    public int Bits => bits;

    public int WidthBits { get; } = Math.Min(bits, mostWidthBits);

    public int Width => 1 << WidthBits;

    public int RowsInColumn => 1 << (bits - WidthBits);

    public int Rows => columns * RowsInColumn;

    /// <summary>One of its columns, as the cells of a table from this offset on.</summary>
    public Piece At(int column, int offset = 0) => new Piece.Secret(offset, this, column);
}

/// <summary>2^Bits cells of a column, from an offset that is a multiple of that.</summary>
internal abstract record Piece(int Offset, int Bits)
{
    /// <summary>The factor by which the piece's own extension counts in that of a column, at this point.</summary>
    public Fr Share(ReadOnlySpan<Fr> point) => Multilinear.Eq(point[Bits..], Offset >> Bits);

    internal sealed record Secret(int Offset, Sheet Sheet, int Column) : Piece(Offset, Sheet.Bits);

    /// <summary>Cells that the verifier knows, and whose extension it can compute in less time than they take to list.</summary>
    internal abstract record Public(int Offset, int Bits) : Piece(Offset, Bits)
    {
        public abstract Fr Evaluate(ReadOnlySpan<Fr> point);

        /// <summary>The cells, or those before a run of zeros.</summary>
        public abstract Fr[] Cells();
    }

    /// <summary>First, First + Step, …</summary>
    internal sealed record Steps(int Offset, int Bits, long First, long Step) : Public(Offset, Bits)
    {
        public override Fr Evaluate(ReadOnlySpan<Fr> point) =>
            First + (Step * FrVector.InnerProduct(point, FrVector.Powers(2, point.Length)));

        public override Fr[] Cells()
        {
            var (cells, step, next) = (new Fr[1 << Bits], Fr.From(Step), Fr.From(First));
            for (var i = 0; i < cells.Length; i++, next += step)
            {
                cells[i] = next;
            }

            return cells;
        }
    }

    /// <summary>First, First·Ratio, …</summary>
    internal sealed record Powers(int Offset, int Bits, Fr First, Fr Ratio) : Public(Offset, Bits)
    {
        public override Fr Evaluate(ReadOnlySpan<Fr> point)
        {
            var (product, power) = (First, Ratio);
            foreach (var x in point)
            {
                (product, power) = (product * (Fr.One - x + (x * power)), power.Square());
            }

            return product;
        }

        public override Fr[] Cells()
        {
            var cells = new Fr[1 << Bits];
            FrVector.Powers(First, Ratio, cells);
            return cells;
        }
    }

    /// <summary>These values, and then zeros.</summary>
    internal sealed record Listed(int Offset, Fr[] Values) : Public(Offset, Multilinear.Log(Values.Length))
    {
        public override Fr Evaluate(ReadOnlySpan<Fr> point) =>
            FrVector.InnerProduct(Values, Multilinear.EqTable(point).AsSpan(0, Values.Length));

        public override Fr[] Cells() => Values;
    }
}
