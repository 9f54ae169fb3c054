using ZkMc.Logic;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Counterexamples;

/// <summary>Visits every node, breadth first. It stores only the packed nodes, and works out their arcs again when asked.</summary>
internal sealed class PackedGraph : ProductGraph, IPackedSink
{
    private const int BatchSize = 128;
    private const int NodesAtOnce = 32;

    private readonly PackedProduct packed;
    private readonly PackedStepper stepper;
    private readonly StateTable table;
    private readonly int capacity;

    // Successors that wait to be looked up together: their keys, the nodes and moves that they come from, and then their numbers.
    private readonly long[] batch;
    private readonly int[] sources = new int[BatchSize];
    private readonly int[] moves = new int[BatchSize];
    private readonly int[] numbers = new int[BatchSize];
    private int batchCount;

    /// <summary>Where arcs go while an old node is gone through again; null while new nodes are added.</summary>
    private List<int>? listing;

    private int source = -1;
    private long successors;
    private bool stopped;

    /// <summary>The node whose successors were being added when the search stopped, and how many of them it had got to.</summary>
    private (int Node, long Successors) cut = (-1, 0);

    // A cycle's earliest node is the target of a backward arc, and comes no later than the source of its fair arc.
    private int firstBackwardTarget = int.MaxValue;
    private int lastFairSource = -1;

    public PackedGraph(PackedProduct packed, long memoryLimit, Effort effort)
        : base(packed.Product, effort)
    {
        (this.packed, stepper, capacity) = (packed, new PackedStepper(packed, this), packed.Capacity(memoryLimit));
        (table, batch) = (new StateTable(packed.Layout.Words, effort.Cancellation), new long[BatchSize * packed.Layout.Words]);
    }

    public override int Count => table.Count;

    /// <summary>For each command, whether it was enabled at some node.</summary>
    public bool[] Fired => stepper.Fired;

    protected override bool MayHaveFairCycle => firstBackwardTarget <= lastFairSource;

    public override bool MayLoop(int node) => node < Expanded && Product.Loops[packed.Layout.Automaton.Read(table, node)];

    public override void AddArcs(int node, List<int> arcs)
    {
        if (node < Expanded)
        {
            listing = arcs;
            stepper.Load(table, node);
            Expand(node);
            Flush();
            listing = null;
        }
    }

    bool IPackedSink.Take(long[] key, int move)
    {
        for (var word = 0; word < key.Length; word++)
        {
            batch[(batchCount * key.Length) + word] = key[word];
        }

        (sources[batchCount], moves[batchCount]) = (source, move);
        successors++;
        if (++batchCount == BatchSize)
        {
            Flush();
        }

        return listing is null ? !stopped : source != cut.Node || successors < cut.Successors;
    }

    void IPackedSink.Leave(Command command, ReadOnlySpan<int> moves, bool leavesWindow)
    {
        foreach (var move in listing is null ? moves : [])
        {
            TryEscape(source, command, Target(move));
        }

        if (leavesWindow)
        {
            Stop(Gap.Values);
        }
    }

    protected override void AddInitialNodes()
    {
        foreach (var box in BoxSolver.Solve(Model.Init, ValueRange.Box(Model.Variables), Effort))
        {
            if (!packed.Layout.Holds(box))
            {
                Stop(Gap.Values);
            }

            if (stopped)
            {
                break;
            }

            stepper.EmitInitial(box);
        }

        Flush();
    }

    protected override bool ExpandNext()
    {
        var cost = 1 + ((packed.Commands.Length + stepper.State.Length) / 8);
        var (first, end) = (Expanded, Math.Min(Count, Expanded + NodesAtOnce));
        while (Expanded < end && !stopped && Endings.Count == 0 && Effort.Spend(cost))
        {
            if (!TryEndAt(Expanded++))
            {
                Expand(Expanded - 1);
                cut = stopped ? (source, successors) : cut;
            }
        }

        Flush();
        if (Expanded > first && Endings.GetValueOrDefault(source) is not null)
        {
            PreferEndingInRange();
        }

        return Expanded > first;
    }

    protected override BigInteger[] StateOf(int node)
    {
        stepper.Load(table, node);
        return MachineTest.Widen(stepper.State);
    }

    protected override Segment SegmentBetween(int from, int to)
    {
        var (after, before) = (StateOf(to), StateOf(from));
        var commands = packed.Commands.Where(c => c.Guard.Holds(stepper.State)).Select(c => c.Source)
            .Where(command => Semantics.Permits(Model, command, before, after));
        if (packed.Groups.Length > 0)
        {
            // Commands of different groups may have the same effect, and only some of them then make this arc.
            var phase = new Phase((int)packed.Layout.Automaton.Read(table, to), (int)packed.Layout.Stage.Read(table, to));
            commands = commands.SelectMany(stepper.Follow, (command, arc) => (command, arc))
                .Where(step => step.arc.To == phase).OrderBy(step => !step.arc.Fair).Select(step => step.command);
        }

        return Move.Between(before, commands.FirstOrDefault(), after);
    }

    /// <summary>Leaves the node loaded.</summary>
    private bool TryEndAt(int node)
    {
        stepper.Load(table, node);
        return packed.Breaks[stepper.Q]?.Holds(stepper.State) == true && Endings.TryAdd(node, null);
    }

    // A step out of range makes a trace one longer, so one that ends at a waiting node is at least as short.
    private void PreferEndingInRange()
    {
        for (var waiting = Expanded; waiting < Count && Effort.Spend(1); waiting++)
        {
            if (TryEndAt(waiting))
            {
                Endings.Remove(source);
                return;
            }
        }
    }

    private void Expand(int node)
    {
        (source, successors) = (node, 0);
        stepper.EmitSuccessors();
    }

    private void Flush()
    {
        table.LookUp(batch, numbers.AsSpan(0, batchCount), adds: listing is null);
        for (var i = 0; i < batchCount; i++)
        {
            if (listing is null && Product.Loops[Target(moves[i])])
            {
                lastFairSource = IsFair(moves[i]) ? sources[i] : lastFairSource;
                firstBackwardTarget = numbers[i] <= sources[i] ? Math.Min(firstBackwardTarget, numbers[i]) : firstBackwardTarget;
            }
            else if (numbers[i] >= 0)
            {
                listing?.Add(Arc(numbers[i], IsFair(moves[i])));
            }
        }

        if (!Effort.Spend(listing is null ? batchCount * packed.Layout.Words : 0) || Count > capacity)
        {
            Stop(Count > capacity ? Gap.Memory : Gap.Effort);
        }

        batchCount = 0;
    }

    private void Stop(Gap gap) => (stopped, Gap) = (true, stopped ? Gap : gap);
}
