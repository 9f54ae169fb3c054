namespace ZkMc.Language;

/// <summary>Makes each command assign the defined variables whose values it may change.</summary>
internal sealed class Upkeep
{
    private readonly int variableCount;
    private readonly Binder binder;
    private readonly ILookup<int, DefinedVariable> readers;
    private readonly List<Command> extended = [];

    public Upkeep(List<DefinedVariable> defined, int variableCount, Binder binder)
    {
        (this.variableCount, this.binder) = (variableCount, binder);
        readers = (from one in defined from column in Columns.In(one.Value) select (column, one)).ToLookup(p => p.column, p => p.one);
    }

    public ImmutableArray<Command> Extend(ImmutableArray<Command> commands)
    {
        for (var c = 0; c < commands.Length; c++)
        {
            extended.AddRange(Extend(commands[c], room: InputLimits.Commands - extended.Count - (commands.Length - c - 1)));
        }

        return [.. extended];
    }

    private List<Command> Extend(Command command, int room)
    {
        var affected = command.Assignments.SelectMany(assignment => readers[assignment.Variable])
            .DistinctBy(defined => defined.Variable).OrderBy(defined => defined.Variable).ToList();
        if (affected is not [{ Place: var place }, ..] || binder.Hazards.BoundsAt(place).Assuming(command.Guard) is not { } bounds)
        {
            return [command];
        }

        binder.Context.Spend(command.Guard.Size + command.Assignments.Length, place);
        var facts = Parts.Conjuncts(command.Guard).ToHashSet();
        var before = new Rewriter(bounds, binder.Context, place) { Facts = facts };
        var splitter = new ChoiceSplitter(bounds, before, variableCount, binder.Context, place);
        var written = command.Assignments.ToDictionary(
            assignment => assignment.Variable,
            assignment => new Lazy<Expr>(() => assignment.IsExact ? before.Rewrite(assignment.Low!) : splitter.Chosen(assignment)));
        var after = new Rewriter(splitter.BoundsFor(command), binder.Context, place)
        {
            Facts = facts,
            Replacement = variable => written.GetValueOrDefault(variable)?.Value,
        };
        var old = affected.ConvertAll(defined => before.Rewrite(defined.Value));
        var parts = splitter.Split(command, affected.ConvertAll(defined => after.Rewrite(defined.Value)), room);

        // A command that can never fire stays, so that it can be reported as such.
        return parts.Count == 0 ? [command with { Guard = Condition.False, Assignments = [] }] : parts.ConvertAll(WithValues);

        // The variable has its old value already, so where the new one is the same, it needs no assignment.
        Command WithValues(ChoiceSplitter.Part part) => part.Command with
        {
            Assignments = part.Command.Assignments.AddRange(
                affected.Select((defined, k) => Assignment.Exactly(defined.Variable, part.Values[k])).Where((a, k) => a.Low != old[k])),
        };
    }
}
