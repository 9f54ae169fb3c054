namespace ZkMc.Schemes.Folding;

/// <summary>The padded size of the secret system, which the commitment's header discloses.</summary>
internal sealed record FoldingShape(FamilyShape Initial, FamilyShape Steps)
{
    public FamilyShape[] Families => [Initial, Steps];

    /// <summary>The G1 powers that the commitment takes. zkrp's θ needs two.</summary>
    public int Powers => Math.Max(2, Math.Max(Initial.MatrixLength, Steps.MatrixLength));

    /// <summary>The smallest shape that holds the system and meets the statement's floor, as the header holds it.</summary>
    /// <exception cref="InputException">It is past a limit.</exception>
    public static (FoldingShape Shape, byte[] Bytes) For(LinearSystem system, Statement statement)
    {
        var (floor, at) = (statement.Shape, new SourceSpan(statement.File));
        var bits = Math.Max(MostBits(system.Initial), MostBits(system.Relations));
        if (bits > Widths.Widest)
        {
            throw new InputException(SchemeCodes.NumberTooLarge, at,
                "The model has a coefficient, constant or range bound of about 2^127 or more, which the folding scheme cannot take.");
        }

        if (floor.Bits > Widths.Widest)
        {
            throw FileLimits.TooLarge(at, "'bits' in the shape", Widths.Widest);
        }

        var variables = (long)system.ObservedCount + LinearEncoding.PaddedHidden(system, floor);
        if (variables > FileLimits.Variables)
        {
            throw FileLimits.TooLarge(at, "the number of variables", FileLimits.Variables);
        }

        var writer = new ByteWriter();
        writer.Number(Widths.AtLeast(Math.Max(bits, floor.Bits)));
        foreach (var family in (ImmutableArray<Polyhedron>[])[system.Initial, system.Relations])
        {
            writer.Number(PowerOfTwo(Math.Max(family.Length, floor.Commands)));
            writer.Number(PowerOfTwo(Math.Max(MostRows(family), floor.Rows)));
        }

        var bytes = writer.ToArray();
        return (FileLimits.ReadBack(() => Read(bytes, (int)variables), "a model of this padded shape", at), bytes);
    }

    public static FoldingShape Of(Header header) => Read(header.Shape, header.VariableCount);

    public ReadOnlyMemory<byte> ElementsOf(CommitmentFile commitment) =>
        commitment.BodyOf(Initial.BodySize + Steps.BodySize, "the number of elements that its shape gives");

    public static int MostRows(IEnumerable<Polyhedron> family) => family.Select(polyhedron => polyhedron.Forms.Length).Append(1).Max();

    /// <summary>The width in two's complement of the widest entry of an A or a b. They hold each number negated.</summary>
    public static long MostBits(IEnumerable<Polyhedron> family)
    {
        var most = 0L;
        foreach (var form in family.SelectMany(polyhedron => polyhedron.Forms))
        {
            most = Math.Max(most, (-form.Constant).GetBitLength());
            foreach (var term in form.Terms)
            {
                most = Math.Max(most, (-term.Coefficient).GetBitLength());
            }
        }

        return most + 1;
    }

    private static long PowerOfTwo(int least) => (long)BitOperations.RoundUpToPowerOf2((ulong)Math.Max(1, least));

    private static FoldingShape Read(ReadOnlyMemory<byte> bytes, int variables)
    {
        var reader = new ByteReader(bytes);
        var bits = Widths.Read(reader);
        var shape = new FoldingShape(
            FamilyShape.Read(reader, variables, primed: false, bits), FamilyShape.Read(reader, variables, primed: true, bits));
        reader.End();
        return shape;
    }
}
