using ZkMc.Circuits;
using ZkMc.Logic;
using ZkMc.Search.Counterexamples;
using ZkMc.Search.Traces;
using Row = System.Collections.Immutable.ImmutableArray<System.Numerics.BigInteger?>;

namespace ZkMc.Search.Logs;

/// <summary>A way into a set of states. The first axes of its source are those of the set that it starts from.</summary>
internal abstract record Link(Tidied Target)
{
    internal sealed record Start(Tidied Target) : Link(Target);

    /// <summary>The command is null where the model stutters, as in a <see cref="Move"/>.</summary>
    internal sealed record Step(Tidied Target, Command? Command) : Link(Target)
    {
        private Move? only;

        /// <summary>With no axes it has one move, which all rows that take this link then share.</summary>
        public Move Between(BigInteger[] before, BigInteger[] after) =>
            Target.Source.Axes.IsEmpty ? only ??= Move.Between(before, Command, after) : Move.Between(before, Command, after);
    }

    /// <summary>The last axis of its source counts the rounds.</summary>
    internal sealed record Rounds(Tidied Target, ImmutableArray<Segment> Body) : Link(Target);
}

/// <summary>Finds the initial states, and the successors of a set of states, that are in range and look like a row of a log.</summary>
internal sealed class Stepper(Model model, Effort effort)
{
    /// <summary>A set that one command cuts into more pieces is followed only in part.</summary>
    private const int MostPieces = 1 << 14;

    /// <summary>What a piece costs for each of its axes, beside copying its values.</summary>
    private const int UnitsPerAxis = 16;

    /// <summary>Once the remembered steps hold so many values, they are forgotten.</summary>
    private const int MostKnownValues = 1 << 21;

    private readonly ValueRange[] types = ValueRange.Box(model.Variables);
    private readonly Condition stuck = model.Deadlock == DeadlockMode.Stutter ? model.Stuck() : Condition.False;
    private readonly Dictionary<(StateSet, Row), Link[]> known = [];
    private long knownValues;

    /// <summary>Whether it has left out some states.</summary>
    public bool IsPartial { get; private set; }

    public Link[] Initial(Row row)
    {
        var limits = InitialStates.Limits(model);
        var box = limits.Select((limit, v) => Allowed(v, row).Meet(new ValueRange(limit.Low, limit.High))).ToArray();
        if (Array.Exists(box, range => range.IsEmpty))
        {
            return [];
        }

        var axes = box.Index().Where(v => !v.Item.IsPoint).Select(v => new Axis(Unit(v.Index), v.Item));
        var all = new StateSet([.. box.Select(range => range.IsPoint ? range.NearestZero : 0)], [.. axes]);
        return [.. Pieces(all, (piece, reader) => (reader.Holds(model.Init), piece)).Select(piece => new Link.Start(new Tidied(piece)))];
    }

    public Link[] After(StateSet states, Row row)
    {
        if (!known.TryGetValue((states, row), out var after))
        {
            var links = new List<Link>();
            foreach (var command in model.Commands)
            {
                AddSteps(links, states, row, command, command.Guard);
            }

            AddSteps(links, states, row, null, stuck);
            knownValues += (1L + links.Count) * (1 + states.Axes.Length) * (8 + types.Length);
            if (knownValues > MostKnownValues)
            {
                known.Clear();
                knownValues = 0;
            }

            known[(states, row)] = after = [.. links];
        }

        return after;
    }

    /// <summary>Whether a value of a variable is within its type, and is the row's if that has one.</summary>
    public bool? Fits(SetReader reader, int variable, Form value, Row row) =>
        variable < row.Length && row[variable] is { } cell && value.IsConstant
            ? value.Constant == cell
            : reader.IsWithin(value, Allowed(variable, row));

    private ValueRange Allowed(int variable, Row row) =>
        variable < row.Length && row[variable] is { } cell ? ValueRange.Point(cell) : types[variable];

    private BigInteger[] Unit(int variable) => [.. types.Select((_, v) => v == variable ? BigInteger.One : BigInteger.Zero)];

    private void AddSteps(List<Link> links, StateSet states, Row row, Command? command, Condition guard)
    {
        effort.Spend(states.Axes.IsEmpty ? 1 : UnitsPerAxis);
        if (states.Axes.IsEmpty ? guard.Holds(states.Origin) : new SetReader(states).Holds(guard) != false)
        {
            AddEnabledSteps(links, states, row, command, guard);
        }
    }

    private void AddEnabledSteps(List<Link> links, StateSet states, Row row, Command? command, Condition guard)
    {
        // A value that the step chooses, and the row does not tell, is a further axis. It moves nothing before the step.
        var (assignments, before) = (command?.Assignments ?? [], states);
        var chosen = new Form?[assignments.Length];
        foreach (var (i, assignment) in assignments.Index())
        {
            if (!assignment.IsExact && Allowed(assignment.Variable, row) is var range)
            {
                chosen[i] = range.IsPoint ? Form.Number(range.NearestZero) : Form.Variable(before.Axes.Length);
                before = range.IsPoint ? before : before.With(new Axis(new BigInteger[types.Length], range));
            }
        }

        var targets = Pieces(before, (piece, reader) =>
        {
            var (holds, values) = (reader.Holds(guard), new List<(int, Form)>(assignments.Length));
            for (var i = 0; i < assignments.Length && holds == true; i++)
            {
                if ((chosen[i] ?? reader.Value(assignments[i].Low!)) is not { } value)
                {
                    return (null, piece);
                }

                holds = chosen[i] is null ? Fits(reader, assignments[i].Variable, value, row) : reader.Allows(assignments[i], value);
                values.Add((assignments[i].Variable, value));
            }

            return holds == true && piece.Assigning(values) is var after ? (LooksLike(after, row, reader), after) : (holds, piece);
        });
        targets.ForEach(target => links.Add(new Link.Step(new Tidied(target), command)));
    }

    /// <summary>The states must have the places of the reader's own, for its doubt to be about them.</summary>
    private bool? LooksLike(StateSet states, Row row, SetReader reader)
    {
        bool? looks = true;
        for (var v = 0; v < row.Length && looks == true; v++)
        {
            if (row[v] is { } cell)
            {
                looks = states.Axes.IsEmpty ? states.Origin[v] == cell : Fits(reader, v, states.ValueOf(v), row);
            }
        }

        return looks;
    }

    /// <summary>Splits a set until a test has one answer for each piece, and gives what it makes of those that pass.</summary>
    private List<StateSet> Pieces(StateSet states, Func<StateSet, SetReader, (bool? Passes, StateSet Result)> test)
    {
        var (results, pending) = (new List<StateSet>(1), new Stack<StateSet>([states]));
        for (var count = 0; pending.TryPop(out var piece); count++)
        {
            if (count == MostPieces || !effort.Spend((UnitsPerAxis + (types.Length / 2)) * (1L + piece.Axes.Length)))
            {
                IsPartial = true;
                break;
            }

            var reader = new SetReader(piece);
            switch (test(piece, reader))
            {
                case (true, var result):
                    results.Add(result);
                    break;
                case (null, _):
                    var (axis, first, second) = reader.Doubt!;
                    pending.Push(piece.With(axis, second));
                    pending.Push(piece.With(axis, first));
                    break;
            }
        }

        return results;
    }
}
