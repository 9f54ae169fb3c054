namespace ZkMc.Schemes.Sealed;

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
