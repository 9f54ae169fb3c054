namespace ZkMc.Language.Promela;

/// <summary>A model's first state and its steps, over cells.</summary>
/// <param name="Facts">They hold in every reachable state.</param>
/// <param name="First">It gives each cell its first value, which is a number.</param>
/// <param name="Faults">Those of the first values.</param>
/// <param name="Points">Each with its steps.</param>
internal sealed record Behaviour(Facts Facts, Trail First, List<Fault> Faults, List<Point> Points)
{
    /// <summary>Where an atomic sequence is cut into steps; null if none is.</summary>
    public Phrase? Cut => Points.Find(point => point.IsHeld)?.Location.Transitions[0].Action.At;
}

/// <summary>Works out the steps of every point that the facts allow, and lets them add to the facts, until neither changes.</summary>
internal static class Explorer
{
    public static Behaviour Explore(Program program, Work work)
    {
        var graphs = program.Processes.Values.ToDictionary(process => process, process => FlowBuilder.Build(process, work));
        var layout = new Layout(program, Census.Take(program, graphs, work));
        var (facts, faults) = (new Facts(layout, work), new List<Fault>());
        var first = Enumerable.Range(0, layout.Cells.Count)
            .Aggregate(new Trail(new Knowledge(facts)), (t, cell) => t.Write(cell, Arithmetic.Zero));
        first = Executor.Initialise(first, null, [], faults);
        foreach (var slot in layout.Slots.Where(slot => program.Active.ElementAtOrDefault(slot.Pid) == slot.Process))
        {
            first = Executor.Initialise(first, slot, [], faults);
        }

        first = Stepper.Close(first, null);
        Absorb(first, facts);
        Settle(facts);
        return new Behaviour(facts, first, faults, [.. facts.Reached]);
    }

    private static void Settle(Facts facts)
    {
        var stepper = new Stepper(facts);
        for (var isSettled = false; !isSettled;)
        {
            isSettled = true;
            facts.Work.Spend(facts.Layout.Slots.Sum(slot => slot.Graph.Locations.Count));
            foreach (var point in facts.Reached.Where(point => point.IsStale))
            {
                (isSettled, point.IsStale, facts.Reader) = (false, false, point);
                if (stepper.From(point) is { } moves)
                {
                    (point.Moves = moves).Steps.ForEach(move => Absorb(move.Trail, facts));
                }
                else
                {
                    facts.Reached.ToList().ForEach(any => any.IsStale = true);
                }
            }
        }

        facts.Reader = null;
    }

    private static void Absorb(Trail trail, Facts facts)
    {
        foreach (var (cell, value) in trail.Writes)
        {
            facts.Add(cell, trail.Known.Of(value));
        }

        foreach (var slot in trail.Movers)
        {
            if (trail.LocationOf(slot) is { } location)
            {
                var isHeld = trail[Layout.Holder].AsConstant == slot.Pid + 1;
                facts.Add(facts.At(slot, location, isHeld), cell => trail.Known.Of(trail[cell]));
            }
        }
    }
}
