namespace ZkMc.Schemes.Sealed;

/// <summary>Checks a sealed proof, step by step as in docs/internals/sealed-scheme.md, "What the verifier checks".</summary>
internal static class SealedVerifier
{
    /// <param name="channel">At the start of the messages.</param>
    /// <param name="proof">Its header, subjects and claims have been compared with the statement.</param>
    /// <param name="properties">The verifier's own, in the order of the proof's claims.</param>
    /// <param name="statement">The verifier's own.</param>
    /// <returns>The proof's shape, and an equation that holds if the proof is valid.</returns>
    public static (ProofShape Shape, PointEquation Equation) Read(
        VerifierChannel channel, ProofFile proof, ImmutableArray<Property> properties, Statement statement)
    {
        var machine = MachineShape.Read(proof.Header);
        var rows = RowsOf(proof.Commitment, machine);
        CheckMachine(machine, statement);
        CheckKinds(proof.Claims, properties);

        var shape = ProofShape.Read(channel.ReceiveBytes("shape", ProofShape.Bytes).Span);
        var layout = new SealedLayout(machine, shape, SealedClaims.Of(properties), new SourceSpan(statement.File));
        return (shape, ReadRows(channel, layout, rows.Span));
    }

    /// <summary>Reads all that follows the shape. The equation holds if the rows in this layout pass the kernel.</summary>
    public static PointEquation ReadRows(VerifierChannel channel, SealedLayout layout, ReadOnlySpan<byte> commitment)
    {
        if (!channel.ReceiveBytes("frame", Digest.Size).Span.SequenceEqual(layout.FrameRows.Digest()))
        {
            throw RejectedException.Invalid("the comparison of its frame with the one that this spec gives");
        }

        var verifier = new TableVerifier(channel);
        var gateBytes = layout.Machine.Gates.Rows * G1Affine.CompressedSize;
        verifier.Adopt(layout.Machine.Gates, commitment[..gateBytes]);
        verifier.Adopt(layout.Machine.Terms, commitment[gateBytes..]);
        verifier.Receive("rows", layout.RowSheets);
        var (rho, omega) = (channel.Challenge("rho"), channel.Challenge("omega"));
        verifier.Receive("values", layout.ValueSheets);
        return verifier.Read(new SealedRules(layout, rho, omega, channel.Challenge("eta")).Tables);
    }

    /// <exception cref="RejectedException">They are not as many as the shape needs.</exception>
    public static ReadOnlyMemory<byte> RowsOf(CommitmentFile commitment, MachineShape machine) =>
        commitment.BodyOf(machine.Sheets.PedersenRows * G1Affine.CompressedSize, "the rows that its shape needs");

    private static void CheckMachine(MachineShape machine, Statement statement)
    {
        if (statement.Observed.Where((variable, v) => variable.IsInput != machine.Ports.Observed[v].IsInput).FirstOrDefault() is { } odd)
        {
            var cause = odd.IsInput
                ? "an input in this spec, but the committed machine sets it"
                : "an input of the committed machine only";
            throw new RejectedException(SchemeCodes.OtherHeader, $"'{odd.Name}' is {cause}.", odd.At);
        }

        if (statement.IsDeterministic && machine.Ports.Choices > 0)
        {
            throw new RejectedException(
                SchemeCodes.OtherHeader, "This spec says 'deterministic: true', but the committed machine has choices.");
        }
    }

    private static void CheckKinds(ImmutableArray<Claim> claims, ImmutableArray<Property> properties)
    {
        foreach (var (claim, property) in claims.Zip(properties))
        {
            if (SealedClaims.KindOf(claim) != property.Kind)
            {
                throw new RejectedException(SchemeCodes.OtherProperty,
                    $"The proof has '{property.Name}' as another kind of claim than this spec does.", property.At);
            }
        }
    }
}
