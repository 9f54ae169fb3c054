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
    internal sealed record Step(Tidied Target, Command? Command) : Link(Target);

    /// <summary>The last axis of its source counts the rounds.</summary>
    internal sealed record Rounds(Tidied Target, ImmutableArray<Segment> Body) : Link(Target);
}

/// <summary>Finds the initial states, and the successors of a set of states, that are in range and look like a row of a log.</summary>
internal sealed class Stepper(Model model, Effort effort)
{
    /// <summary>A set that one command cuts into more pieces is followed only in part.</summary>
    private const int MostPieces = 1 << 14;

    /// <summary>What a piece with axes costs, where one of a single state costs 1.</summary>
    private const int UnitsPerAxis = 16;

    private readonly ValueRange[] types = ValueRange.Box(model.Variables);
    private readonly Condition stuck = model.Deadlock == DeadlockMode.Stutter ? model.Stuck() : Condition.False;
    private readonly Dictionary<(StateSet, Row), Link[]> known = [];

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
        var links = new List<Link>();
        ForEachPiece(all, (piece, reader) => reader.Holds(model.Init) is { } holds && Keep(links, holds ? new Link.Start(new(piece)) : null));
        return [.. links];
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
            known[(states, row)] = after = [.. links];
        }

        return after;
    }

    /// <summary>Whether a value of a variable is within its type, and is the row's if that has one.</summary>
    public bool? Fits(SetReader reader, int variable, Form value, Row row) =>
        variable < row.Length && row[variable] is { } cell && value.IsConstant
            ? value.Constant == cell
            : reader.IsWithin(value, Allowed(variable, row));

    private static bool Keep(List<Link> links, Link? link)
    {
        if (link is not null)
        {
            links.Add(link);
        }

        return true;
    }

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

        ForEachPiece(before, (piece, reader) =>
        {
            var (holds, values) = (reader.Holds(guard), new List<(int, Form)>(assignments.Length));
            for (var i = 0; i < assignments.Length && holds == true; i++)
            {
                if ((chosen[i] ?? reader.Value(assignments[i].Low!)) is not { } value)
                {
                    return false;
                }

                holds = chosen[i] is null ? Fits(reader, assignments[i].Variable, value, row) : reader.Allows(assignments[i], value);
                values.Add((assignments[i].Variable, value));
            }

            if (holds != true)
            {
                return holds == false;
            }

            var after = piece.Assigning(values);
            return LooksLike(after, row, reader) is { } looks && Keep(links, looks ? new Link.Step(new Tidied(after), command) : null);
        });
    }

    /// <param name="states">Has the places of the reader's set.</param>
    /// <param name="row">A row.</param>
    /// <param name="reader">Takes the doubt.</param>
    private bool? LooksLike(StateSet states, Row row, SetReader reader)
    {
        bool? looks = true;
        for (var v = 0; v < row.Length && looks == true; v++)
        {
            looks = row[v] is not { } cell ? true : states.Axes.IsEmpty ? states.Origin[v] == cell : Fits(reader, v, states.ValueOf(v), row);
        }

        return looks;
    }

    /// <summary>Splits the set until each piece is settled.</summary>
    private void ForEachPiece(StateSet states, Func<StateSet, SetReader, bool> settle)
    {
        var pending = (Stack<StateSet>?)null;
        for (var (piece, count) = ((StateSet?)states, 0); piece is not null; count++)
        {
            if (count == MostPieces || !effort.Spend(UnitsPerAxis * (1 + piece.Axes.Length)))
            {
                IsPartial = true;
                return;
            }

            var reader = new SetReader(piece);
            if (settle(piece, reader))
            {
                piece = pending?.Count > 0 ? pending.Pop() : null;
                continue;
            }

            var (axis, first, second) = reader.Doubt!;
            (pending ??= []).Push(piece.With(axis, second));
            piece = piece.With(axis, first);
        }
    }
}
