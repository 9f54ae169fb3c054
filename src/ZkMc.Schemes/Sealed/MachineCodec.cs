namespace ZkMc.Schemes.Sealed;

/// <summary>A machine's gates, as an opening holds them.</summary>
internal static class MachineCodec
{
    public static byte[] Encode(Block block)
    {
        var writer = new ByteWriter();
        writer.List(block.Gates, gate =>
        {
            writer.Number((int)gate.Kind - 1);
            writer.List(gate.Literals, literal => writer.Number(literal.Code));
            writer.Form(gate.Form);
            writer.Integer(gate.Divisor);
        });
        return writer.ToArray();
    }

    /// <exception cref="RejectedException">It is no machine, or does not fit the shape.</exception>
    public static Machine Decode(ReadOnlyMemory<byte> bytes, MachineShape shape)
    {
        var (reader, wires) = (new ByteReader(bytes), shape.Rows / 2);
        var gates = reader.List(wires, "the number of gates", () => new Gate(
            Kind: (GateKind)(1 + reader.Choice(4, "a gate's kind")),
            Literals: reader.List(shape.Rows, "the number of literals", () => new Literal(reader.Choice(2 * wires, "a literal"))),
            Form: reader.Form(wires),
            Divisor: reader.Integer(Fr.Size)));
        reader.End();

        var block = new Block(shape.Ports.BlockInputs, gates, shape.Ports.BlockOutputs);
        var isNarrow = SealedSizes.AreNarrow(BlockRows.Multipliers(gates));
        if (BlockRows.RowsFor(block) > shape.Rows || !isNarrow || !gates.All(IsCanonical))
        {
            throw RejectedException.Malformed("the machine does not fit its shape");
        }

        return block.FindFlaw() is { } flaw
            ? throw RejectedException.Malformed($"in the machine, {flaw}")
            : new Machine(shape.Ports, block);
    }

    /// <summary>A gate has only the parts that its kind reads, and its constant stands in one place.</summary>
    private static bool IsCanonical(Gate gate) =>
        gate.Form[0].IsZero && (gate.Kind == GateKind.Floor || gate.Divisor.IsOne)
        && (gate.Kind != GateKind.And || gate.Form.Equals(Form.Zero));
}
