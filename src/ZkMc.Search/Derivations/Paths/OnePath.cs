using ZkMc.Circuits;
using ZkMc.Logic;
using ZkMc.Search.Diagrams;

namespace ZkMc.Search.Derivations;

/// <summary>
/// Shows that a state has one path: at each level at most one branch is taken, and none if the path has strayed. These are inequalities
/// over a whole level, so they cost a few rows a node where clauses would cost its square.
/// </summary>
internal sealed class OnePath
{
    private readonly PathCopy copy;
    private readonly PathGates paths;
    private readonly GateBuilder gates;
    private readonly Implications values;
    private readonly Dictionary<Literal, Clause> partitions = [], atoms = [];
    private readonly Dictionary<(int Level, int Digit), Cut> digits = [];

    /// <summary>For each storey: 1 − Σ strays so far − Σ branches taken ≥ 0.</summary>
    private readonly List<Cut> levels = [];

    /// <summary>1 − Σ strays − Σ ends passed ≥ 0.</summary>
    private readonly Cut ends;

    public OnePath(PathCopy copy, Implications values)
    {
        (this.copy, paths, gates, this.values) = (copy, copy.Paths, copy.Gates, values);
        Clause above = GateInequality.IsNotNegative(!copy.Passes(paths.Root));
        foreach (var storey in paths.Storeys)
        {
            var strays = gates.ImpliesSome(copy[storey.Strays], storey.Nodes.Count);
            levels.Add(Sum([above, strays, .. storey.Nodes.Select(Entered), .. storey.Nodes.Select(LeftOnce)]));
            above = levels[^1];
        }

        ends = Sum([above, .. paths.Ends.Select(Entered)]);
        Arrives = gates.Or(paths.Ends.Select(copy.Passes));
    }

    /// <summary>Whether the path comes to an end of the diagram.</summary>
    public Literal Arrives { get; }

    /// <summary>A path that arrives is that of a member, and passes one end only.</summary>
    public IEnumerable<Clause> AtTheEnd()
    {
        var member = gates.AllImply(copy.IsMember, paths.Storeys.Count);
        yield return Sum([ends, member, gates.ImpliesSome(Arrives, paths.Ends.Count)], copy.IsMember, !Arrives);
        if (paths.Ends is [var one, var other])
        {
            yield return Sum([ends, .. StraysDownTo(paths.Storeys.Count - 2)], !copy.Passes(one), !copy.Passes(other));
        }
    }

    /// <summary>A digit of the level's weight is not both set and clear.</summary>
    public Cut OneValue(int level, Digit digit)
    {
        if (!digits.TryGetValue((level, digit.Value), out var one))
        {
            var weighs = paths.At(level).Weighs;
            var set = weighs.Keys.Count(weight => (weight & digit.Value) != 0);
            digits[(level, digit.Value)] = one = Sum(
            [
                levels[1 + level], .. StraysDownTo(level), .. weighs.Values.Select(w => gates.ImpliesSome(copy[w.Holds], w.Count)),
                gates.ImpliesSome(copy[digit.IsSet], set), gates.ImpliesSome(copy[digit.IsClear], weighs.Count - set),
            ]);
        }

        return one;
    }

