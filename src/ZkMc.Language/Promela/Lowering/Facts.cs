namespace ZkMc.Language.Promela;

/// <summary>A slot at a location: where steps start.</summary>
/// <param name="slot">The process.</param>
/// <param name="location">Where it stands.</param>
/// <param name="isHeld">Whether it is between two steps of an atomic sequence.</param>
internal sealed class Point(Slot slot, Location location, bool isHeld)
{
    public Slot Slot => slot;

    public Location Location => location;

    public bool IsHeld => isHeld;

    /// <summary>Has values once the point is reached.</summary>
    public Fact Reached { get; } = new();

    /// <summary>By cell, for the live locals.</summary>
    public Dictionary<int, Fact> Locals { get; } = [];

    /// <summary>Its steps, as far as the facts were known when they were worked out.</summary>
    public Moves Moves { get; set; } = new();

    public bool IsStale { get; set; }
}

/// <summary>The values that a cell is known to take so far, and the points whose steps rely on there being no others.</summary>
internal sealed class Fact
{
    public ValueSet? Values { get; set; }

    public int Growths { get; set; }

    public HashSet<Point> Readers { get; } = [];
}

/// <summary>
/// Values among which are all that a cell takes: for a local at each point, and for any other cell in the whole run. They grow until the
/// steps that rely on them give no more.
/// </summary>
internal sealed class Facts(Layout layout, Work work)
{
    /// <summary>
    /// A fact that has grown so often jumps to the ends of its type. It is twice as many for a local outside a loop's head.
    /// </summary>
    private const int Patience = 16;

    private readonly Fact[] cells = [.. layout.Cells.Select(_ => new Fact())];
    private readonly Dictionary<(Slot, Location, bool), Point> points = [];

    public Layout Layout => layout;

    public Work Work => work;

    /// <summary>The point whose steps are being worked out.</summary>
    public Point? Reader { get; set; }

    /// <summary>By slot and location.</summary>
    public IEnumerable<Point> Reached =>
        from slot in layout.Slots
        from location in slot.Graph.Locations
        from isHeld in Enumerable.Range(0, 2).Select(k => k == 1)
        let point = points.GetValueOrDefault((slot, location, isHeld))
        where point?.Reached.Values is not null
        select point;

    public Point At(Slot slot, Location location, bool isHeld = false) =>
        points.GetValueOrDefault((slot, location, isHeld)) ?? (points[(slot, location, isHeld)] = new Point(slot, location, isHeld));

    public bool IsReached(Point point) => Read(point.Reached) is not null;

    /// <summary>In any state. Before the first state is made, every cell is 0.</summary>
    public ValueSet Of(int cell) => Read(cells[cell]) ?? ValueSet.Zero;

    /// <summary>For a local of the point's slot.</summary>
    public ValueSet Of(int cell, Point point) => point.Locals.TryGetValue(cell, out var fact) ? Read(fact)! : ValueSet.Zero;

    public void Add(int cell, ValueSet values) =>
        Grow(cells[cell], cell, values, layout.Cells[cell].Owner is null ? Patience : int.MaxValue);

    /// <param name="point">Where a step leads.</param>
    /// <param name="values">For each cell, what it may then hold.</param>
    public void Add(Point point, Func<int, ValueSet> values)
    {
        point.IsStale |= point.Reached.Values is null;
        Grow(point.Reached, Layout.Count, ValueSet.Zero, Patience);
        foreach (var cell in point.Location.Live.Select(leaf => layout.CellOf(point.Slot, leaf)))
        {
            if (layout.Cells[cell].Owner is not null)
            {
                var fact = point.Locals[cell] = point.Locals.GetValueOrDefault(cell) ?? new Fact();
                Grow(fact, cell, values(cell), point.Location.IsLoopHead ? Patience : 2 * Patience);
                Add(cell, fact.Values!);
            }
        }
    }

    private ValueSet? Read(Fact fact)
    {
        if (Reader is not null)
        {
            fact.Readers.Add(Reader);
        }

        return fact.Values;
    }

    private void Grow(Fact fact, int cell, ValueSet values, int patience)
    {
        work.Spend(1);
        var (before, (low, high)) = (fact.Values, layout.Cells[cell].Limits);
        values = values.Meet(ValueSet.Between(low, high)!) ?? ValueSet.Zero;
        if (before?.Covers(values) == true)
        {
            return;
        }

        // The numbers of channels and locations are few, and what lies between them means nothing.
        var after = before?.Union(values) ?? values;
        var jumps = ++fact.Growths > patience && !layout.Cells[cell].Type.IsChannel && layout.Cells[cell].Most is null;
        fact.Values = jumps
            ? ValueSet.Between(after.Low < before!.Low ? low : after.Low, after.High > before.High ? high : after.High)
            : after;
        work.Spend(fact.Readers.Count);
        foreach (var reader in fact.Readers)
        {
            reader.IsStale = true;
        }
    }
}
