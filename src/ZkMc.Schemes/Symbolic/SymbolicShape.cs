namespace ZkMc.Schemes.Symbolic;

/// <summary>
/// The padded size of the secret system: each of its two families has Commands polyhedra of Rows forms, with coefficients of Bits digits.
/// A "line" is one row number of one family: the initial family's come first.
/// </summary>
internal sealed record SymbolicShape(int Commands, int Rows, int Bits, int Variables)
{
    public const int MostForms = 1 << 22;
    public const int MostSlots = 1 << 23;
    public const int MostObligations = 1 << 24;
    public const long MostModelCells = 1L << 32;
    public const long MostWitnessCells = 1L << 34;

    public int Lines => 2 * Rows;

    public TableLayout ModelLayout => new(Bits, Commands, (int)ModelSlots);

    private long ModelSlots => Rows * ((3L * Variables) + 2);

    /// <summary>The smallest shape that holds the system and meets the floor.</summary>
    /// <exception cref="InputException">It is past a limit.</exception>
    public static SymbolicShape For(LinearSystem system, int hidden, Statement statement)
    {
        var (floor, at) = (statement.Shape, new SourceSpan(statement.File));
        var (commands, rows, digits) = Measure(system.Initial, system.Relations);
        if (digits > Radix.MostDigits)
        {
            throw new InputException(SchemeCodes.NumberTooLarge, at,
                "The model has a coefficient, constant or range bound of about 2^110 or more, which the symbolic scheme cannot take.");
        }

        if (floor.Bits > Radix.WidthFor(floor.Bits))
        {
            throw FileLimits.TooLarge(at, "'bits' under 'shape'", Radix.WidthFor(floor.Bits));
        }

        var writer = new ByteWriter();
        writer.Number(1L << Multilinear.Log(Math.Max(commands, floor.Commands)));
        writer.Number(1L << Multilinear.Log(Math.Max(rows, floor.Rows)));
        writer.Number(Radix.WidthFor(Math.Max(digits, floor.Bits)));
        var variables = (int)Math.Min(int.MaxValue, (long)system.ObservedCount + hidden);
        return FileLimits.ReadBack(() => Read(writer.ToArray(), variables), "a model of this padded shape", at);
    }

    public static SymbolicShape Of(Header header) => Read(header.Shape, header.VariableCount);

    public byte[] Encode()
    {
        var writer = new ByteWriter();
        writer.Number(Commands);
        writer.Number(Rows);
        writer.Number(Bits);
        return writer.ToArray();
    }

    /// <summary>The rows of the model table, still compressed. With fewer, other points of a proof would be taken for rows.</summary>
    public ReadOnlyMemory<byte> RowsOf(CommitmentFile commitment) =>
        commitment.BodyOf((long)ModelLayout.Rows * G1Affine.CompressedSize, "the number of rows that its shape gives");

    public bool Holds(OpenedPolyhedra system) =>
        Measure(system.Initial, system.Steps) is var (commands, rows, digits)
        && commands <= Commands && rows <= Rows && digits <= Math.Min(Bits, Radix.MostDigits);

    /// <summary>The constant and the columns of a form in this line. Initial polyhedra have no primed columns.</summary>
    public int Width(int line) => 1 + (line < Rows ? Variables : 2 * Variables);

    /// <summary>The slot of the line's constant in the model table. Its columns follow.</summary>
    public int FirstSlot(int line) => line < Rows ? line * Width(0) : (Rows * Width(0)) + ((line - Rows) * Width(Rows));

    /// <exception cref="RejectedException">The table is past a limit.</exception>
    public TableLayout WitnessLayout(int bits, ImmutableArray<SymbolicClaim> claims)
    {
        var slots = claims.Sum(claim => claim.Size.Slots(Rows));
        Limit(claims.Sum(claim => claim.Size.Obligations(Commands)), MostObligations, "the padded number of obligations");
        Limit(slots, MostSlots, "the number of slots in the witness table");
        var layout = new TableLayout(bits, Commands, (int)slots);
        Limit(layout.Cells, MostWitnessCells, "the number of cells in the witness table");
        return layout;
    }

    private static SymbolicShape Read(ReadOnlyMemory<byte> bytes, int variables)
    {
        var reader = new ByteReader(bytes);
        var (commands, rows) = (reader.Number(1 << 16, "the number of commands"), reader.Number(1 << 16, "the number of rows"));
        var shape = new SymbolicShape(commands, rows, reader.Choice(129, "a width"), variables);
        reader.End();
        if (!BitOperations.IsPow2(shape.Commands) || !BitOperations.IsPow2(shape.Rows) || !Radix.IsWidth(shape.Bits))
        {
            throw RejectedException.Malformed("its shape is not one that the scheme has");
        }

        Limit((long)shape.Commands * shape.Rows, MostForms, "commands times rows");
        Limit(shape.ModelSlots, MostSlots, "the number of slots in the model table");
        Limit(shape.ModelLayout.Cells, MostModelCells, "the number of cells in the model table");
        return shape;
    }

    private static void Limit(long value, long limit, string what)
    {
        if (value > limit)
        {
            throw RejectedException.PastLimit(what, limit);
        }
    }

    private static (int Commands, int Rows, int Digits) Measure(ImmutableArray<Polyhedron> initial, ImmutableArray<Polyhedron> steps)
    {
        var (rows, least, most) = (0, BigInteger.Zero, BigInteger.Zero);
        foreach (var polyhedron in initial.AddRange(steps))
        {
            rows = Math.Max(rows, polyhedron.Forms.Length);
            foreach (var form in polyhedron.Forms)
            {
                (least, most) = (BigInteger.Min(least, form.Constant), BigInteger.Max(most, form.Constant));
                foreach (var (_, coefficient) in form.Terms)
                {
                    (least, most) = (BigInteger.Min(least, coefficient), BigInteger.Max(most, coefficient));
                }
            }
        }

        return (Math.Max(initial.Length, steps.Length), rows, Math.Max(Radix.Signed.Length(least), Radix.Signed.Length(most)));
    }
}
