using ZkMc.Logic;

namespace ZkMc.Search.Certificates;

/// <summary>A step as a guard and a substitution. A value that the step chooses freely is one more column, bounded by the guard.</summary>
/// <param name="Index">Its place among the product's moves.</param>
/// <param name="Step">Null for the move into an initial state, which changes nothing.</param>
/// <param name="Guard">Without the declared ranges.</param>
/// <param name="Images">For each variable its next value, or null if it keeps its value.</param>
internal sealed record Move(int Index, Step? Step, Constraint[] Guard, Affine?[] Images);

/// <summary>A way out of an automaton state: one convex piece of an edge, taken together with any one of the moves.</summary>
internal sealed class Exit(Constraint[] guard, int to, bool fair, Move[] moves)
{
    public Constraint[] Guard => guard;

    public int To => to;

    public bool Fair => fair;

    public Move[] Moves => moves;
}

/// <summary>
/// The system and the automaton, running together. One more automaton state, <see cref="Start"/>, leads to the initial ones.
/// </summary>
internal sealed class LinearProduct
{
    /// <summary>What it costs to convert or to look up a form of the logic, whose numbers are all big integers.</summary>
    private const long UnitsPerForm = 20;

    private readonly Dictionary<Form, Direction> directions = [];

    public LinearProduct(LinearSystem system, LinearProperty property, WorkMeter effort)
    {
        (System, Property, Effort) = (system, property, effort);
        var chosen = system.Steps.Select(step => step.Updates.Count(update => !update.IsExact)).DefaultIfEmpty().Max();
        Everything = Zone.Everything(Variables.Length + chosen, effort);
        var box = Variable.Box(Variables);
        InRange = Constraints(box);
        var ranges = box.Forms.ToHashSet();
        Steps = [.. system.Steps.Select((step, index) => ToMove(index, step, ranges))];
        Move[] enter = [new Move(Steps.Length, null, [], new Affine?[Variables.Length])];

        var automaton = property.Automaton;
        Exits = [.. Enumerable.Range(0, Start + 1).Select(_ => new List<Exit>())];
        Forbidden = [.. Exits.Select(_ => new List<Exit>())];
        var isFatal = Enumerable.Range(0, Start)
            .Select(q => property.Property.CountsPrefixes && automaton.AcceptsEverythingFrom(q))
            .ToArray();
        foreach (var (edge, guard) in property.Pieces.Where(piece => !isFatal[piece.Edge.From]))
        {
            (isFatal[edge.To] ? Forbidden : Exits)[edge.From].Add(new Exit(Constraints(guard), edge.To, edge.Fair, Steps));
        }

        foreach (var q in automaton.Initial)
        {
            (isFatal[q] ? Forbidden : Exits)[Start].AddRange(
                system.Initial.Select(states => new Exit(Constraints(states), q, false, enter)));
        }

        Kinds = new VariableKinds(system);
    }

    public LinearSystem System { get; }

    public LinearProperty Property { get; }

    public WorkMeter Effort { get; }

    public VariableKinds Kinds { get; }

    public ImmutableArray<Variable> Variables => System.Variables;

    /// <summary>The pseudo-state before the run begins; also the number of real automaton states.</summary>
    public int Start => Property.Automaton.States.Length;

    public Zone Everything { get; }

    public Constraint[] InRange { get; }

    public Move[] Steps { get; }

    public List<Exit>[] Exits { get; }

    /// <summary>The exits to a state that accepts everything, where merely meeting the guard breaks the property.</summary>
    public List<Exit>[] Forbidden { get; }

    /// <summary>The form's variable part, divided by its gcd. Equal directions are one object.</summary>
    public Direction DirectionOf(Form form)
    {
        Effort.Charge(UnitsPerForm * (1 + form.Terms.Length));
        var key = (form - form.Constant).Tighten();
        if (!directions.TryGetValue(key, out var direction))
        {
            Effort.Charge(Steps.Length);
            directions[key] = direction = new Direction(this, key, null);
            directions[-key] = direction.Opposite;
        }

        return direction;
    }

    /// <summary>The constraint "form ≥ 0" as a bound.</summary>
    public Bound BoundOf(Form form) => new(DirectionOf(-form), form.Tighten().Constant);

    /// <summary>The part of a region from which the automaton state's moves can start.</summary>
    public Zone? Departures(int state, Zone region) => state == Start ? region : region.Where(InRange);

    /// <summary>Each exit and move that is enabled somewhere in the region, with the part where it is.</summary>
    public IEnumerable<(Exit Exit, Move Move, Zone Zone)> Enabled(int state, Zone region)
    {
        var departures = Departures(state, region);
        foreach (var exit in Exits[state])
        {
            if (departures?.Where(exit.Guard) is not { } guarded)
            {
                continue;
            }

            foreach (var move in exit.Moves)
            {
                if (guarded.Where(move.Guard) is { } zone)
                {
                    yield return (exit, move, zone);
                }
            }
        }
    }

    private Constraint[] Constraints(Polyhedron polyhedron)
    {
        Effort.Charge(UnitsPerForm * polyhedron.Forms.Length);
        return [.. polyhedron.Forms.Select(Constraint.Of)];
    }

    private Move ToMove(int index, Step step, HashSet<Form> ranges)
    {
        Effort.Spend(step.Guard.Forms.Length);
        Effort.Charge(UnitsPerForm * (step.Guard.Forms.Length + step.Updates.Length));
        var guard = step.Guard.Forms.Where(form => !ranges.Contains(form)).Select(Constraint.Of).ToList();
        var images = new Affine?[Variables.Length];
        var column = Variables.Length;
        foreach (var update in step.Updates)
        {
            var next = update.IsExact ? update.Low! : Form.Variable(column++);
            images[update.Variable] = next.Equals(Form.Variable(update.Variable)) ? null : Affine.Of(next);
            if (update is { IsExact: false, Low: { } low })
            {
                guard.Add(Constraint.Of(next - low));
            }

            if (update is { IsExact: false, High: { } high })
            {
                guard.Add(Constraint.Of(high - next));
            }
        }

        return new Move(index, step, [.. guard], images);
    }
}
