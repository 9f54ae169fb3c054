using ZkMc.Circuits;
using ZkMc.Logic;
using ZkMc.Search.Diagrams;

namespace ZkMc.Search.Derivations;

/// <summary>The values of a node that have one child and one weight.</summary>
/// <param name="From">The node.</param>
/// <param name="Values">Rising.</param>
/// <param name="Weight">What they add to the rank.</param>
/// <param name="Child">Where they lead.</param>
/// <param name="IsTaken">Whether the state's path passes the node, and the variable has one of these values.</param>
internal sealed record Branch(Node From, long[] Values, int Weight, Node Child, Literal IsTaken)
{
    public bool Equals(Branch? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => IsTaken.Code;
}

/// <summary>A node's gates.</summary>
/// <param name="IsPassed">Whether the state's path passes it.</param>
/// <param name="Incoming">The branches of which that is the <c>or</c>.</param>
internal sealed record Stop(Literal IsPassed, List<Branch> Incoming)
{
    private Dictionary<(Node, int), Branch>? byArc;

    public Branch[] Branches { get; set; } = [];

    /// <summary>Whether the variable has no branch's value.</summary>
    public Literal IsOutside { get; set; }

    /// <summary>Whether the path passes it, and ends there.</summary>
    public Literal Strays { get; set; }

    public Branch? BranchOf(Arc arc) =>
        (byArc ??= Branches.ToDictionary(branch => (branch.Child, branch.Weight))).GetValueOrDefault((arc.Child, arc.Weight));
}

/// <param name="Value">A power of two.</param>
/// <param name="IsSet">The <c>or</c> of the weights that have it.</param>
/// <param name="IsClear">The <c>or</c> of the others.</param>
internal sealed record Digit(int Value, Literal IsSet, Literal IsClear);

/// <summary>A level's gates.</summary>
/// <param name="Sets">Of its variable.</param>
/// <param name="Nodes">Its nodes.</param>
/// <param name="Strays">Whether the path ends at one of them.</param>
/// <param name="Weighs">For each weight, whether the branch taken has it, and how many branches do. Empty if all weights are zero.</param>
internal sealed record Storey(ValueSets Sets, List<Node> Nodes, Literal Strays, SortedDictionary<int, (Literal Holds, int Count)> Weighs)
{
    /// <summary>For each binary digit that some weight has, whether the weight taken has it, and whether it lacks it.</summary>
    public List<Digit> Digits { get; } = [];

    /// <summary>The wire of the weight taken, if it has <see cref="Weighs"/>.</summary>
    public Form Weight { get; set; } = Form.Zero;

    /// <summary>The sum of the weights taken here and below: one wire, or zero.</summary>
    public Form Rank { get; set; } = Form.Zero;
}

/// <summary>
/// A diagram as gates that follow a state's path from the top (docs/internals/derivations.md, "Diagrams"). The rank is then a plain sum,
/// which a derivation can compare level by level. The root has level −1, and its variable is the automaton's state.
/// </summary>
internal sealed class PathGates
{
    private readonly Dictionary<Node, Stop> stops = [];
    private readonly List<Storey> storeys = [];

    /// <param name="gates">Gains the gates.</param>
    /// <param name="forest">Has the nodes.</param>
    /// <param name="root">Has an arc for each automaton state with a set.</param>
    /// <param name="wires">The automaton's state, and then the variable of each level.</param>
    /// <param name="started">Whether to follow a path at all.</param>
    public PathGates(GateBuilder gates, Forest forest, Node root, Form[] wires, Literal started)
    {
        (Forest, Root, stops[root]) = (forest, root, new Stop(started, []));
        List<Node> nodes = [root];
        foreach (var wire in wires)
        {
            var sets = new ValueSets(gates, wire);
            var branches = nodes.SelectMany(node => Branch(gates, node, sets)).ToList();
            var weighs = branches.Exists(b => b.Weight != 0) ? branches.GroupBy(b => b.Weight) : [];
            storeys.Add(new Storey(sets, nodes, gates.Or(nodes.Select(node => stops[node].Strays)), new(
                weighs.ToDictionary(same => same.Key, same => (gates.Or(same.Select(b => b.IsTaken)), same.Count())))));
            nodes = [];
            foreach (var incoming in branches.GroupBy(branch => branch.Child))
            {
                stops[incoming.Key] = new Stop(gates.Or(incoming.Select(branch => branch.IsTaken)), [.. incoming]);
                nodes.Add(incoming.Key);
            }
        }

        Ends = nodes;
        IsMember = gates.And(storeys.Select(storey => !storey.Strays));
        SumWeights(gates);
    }

    public Forest Forest { get; }

    public Node Root { get; }

    public List<Node> Ends { get; }

    /// <summary>Whether the path, if it is followed, does not stray.</summary>
    public Literal IsMember { get; }

    public Literal IsFlagged => stops.TryGetValue(Forest.FlaggedEnd, out var stop) ? stop.IsPassed : Literal.False;

    public Form Rank => storeys[0].Rank;

    /// <summary>From the root's level down.</summary>
    public IReadOnlyList<Storey> Storeys => storeys;

    public Stop this[Node node] => stops[node];

    public Storey At(int level) => storeys[1 + level];

    private Branch[] Branch(GateBuilder gates, Node node, ValueSets sets)
    {
        var stop = stops[node];
        stop.Branches =
        [
            .. node.Arcs.GroupBy(arc => (arc.Child, arc.Weight), arc => arc.Value).Select(same =>
                new Branch(node, [.. same], same.Key.Weight, same.Key.Child, gates.And(stop.IsPassed, sets.In([.. same])))),
        ];
        stop.IsOutside = gates.And(stop.Branches.Select(branch => !sets.In(branch.Values)));
        stop.Strays = gates.And(stop.IsPassed, stop.IsOutside);
        return stop.Branches;
    }

    private void SumWeights(GateBuilder gates)
    {
        var below = Form.Zero;
        Form Name(Form form) => Form.Variable(gates.Append(Gate.Floor(form, 1)));
        foreach (var storey in Enumerable.Reverse(storeys))
        {
            if (storey.Weighs.Count > 0)
            {
                // Through its digits, a weight's value takes a few rows to show however many weights there are.
                var used = storey.Weighs.Keys.Aggregate((bits, weight) => bits | weight);
                foreach (var digit in Enumerable.Range(0, 31).Select(place => used & (1 << place)).Where(digit => digit != 0))
                {
                    var byDigit = storey.Weighs.ToLookup(weight => (weight.Key & digit) != 0, weight => weight.Value.Holds);
                    storey.Digits.Add(new Digit(digit, gates.Or(byDigit[true]), gates.Or(byDigit[false])));
                }

                storey.Weight = Name(Wires.Sum(storey.Digits.Select(digit => digit.Value * digit.IsSet.Form)));
                below = Name(storey.Weight + below);
            }

            storey.Rank = below;
        }
    }
}
