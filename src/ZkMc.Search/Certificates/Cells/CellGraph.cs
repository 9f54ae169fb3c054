namespace ZkMc.Search.Certificates;

/// <summary>
/// The reachable cells of the product, each with an invariant that grows until every step stays within the invariants.
/// Nodes never change once they are shared, so a copy is cheap, and a trial that fails is simply dropped.
/// </summary>
internal sealed partial class CellGraph
{
    private const int Root = 0;
    private const int MostRises = 12;

    private readonly List<Node?> nodes;
    private readonly List<int>[] byState;
    private readonly Queue<int> pending = [];

    /// <summary>Finds nodes by their cells for as long as no cell spans a cut.</summary>
    private readonly Dictionary<Number[], int>[]? atoms;

    public CellGraph(LinearProduct product, Abstraction abstraction)
    {
        (Product, Abstraction, nodes) = (product, abstraction, []);
        byState = [.. product.Exits.Select(_ => new List<int>())];
        atoms = [.. byState.Select(_ => new Dictionary<Number[], int>(Bounds.Comparer))];
        var anywhere = Bounds.Filled(abstraction.Directions.Length, Number.Infinity);
        Add(product.Start, anywhere[..(2 * abstraction.Cuts.Length)], anywhere);
    }

    private CellGraph(CellGraph original)
    {
        (Product, Abstraction, nodes, Count) = (original.Product, original.Abstraction, [.. original.nodes], original.Count);
        byState = Array.ConvertAll(original.byState, ids => new List<int>(ids));
        Product.Effort.Spend(nodes.Count);
    }

    public LinearProduct Product { get; }

    public Abstraction Abstraction { get; }

    /// <summary>The number of nodes, without the root.</summary>
    public int Count { get; private set; } = -1;

    /// <summary>One more than the highest id.</summary>
    public int Capacity => nodes.Count;

    /// <summary>Whether some bound has jumped to a threshold, and so may be higher than it need be.</summary>
    public bool WasWidened { get; private set; }

    /// <summary>The node of the pseudo-state, whose transitions lead to the initial states.</summary>
    public Node Origin => this[Root];

    public IEnumerable<Node> Nodes => nodes.Skip(1).OfType<Node>();

    /// <summary>Without the nodes that steps reach only between integer points, so that their invariants are empty.</summary>
    public IEnumerable<Node> Inhabited => Nodes.Where(node => node.Region is not null);

    public IEnumerable<Transition> Transitions => Nodes.SelectMany(node => node.Out!);

    public Node this[int id] => nodes[id]!;

    public IEnumerable<Node> NodesOf(int state) => byState[state].Select(id => this[id]);

    public CellGraph Copy() => new(this);

