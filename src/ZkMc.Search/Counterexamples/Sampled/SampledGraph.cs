using ZkMc.Logic;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Counterexamples;

/// <summary>
/// A search on exact integers for spaces too large to visit. It samples wide choices, jumps over steps that repeat, and goes on from
/// the regions that it has seen least, so that no countdown holds it up. Every arc is a real stretch of a run.
/// </summary>
internal sealed class SampledGraph : ProductGraph
{
    /// <summary>The most arcs in one round of a jump, unless it changes only unbounded variables.</summary>
    private const int LongestRound = 16;

    private const int ShortestJump = 3;

    /// <summary>Repeated squaring would otherwise fill the memory within a few dozen steps.</summary>
    private const int WidestValueBits = 1 << 14;

    /// <summary>A repeat that lasts this long is taken to have no end.</summary>
    private static readonly BigInteger Endless = BigInteger.One << 1024;

    private readonly List<SampledNode> nodes = [];
    private readonly HashSet<SampledNode> known = [];
    private readonly Dictionary<int, int> regionSizes = [];
    private readonly PriorityQueue<SampledNode, long> pending = new();
    private readonly Landmarks landmarks;
    private readonly Sampler sampler;
    private readonly CountingRounds longRounds;
    private readonly CountingRounds endlessRounds;
    private readonly ValueRange[] types;
    private readonly int mostPicks;
    private long memoryLeft;
    private Round? runaway;

    /// <summary>How many more nodes to expand once the property is broken, in the hope of a shorter way there.</summary>
    private int patience = 500;

    public SampledGraph(Product product, int breadth, long memoryLimit, Effort effort)
        : base(product, effort)
    {
        landmarks = new Landmarks(product);
        sampler = new Sampler(landmarks, breadth, effort);
        (longRounds, endlessRounds) = (new(product, effort.Share(2)), new(product, effort.Share(2)));
        (types, mostPicks, memoryLeft) = (ValueRange.Box(Model.Variables), 32 * breadth, memoryLimit);
    }

    public override int Count => nodes.Count;

    /// <summary>Whether the newest of equally rare nodes goes first. That reaches deep into the interleavings of many processes.</summary>
    public bool Dives { get; init; }

    public override bool MayLoop(int node) => Product.Loops[nodes[node].Q];

    public override void AddArcs(int node, List<int> arcs)
    {
        foreach (var link in nodes[node].Links)
        {
            arcs.Add(Arc(link.To.Number, link.Fair));
        }
    }

    /// <summary>A jump counts as the number of binary digits in its length: the trace should have few lines, and also few states.</summary>
    public override int LengthOf(int node, int index) => (int)nodes[node].Links[index].Segment.Steps.GetBitLength();

    protected override void AddInitialNodes()
    {
        var states = sampler.Pick(Model.Init, types, mostPicks);
        if (states.Count == 0 && BoxSolver.FindState(Model.Init, types, Effort) is { } solved)
        {
            states.Add(solved);
        }

        foreach (var state in states)
        {
            Array.ForEach(Product.Initial, q => Reach(state, new Phase(q, 0)));
        }
    }

    protected override bool ExpandNext()
    {
        Gap = memoryLeft < 0 ? Gap.Memory : sampler.HasSkipped ? Gap.Values : Gap;
        var isBroken = Endings.Count > 0 || runaway is not null;
        if (memoryLeft < 0 || (isBroken && --patience < 0) || !pending.TryDequeue(out var node, out _)
            || !Effort.Spend(4 + Model.Commands.Length + Product.Edges[node.Q].Length))
        {
            return false;
        }

        Expanded++;
        var edges = Array.FindAll(Product.Edges[node.Q], edge => edge.Guard.Holds(node.State));
        if (edges.Length > 0)
        {
            AddJumps(node);
            AddSteps(node, edges);
        }

        return true;
    }

    protected override BigInteger[] StateOf(int node) => nodes[node].State;

    protected override Segment SegmentBetween(int from, int to)
    {
        var links = nodes[from].Links.FindAll(link => link.To.Number == to);
        return links.OrderBy(link => link.Fair ? 0 : 1).ThenBy(link => link.Segment.Steps).First().Segment;
    }

    protected override Trace? FindRunaway() => runaway is null ? null : TraceThrough(runaway.Start.Number, runaway.Steps);

    private void AddSteps(SampledNode node, Edge[] edges)
    {
        var stuck = true;
        foreach (var command in Model.Commands)
        {
            if (Semantics.Targets(command, node.State) is not { } targets)
            {
                continue;
            }

            stuck = false;
            if (!Effort.Spend(targets.Length))
            {
                return;
            }

            if (Clip(targets, command))
            {
                Array.ForEach(edges, edge => TryEscape(node.Number, command, edge.To));
            }

            foreach (var target in Array.Exists(targets, range => range.IsEmpty) ? [] : sampler.Pick(Condition.True, targets, mostPicks))
            {
                AddStep(node, edges, Move.Between(node.State, command, target));
            }
        }

        if (stuck && Model.Deadlock == DeadlockMode.Stutter)
        {
            AddStep(node, edges, Move.Between(node.State, null, node.State));
        }
    }

