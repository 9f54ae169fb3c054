namespace ZkMc.Language.Promela;

/// <summary>Gives expressions their values on a trail, and notes the states in which they have none.</summary>
/// <param name="self">The process that evaluates them, if any.</param>
/// <param name="faults">Gains those states; null if they are of no interest.</param>
/// <param name="timeout">The value of <c>timeout</c>.</param>
internal sealed class Evaluator(Slot? self, List<Fault>? faults, bool timeout = false)
{
    private const string BadChannel = "This can use a channel that does not exist, or use one wrongly.";

    /// <summary>A remote variable is 0 if no process is meant.</summary>
    private static readonly (Condition, Expr) Nobody = (Condition.True, Arithmetic.Zero);

    /// <summary>Notes that it is an error to get here where the condition holds.</summary>
    public void Fail(Trail trail, Condition when, Phrase at, string problem, string? summary = null)
    {
        if (faults is not null && trail.Where(when) is { } failing)
        {
            faults.Add(new Fault(Condition.All(failing.Conditions), at.Span, problem) { Summary = summary });
        }
    }

    public void Misuse(Trail trail, Phrase at, string problem) => Fail(trail, Condition.True, at, problem, BadChannel);

    public Condition Truth(Expression expression, Trail trail)
    {
        trail.Known.Facts.Work.Spend(1);
        switch (expression)
        {
            case Unary { Symbol: "!" } unary:
                return !Truth(unary.Operand, trail);
            case Unary { Symbol: "!!" } unary:
                return Truth(unary.Operand, trail);
            case Binary { Symbol: "&&" } both:
                var left = Truth(both.Left, trail);
                return trail.Where(left) is { } holds ? left & Truth(both.Right, holds) : Condition.False;
            case Binary { Symbol: "||" } either:
                left = Truth(either.Left, trail);
                return trail.Where(!left) is { } fails ? left | Truth(either.Right, fails) : Condition.True;
            case Binary binary when Operators.GivesTruth(binary.Symbol):
                return Arithmetic.Compare(binary.Symbol, Value(binary.Left, trail), Value(binary.Right, trail), trail.Known);
            case Probe { Name: not "len" } probe:
                return Condition.Any([.. Channels(probe.Channel, trail).Select(one => one.Trail.Since(trail) & Test(probe.Name, one))]);
            case Poll poll:
                return Condition.Any([.. Channels(poll.Channel, trail).Select(one => one.Trail.Since(trail) & Finds(poll, one))]);
            case Remote { Label: { } label } remote:
                return Condition.Any([.. Meant(remote, trail).Select(one => one.When & IsAt(one.Slot, label, trail))]);
            default:
                return !Arithmetic.Equal(Value(expression, trail), Arithmetic.Zero, trail.Known);
        }
    }

    public Expr Value(Expression expression, Trail trail)
    {
        trail.Known.Facts.Work.Spend(1);
        var value = expression switch
        {
            Number number => Expr.Number(number.Is),
            Builtin { Name: "_pid" } => Expr.Number(self!.Pid),
            Builtin { Name: "timeout" } => Expr.Number(timeout ? 1 : 0),
            Builtin => trail[Layout.Count],
            Reference reference => Read(reference, self, trail),
            Unary { Symbol: "-" } unary => Arithmetic.Wrap(-Value(unary.Operand, trail), Scalar.Int, trail.Known),
            Unary { Symbol: "~" } unary => -Value(unary.Operand, trail) - Arithmetic.One,
            Binary binary when !Operators.GivesTruth(binary.Symbol) => Compute(binary, trail),
            Choice choice => Choose(Truth(choice.Test, trail), trail, then => Value(choice.Then, then), other => Value(choice.Else, other)),
            Probe { Name: "len" } probe => First(Channels(probe.Channel, trail).Select(one => (one.Trail.Since(trail), Length(one)))),
            Remote { Variable: { } variable } remote =>
                First(Meant(remote, trail).Select(one => (one.When, Read(variable, one.Slot, trail))).Append(Nobody)),
            _ => Expr.If(Truth(expression, trail), Arithmetic.One, Arithmetic.Zero),
        };
        return value.Size <= InputLimits.ExpressionSize ? value : throw InputLimits.TooLargeExpression(expression.At.Span);
    }

