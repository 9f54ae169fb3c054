namespace ZkMc.Schemes.Sealed;

/// <summary>
/// A stretch of the table of terms, and the stretch of the table of gates that starts at half its offset and is half as long.
/// </summary>
/// <param name="Rows">Its terms, a power of two.</param>
/// <param name="Sheets">Null for the frame, whose rows are public, and for a stretch that only fills the tables up.</param>
/// <param name="Inputs">The wire that each of its first rows stands for, from the constant on.</param>
internal sealed record Segment(int Rows, BlockSheets? Sheets, int[] Inputs)
{
    /// <summary>Of its first term.</summary>
    public int Offset { get; set; }

    /// <summary>The index of its first gate. Indices follow the order of the circuit, and offsets the order of size.</summary>
    public int FirstIndex { get; init; }

    /// <summary>What the sources of its terms count from.</summary>
    public int Base { get; init; }

    public bool IsFiller { get; init; }

    public int Gates => Rows / 2;
}

/// <summary>Where everything lies in a proof with these sizes (docs/internals/sealed-scheme.md, "Layout"). It is public.</summary>
internal sealed class SealedLayout
{
    private readonly List<Segment> segments = [];
    private int nextIndex;

    /// <exception cref="RejectedException">The certificate has no room for its inputs and outputs.</exception>
    /// <exception cref="InputException">The frame is past a limit.</exception>
    public SealedLayout(MachineShape machine, ProofShape shape, Claims claims, SourceSpan? at)
    {
        (Shape, Wiring) = (shape, new Wiring(machine.Ports, shape.Rank));
        BlockSheets.RequireRoom(shape.CertificateRows, Wiring.InputsOf(Part.Certificate), Wiring.OutputsOf(Part.Certificate));
        var frame = Frame.Build(claims, Wiring).Block;

        // A wider number could equal a narrow one in the field, and the rows would then be those of another frame.
        SealedSizes.RequireNarrow(BlockRows.Multipliers(frame.Gates), "The spec", at);
        FrameRows = BlockRows.Of(frame, SealedSizes.Frame.Pad(BlockRows.RowsFor(frame), 0, at));

        var mostRows = Math.Max(shape.DerivationRows, shape.CertificateRows);
        var width = Math.Clamp((Multilinear.Log(mostRows) + 6) / 2, MachineShape.WidthBits, 13);
        (Machine, Certificate, Auxiliary) = (machine.Sheets, new(shape.CertificateRows, width), new(shape.AuxiliaryRows, width));
        Ok = Wiring.Connect((part, inputs) => part switch
        {
            Part.Machine => Place(part, machine.Rows, Machine, inputs),
            Part.Frame => Place(part, FrameRows.Terms[0].Length, null, inputs),
            _ => Place(part, shape.CertificateRows, Certificate, inputs),
        });
        TermBits = FillUp(shape.AuxiliaryRows);

        var (steps, lemmas) = (Multilinear.Log(shape.DerivationRows), Multilinear.Log(shape.Lemmas));
        (Lemmas, Steps) = (new(LemmaRow.Columns, lemmas, width), new(StepRow.Columns, steps, width));
        (GateValues, TermValues) = (new(GateValue.Columns, TermBits - 1, width), new(TermValue.Columns, TermBits, width));
        (LemmaValues, StepValues) = (new(LemmaValue.Columns, lemmas, width), new(1, steps, width));
        (Multipliers, ByteUses) = (new(MultiplierValue.Columns, Multilinear.Log(shape.Multipliers), width), new(1, 8, width));
    }

    public ProofShape Shape { get; }

    public Wiring Wiring { get; }

    public BlockRows FrameRows { get; }

    /// <summary>The four parts, any fillers, and last the auxiliary gates.</summary>
    public IReadOnlyList<Segment> Segments => segments;

    public int TermBits { get; }

    /// <summary>The wire ok. The free wires keep their numbers, and the gate with index i has <see cref="WireOf"/>.</summary>
    public int Ok { get; }

    public BlockSheets Machine { get; }

    public BlockSheets Certificate { get; }

    public BlockSheets Auxiliary { get; }

    public Sheet Lemmas { get; }

    public Sheet Steps { get; }

    public Sheet GateValues { get; }