    /// <summary>For each variable with bounds, a path that arrives has it in range.</summary>
    public IEnumerable<Clause> InRange()
    {
        var passesOne = gates.ImpliesSome(Arrives, paths.Ends.Count) ?? (Clause)new Cut([], Arrives, !Arrives);
        var nodes = paths.Ends;
        for (var level = paths.Storeys.Count - 2; level >= 0; level--)
        {
            var chain = new Chain(passesOne);
            nodes.ForEach(node => chain.By(!copy.Passes(node), Entered(node)));
            var (takesOne, branches) = (chain.ToClause(), nodes.SelectMany(node => paths[node].Incoming).ToList());
            if (paths.Forest.Order.At(level).Type is { IsBounded: true } type)
            {
                var wire = copy.SetsAt(level).Wire;
                var inRange = gates.And(gates.Test(wire - type.Min), gates.Test(-wire + type.Max));
                chain = new Chain(takesOne);
                branches.ForEach(b => chain.By(!copy[b.IsTaken], gates.ImpliesMember(copy[b.IsTaken], copy.In(b))));
                branches.ForEach(b => chain.By(!copy.In(b), () => gates.ImpliesSome(copy.In(b), b.Values.Length)));
                foreach (var isValue in branches.SelectMany(b => b.Values).Distinct().Select(value => copy.SetsAt(level).In(value)))
                {
                    chain.By(!isValue, () => values.Of([isValue], inRange));
                }

                yield return chain.ToClause();
            }

            chain = new Chain(takesOne);
            branches.ForEach(b => chain.By(!copy[b.IsTaken], gates.ImpliesMember(copy[b.IsTaken], copy.Passes(b.From))));
            (passesOne, nodes) = (chain.ToClause(), paths.At(level).Nodes);
        }
    }

    private static Cut Sum(IEnumerable<Clause?> facts, params Literal[] literals) => new(facts.Select(fact => (fact, 1)), literals);

    private IEnumerable<Clause> StraysDownTo(int level) =>
        paths.Storeys.Take(2 + level).Select(storey => GateInequality.IsNotNegative(copy[storey.Strays]));

    /// <summary>Σ incoming branches − passed ≥ 0.</summary>
    private Clause? Entered(Node node) => node == paths.Root ? null : gates.ImpliesSome(copy.Passes(node), paths[node].Incoming.Count);

    /// <summary>passed − Σ branches − strays ≥ 0: each is at most that, and all together are at most 1.</summary>
    private Clause LeftOnce(Node node)
    {
        var (stop, count) = (paths[node], paths[node].Branches.Length);
        var ways = stop.Branches.Select(b => (Way: copy[b.IsTaken], Value: copy.In(b))).Append((copy[stop.Strays], copy[stop.IsOutside]));
        return new Cut(ways.SelectMany<(Literal Way, Literal Value), (Clause?, int)>(
            way => [(gates.ImpliesMember(way.Way, copy.Passes(node)), 1), (gates.ImpliesMember(way.Way, way.Value), count)])
            .Append((count == 1 ? null : Partition(node), count)));
    }

    /// <summary>1 − Σ values of each branch − outside ≥ 0.</summary>
    private Clause Partition(Node node)
    {
        var (stop, sets) = (paths[node], copy.SetsAt(node.Level));
        var outside = copy[stop.IsOutside];
        if (!partitions.TryGetValue(outside, out var partition))
        {
            // Each value's literal is at most the difference of two thresholds, and those telescope.
            long[] all = [.. node.Arcs.Select(arc => arc.Value)];
            var atMostOne = Sum(
            [
                GateInequality.IsNotNegative(!sets.AtLeast(all[0])), GateInequality.IsNotNegative(sets.AtLeast(all[^1] + 1)),
                .. all.Select(value => Atom(sets, value)), .. all.Skip(1).Zip(all, (next, last) => Monotone(sets, last + 1, next)),
                .. stop.Branches.Select(branch => gates.ImpliesSome(copy.In(branch), branch.Values.Length)),
            ]);
            partitions[outside] = partition = new Cut(
                [(atMostOne, stop.Branches.Length - 1), .. stop.Branches.Select(b => (gates.ImpliesMember(outside, !copy.In(b)), 1))]);
        }

        return partition;
    }

    private Clause Atom(ValueSets sets, long value)
    {
        var atom = sets.In(value);
        var (from, above) = (sets.AtLeast(value), sets.AtLeast(value + 1));
        return atoms.TryGetValue(atom, out var known)
            ? known
            : atoms[atom] = Sum([gates.ImpliesMember(atom, from), gates.ImpliesMember(atom, !above), Monotone(sets, value, value + 1)]);
    }

    private FarkasClause? Monotone(ValueSets sets, long low, long high) =>
        low == high ? null : Arithmetic.Contradiction(gates, [sets.AtLeast(high), !sets.AtLeast(low)]);
}
