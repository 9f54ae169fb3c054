namespace ZkMc.Schemes.Sealed;

/// <summary>
/// The floors, under which most small models look alike, and the limits (docs/sealed-scheme.md, "Shape"). Each size is a power of two.
/// </summary>
internal static class SealedSizes
{
    /// <summary>The bits of a multiplier. With N rows, 2·Width + 2·log N ≤ 250 keeps every sum from wrapping around the field.</summary>
    public const int Width = 96;

    public static Size Hidden { get; } = new("hidden variables", 16, ShapeFloor.MostSealed.Hidden);

    public static Size Choices { get; } = new("choices", 8, ShapeFloor.MostSealed.Choices);

    public static Size Rank { get; } = new("components of the rank", 4, ShapeFloor.MostSealed.Rank);

    public static Size Machine { get; } = new("rows of the machine", 1 << 10, ShapeFloor.MostSealed.Machine);

    public static Size Certificate { get; } = new("rows of the certificate", 1 << 10, ShapeFloor.MostSealed.Certificate);

    public static Size Frame { get; } = new("rows of the frame", 1 << 9, 1 << 22);

    public static Size Derivation { get; } = new("rows of the derivation", 1 << 14, ShapeFloor.MostSealed.Rows);

    public static bool AreNarrow(IEnumerable<BigInteger> magnitudes) => magnitudes.All(number => number.GetBitLength() <= Width);

    /// <exception cref="InputException">One is too wide for a row.</exception>
    public static void RequireNarrow(IEnumerable<BigInteger> magnitudes, string owner, SourceSpan? at)
    {
        if (!AreNarrow(magnitudes))
        {
            throw new InputException(SchemeCodes.NumberTooLarge, at, Text.Invariant(
                $"{owner} has a number of more than {Width} bits, which is the most that the sealed scheme takes."));
        }
    }

    internal sealed record Size(string What, int Least, int Most)
    {
        /// <exception cref="InputException">It is past the limit.</exception>
        public int Pad(long count, int floor, SourceSpan? at) => Math.Max(count, floor) <= Most
            ? Padding.Round((int)count, Math.Max(floor, Least))
            : throw FileLimits.TooLarge(at, $"the number of {What}", Most, Math.Max(count, floor));

        /// <exception cref="RejectedException">No prover writes this size.</exception>
        public int Check(long size)
        {
            if (size > Most)
            {
                throw RejectedException.PastLimit($"the number of {What}", Most);
            }

            return size >= Least && BitOperations.IsPow2(size)
                ? (int)size
                : throw RejectedException.Malformed(Text.Invariant($"the number of {What} is no power of two from {Least:N0} on"));
        }
    }
}

/// <summary>All that a commitment's header says of its machine. With less, one commitment could be read as several machines.</summary>
internal sealed record MachineShape(MachinePorts Ports, int Rows)
{
    /// <summary>A commitment is made before any proof, so the width of its rows cannot follow the proof's.</summary>
    public const int WidthBits = 10;

    public BlockSheets Sheets { get; } = new(Rows, WidthBits);

    public ImmutableArray<Fact> Facts =>
    [
        new("hidden", "hidden variables", Ports.Hidden), new("choices", "choices", Ports.Choices),
        new("machineRows", "rows of the machine", Rows),
    ];

    /// <exception cref="RejectedException">It is no shape of a machine.</exception>
    public static MachineShape Read(Header header)
    {
        var reader = new ByteReader(header.Shape);
        if (reader.Number() is var version and not MachineCompiler.Version)
        {
            throw new RejectedException(SchemeCodes.UnknownVersion, Text.Invariant(
                $"The machine is from version {version} of the compiler, and this release knows version {MachineCompiler.Version}."));
        }

        ImmutableArray<Variable> observed = [.. header.Observed.Select(variable => variable with { IsInput = reader.Flag() })];
        var choices = reader.Number() is var count and not 0 ? SealedSizes.Choices.Check(count) : 0;
        var ports = new MachinePorts(observed, SealedSizes.Hidden.Check(header.HiddenCount), choices);
        var rows = SealedSizes.Machine.Check(reader.Number());
        if (reader.Number() != SealedSizes.Width || header.Deadlock != DeadlockMode.Stutter)
        {
            throw RejectedException.Malformed("its width or its deadlock mode is not that of a machine");
        }

        reader.End();
        BlockSheets.RequireRoom(rows, ports.BlockInputs, ports.BlockOutputs);
        return new MachineShape(ports, rows);
    }

    public byte[] Encode()
    {
        var writer = new ByteWriter();
        writer.Number(MachineCompiler.Version);
        foreach (var variable in Ports.Observed)
        {
            writer.Flag(variable.IsInput);
        }

        writer.Number(Ports.Choices);
        writer.Number(Rows);
        writer.Number(SealedSizes.Width);
        return writer.ToArray();
    }
}

/// <summary>All that a proof says of its certificate and its derivation.</summary>
internal sealed record ProofShape(int Rank, int CertificateRows, int DerivationRows)
{
    public const int Bytes = 3;

    public int Lemmas => DerivationRows / 8;

    public int Multipliers => DerivationRows / 16;

    public int AuxiliaryRows => DerivationRows / 32;

    public ImmutableArray<Fact> Facts =>
    [
        new("rank", "components of the rank", Rank), new("certificateRows", "rows of the certificate", CertificateRows),
        new("derivationRows", "rows of the derivation", DerivationRows),
    ];

    /// <exception cref="RejectedException">A size is out of bounds.</exception>
    public static ProofShape Read(ReadOnlySpan<byte> bytes) => new(
        SealedSizes.Rank.Check(Power(bytes[0])),
        SealedSizes.Certificate.Check(Power(bytes[1])),
        SealedSizes.Derivation.Check(Power(bytes[2])));

    public byte[] Encode() => [(byte)Multilinear.Log(Rank), (byte)Multilinear.Log(CertificateRows), (byte)Multilinear.Log(DerivationRows)];

    private static long Power(byte exponent) => 1L << Math.Min((int)exponent, 62);
}
