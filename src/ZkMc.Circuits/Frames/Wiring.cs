namespace ZkMc.Circuits;

/// <summary>The blocks of the circuit, in its order.</summary>
internal enum Part
{
    Machine,
    Certificate,
    NextCertificate,
    Frame,
}

/// <summary>
/// How the blocks are joined. The free wires are 1, 2, …: the state x, the automaton state q, and a move, which is the choices, the next
/// inputs, the next automaton state and the mark. A certificate reads a state and an automaton state, and gives inv, a rank and a move.
/// </summary>
internal sealed record Wiring(MachinePorts Machine, int Rank)
{
    public int Move => Machine.Choices + Machine.Inputs.Length + 2;

    public int Free => Machine.State + 1 + Move;

    public int InputsOf(Part part) => part switch
    {
        Part.Machine => Machine.BlockInputs,
        Part.Frame => Free + OutputsOf(Part.Certificate) + 1 + Rank,
        _ => Machine.State + 1,
    };

    public int OutputsOf(Part part) => part switch
    {
        Part.Machine => Machine.BlockOutputs,
        Part.Frame => 1,
        _ => 1 + Rank + Move,
    };

    /// <summary>Returns the wire ok.</summary>
    /// <param name="place">Is given each part in turn with the wires of its inputs, and returns those of its outputs.</param>
    public int Connect(Func<Part, int[], int[]> place)
    {
        int[] free = [.. Enumerable.Range(1, Free)];
        var (x, q, move) = (free[..Machine.State], free[Machine.State], free[^Move..]);
        var (choices, nextInputs, nextQ) = (move[..Machine.Choices], move[Machine.Choices..^2], move[^2]);

        var next = Machine.Next<int>(place(Part.Machine, [.. x, .. choices]), nextInputs);
        var here = place(Part.Certificate, [.. x, q]);
        var there = place(Part.NextCertificate, [.. next, nextQ]);
        return place(Part.Frame, [.. free, .. here, .. there[..(1 + Rank)]])[0];
    }
}