    /// <summary>
    /// Explores until nothing grows; false if that takes more nodes than allowed or, when asked to stop there, meets a breach.
    /// </summary>
    public bool Close(int mostNodes, bool stopAtBreach)
    {
        while (pending.TryDequeue(out var id))
        {
            if (nodes[id] is { Out: null } node)
            {
                nodes[id] = node = node with { Region = Abstraction.Into(Product.Everything, null, node.Invariant), Out = [] };
                if (stopAtBreach && BreachAt(node) is not null)
                {
                    return false;
                }

                foreach (var (exit, move, zone) in node.Region is null ? [] : Product.Enabled(node.State, node.Region))
                {
                    Follow(new Flight(node, exit, move, mostNodes), zone);
                }
            }

            if (Count > mostNodes)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The breach that is fewest steps from the start.</summary>
    public Breach? FindBreach() => Reachable(out _).Select(id => BreachAt(this[id])).FirstOrDefault(breach => breach is not null);

    /// <summary>The ids in breadth-first order, with the transition by which each is first reached.</summary>
    public List<int> Reachable(out Transition?[] arrivals)
    {
        List<int> order = [Root];
        arrivals = new Transition?[Capacity];
        for (var k = 0; k < order.Count; k++)
        {
            Product.Effort.Spend(this[order[k]].Out!.Count);
            foreach (var transition in this[order[k]].Out!)
            {
                if (arrivals[transition.To] is null)
                {
                    arrivals[transition.To] = transition;
                    order.Add(transition.To);
                }
            }
        }

        return order;
    }

    private Breach? BreachAt(Node node) =>
        Product.Forbidden[node.State].Find(exit => node.Region?.Where(exit.Guard) is not null) is { } met ? new Breach(node.Id, met) : null;

    private int Add(int state, Number[] cell, Number[] invariant)
    {
        Product.Effort.Charge(100 + (4L * invariant.Length));
        var id = nodes.Count;
        nodes.Add(new Node(id, state, cell, invariant, new byte[invariant.Length]));
        byState[state].Add(id);
        atoms?[state].Add(cell, id);
        pending.Enqueue(id);
        Count++;
        return id;
    }

    private void Follow(Flight flight, Zone zone)
    {
        var cell = new Number[2 * Abstraction.Cuts.Length];
        foreach (var rest in atoms is null ? LandInKnownCells(flight, zone) : [zone])
        {
            LandInAtoms(flight, rest, cell, 0);
        }
    }

    /// <returns>The parts of the zone that lead to no known cell.</returns>
    private List<Zone> LandInKnownCells(Flight flight, Zone zone)
    {
        var reach = new Number[2 * Abstraction.Cuts.Length];
        for (var d = 0; d < reach.Length; d++)
        {
            reach[d] = zone.RoughMax(Abstraction.Directions[d].After(flight.Move));
        }

        List<Zone> rest = [zone];
        Product.Effort.Spend(reach.Length + (3L * byState[flight.Exit.To].Count));
        foreach (var id in byState[flight.Exit.To])
        {
            var cell = this[id].Cell;
            if (Bounds.Overlap(cell, reach) && Abstraction.Into(zone, flight.Move, cell) is { } part)
            {
                Land(flight, part, id);
                rest = part == zone ? [] : [.. rest.SelectMany(piece => Abstraction.OutOf(piece, flight.Move, cell))];
            }
        }

        return rest;
    }

    /// <summary>Divides the zone by each cut from the given one on, and lands each part in the cell that it leads to.</summary>
    private void LandInAtoms(Flight flight, Zone zone, Number[] cell, int index)
    {
        if (index == Abstraction.Cuts.Length)
        {
            var state = flight.Exit.To;
            var known = atoms is not null && atoms[state].TryGetValue(cell, out var id) ? id : -1;
            Land(flight, zone, known >= 0 ? known : Add(state, [.. cell], Bounds.Filled(Abstraction.Directions.Length, -Number.Infinity)));
            return;
        }

        var cut = Abstraction.Cuts[index];
        var (up, down) = (cut.Axis.After(flight.Move), cut.Axis.Opposite.After(flight.Move));
        var (least, most) = (-zone.Max(down), zone.Max(up));
        for (var value = least; value <= most && Count <= flight.MostNodes; value = cell[2 * index] + 1)
        {
            var (low, high) = cut.Around(value);
            (cell[2 * index], cell[(2 * index) + 1]) = (high, -low);
            var isInside = zone.RoughMax(up) <= high && zone.RoughMax(down) <= -low;
            if ((isInside ? zone : zone.Where(new Constraint(up, high), new Constraint(down, -low))) is { } part)
            {
                LandInAtoms(flight, part, cell, index + 1);
            }

            if (!high.IsFinite)
            {
                break;
            }
        }
    }

    private void Land(Flight flight, Zone zone, int id)
    {
        var (source, target) = (flight.Source, this[id]);
        source.Out!.Add(new Transition(source.Id, id, flight.Exit, flight.Move, zone));
        Product.Effort.Spend(20 + (2L * target.Invariant.Length));
        var grown = target;
        for (var d = 0; d < target.Invariant.Length; d++)
        {
            var (direction, bound) = (Abstraction.Directions[d], target.Invariant[d]);
            var after = direction.After(flight.Move);
            var holds = (after == direction.Now && source.Invariant[d] <= bound) || zone.RoughMax(after) <= bound;
            if (!holds && zone.Max(after) is var reached && reached > bound)
            {
                grown = ReferenceEquals(grown, target)
                    ? target with { Invariant = [.. target.Invariant], Rises = [.. target.Rises] }
                    : grown;
                grown.Invariant[d] = bound.IsFinite ? Widen(grown, d, reached) : reached;
            }
        }

        if (!ReferenceEquals(grown, target))
        {
            Reopen(grown);
        }
    }

    private Number Widen(Node node, int d, Number reached)
    {
        var rises = node.Rises[d] = (byte)Math.Min(node.Rises[d] + 1, byte.MaxValue);
        var direction = Abstraction.Directions[d];
        var late = rises - Abstraction.Patience;
        if (late <= 0 || (late <= MostRises && direction.IsControl))
        {
            return reached;
        }

        var widened = Number.Min(
            direction.NextThreshold(reached, highest: late > MostRises), d < node.Cell.Length ? node.Cell[d] : Number.Infinity);
        WasWidened |= widened > reached;
        return widened;
    }

    private void Reopen(Node node)
    {
        if (this[node.Id].Out is not null)
        {
            pending.Enqueue(node.Id);
        }

        nodes[node.Id] = node with { Region = null, Out = null };
    }

    private sealed record Flight(Node Source, Exit Exit, Move Move, int MostNodes);
}
