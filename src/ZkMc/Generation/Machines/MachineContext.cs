namespace ZkMc.Generation.Machines;

/// <summary>What the methods of one machine share.</summary>
/// <param name="Slots">One for each of the model's variables.</param>
/// <param name="Types">The bounds of the states in range.</param>
/// <param name="Arithmetic">Notes the helpers that the methods need.</param>
internal sealed record MachineContext(ImmutableArray<Slot> Slots, Bounds Types, Arithmetic Arithmetic)
{
    /// <summary>The members that some code reads.</summary>
    public HashSet<Member> Read { get; } = new(ReferenceEqualityComparer.Instance);

    public ExpressionWriter Writer(Bounds bounds) => new(Slots, bounds, Arithmetic, Read);

    /// <summary>With further columns, for parameters that may hold anything that their C# types do.</summary>
    public MachineContext With(IReadOnlyList<Slot> parameters) => this with
    {
        Slots = Slots.AddRange(parameters),
        Types = Types.With(parameters.Select((slot, k) => (Slots.Length + k, slot.Storage.Capacity))),
    };
}
