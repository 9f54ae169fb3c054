using ZkMc.Circuits;
using ZkMc.Logic;
using ZkMc.Search.Diagrams;

namespace ZkMc.Search.Derivations;

/// <summary>One of the circuit's two copies of the <see cref="PathGates"/>, and the clauses that lead along its path.</summary>
internal sealed class PathCopy(GateBuilder gates, PathGates paths, int[] map)
{
    private readonly ValueSets[] sets = [.. paths.Storeys.Select(storey => storey.Sets.In(gates, map))];
    private readonly Dictionary<Branch, Clause> descents = [];
    private readonly Dictionary<Node, Clause> covers = [];

    public GateBuilder Gates => gates;

    public PathGates Paths => paths;

    public Literal IsMember => this[paths.IsMember];

    /// <summary>The wires behind which a solver need not look.</summary>
    public IEnumerable<int> Outputs => paths.Ends.Select(end => Passes(end).Wire).Append(IsMember.Wire)
        .Concat(this[paths.Rank].Terms.ToArray().Select(term => term.Column));

    public Literal this[Literal literal] => literal.Rename(map);

    public Form this[Form form] => Wires.Rename(form, map);

    public ValueSets SetsAt(int level) => sets[1 + level];

    public Literal Passes(Node node) => this[paths[node].IsPassed];

    public Literal In(Branch branch) => SetsAt(branch.From.Level).In(branch.Values);

    /// <summary>A member that passes the node has the value of some branch.</summary>
    public Clause Cover(Node node)
    {
        if (!covers.TryGetValue(node, out var cover))
        {
            var (stop, level) = (paths[node], this[paths.At(node.Level).Strays]);
            covers[node] = cover = new Chain(gates.AllImply(this[stop.Strays], 2)!)
                .By(this[stop.IsOutside], gates.AllImply(this[stop.IsOutside], stop.Branches.Length))
                .By(!this[stop.Strays], gates.MemberImplies(this[stop.Strays], level))
                .By(!level, gates.ImpliesMember(IsMember, !level))
                .ToClause();
        }

        return cover;
    }

    /// <summary>
    /// Replaces the premises that the path passes the branch's child and has its weight, by the node and the branch's values.
    /// </summary>
    public void Ascend(Chain chain, Branch branch)
    {
        var (taken, child) = (this[branch.IsTaken], Passes(branch.Child));
        if (paths.At(branch.From.Level).Weighs.TryGetValue(branch.Weight, out var weighs) && this[weighs.Holds] is var weight
            && weight != child && chain.Needs(weight))
        {
            chain.By(weight, gates.MemberImplies(taken, weight)).By(child, gates.MemberImplies(taken, child))
                .By(taken, gates.AllImply(taken, 2));
        }
        else
        {
            chain.By(child, () => Descent(branch));
        }
    }

    private Clause Descent(Branch branch)
    {
        if (!descents.TryGetValue(branch, out var descent))
        {
            var taken = this[branch.IsTaken];
            descents[branch] = descent = new Chain(gates.AllImply(taken, 2)!).By(!taken, gates.MemberImplies(taken, Passes(branch.Child)))
                .ToClause();
        }

        return descent;
    }
}
