namespace ZkMc.Circuits;

/// <summary>
/// The sizes of a machine's interface. Its block reads the state (the observed variables, then the hidden ones) and the choices, and gives
/// the next value of each variable that is no input.
/// </summary>
internal sealed record MachinePorts(ImmutableArray<Variable> Observed, int Hidden, int Choices)
{
    /// <summary>The observed variables that the environment sets.</summary>
    public ImmutableArray<int> Inputs { get; } = [.. Enumerable.Range(0, Observed.Length).Where(v => Observed[v].IsInput)];

    public int State => Observed.Length + Hidden;

    public int BlockInputs => State + Choices;

    public int BlockOutputs => State - Inputs.Length;

    /// <summary>The next state, from the machine's outputs and the next inputs.</summary>
    public T[] Next<T>(ReadOnlySpan<T> outputs, ReadOnlySpan<T> inputs)
    {
        var next = new T[State];
        for (int v = 0, taken = 0; v < State; v++)
        {
            next[v] = v < Observed.Length && Observed[v].IsInput ? inputs[taken++] : outputs[v - taken];
        }

        return next;
    }
}

/// <summary>A system that starts, never stops and takes any input, because a block is a total function. It is secret.</summary>
internal sealed record Machine(MachinePorts Ports, Block Block)
{
    /// <summary>A run starts one step after the state in which every variable is 0.</summary>
    public BigInteger[] Step(ReadOnlySpan<BigInteger> state, ReadOnlySpan<BigInteger> choices, ReadOnlySpan<BigInteger> nextInputs) =>
        Ports.Next<BigInteger>(Block.Evaluate([.. state, .. choices]), nextInputs);
}
