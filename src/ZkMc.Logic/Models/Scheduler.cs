namespace ZkMc.Logic;

/// <summary>Where a scheduled model keeps its scheduler: the numbers of its last two variables.</summary>
/// <param name="Turn">The group that is to be served next.</param>
/// <param name="Patience">How many more steps may pass that group by.</param>
internal sealed record Schedule(int Turn, int Patience);

/// <summary>
/// Spells out weak fairness (docs/internals/sealed-scheme.md, "Fair groups"). A step serves a group if it runs a command of it, or none of
/// them is enabled, and a run is fair if it serves every group infinitely often. Commitments rest on the exact shape of the result.
/// </summary>
internal static class Scheduler
{
    /// <summary>
    /// A model without groups whose runs are the fair ones of this. Each command becomes a variant that serves the group whose turn it is
    /// and, unless it stands in every group, one that lets that group wait. Patience is read only by the last conjunct of <c>init</c> and
    /// of a waiting variant's guard, and by its own assignments. A model with no groups is returned as it is.
    /// </summary>
    /// <remarks>
    /// A model that stutters ends in an <see cref="Model.Idle"/> command, which keeps the turn but must refill the patience: where inputs
    /// wake a stuck model, a group may be served by idle steps alone, and wait any number of times between them.
    /// </remarks>
    public static Model Expand(Model model)
    {
        var count = model.GroupCount;
        if (count == 0)
        {
            return model;
        }

        var schedule = new Schedule(model.Variables.Length, model.Variables.Length + 1);
        var (turn, patience) = (Expr.Variable(schedule.Turn), Expr.Variable(schedule.Patience));
        var (zero, one) = (Expr.Number(0), Expr.Number(1));
        var enabled = model.GroupsEnabled();
        var turnIs = Enumerable.Range(0, count).Select(g => Condition.Equal(turn, Expr.Number(g))).ToArray();

        // In range each is the other's negation. Written as one, it would split into exponentially many linear cases.
        var due = Condition.Any(turnIs.Zip(enabled, (isTurn, canRun) => isTurn & canRun));
        var excused = Condition.Any(turnIs.Zip(enabled, (isTurn, canRun) => isTurn & !canRun));

        var refill = new Assignment(schedule.Patience, zero, null);
        var moveOn = Assignment.Exactly(schedule.Turn, Expr.If(Condition.Less(turn, Expr.Number(count - 1)), turn + one, zero));
        ImmutableArray<Assignment> serve = count == 1 ? [refill] : [moveOn, refill];
        var commands = new List<Command>();
        foreach (var command in model.WrittenCommands())
        {
            var isOwn = Condition.Any(command.Groups.Select(g => turnIs[g]));
            var isInEvery = command.Groups.Length == count;
            commands.Add(Variant(command, isInEvery ? Condition.True : Either(isOwn, excused), serve) with { Refills = true });
            if (!isInEvery)
            {
                var waits = Condition.All([due, !isOwn, Condition.AtMost(one, patience)]);
                commands.Add(Variant(command, waits, [Assignment.Exactly(schedule.Patience, patience - one)]));
            }
        }

        if (model.Deadlock == DeadlockMode.Stutter)
        {
            var idle = model.Idle ?? new Command(null, new SourceSpan(model.File), model.Stuck(), []) { IsIdle = true };
            commands.Add(Variant(idle, Condition.True, [refill]) with { Refills = true, Source = model.Idle });
        }

        return model with
        {
            Variables = [.. model.Variables, .. VariablesFor(model)],
            Init = Condition.All([model.Init, turnIs[0], Condition.AtMost(zero, patience)]),
            Commands = [.. commands],
            Schedule = schedule,
        };
    }

    /// <summary>The turn and the patience, under names that the model's variables and enums leave free.</summary>
    public static Variable[] VariablesFor(Model model)
    {
        var taken = model.Variables.SelectMany(variable => variable.Type.ValueNames.Add(variable.Name.Split('[')[0])).ToHashSet();
        string Free(string name) => taken.Contains(name) ? Free(name + "_") : name;
        return [new(Free("fairTurn"), VariableType.Range(0, model.GroupCount - 1)), new(Free("fairPatience"), VariableType.Unbounded)];
    }

    private static Command Variant(Command command, Condition when, ImmutableArray<Assignment> also) =>
        command with { Guard = command.Guard & when, Assignments = command.Assignments.AddRange(also), Groups = [], Source = command };

    /// <summary>Unlike <c>|</c>, it does not copy the operands of the shared condition into every guard.</summary>
    private static Condition Either(Condition own, Condition shared) => (own, shared) switch
    {
        (Condition.Truth, _) or (_, Condition.Truth) => own | shared,
        _ => new Condition.Junction(IsConjunction: false, [own, shared]),
    };
}
