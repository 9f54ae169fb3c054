namespace ZkMc.Circuits;

/// <summary>
/// A model's machine, with what its compiler knows of it. The hidden variable after the model's last is 1 from the first step on.
/// </summary>
/// <param name="Model">The source.</param>
/// <param name="Machine">What is committed to.</param>
/// <param name="Steps">Exactly one holds: that this is the first step, that each command runs, and that none does.</param>
/// <param name="Selections">How each output follows from those.</param>
/// <param name="Unpinned">The variables that the first step takes from the choices, in their order.</param>
internal sealed record CompiledMachine(
    Model Model, Machine Machine, ImmutableArray<Literal> Steps, ImmutableArray<Selection> Selections, ImmutableArray<int> Unpinned)
{
    public int StartedFlag => Model.Variables.Length;

    /// <summary>The choices under which the first step leads to this initial state.</summary>
    public T[] ChoicesToStart<T>(IReadOnlyList<T> state, T zero) => Pad(Unpinned.Select(v => state[v]), zero);

    /// <summary>The choices under which the command with this number runs, if it is enabled, and leads to the next state.</summary>
    public T[] ChoicesToRun<T>(int command, IReadOnlyList<T> next, Func<int, T> number) =>
        Pad([number(command), .. MachineCompiler.Chosen(Model, Model.Commands[command]).Select(any => next[any.Variable])], number(0));

    private T[] Pad<T>(IEnumerable<T> choices, T zero) =>
        [.. choices.Concat(Enumerable.Repeat(zero, Machine.Ports.Choices)).Take(Machine.Ports.Choices)];
}