    private void AddStep(SampledNode node, Edge[] edges, Move move)
    {
        var served = Stages.Served(node.Phase.Stage, move.Command, Product.Groups.Length, group => Product.Groups[group].Holds(node.State));
        foreach (var edge in edges)
        {
            var (to, fair) = Stages.Follow(Product, node.Phase.Stage, served, edge.To, edge.Fair);
            Connect(node, move, to, fair);
        }
    }

    /// <summary>Cuts the targets down to the types, and returns whether that removed any.</summary>
    private bool Clip(ValueRange[] targets, Command command)
    {
        var leaves = false;
        foreach (var (v, _, _) in command.Assignments)
        {
            leaves |= !types[v].Contains(targets[v]);
            targets[v] = targets[v].Meet(types[v]);
        }

        return leaves;
    }

    /// <summary>Repeats the shortest stretch that led here, if one can be repeated. It may hold jumps itself, as nested loops do.</summary>
    private void AddJumps(SampledNode node)
    {
        var (round, fair) = (new List<Segment>(), false);
        for (var link = node.Origin; link is not null && round.Count < LongestRound; link = link.From.Origin)
        {
            round.Insert(0, link.Segment);
            fair |= link.Fair;
            if (link.From.Phase == node.Phase && Vectors.Add(node.State, link.From.State, -1) is var change
                && landmarks.MovesOnlyCounters(change) && TryJump(link.From, [.. round], change, fair))
            {
                return;
            }
        }

        if (node.Origin is { } last && longRounds.UpTo(last).FirstOrDefault() is { Steps.Length: > LongestRound } longer)
        {
            TryJump(longer.Start, longer.Steps, Vectors.Sum(longer.Steps), longer.IsFair);
        }
    }

    private bool TryJump(SampledNode start, ImmutableArray<Segment> round, BigInteger[] change, bool fair)
    {
        Effort.Spend(Segment.SizeOf(round) * (change.Length + Product.Watched.Length + 4));
        var rounds = Sweep.Rounds(Product, start.State, round, Endless);
        if (rounds <= ShortestJump)
        {
            return false;
        }

        void Jump(BigInteger times) => Connect(start, new Repeat(round, times), start.Phase, fair);
        if (landmarks.RoundsBeforeBoundary(start.State, change, ShortestJump) is { } near && near < rounds - 1)
        {
            Jump(near);
        }

        if (rounds == Endless)
        {
            return true;
        }

        // Other commands may branch off just before the last round, and its last step may leave a range.
        Jump(rounds - 1);
        if (Semantics.OutOfRange(Model, Vectors.Add(start.State, change, rounds)) < 0)
        {
            Jump(rounds);
        }

        return true;
    }

    private void Connect(SampledNode from, Segment segment, Phase phase, bool fair)
    {
        var (state, count) = (segment.After(from.State), Count);
        var bits = state.Sum(value => value.GetBitLength());
        Effort.Spend(4 + state.Length + (bits / 64));
        if (bits > (long)WidestValueBits * state.Length)
        {
            Gap = Gap.Values;
            return;
        }

        var link = new SampledLink(from, Reach(state, phase), segment, fair);
        from.Links.Add(link);
        runaway ??= endlessRounds.EndlessUpTo(link);
        memoryLeft -= ((Count > count ? 3 : 1) * (160 + (16L * state.Length))) + (bits / 4);

        // A round must come back to its phase. A node with no links yet is no other's origin, so this closes no cycle.
        if (Count > count || (from.Phase == phase && link.To.Links.Count == 0 && link.To.Origin?.From.Phase != phase))
        {
            link.To.Origin = link;
        }
    }

    private SampledNode Reach(BigInteger[] state, Phase phase)
    {
        var node = new SampledNode(state, phase, Count);
        if (known.TryGetValue(node, out var old))
        {
            return old;
        }

        known.Add(node);
        nodes.Add(node);
        Effort.Spend(4 + landmarks.Count);
        var region = landmarks.RegionOf(state, phase);
        var size = regionSizes[region] = regionSizes.GetValueOrDefault(region) + 1;
        if (Product.EndsInRange && Product.Breaks[phase.Q].Holds(state))
        {
            Endings[node.Number] = null;
        }
        else
        {
            pending.Enqueue(node, ((long)size << 32) + (Dives ? -node.Number : node.Number));
        }

        return node;
    }
}
