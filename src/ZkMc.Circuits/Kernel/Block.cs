namespace ZkMc.Circuits;

/// <summary>
/// A total function as gates. Wire 0 is the constant 1, the inputs come next, and then the gates, of which the last are the outputs.
/// </summary>
internal sealed record Block(int Inputs, ImmutableArray<Gate> Gates, int Outputs)
{
    public int Wires => 1 + Inputs + Gates.Length;

    public int FirstOutput => Wires - Outputs;

    /// <summary>Null if no gate is free, and each reads only the inputs and the gates before it.</summary>
    public string? FindFlaw() => Outputs > Gates.Length
        ? "an output is no gate"
        : Kernel.FindFlaw([.. Enumerable.Repeat(Gate.Free, 1 + Inputs), .. Gates], 1 + Inputs);

    /// <summary>The outputs.</summary>
    public BigInteger[] Evaluate(ReadOnlySpan<BigInteger> inputs)
    {
        var wires = new BigInteger[Wires];
        wires[0] = 1;
        inputs[..Inputs].CopyTo(wires.AsSpan(1));
        for (var g = 0; g < Gates.Length; g++)
        {
            wires[1 + Inputs + g] = Gates[g].Evaluate(wires);
        }

        return wires[FirstOutput..];
    }
}
