using System.Runtime.InteropServices;
using ZkMc.Logic;

namespace ZkMc.Search.Diagrams;

/// <summary>The nodes of all diagrams under one order of the variables, and the operations on their sets and ranks.</summary>
internal sealed class Forest
{
    private readonly HashSet<Node>.AlternateLookup<ReadOnlySpan<Arc>> nodes =
        new HashSet<Node>(new SameArcs()).GetAlternateLookup<ReadOnlySpan<Arc>>();

    private readonly VariableOrder order;
    private readonly Allowance allowance;
    private readonly List<Node> byId;
    private readonly NodeMemo minima, differences;
    private readonly Dictionary<(Node, int Parity), Ranked> halves = [];

    public Forest(VariableOrder order, Allowance allowance)
    {
        (this.order, this.allowance, minima, differences) = (order, allowance, new(this), new(this));
        byId = [new(0, order.Levels, []), new(1, order.Levels, []) { IsFlagged = true }];
    }

    public VariableOrder Order => order;

    public Allowance Allowance => allowance;

    public Node End => byId[0];

    public Node FlaggedEnd => byId[1];

    public Node this[int id] => byId[id];

    /// <param name="arcs">By rising value, the least of weight zero.</param>
    public Node? Make(List<Arc> arcs)
    {
        allowance.Spend(1 + arcs.Count);
        if (arcs.Count == 0)
        {
            return null;
        }

        if (!nodes.TryGetValue(CollectionsMarshal.AsSpan(arcs), out var node))
        {
            node = new Node(byId.Count, arcs[0].Child.Level - 1, [.. arcs]);
            allowance.Keep(arcs.Count <= DiagramLimits.Values ? node : throw DiagramLimits.TooManyValues(order.At(node.Level)));
            nodes.Set.Add(node);
            byId.Add(node);
        }

        return node;
    }

    /// <summary>The same for arcs whose least weight may be any.</summary>
    public Ranked MakeRanked(List<Arc> arcs)
    {
        var least = arcs.Min(arc => arc.Weight);
        return new Ranked(least, Make(arcs.ConvertAll(arc => arc with { Weight = arc.Weight - least }))!);
    }

    /// <summary>The sets of a written diagram under this order.</summary>
    public ImmutableArray<Ranked?> Of(WrittenDiagram diagram)
    {
        List<Ranked> made = [new(0, End), new(0, FlaggedEnd)];
        Ranked Target(WrittenArc arc) => made[arc.Child] with { Least = made[arc.Child].Least + arc.Weight };
        foreach (var arcs in diagram.Nodes[2..])
        {
            made.Add(MakeRanked([.. arcs.Select(arc => ArcTo(arc.Value, Target(arc)))]));
        }

        return [.. diagram.Roots.Select(root => root is { } arc ? Target(arc) : (Ranked?)null)];
    }

    /// <summary>The set of one state.</summary>
    public Node Of(BigInteger[] state)
    {
        var node = End;
        for (var level = order.Levels - 1; level >= 0; level--)
        {
            node = Make([new Arc((long)state[order.VariableAt(level)], 0, node)])!;
        }

        return node;
    }

    /// <summary>The first state of a set. A variable with no level is 0.</summary>
    public BigInteger[] First(Node node)
    {
        var state = new BigInteger[order.Variables.Length];
        for (; !node.IsEnd; node = node.Arcs[0].Child)
        {
            state[order.VariableAt(node.Level)] = node.Arcs[0].Value;
        }

        return state;
    }

    public Node? Union(Node? one, Node? other) => one is null || other is null ? one ?? other : Least(new(0, one), new(0, other)).Node;

    /// <summary>The union of the sets, with the lesser rank where both have one.</summary>
    public Ranked Least(Ranked one, Ranked other)
    {
        var isInOrder = one.Least < other.Least || (one.Least == other.Least && one.Node.Id <= other.Node.Id);
        var (low, high) = isInOrder ? (one, other) : (other, one);
        return low.Node == high.Node ? low : low with { Node = Least(low.Node, high.Node, high.Least - low.Least) };
    }

