namespace ZkMc.Circuits;

/// <summary>The free wires, the machine, the certificate twice and the frame, as one list of gates with the output ok.</summary>
internal sealed class Circuit
{
    private readonly int[][] wires = new int[Enum.GetValues<Part>().Length][];

    /// <remarks>Each block must have passed <see cref="Block.FindFlaw"/>, or at least read only wires that it has.</remarks>
    public Circuit(Wiring wiring, Block machine, Block certificate, Block frame)
    {
        (Wiring, Blocks) = (wiring, [machine, certificate, certificate, frame]);
        var gates = new List<Gate>(Enumerable.Repeat(Gate.Free, wiring.Free));
        Ok = wiring.Connect((part, inputs) =>
        {
            var block = Blocks[(int)part];
            if (block.Inputs != inputs.Length || block.Outputs != wiring.OutputsOf(part))
            {
                throw new ArgumentException($"The block of the part {part} does not fit the wiring.", nameof(wiring));
            }

            int[] map = wires[(int)part] = [0, .. inputs, .. Enumerable.Range(1 + gates.Count, block.Gates.Length)];
            gates.AddRange(block.Gates.Select(gate => gate.Rewire(map)));
            return map[block.FirstOutput..];
        });
        Gates = [.. gates];
    }

    public Wiring Wiring { get; }

    /// <summary>By <see cref="Part"/>.</summary>
    public ImmutableArray<Block> Blocks { get; }

    /// <summary>The gates of wires 1, 2, …</summary>
    public ImmutableArray<Gate> Gates { get; }

    public int Ok { get; }

    /// <summary>The circuit's wire for each wire of a block.</summary>
    public int[] WiresOf(Part part) => wires[(int)part];

    /// <summary>Null if the blocks are total functions and the derivation shows that ok is always 1. Every claim is then true.</summary>
    public string? FindFlaw(Derivation derivation) =>
        Blocks.Select(block => block.FindFlaw()).FirstOrDefault(flaw => flaw is not null) ?? Kernel.FindFlaw(Gates, Ok, derivation);
}

/// <summary>A circuit, and a derivation of ok = 1 that nothing has checked yet.</summary>
internal sealed record DerivedCircuit(Circuit Circuit, Derivation Derivation);
