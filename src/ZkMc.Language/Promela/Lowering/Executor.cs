namespace ZkMc.Language.Promela;

/// <summary>A statement that has run: the trail after it, and who may go on. After a rendezvous that is the receiver.</summary>
internal readonly record struct Outcome(Trail Trail, Slot Slot, Transition Transition);

/// <summary>Runs the basic statements of one process.</summary>
/// <param name="slot">The process.</param>
/// <param name="faults">Gains the states in which they fail.</param>
/// <param name="timeout">The value of <c>timeout</c>.</param>
internal sealed class Executor(Slot slot, List<Fault> faults, bool timeout = false)
{
    private readonly Evaluator evaluator = new(slot, faults, timeout);

    /// <summary>What has run so far.</summary>
    public List<Outcome> Outcomes { get; } = [];

    /// <summary>Gives the globals, or the locals of a new process, their first values in order.</summary>
    public static Trail Initialise(Trail trail, Slot? owner, List<Expr> arguments, List<Fault> faults)
    {
        var (layout, evaluator) = (trail.Layout, new Evaluator(owner, faults));
        trail = owner is null ? trail : trail.Write(Layout.Count, Expr.Number(owner.Pid + 1)).Move(owner, owner.Graph.Locations[0]);
        foreach (var (k, leaf) in (owner?.Process.Leaves ?? layout.Program.Globals.Leaves).Index())
        {
            var value = k < arguments.Count ? arguments[k]
                : layout.Created.TryGetValue(layout.CellOf(owner, k), out var channel) ? Expr.Number(channel.Id)
                : leaf.Initial is { } first ? evaluator.Value(first, trail)
                : Arithmetic.Zero;
            trail = Store(trail, layout.CellOf(owner, k), value);
        }

        return trail;
    }

    /// <summary>Where the process may move at all.</summary>
    public Condition Provided(Trail trail) => slot.Process.Provided is { } clause ? evaluator.Truth(clause, trail) : Condition.True;

    /// <summary>Adds to the outcomes, and gives where on the trail the statement is executable. An <c>else</c> always is.</summary>
    public Condition Execute(Transition transition, Trail trail)
    {
        var (ends, when) = (new List<Trail>(), Condition.True);
        switch (transition.Action)
        {
            case Guard guard:
                when = evaluator.Truth(guard.Condition, trail);
                ends.AddRange(Where(trail, when));
                break;
            case Assertion assertion:
                var holds = evaluator.Truth(assertion.Condition, trail);
                evaluator.Fail(trail, !holds, assertion.At, "the assertion fails", "This assertion can fail.");
                ends.AddRange(Where(trail, holds));
                break;
            case Assign assign:
                // The value is simpler once the index is known.
                ends.AddRange(Assign(assign.Target, trail, there => evaluator.Value(assign.Value, there)));
                break;
            case Print print:
                print.Values.ForEach(value => evaluator.Value(value, trail));
                ends.Add(trail);
                break;
            case Run run:
                ends.AddRange(Start(run, transition, trail));
                break;
            case Death:
                when = Arithmetic.Equal(trail[Layout.Count], Expr.Number(slot.Pid + 1), trail.Known);
                var cells = trail.Layout.Channels.Where(channel => channel.Owner == slot).SelectMany(channel => channel.Cells);
                var cleared = cells.Aggregate(trail, (sofar, cell) => sofar.Write(cell, Arithmetic.Zero));
                ends.AddRange(Where(cleared.Write(Layout.Count, Expr.Number(slot.Pid)), when));
                break;
            case Send send:
                return Any(send.Channel, trail, (there, channel) => Put(send, transition, there, channel));
            case Receive receive:
                return Any(receive.Poll.Channel, trail, (there, channel) => Take(receive, transition, there, channel));
            default:
                ends.Add(trail);
                break;
        }

        ends.ForEach(end => Finish(end, transition));
        return when;
    }

    private static IEnumerable<Trail> Where(Trail trail, Condition condition) => trail.Where(condition) is { } there ? [there] : [];

    private static Trail Store(Trail trail, int cell, Expr value) =>
        trail.Write(cell, Arithmetic.Wrap(value, trail.Layout.Cells[cell].Type, trail.Known));

    private static Trail After(Trail trail, Slot mover, Transition transition) =>
        trail.Move(mover, transition.Target) with { Taken = trail.Taken.Add((mover, transition)) };

    private void Finish(Trail trail, Transition transition) => Outcomes.Add(new Outcome(After(trail, slot, transition), slot, transition));

    private Condition Any(Reference channel, Trail trail, Func<Trail, Channel, Condition> execute) =>
        Condition.Any([.. evaluator.Channels(channel, trail).Select(one => one.Trail.Since(trail) & execute(one.Trail, one.Channel))]);

    private List<Trail> Assign(Reference? target, Trail trail, Func<Trail, Expr> value)
    {
        if (target is null)
        {
            value(trail);
            return [trail];
        }

        return evaluator.Locate(target, trail).ConvertAll(one => Store(one.Trail, one.Cell, value(one.Trail)));
    }