    public Sheet TermValues { get; }

    public Sheet LemmaValues { get; }

    public Sheet StepValues { get; }

    public Sheet Multipliers { get; }

    public Sheet ByteUses { get; }

    /// <summary>What a proof commits to before ρ and ω.</summary>
    public Sheet[] RowSheets => [Certificate.Gates, Certificate.Terms, Auxiliary.Gates, Auxiliary.Terms, Lemmas, Steps];

    /// <summary>What it commits to after them.</summary>
    public Sheet[] ValueSheets => [GateValues, TermValues, LemmaValues, StepValues, Multipliers, ByteUses];

    public int WireOf(int index) => 1 + Wiring.Free + index;

    /// <summary>A column of the gates' rows. Both copies of the certificate are the same sheet.</summary>
    public IEnumerable<Piece> GateColumn(int column) =>
        Secret(sheets => sheets.Gates, column, 2).Append(new Piece.Listed(segments[(int)Part.Frame].Offset / 2, FrameRows.Gates[column]));

    public IEnumerable<Piece> TermColumn(int column) =>
        Secret(sheets => sheets.Terms, column, 1).Append(new Piece.Listed(segments[(int)Part.Frame].Offset, FrameRows.Terms[column]));

    public IEnumerable<Piece> Indices() => segments.Select(s => new Piece.Steps(s.Offset / 2, Multilinear.Log(s.Gates), s.FirstIndex, 1));

    public IEnumerable<Piece> InEachGate(Func<Segment, int> value) =>
        segments.Select(s => new Piece.Steps(s.Offset / 2, Multilinear.Log(s.Gates), value(s), 0));

    public IEnumerable<Piece> InEachTerm(Func<Segment, int> value) =>
        segments.Select(s => new Piece.Steps(s.Offset, Multilinear.Log(s.Rows), value(s), 0));

    public IEnumerable<Piece> InputMarks() =>
        segments.Select(s => new Piece.Listed(s.Offset / 2, Array.ConvertAll(s.Inputs, _ => Fr.One)));

    /// <summary>Wire i is ρ^i. An input's row holds the wire that it stands for.</summary>
    public IEnumerable<Piece> WireValues(Fr rho) => segments.SelectMany<Segment, Piece>(s =>
    {
        var (first, own) = (rho.Pow(WireOf(s.FirstIndex)), new Fr[s.Inputs.Length]);
        FrVector.Powers(first, rho, own);
        var corrections = Array.ConvertAll(s.Inputs, wire => rho.Pow(wire));
        FrVector.MultiplyAdd(corrections, -Fr.One, own);
        return [new Piece.Powers(s.Offset / 2, Multilinear.Log(s.Gates), first, rho), new Piece.Listed(s.Offset / 2, corrections)];
    });

    private IEnumerable<Piece> Secret(Func<BlockSheets, Sheet> sheet, int column, int divisor) =>
        segments.Where(s => s.Sheets is not null).Select(s => sheet(s.Sheets!).At(column, s.Offset / divisor));

    private int[] Place(Part part, int rows, BlockSheets? sheets, int[] inputs)
    {
        Add(new Segment(rows, sheets, [0, .. inputs]) { Base = nextIndex });
        return [.. Enumerable.Range(WireOf(nextIndex - Wiring.OutputsOf(part)), Wiring.OutputsOf(part))];
    }

    /// <summary>
    /// Brings the tables to a power of two, and returns its exponent. Auxiliary gates may read any wire, so their base is 0.
    /// </summary>
    private int FillUp(int auxiliaryRows)
    {
        var used = (2 * nextIndex) + auxiliaryRows;
        for (var spare = Padding.Round(used, 0) - used; spare > 0; spare &= spare - 1)
        {
            Add(new Segment(spare & -spare, null, []) { IsFiller = true });
        }

        Add(new Segment(auxiliaryRows, Auxiliary, []));
        var offset = 0;
        foreach (var segment in segments.OrderByDescending(segment => segment.Rows))
        {
            (segment.Offset, offset) = (offset, offset + segment.Rows);
        }

        return Multilinear.Log(offset);
    }

    private void Add(Segment segment)
    {
        segments.Add(segment with { FirstIndex = nextIndex });
        nextIndex += segment.Gates;
    }
}