    /// <summary>A trail for each cell that the variable can be.</summary>
    public List<(Trail Trail, int Cell)> Locate(Reference reference, Trail trail)
    {
        List<(Trail Trail, int Cell)> found = [(trail, trail.Layout.CellOf(reference.IsLocal ? self : null, reference.Offset))];
        foreach (var subscript in reference.Subscripts)
        {
            var index = Index(subscript, trail);
            found = [.. found.SelectMany(
                one => one.Trail.Cases(index, 0, subscript.Length - 1), (one, k) => (k.Trail, one.Cell + (k.Value * subscript.Stride)))];
        }

        return found;
    }

    /// <summary>A trail for each channel that the variable can hold.</summary>
    public List<(Trail Trail, Channel Channel)> Channels(Reference reference, Trail trail)
    {
        var (found, all) = (new List<(Trail, Channel)>(), trail.Layout.Channels);
        foreach (var (here, cell) in Locate(reference, trail))
        {
            var isUnset = Outside(here[cell], 1, all.Count, here);
            Fail(here, isUnset, reference.At, "the variable holds no channel", BadChannel);
            foreach (var (there, id) in here.Cases(here[cell], 1, all.Count))
            {
                // An older process cannot end before this one.
                if (all[id - 1].Owner is { } owner && !(owner.Pid <= self?.Pid))
                {
                    Fail(there, IsAt(owner, null, there), reference.At, "the channel has ended with its process", BadChannel);
                }

                found.Add((there, all[id - 1]));
            }
        }

        return found;
    }

    /// <summary>For each message that a receive may look at, where that is the one it takes.</summary>
    public List<Condition> Matches(Poll poll, Trail trail, Channel channel)
    {
        var (matches, isTaken) = (new List<Condition>(), Condition.False);
        for (var k = 0; k < (poll.IsRandom ? channel.Shape.Capacity : Math.Min(1, channel.Shape.Capacity)); k++)
        {
            var isThere = Arithmetic.Compare(">", trail[channel.Length], Expr.Number(k), trail.Known);
            var fits = trail.Where(isThere) is { } there ? isThere & Fits(poll, there, Message(there, channel, k)) : Condition.False;
            matches.Add(!isTaken & fits);
            isTaken |= fits;
        }

        return matches;
    }

    public Condition Fits(Poll poll, Trail trail, List<Expr> message)
    {
        if (poll.Patterns.Count > message.Count)
        {
            Misuse(trail, poll.At, "the message has fewer fields than the receive");
            return Condition.False;
        }

        var wanted = poll.Patterns.Zip(message).Where(field => field.First.Match is not null);
        return Condition.All([.. wanted.Select(field => Arithmetic.Equal(field.Second, Value(field.First.Match!, trail), trail.Known))]);
    }

    public static List<Expr> Message(Trail trail, Channel channel, int k) =>
        [.. channel.Shape.Fields.Select((_, field) => trail[channel.CellOf(k, field)])];

    private static Expr Length((Trail Trail, Channel Channel) one) =>
        one.Channel.IsRendezvous ? Arithmetic.Zero : one.Trail[one.Channel.Length];

    /// <summary>A rendezvous channel is always empty, and never full.</summary>
    private static Condition Test(string probe, (Trail Trail, Channel Channel) one)
    {
        var mark = probe is "full" or "nfull" ? Math.Max(1, one.Channel.Shape.Capacity) : 0;
        return Arithmetic.Compare(probe[0] == 'n' ? "!=" : "==", Length(one), Expr.Number(mark), one.Trail.Known);
    }

    /// <summary>With no label, whether the slot is vacant.</summary>
    private static Condition IsAt(Slot slot, Word? label, Trail trail)
    {
        var number = label is null ? 0 : slot.Graph.Watched[label.Text]?.Number ?? -1;
        return Arithmetic.Equal(trail[trail.Layout.CounterOf(slot)], Expr.Number(number), trail.Known);
    }

    private static Condition Outside(Expr value, int low, int high, Trail trail) =>
        Arithmetic.Compare("<", value, Expr.Number(low), trail.Known) | Arithmetic.Compare(">", value, Expr.Number(high), trail.Known);

