namespace ZkMc.Schemes.Sealed;

/// <summary>
/// Finds the rows of a circuit's wires and facts. It takes any circuit, and sends what does not exist where nothing is offered.
/// </summary>
internal sealed class CircuitRows
{
    private readonly Gate[] gates;
    private readonly int[] indexOfWire, firstTermOfWire;

    public CircuitRows(SealedLayout layout, Circuit circuit, ImmutableArray<Gate> auxiliary)
    {
        gates = [Gate.Free, .. circuit.Gates, .. auxiliary];
        (indexOfWire, firstTermOfWire) = (new int[gates.Length], new int[gates.Length]);
        for (var wire = 0; wire <= layout.Wiring.Free; wire++)
        {
            indexOfWire[wire] = layout.Segments[(int)Part.Frame].FirstIndex + wire;
        }

        foreach (var part in Enum.GetValues<Part>())
        {
            var (block, segment) = (circuit.Blocks[(int)part], layout.Segments[(int)part]);
            Place(block.Gates, circuit.WiresOf(part)[1 + block.Inputs], segment, g =>
                BlockRows.PlaceOf(1 + block.Inputs + g, block, segment.Rows));
        }

        var last = layout.Segments[^1];
        Place(auxiliary, 1 + circuit.Gates.Length, last, g => g);
        Auxiliary = BlockRows.Of(auxiliary, 1 + circuit.Gates.Length, last.Rows, firstGateRow: 0, last.FirstIndex, IndexOf);
    }

    public BlockRows Auxiliary { get; }

    public int IndexOf(int wire) => wire < indexOfWire.Length ? indexOfWire[wire] : -1;

    public long AddressOf(Literal literal) => IndexOf(literal.Wire) + (Slot.Stride * (literal.IsNegated ? Slot.Negated : Slot.Plain));

    /// <summary>Of a fact that is neither a literal nor a lemma.</summary>
    public long AddressOf(FactId fact)
    {
        if (fact.Source == FactSource.One)
        {
            return IndexOf(0) + (Slot.Stride * Slot.FirstFact);
        }

        var gate = fact.Index > 0 && fact.Index < gates.Length ? gates[fact.Index] : Gate.Free;
        return (gate.Kind, fact.Number) switch
        {
            (GateKind.Test, >= 2 and < 6) or (GateKind.And, >= 2 and < 5) => IndexOf(fact.Index) + (Slot.Stride * (1 + fact.Number)),
            (GateKind.Mask, >= 0 and < 4) or (GateKind.Floor, 0 or 1) =>
                IndexOf(fact.Index) + (Slot.Stride * (Slot.FirstFact + fact.Number)),
            (GateKind.And, >= Facts.FirstMember) when fact.Number - Facts.FirstMember < gate.Literals.Length =>
                firstTermOfWire[fact.Index] + fact.Number - Facts.FirstMember + (Slot.Stride * Slot.Member),
            _ => -1,
        };
    }

    private void Place(ImmutableArray<Gate> block, int firstWire, Segment segment, Func<int, int> placeOf)
    {
        for (int g = 0, term = segment.Offset; g < block.Length; term += BlockRows.TermsOf(block[g++]))
        {
            (indexOfWire[firstWire + g], firstTermOfWire[firstWire + g]) = (segment.FirstIndex + placeOf(g), term);
        }
    }
}
