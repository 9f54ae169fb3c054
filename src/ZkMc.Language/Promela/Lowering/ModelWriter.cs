namespace ZkMc.Language.Promela;

/// <summary>
/// Writes the steps as the commands of a model. Everything that leads up to it is part of a commitment, and can never change: the order of
/// slots, cells and steps, the limits at which facts jump and sequences are cut, and what is folded.
/// </summary>
internal sealed class ModelWriter
{
    private readonly Behaviour behaviour;
    private readonly List<Observation> observations;
    private readonly List<Fault> faults;

    /// <summary>For each observation, the cells that it may read.</summary>
    private readonly List<SortedSet<int>> sources;
    private readonly Dictionary<int, int> aliases = [];
    private readonly List<Draft> drafts;
    private readonly Numbering numbering;

    private ModelWriter(Behaviour behaviour, List<Observation> observations)
    {
        (this.behaviour, this.observations) = (behaviour, observations);
        faults = [.. behaviour.Faults, .. behaviour.Points.SelectMany(point => point.Moves.Faults)];
        var anywhere = new Trail(new Knowledge(Facts)).Where(Condition.Equal(Expr.Variable(Layout.Holder), Arithmetic.Zero))!;
        sources = observations.ConvertAll(observation => Columns.In(observation.ValueOn(anywhere, faults)));
        foreach (var (v, observation) in behaviour.Cut is null ? observations.Index() : [])
        {
            if (observation is { IsTruth: false, Codes: null, Variable.Type.IsBounded: true }
                && observation.Source is Reference { Subscripts: [] } variable)
            {
                aliases.TryAdd(Layout.CellOf(null, variable.Offset), v);
            }
        }

        drafts = [.. behaviour.Points.SelectMany(point => point.Moves.Steps, DraftOf)];
        numbering = new Numbering(Facts, observations.Select(observation => observation.Variable), aliases, Needed());
    }

    private Facts Facts => behaviour.Facts;

    private Layout Layout => Facts.Layout;

    /// <summary>Where <c>timeout</c> holds.</summary>
    private Condition Quiet => field ??= !Condition.Any(
        behaviour.Points.Where(point => !point.IsHeld).Select(point => numbering.Rewrite(point.Moves.IsThere & point.Moves.CanMove)));

    /// <param name="behaviour">The steps.</param>
    /// <param name="observations">In the order of the statement's variables.</param>
    /// <param name="file">The model's.</param>
    /// <param name="deadlock">As in the statement.</param>
    /// <param name="isFair">Whether each pid is a <c>fair</c> group.</param>
    public static Model Write(Behaviour behaviour, List<Observation> observations, string file, DeadlockMode deadlock, bool isFair) =>
        new ModelWriter(behaviour, observations).Write(file, deadlock, isFair);

    private static SortedSet<int> Reads(Condition condition) => Columns.In(Expr.If(condition, Arithmetic.One, Arithmetic.Zero));

    private Model Write(string file, DeadlockMode deadlock, bool isFair)
    {
        var groups = drafts.Select(draft => draft.From.Slot.Pid).Distinct().Order().ToList();
        var commands = new List<Command>();
        foreach (var draft in drafts)
        {
            commands.AddRange(isFair ? Grouped(CommandOf(draft, file), draft, groups) : [CommandOf(draft, file)]);
            if (commands.Count > InputLimits.Commands)
            {
                throw InputLimits.Exceeded(new SourceSpan(file), "The model has too many steps", InputLimits.Commands, "command");
            }
        }

        List<Fault> all =
        [
            .. faults.Select(fault => fault with { When = numbering.Rewrite(fault.When) }),
            .. behaviour.Points.SelectMany(point => point.Moves.FaultsOnTimeout)
                .Select(fault => fault with { When = numbering.Rewrite(fault.When) & Quiet }),
        ];
        var init = Init(all);
        return new Model(file, [.. numbering.Variables], observations.Count, init, [.. commands], [.. all.Distinct()], deadlock)
        {
            HasProcesses = true,
        };
    }

    /// <summary>Keeps the writes that may change something, and gives the observed variables their new values.</summary>
    private Draft DraftOf(Point from, Move move)
    {
        var (trail, observed) = (move.Trail, new List<(int, Expr)>());
        var before = trail with { Writes = trail.Writes.Clear() };
        var writes = trail.Writes.Where(write => write.Value != before[write.Key]).ToDictionary();
        foreach (var (v, observation) in trail[Layout.Holder] == Arithmetic.Zero ? observations.Index() : [])
        {
            Facts.Work.Spend(1 + sources[v].Count);
            if (!aliases.ContainsValue(v) && (from.IsHeld ? sources[v].Count > 0 : sources[v].Any(writes.ContainsKey))
                && observation.ValueOn(trail) is var value && (from.IsHeld || value != observation.ValueOn(before)))
            {
                observed.Add((v, value));
            }
        }

        return new Draft(from, move, writes, observed);
    }