    /// <summary>For sets with no ranks.</summary>
    public Node? Subtract(Node? from, Node? taken)
    {
        if (from is null || taken is null || from == taken)
        {
            return from == taken ? null : from;
        }

        if (differences.TryGet(from.Id, taken.Id, 0, out var known))
        {
            return known;
        }

        var arcs = new List<Arc>();
        foreach (var arc in from.Arcs)
        {
            if (Subtract(arc.Child, taken.ArcOf(arc.Value).Child) is { } child)
            {
                arcs.Add(arc with { Child = child });
            }
        }

        return differences.Keep(from.Id, taken.Id, 0, Make(arcs));
    }

    /// <inheritdoc cref="Subtract"/>
    public Node? Intersect(Node? one, Node? other) => Subtract(one, Subtract(one, other));

    /// <summary>Halves each rank, rounding down, and flags the states where it was odd.</summary>
    public Ranked Halve(Ranked ranked)
    {
        var (node, parity) = (ranked.Node, ranked.Least & 1);
        if (!halves.TryGetValue((node, parity), out var half))
        {
            halves[(node, parity)] = half = node.IsEnd
                ? new Ranked(0, parity == 0 ? End : FlaggedEnd)
                : MakeRanked([.. node.Arcs.Select(arc => ArcTo(arc.Value, Halve(new Ranked(parity + arc.Weight, arc.Child))))]);
        }

        return half with { Least = half.Least + (ranked.Least >> 1) };
    }

    private static Arc ArcTo(long value, Ranked child) => new(value, child.Least, child.Node);

    private Node Least(Node low, Node high, int lead)
    {
        if (minima.TryGet(low.Id, high.Id, lead, out var known))
        {
            return known!;
        }

        var (a, b) = (low.Arcs, high.Arcs);
        var arcs = new List<Arc>(a.Length + b.Length);
        for (int i = 0, j = 0; i < a.Length || j < b.Length;)
        {
            if (j == b.Length || (i < a.Length && a[i].Value < b[j].Value))
            {
                arcs.Add(a[i++]);
            }
            else if (i == a.Length || b[j].Value < a[i].Value)
            {
                arcs.Add(b[j] with { Weight = b[j++].Weight + lead });
            }
            else
            {
                arcs.Add(ArcTo(a[i].Value, Least(new(a[i].Weight, a[i++].Child), new(b[j].Weight + lead, b[j++].Child))));
            }
        }

        return minima.Keep(low.Id, high.Id, lead, Make(arcs))!;
    }

    private sealed class SameArcs : IEqualityComparer<Node>, IAlternateEqualityComparer<ReadOnlySpan<Arc>, Node>
    {
        public bool Equals(Node? x, Node? y) => Equals(x!.Arcs, y!);

        public int GetHashCode(Node obj) => GetHashCode(obj.Arcs);

        public bool Equals(ReadOnlySpan<Arc> alternate, Node other)
        {
            var (arcs, same) = (other.Arcs, 0);
            while (same < arcs.Length && same < alternate.Length && arcs[same].Child == alternate[same].Child
                && arcs[same].Value == alternate[same].Value && arcs[same].Weight == alternate[same].Weight)
            {
                same++;
            }

            return same == arcs.Length && same == alternate.Length;
        }

        public int GetHashCode(ReadOnlySpan<Arc> alternate)
        {
            var hash = 0;
            foreach (var (value, weight, child) in alternate)
            {
                hash = Hashing.Mix(Hashing.Mix(hash, value.GetHashCode() ^ (weight << 12)), child.Id);
            }

            return hash;
        }

        public Node Create(ReadOnlySpan<Arc> alternate) => throw new NotSupportedException();
    }
}