    /// <summary>The value of the first case that holds, or else of the last.</summary>
    private static Expr First(IEnumerable<(Condition When, Expr Value)> cases) =>
        cases.Reverse().Aggregate((Expr?)null, (rest, one) => rest is null ? one.Value : Arithmetic.Choose(one.When, one.Value, rest))
        ?? Arithmetic.Zero;

    private static Expr Choose(Condition test, Trail trail, Func<Trail, Expr> then, Func<Trail, Expr> otherwise) =>
        (trail.Where(test), trail.Where(!test)) switch
        {
            ({ } holds, { } fails) => Arithmetic.Choose(test, then(holds), otherwise(fails)),
            ({ }, null) => then(trail),
            _ => otherwise(trail),
        };

    private Condition Finds(Poll poll, (Trail Trail, Channel Channel) one)
    {
        Fail(one.Trail, Condition.Of(one.Channel.IsRendezvous), poll.At, "a rendezvous channel cannot be polled", BadChannel);
        return Condition.Any(Matches(poll, one.Trail, one.Channel));
    }

    /// <summary>Where each slot is the one that a remote reference means. A vacant one is at no label, and its variables are 0.</summary>
    private List<(Slot Slot, Condition When)> Meant(Remote remote, Trail trail)
    {
        var pid = remote.Pid is null ? null : Value(remote.Pid, trail);
        var (found, noneBefore) = (new List<(Slot, Condition)>(), Condition.True);
        var slots = trail.Layout.Slots.FindAll(slot => slot.Process == remote.Process);
        foreach (var slot in slots)
        {
            var isVacant = pid is null && slot != slots[^1] ? IsAt(slot, null, trail) : Condition.False;
            found.Add((slot, pid is null ? noneBefore & !isVacant : Arithmetic.Equal(pid, Expr.Number(slot.Pid), trail.Known)));
            noneBefore &= isVacant;
        }

        return found;
    }

    private Expr Compute(Binary binary, Trail trail)
    {
        var (left, right) = (Value(binary.Left, trail), Value(binary.Right, trail));
        if (binary.Symbol is "/" or "%")
        {
            Fail(trail, Arithmetic.Equal(right, Arithmetic.Zero, trail.Known), binary.At, "division by zero");
            var overflows = Arithmetic.Equal(left, Expr.Number(int.MinValue), trail.Known)
                & Arithmetic.Equal(right, -Arithmetic.One, trail.Known);
            Fail(trail, overflows, binary.At, "the least int is divided by -1", "This division can overflow.");
        }
        else if (binary.Symbol is "<<" or ">>")
        {
            Fail(trail, Outside(right, 0, 31, trail), binary.At, "the count of a shift is not from 0 to 31", "This can shift too far.");
        }

        return Arithmetic.Apply(binary.Symbol, left, right, trail.Known, binary.At.First);
    }

    private Expr Index(Subscript subscript, Trail trail)
    {
        var index = Value(subscript.Index, trail);
        Fail(trail, Outside(index, 0, subscript.Length - 1, trail), subscript.Index.At, "an index is out of bounds");
        return index;
    }

    /// <summary>It halves the values of each index, so that a long array gives no deep expression.</summary>
    private Expr Read(Reference reference, Slot? owner, Trail trail)
    {
        var axes = reference.Subscripts.Select(subscript =>
        {
            var index = Index(subscript, trail);
            var values = trail.Known.Of(index).Meet(ValueSet.Between(0, subscript.Length - 1)!) ?? ValueSet.Zero;
            return (Index: index, subscript.Stride, Values: values.Members().Select(value => (int)value).ToArray());
        }).ToList();
        return Along(0, trail.Layout.CellOf(reference.IsLocal ? owner : null, reference.Offset));

        Expr Along(int axis, int cell) => axis == axes.Count ? trail[cell] : Among(axis, cell, axes[axis].Values);

        Expr Among(int axis, int cell, int[] values) =>
            values is [var only] ? Along(axis + 1, cell + (only * axes[axis].Stride)) : Arithmetic.Choose(
                Condition.Less(axes[axis].Index, Expr.Number(values[values.Length / 2])),
                Among(axis, cell, values[..(values.Length / 2)]),
                Among(axis, cell, values[(values.Length / 2)..]));
    }
}
