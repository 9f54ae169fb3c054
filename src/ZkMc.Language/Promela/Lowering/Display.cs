namespace ZkMc.Language.Promela;

/// <summary>Puts cells and steps into the model's own words, for traces.</summary>
/// <param name="facts">They give the value of a cell that has no variable.</param>
/// <param name="variables">The variable of each other cell. It may still be growing.</param>
internal sealed class Display(Facts facts, Dictionary<int, int> variables)
{
    private const int LongestStatement = 40;

    private readonly Layout layout = facts.Layout;

    /// <summary>"user[1] line 12: turn = _pid", with the last line too of an atomic sequence, and the receiver of a rendezvous.</summary>
    public static string Of(Trail trail, Point from, string file)
    {
        string Line(Transition step) => step.Action.At.Span is var at && at.File == file
            ? Text.Invariant($"line {at.Line}")
            : Text.Invariant($"line {at.Line} of {Path.GetFileName(at.File)}");
        var (taken, parts) = (trail.Taken, new List<string>());
        for (int first = 0, last = 0; first < taken.Count; first = ++last)
        {
            var (slot, step) = taken[first];
            while (last + 1 < taken.Count && taken[last + 1].Slot == slot)
            {
                last++;
            }

            var text = step.Action is Death ? "ends" : step.Action.At.Text;
            text = text.Length > LongestStatement ? text[..(LongestStatement - 3)] + "..." : text;
            var rest = last == first ? "" : Line(taken[last].Transition) == Line(step) ? "; ..." : $"; ... {Line(taken[last].Transition)}";
            parts.Add($"{trail.Layout.NameOf(slot)} {Line(step)}: {text}{rest}");
        }

        return parts.Count > 0
            ? string.Join(" and ", parts)
            : $"{trail.Layout.NameOf(from.Slot)} {Line(from.Location.Transitions[0])}: waits";
    }

    /// <summary>
    /// A channel is shown whole, and a local only while it is live. What merely keeps the place of a process is not shown.
    /// </summary>
    public Func<BigInteger[], string?> Of(int cell)
    {
        var own = layout.Cells[cell];
        if (layout.Channels.Find(one => !one.IsRendezvous && one.Length <= cell && cell < one.CellOf(one.Shape.Capacity, 0)) is { } channel)
        {
            return state => channel.Owner is { } owner && LocationOf(owner, state) is null ? null : Contents(channel, state);
        }

        bool IsLive(BigInteger[] state) =>
            own.Owner is not { } slot || LocationOf(slot, state)?.Live.Contains(cell - layout.CellOf(slot, 0)) == true;
        return state => own.Most is not null || !IsLive(state)
            ? null
            : $"{own.Name} = {Show(cell, state)}";
    }

    private int ValueOf(int cell, BigInteger[] state) => (int)(variables.TryGetValue(cell, out var v) ? state[v] : facts.Of(cell).Low);

    private Location? LocationOf(Slot slot, BigInteger[] state) =>
        slot.Graph.Locations.ElementAtOrDefault(ValueOf(layout.CounterOf(slot), state) - 1);

    private string Contents(Channel channel, BigInteger[] state)
    {
        var messages = Enumerable.Range(0, ValueOf(channel.Length, state)).Select(k =>
            channel.Shape.Fields.Select((_, field) => Show(channel.CellOf(k, field), state)).ToArray() is var fields && fields is [var only]
                ? only
                : $"({string.Join(", ", fields)})");
        return $"{channel.Name} = [{string.Join(", ", messages)}]";
    }

    private string Show(int cell, BigInteger[] state)
    {
        var (type, value) = (layout.Cells[cell].Type, ValueOf(cell, state));
        var name = value < 1 ? null
            : type.IsChannel ? layout.Channels.ElementAtOrDefault(value - 1)?.Name
            : layout.Program.Mtypes.GetValueOrDefault(type.Name)?.ElementAtOrDefault(value - 1);
        return name ?? (type.Name == "bool" ? VariableType.Bool.Show(value) : Text.Invariant($"{value}"));
    }
}
