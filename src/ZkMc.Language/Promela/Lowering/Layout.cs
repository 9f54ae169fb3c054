namespace ZkMc.Language.Promela;

/// <summary>One integer of the state. Until the model is written, expressions number their variables by these.</summary>
/// <param name="Name">As a trace shows it.</param>
/// <param name="Type">What it can hold.</param>
/// <param name="At">Where it is declared.</param>
/// <param name="Owner">Set for a local that no other process reads.</param>
internal sealed record Cell(string Name, Scalar Type, Word At, Slot? Owner = null)
{
    /// <summary>For a cell that counts or numbers something, from 0: its greatest value.</summary>
    public int? Most { get; init; }

    public (long Low, long High) Limits => Most is { } most ? (0, most) : (Type.Min, Type.Max);
}

/// <summary>A buffered one has a cell for its length, and then its messages from the oldest on. The cells after the last hold 0.</summary>
/// <param name="Id">From 1 up. It is what a <c>chan</c> holds.</param>
/// <param name="Name">Of the variable that it starts in.</param>
/// <param name="Shape">Its capacity and fields.</param>
/// <param name="Length">The cell.</param>
/// <param name="Owner">The process that it is made with, and ends with.</param>
internal sealed record Channel(int Id, string Name, ChannelShape Shape, int Length, Slot? Owner)
{
    public bool IsRendezvous => Shape.Capacity == 0;

    public IEnumerable<int> Cells => Enumerable.Range(Length, IsRendezvous ? 0 : 1 + (Shape.Capacity * Shape.Fields.Count));

    public int CellOf(int message, int field) => Length + 1 + (message * Shape.Fields.Count) + field;
}

/// <summary>Numbers the cells: the globals, and then for each slot its program counter and its locals, each with their channels.</summary>
internal sealed class Layout
{
    /// <summary>The cell of <c>_nr_pr</c>.</summary>
    public const int Count = 0;

    /// <summary>The cell that holds one more than the pid of a process between two steps of an atomic sequence, and else 0.</summary>
    public const int Holder = 1;

    private const int FirstGlobal = 2;

    private readonly Dictionary<Slot, int> counters = [];
    private readonly Dictionary<Slot, string> names = [];

    public Layout(Program program, List<Slot> slots)
    {
        (Program, Slots) = (program, slots);
        var first = program.Active[0].Name;
        var pids = slots[^1].Pid + 1;
        Cells = [new("_nr_pr", Scalar.Int, first) { Most = pids }, new("_atomic", Scalar.Int, first) { Most = pids }];
        Add(program.Globals.Leaves, null, "");
        foreach (var slot in slots)
        {
            var name = slot.Process.Name;
            names[slot] = slots.Count(other => other.Process == slot.Process) > 1 ? Text.Invariant($"{name.Text}[{slot.Pid}]") : name.Text;
            counters[slot] = Cells.Count;
            Add(new Cell(names[slot] + ".pc", Scalar.Int, name) { Most = slot.Graph.Locations.Count });
            Add(slot.Process.Leaves, slot, names[slot] + ".");
        }
    }

    public Program Program { get; }

    public List<Slot> Slots { get; }

    public List<Cell> Cells { get; }

    public List<Channel> Channels { get; } = [];

    /// <summary>The channel that a cell starts with.</summary>
    public Dictionary<int, Channel> Created { get; } = [];

    /// <summary>"user[1]", or "user" if only one pid can be such a process.</summary>
    public string NameOf(Slot slot) => names[slot];

    /// <summary>The cell that holds the number of its location, or 0 while there is no such process.</summary>
    public int CounterOf(Slot slot) => counters[slot];

    /// <param name="slot">Null for a global.</param>
    /// <param name="leaf">Its number in the process or among the globals.</param>
    public int CellOf(Slot? slot, int leaf) => leaf + (slot is null ? FirstGlobal : counters[slot] + 1);

    private void Add(Cell cell) => Cells.Add(Cells.Count < InputLimits.Variables ? cell : throw VariableTable.TooMany(cell.At.Place));

    private void Add(List<Leaf> leaves, Slot? slot, string prefix)
    {
        foreach (var (index, leaf) in leaves.Index())
        {
            Add(new Cell(prefix + leaf.Name, leaf.Type, leaf.At, slot?.Process.WatchedLeaves.Contains(index) == false ? slot : null));
        }

        foreach (var (index, leaf) in leaves.Index().Where(entry => entry.Item.Creates is not null))
        {
            var channel = new Channel(Channels.Count + 1, prefix + leaf.Name, leaf.Creates!, Cells.Count, slot);
            Created[CellOf(slot, index)] = channel;
            Channels.Add(Channels.Count < PromelaLimits.Numbered
                ? channel
                : throw InputLimits.Exceeded(leaf.At.Place.Span, "The model has too many channels", PromelaLimits.Numbered, "channel"));
            var fields = channel.Shape.Fields;
            foreach (var k in channel.Cells.Select(cell => cell - channel.Length - 1))
            {
                var (message, field) = Math.DivRem(k, fields.Count);
                Add(k < 0
                    ? new Cell(channel.Name + ".len", Scalar.Int, leaf.At) { Most = channel.Shape.Capacity }
                    : new Cell(channel.Name + Text.Invariant($".msg[{message}][{field}]"), fields[field], leaf.At));
            }
        }
    }
}
