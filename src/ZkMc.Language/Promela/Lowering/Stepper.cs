namespace ZkMc.Language.Promela;

/// <summary>A whole step, which becomes a command.</summary>
/// <param name="Trail">Its conditions and writes.</param>
/// <param name="NeedsTimeout">Whether it runs only where no other kind of step can.</param>
internal sealed record Move(Trail Trail, bool NeedsTimeout);

/// <summary>What can happen from a point.</summary>
internal sealed class Moves
{
    public List<Move> Steps { get; } = [];

    public List<Fault> Faults { get; } = [];

    /// <summary>Those that count only where <c>timeout</c> holds.</summary>
    public List<Fault> FaultsOnTimeout { get; } = [];

    /// <summary>Where the process stands there.</summary>
    public Condition IsThere { get; set; } = Condition.False;

    /// <summary>Where it can then move with no timeout. As in SPIN, a rendezvous counts for its sender only.</summary>
    public Condition CanMove { get; set; } = Condition.False;
}

/// <summary>
/// Works out the steps from a point. An atomic sequence is followed to its ends, so that no state lies inside it. Where that is too much,
/// it is cut: the process then holds the control from one step to the next, and what is observed waits for the last.
/// </summary>
internal sealed class Stepper(Facts facts)
{
    private const int MostTrails = 256;
    private const int MostStatements = 8_192;
    private const int LargestValue = 500;

    /// <summary>The locations at which an atomic sequence is cut.</summary>
    public HashSet<Location> Cuts { get; } = [];

    /// <summary>Null if it has made a new cut, after which the steps of all points must be worked out again.</summary>
    public Moves? From(Point point)
    {
        var (moves, slot) = (new Moves(), point.Slot);
        var known = new Knowledge(facts);
        if (slot.Graph.Fertile.Contains(point.Location))
        {
            var counts = ValueSet.Of(slot.Counts.GetValueOrDefault(point.Location)?.Select(count => (BigInteger)count) ?? []);
            known = counts is null ? null : known.With(Layout.Count, counts);
        }

        var holder = Condition.Equal(Expr.Variable(Layout.Holder), Expr.Number(point.IsHeld ? slot.Pid + 1 : 0));
        if ((known is null ? null : new Trail(known).Where(holder)?.Enter(point)?.Move(slot, point.Location)) is not { } start)
        {
            return moves;
        }

        moves.IsThere = Condition.All(start.Conditions);
        var waits = !point.IsHeld && point.Location.Transitions.Exists(transition => transition.MentionsTimeout);
        return Follow(point, start, moves, timeout: false) && (!waits || Follow(point, start, moves, timeout: true)) ? moves : null;
    }

    /// <summary>Sets the holder, and the dead locals to 0.</summary>
    /// <param name="trail">A step that is over.</param>
    /// <param name="holder">The process that goes on in the next step, if any.</param>
    public static Trail Close(Trail trail, Slot? holder)
    {
        trail = trail.Write(Layout.Holder, Expr.Number(holder?.Pid + 1 ?? 0));
        foreach (var slot in trail.Movers)
        {
            var (live, first) = (trail.LocationOf(slot)?.Live ?? [], trail.Layout.CellOf(slot, 0));
            var written = trail.Writes.Keys.Select(cell => cell - first).Where(leaf => leaf >= 0 && leaf < slot.Process.Leaves.Count);
            var dead = written.Union(trail.Known.Points.GetValueOrDefault(slot)?.Location.Live ?? []).Except(live).ToList();
            trail = dead.Aggregate(trail, (sofar, leaf) => sofar.Write(first + leaf, Arithmetic.Zero));
        }

        return trail;
    }

    private bool Follow(Point point, Trail start, Moves moves, bool timeout)
    {
        var faults = timeout ? moves.FaultsOnTimeout : moves.Faults;
        var (left, before, statements) = (new Stack<(Trail Trail, Slot Slot)>([(start, point.Slot)]), moves.Steps.Count, 0);
        while (left.TryPop(out var top))
        {
            var (trail, slot) = top;
            var (location, isFirst) = (trail.LocationOf(slot)!, trail.Taken.IsEmpty && !point.IsHeld);

            // A timeout lasts for one statement, and a d_step is one.
            var isTimeout = timeout && (isFirst || trail.Taken.TrueForAll(taken => taken.Transition.Target!.IsInDStep));
            var executor = new Executor(slot, faults, isTimeout);
            var canMove = Try(executor, location, trail, isFirst && timeout, checksProvided: isFirst || !location.IsInDStep);
            if (isFirst)
            {
                moves.CanMove = timeout ? moves.CanMove : canMove;
            }
            else if (location.IsInDStep)
            {
                var at = location.Transitions[0].Action.At;
                new Evaluator(slot, faults).Fail(trail, !canMove, at, "a d_step blocks", "This d_step can block.");
            }
            else if (trail.Where(!canMove) is { } blocked)
            {
                moves.Steps.Add(new Move(Close(blocked, null), timeout));
            }

            foreach (var (next, mover, transition) in Enumerable.Reverse(executor.Outcomes))
            {
                if (!transition.KeepsControl || Cuts.Contains(transition.Target!))
                {
                    moves.Steps.Add(new Move(Close(next, transition.KeepsControl ? mover : null), timeout));
                }
                else if (++statements > MostStatements || left.Count + moves.Steps.Count - before >= MostTrails
                    || next.Largest > LargestValue)
                {
                    Cut(next);
                    return false;
                }
                else
                {
                    left.Push((next, mover));
                }
            }
        }

        return true;
    }

    /// <summary>Runs each transition, and gives where some can run.</summary>
    /// <param name="executor">Gains the outcomes.</param>
    /// <param name="location">Whose transitions.</param>
    /// <param name="trail">Up to there.</param>
    /// <param name="isRetry">Whether to run only those that a timeout may change.</param>
    /// <param name="checksProvided">Whether <c>provided</c> counts.</param>
    private Condition Try(Executor executor, Location location, Trail trail, bool isRetry, bool checksProvided)
    {
        var provided = checksProvided ? executor.Provided(trail) : Condition.True;
        var open = new List<(Transition Option, Condition When)>();
        var allowed = trail.Where(provided);
        foreach (var transition in allowed is null ? [] : location.Transitions.Where(option => !isRetry || option.MentionsTimeout))
        {
            // An else yields to the options before it, and so does each option of a d_step to those of the same.
            facts.Work.Spend(16 + (open.Count / 8));
            var rivals = open.Where(other => transition.DStep != 0 ? other.Option.DStep == transition.DStep : transition.Action is Else);
            var here = allowed!.Where(!Condition.Any(rivals.Select(rival => rival.When)));
            var when = here is null ? Condition.False : executor.Execute(transition, here);
            open.Add((transition, transition.Action is Else ? Condition.True : when));
        }

        return provided & Condition.Any(open.Select(option => option.When));
    }

    /// <summary>Cuts at the loops that the trail has entered, or else at its middle.</summary>
    private void Cut(Trail trail)
    {
        var passed = trail.Taken.Where(taken => taken.Transition.KeepsControl).Select(taken => taken.Transition.Target!)
            .Where(location => !Cuts.Contains(location)).ToList();
        Cuts.UnionWith(passed.Exists(location => location.IsLoopHead) ? passed.Where(at => at.IsLoopHead) : [passed[passed.Count / 2]]);
    }
}
