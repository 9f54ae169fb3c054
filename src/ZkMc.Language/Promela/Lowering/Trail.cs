namespace ZkMc.Language.Promela;

/// <summary>One way through the statements of a step. Its conditions and values all read the state before the step.</summary>
internal sealed record Trail(Knowledge Known)
{
    /// <summary>Together, where this way is taken.</summary>
    public ImmutableList<Condition> Conditions { get; private init; } = [];

    /// <summary>By cell.</summary>
    public ImmutableSortedDictionary<int, Expr> Writes { get; init; } = ImmutableSortedDictionary<int, Expr>.Empty;

    /// <summary>The statements so far.</summary>
    public ImmutableList<(Slot Slot, Transition Transition)> Taken { get; init; } = [];

    /// <summary>The processes whose program counters it has written.</summary>
    public ImmutableList<Slot> Movers { get; private init; } = [];

    /// <summary>The size of the largest value that it has written.</summary>
    public int Largest { get; private init; }

    public Layout Layout => Known.Facts.Layout;

    public Expr this[int cell] => Writes.TryGetValue(cell, out var value) ? value : Known.Folded(Expr.Variable(cell));

    public Trail Write(int cell, Expr value)
    {
        Known.Facts.Work.Spend(2);
        return this with { Writes = Writes.SetItem(cell, value), Largest = Math.Max(Largest, value.Size) };
    }

    /// <summary>With no location the process ends.</summary>
    public Trail Move(Slot slot, Location? to) =>
        Write(Layout.CounterOf(slot), Expr.Number(to?.Number ?? 0)) with { Movers = Movers.Contains(slot) ? Movers : Movers.Add(slot) };

    /// <summary>Where one of the <see cref="Movers"/> now stands.</summary>
    public Location? LocationOf(Slot slot) =>
        slot.Graph.Locations.ElementAtOrDefault((int)Writes[Layout.CounterOf(slot)].AsConstant!.Value - 1);

    /// <summary>Null if the condition cannot hold.</summary>
    public Trail? Where(Condition condition)
    {
        var open = Condition.All(Parts.Conjuncts(condition).Select(Known.Folded));
        return open == Condition.True ? this
            : Known.Assuming(open) is { } known ? this with { Known = known, Conditions = Conditions.Add(open) }
            : null;
    }

    /// <summary>Lets a process that has not moved take part. Null if it cannot stand there.</summary>
    public Trail? Enter(Point point)
    {
        var isThere = Condition.Equal(Expr.Variable(Layout.CounterOf(point.Slot)), Expr.Number(point.Location.Number));
        return (this with { Known = Known with { Points = Known.Points.SetItem(point.Slot, point) } }).Where(isThere);
    }

    /// <summary>What it requires beyond a trail that it goes on from.</summary>
    public Condition Since(Trail earlier) => Condition.All(Conditions.Skip(earlier.Conditions.Count));

    /// <summary>A trail for each value from low to high that the expression can have.</summary>
    public IEnumerable<(Trail Trail, int Value)> Cases(Expr value, int low, int high)
    {
        var values = ValueSet.Between(low, high) is { } allowed ? Known.Of(value).Meet(allowed) : null;
        foreach (var one in values?.Members() ?? [])
        {
            if (Where(Arithmetic.Equal(value, Expr.Number(one), Known)) is { } there)
            {
                yield return (there, (int)one);
            }
        }
    }
}