    private IEnumerable<Trail> Start(Run run, Transition transition, Trail trail)
    {
        if (run.Arguments.Count != run.Process.ParameterCount)
        {
            throw run.At.Error(
                LanguageCodes.WrongType, $"'{run.Process.Name.Text}' takes {Text.Count(run.Process.ParameterCount, "value")}.");
        }

        foreach (var (pid, (child, known)) in slot.Births.GetValueOrDefault(transition) ?? [])
        {
            var there = trail.Where(Arithmetic.Equal(trail[Layout.Count], Expr.Number(pid), trail.Known));
            foreach (var (variable, value) in known)
            {
                there = there?.Where(Arithmetic.Equal(evaluator.Value(variable, there), Expr.Number(value), there.Known));
            }

            if (there is not null)
            {
                there = Initialise(there, child, run.Arguments.ConvertAll(argument => evaluator.Value(argument, there)), faults);
                foreach (var end in Assign(run.Target, there, _ => Expr.Number(pid)))
                {
                    yield return end;
                }
            }
        }
    }

    private Condition Put(Send send, Transition transition, Trail trail, Channel channel)
    {
        var (capacity, fields) = channel.Shape;
        var hasRoom = channel.IsRendezvous
            ? Condition.True
            : Arithmetic.Compare("<", trail[channel.Length], Expr.Number(capacity), trail.Known);
        if (trail.Where(hasRoom) is not { } there)
        {
            return Condition.False;
        }

        if (send.Values.Count != fields.Count || (channel.IsRendezvous && transition.DStep != 0))
        {
            var problem = send.Values.Count != fields.Count
                ? "the send has other fields than the channel"
                : "a d_step cannot hold a rendezvous";
            evaluator.Misuse(there, send.At, problem);
            return hasRoom;
        }

        var values = send.Values.ConvertAll(value => evaluator.Value(value, there));
        var message = values.Select((value, field) => Arithmetic.Wrap(value, fields[field], there.Known)).ToList();
        if (channel.IsRendezvous)
        {
            return Condition.Any([.. there.Layout.Slots.Where(other => other != slot)
                .Select(other => new Executor(other, faults, timeout).Meet(After(there, slot, transition), channel, message, Outcomes))]);
        }

        Finish(send.IsSorted ? Queues.Insert(there, channel, values, message) : Queues.Append(there, channel, message), transition);
        return hasRoom;
    }

    /// <summary>Lets this process take a message that another offers, and gives where on the trail it can.</summary>
    private Condition Meet(Trail offered, Channel channel, List<Expr> message, List<Outcome> outcomes)
    {
        var (facts, cases, hasMoved) = (offered.Known.Facts, new List<Condition>(), offered.Movers.Contains(slot));
        foreach (var location in hasMoved ? [offered.LocationOf(slot)!] : slot.Graph.Locations)
        {
            facts.Work.Spend(1);
            var receives = location.Transitions.FindAll(transition => transition.Action is Receive { Keeps: false });
            var here = receives.Count == 0 ? null
                : hasMoved ? offered
                : facts.IsReached(facts.At(slot, location)) ? offered.Enter(facts.At(slot, location))
                : null;
            here = here?.Where(Provided(here));
            foreach (var transition in here is null ? [] : receives)
            {
                var poll = ((Receive)transition.Action).Poll;
                var named = new Evaluator(slot, null).Channels(poll.Channel, here!).Where(one => one.Channel == channel);
                foreach (var ready in named.SelectMany(one => Where(one.Trail, evaluator.Fits(poll, one.Trail, message))))
                {
                    cases.Add(ready.Since(offered));
                    Fill((Receive)transition.Action, ready, message).ForEach(end => Finish(end, transition));
                }
            }
        }

        outcomes.AddRange(Outcomes);
        return Condition.Any(cases);
    }

    /// <summary>A rendezvous is the sender's step, so here its receive is not executable.</summary>
    private Condition Take(Receive receive, Transition transition, Trail trail, Channel channel)
    {
        if (channel.IsRendezvous && receive.Keeps)
        {
            evaluator.Misuse(trail, receive.At, "a rendezvous cannot keep its message");
        }

        var matches = evaluator.Matches(receive.Poll, trail, channel);
        foreach (var (k, match) in matches.Index())
        {
            foreach (var end in Where(trail, match).SelectMany(there => Fill(receive, there, Evaluator.Message(there, channel, k))))
            {
                Finish(receive.Keeps ? end : Queues.Remove(end, channel, k), transition);
            }
        }

        return Condition.Any(matches);
    }

    /// <summary>From left to right, so an index sees the fields before it.</summary>
    private List<Trail> Fill(Receive receive, Trail trail, List<Expr> message)
    {
        if (!receive.Keeps && receive.Poll.Patterns.Count < message.Count)
        {
            evaluator.Misuse(trail, receive.At, "the message has more fields than the receive");
        }

        return receive.Poll.Patterns.Zip(message).Aggregate(
            new List<Trail> { trail },
            (trails, field) => [.. trails.SelectMany(one => Assign(field.First.Target, one, _ => field.Second))]);
    }
}