    /// <summary>What some condition depends on, and for the sake of traces the channels and the globals that the text reads.</summary>
    private HashSet<int> Needed()
    {
        var conditions = drafts.SelectMany(draft => draft.Move.Trail.Conditions)
            .Concat(faults.Concat(behaviour.Points.SelectMany(point => point.Moves.FaultsOnTimeout)).Select(fault => fault.When))
            .Concat(behaviour.Points.Select(point => point.Moves.IsThere & point.Moves.CanMove));
        var read = Layout.Slots.DistinctBy(slot => slot.Process).SelectMany(slot => slot.Graph.Transitions).Select(step => step.Action)
            .SelectMany(action => action.Parts().OfType<Reference>().Where(part => !part.IsLocal).Except(action.Targets))
            .SelectMany(part => part.Candidates());
        HashSet<int> needed =
        [
            .. conditions.Distinct<Condition>(ReferenceEqualityComparer.Instance).SelectMany(Reads),
            .. drafts.SelectMany(draft => draft.Observed).SelectMany(observed => Columns.In(observed.Value)),
            .. aliases.Keys,
            .. Layout.Channels.SelectMany(channel => channel.Cells),
            .. read.Select(leaf => Layout.CellOf(null, leaf)),
        ];
        var values = drafts.SelectMany(draft => draft.Writes).ToLookup(write => write.Key, write => write.Value);
        for (var left = new Stack<int>(needed); left.TryPop(out var cell);)
        {
            values[cell].SelectMany(Columns.In).Where(needed.Add).ToList().ForEach(left.Push);
        }

        return needed;
    }

    private Command CommandOf(Draft draft, string file)
    {
        var (trail, from) = (draft.Move.Trail, draft.From);
        var guard = numbering.Rewrite(Condition.All(trail.Conditions)) & (draft.Move.NeedsTimeout ? Quiet : Condition.True);
        var assignments = draft.Writes.Where(write => numbering.VariableOf(write.Key) is not null)
            .Select(write => (Variable: numbering.VariableOf(write.Key)!.Value, write.Value)).Concat(draft.Observed)
            .OrderBy(write => write.Variable).Select(write => Assignment.Exactly(write.Variable, numbering.Rewrite(write.Value)));
        var first = trail.Taken.IsEmpty ? from.Location.Transitions[0] : trail.Taken[0].Transition;
        Facts.Work.Spend(trail.Taken.Count);
        var step = Display.Of(trail, from, file);
        return new Command(Layout.NameOf(from.Slot), first.Action.At.Span, guard, [.. assignments]) { Step = step };
    }

    /// <summary>
    /// To <c>pan -f</c> a rendezvous is a step of its receiver too, but does not make it enabled. So the command is in the receiver's
    /// group only where that is enabled anyway; elsewhere the group is served without it.
    /// </summary>
    private List<Command> Grouped(Command command, Draft draft, List<int> groups)
    {
        List<Command> variants = [command with { Groups = [groups.IndexOf(draft.From.Slot.Pid)] }];
        var receivers = draft.Move.Trail.Known.Points.Where(entry => entry.Value != draft.From);
        foreach (var (slot, point) in receivers.OrderBy(entry => Layout.CounterOf(entry.Key)))
        {
            var group = groups.IndexOf(slot.Pid);
            var canMove = group < 0 || draft.From.IsHeld ? Condition.False : numbering.Rewrite(point.Moves.CanMove);
            Facts.Work.Spend(64L * variants.Count);
            variants =
            [
                .. variants.Where(_ => canMove != Condition.False)
                    .Select(one => one with { Guard = one.Guard & canMove, Groups = [.. one.Groups.Union([group]).Order()] }),
                .. variants.Where(_ => canMove != Condition.True).Select(variant => variant with { Guard = variant.Guard & !canMove }),
            ];
        }

        return variants;
    }

    /// <summary>A model starts only in range, so a first value outside the type gives way to the nearest inside, and is a fault.</summary>
    private Condition Init(List<Fault> all)
    {
        var values = new BigInteger[numbering.Variables.Count];
        foreach (var (cell, value) in behaviour.First.Writes.Where(write => numbering.VariableOf(write.Key) is not null))
        {
            values[numbering.VariableOf(cell)!.Value] = value.AsConstant!.Value;
        }

        foreach (var (v, observation) in observations.Index())
        {
            var (name, type, _) = observation.Variable;
            values[v] = observation.ValueOn(behaviour.First).AsConstant!.Value;
            if (!type.Contains(values[v]))
            {
                values[v] = BigInteger.Clamp(values[v], type.Min, type.Max);
                all.Add(Fault.StartsOutside(Condition.True, observation.Source.At.Span, name));
            }
        }

        return Condition.All(values.Select((value, v) => Condition.Equal(Expr.Variable(v), Expr.Number(value))));
    }

    /// <param name="From">Where it starts.</param>
    /// <param name="Move">The step.</param>
    /// <param name="Writes">By cell.</param>
    /// <param name="Observed">By variable, but over cells.</param>
    private sealed record Draft(Point From, Move Move, Dictionary<int, Expr> Writes, List<(int Variable, Expr Value)> Observed);
}
