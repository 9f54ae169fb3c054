using ZkMc.Circuits;
using ZkMc.Logic;
using ZkMc.Search.Diagrams;

namespace ZkMc.Search.Derivations;

/// <summary>
/// One level of a <see cref="StepLemma"/>: a case for each set of the variable's values that go the same way, and where the step assigns
/// it, for each such set of its next values. All lemmas below are made first, since the least of their falls is the conclusion.
/// </summary>
internal sealed class LevelCases(StepContext context, StepProver prover, Bundle next, Node from, Node? to, int need)
{
    /// <summary>The solver's work on a set grows with its square, so among more values each is a case of its own.</summary>
    private const int MostInSets = 64;

    private readonly Remainders remainders = context.System.Relations.Remainders;
    private readonly StepLiterals literals = context.Literals;
    private readonly Implications values = context.Values;
    private readonly GateBuilder gates = context.Here.Gates;
    private readonly int level = from.Level;
    private readonly bool isWide = Math.Max(from.Arcs.Length, to?.Arcs.Length ?? 0) > MostInSets;

    /// <summary>Whether the step is the first, which reads nothing.</summary>
    public bool IsFirst { get; init; }

    public int Fall { get; private set; } = StepLemma.NoStep;

    /// <summary>Its premises are the two nodes, the conjuncts, the next bundle, and that an unassigned variable is kept.</summary>
    public Chain Prove(Remainder open)
    {
        if (IsFirst)
        {
            return Assigned(open, null)();
        }

        var sets = context.Here.SetsAt(level);
        var groups = from.Arcs.GroupBy(arc => (Way: WayOf(arc, open), isWide ? arc.Value : 0), arc => arc.Value);
        var cases = groups.Select(same => (same.Key.Way.Branch, Case: (sets.In([.. same]), Case(open, same.Key.Way, [.. same])))).ToList();
        var branches = cases.GroupBy(c => c.Branch, c => c.Case).Select(same => (context.Here.In(same.Key), Within(same.Key, [.. same])));
        return Chain.ByCases(() => context.Here.Cover(from), [.. branches]);
    }

    private Clause Within(Branch branch, List<(Literal When, Func<Chain> Prove)> cases) => context.Finish(Join(cases, () =>
        cases.Count == branch.Values.Length
            ? gates.ImpliesSome(context.Here.In(branch), cases.Count)
            : values.Of([context.Here.In(branch)], [.. cases.Select(c => c.When)])));

    private Chain Join(List<(Literal When, Func<Chain> Prove)> cases, Func<Clause?> cover) =>
        Chain.ByCases(cover, cases.ConvertAll(c => (c.When, context.Finish(c.Prove()))));

    private Way WayOf(Arc arc, Remainder open)
    {
        var branch = context.Here.Paths[from].BranchOf(arc)!;
        if (remainders.Read(open, 2 * level, arc.Value) is not { } rest)
        {
            var broken = Array.Find(open.Conjuncts, c => c.Place == 2 * level && remainders.Conjuncts.Read(c, arc.Value) is null);
            return new Way(branch, null, null, broken);
        }

        return new Way(branch, rest, remainders.ChoiceAt(rest, level) is null ? NextBranch(arc.Value) : null, null);
    }

    private Branch? NextBranch(long value) => to is null ? null : context.There.Paths[to].BranchOf(to.ArcOf(value));

    private Func<Chain> Case(Remainder open, Way way, long[] members)
    {
        var when = context.Here.SetsAt(level).In(members);
        if (way.Rest is not { } rest)
        {
            return () => new Chain(values.OfAny([when, literals.Of(way.Broken!)]));
        }

        var isAssigned = remainders.ChoiceAt(rest, level) is not null;
        var below = isAssigned ? Assigned(rest, way.Branch) : Below(rest, way.Branch, way.NextBranch);
        return () =>
        {
            var chain = below();
            if (way.NextBranch is { } kept)
            {
                var then = isWide ? context.There.SetsAt(level).In(members) : context.There.In(kept);
                chain = isWide ? Narrow(chain, context.There, kept, members) : chain;
                chain.By(then, () => values.Of([when, literals.Keeps(level)], then));
            }

            return Narrow(Read(chain, open, rest, 2 * level, members, when), context.Here, way.Branch, members);
        };
    }

    private Func<Chain> Assigned(Remainder open, Branch? branch)
    {
        var (choice, place, sets) = (remainders.ChoiceAt(open, level)!, (2 * level) + 1, context.There.SetsAt(level));
        var cases = new List<(Literal When, Func<Chain> Prove)>();
        var isEach = isWide || choice.Values.Length > MostInSets;
        foreach (var same in choice.Values.GroupBy(value => (remainders.Read(open, place, value), NextBranch(value), isEach ? value : 0)))
        {
            if (same.Key is ({ } rest, var nextBranch, _))
            {
                var (when, below) = (sets.In([.. same]), Below(rest, branch, nextBranch));
                cases.Add((when, () => Read(Narrow(below(), context.There, nextBranch, [.. same]), open, rest, place, [.. same], when)));
            }
        }

        if (remainders.Escaping(open, choice) is { } escaping)
        {
            var (when, below) = (literals.Of(choice.Escape), Below(escaping, branch, null));
            var parts = remainders.Conjuncts.Of(choice.Escape)!.Select(literals.Of);
            cases.Add((when, () => parts.Aggregate(below(), (chain, part) => chain.By(part, () => values.Of([when], part)))));
        }

        Literal[] premises = [.. open.Conjuncts.Where(conjunct => conjunct.Place == place).Select(literals.Of)];
        return () => cases.Count == 0
            ? new Chain(values.OfAny(premises))
            : Join(cases, () => values.Of(premises, [.. cases.Select(c => c.When)]));
    }

    /// <summary>Replaces the premise that the value is one of a branch's by that it is one of these among them.</summary>
    private Chain Narrow(Chain chain, PathCopy copy, Branch? branch, long[] members)
    {
        var (some, all) = (copy.SetsAt(level).In(members), branch is null ? Literal.True : copy.In(branch));
        return chain.By(all, () => members.Length == 1 ? gates.MemberImplies(some, all) : values.Of([some], all));
    }

    private Func<Chain> Below(Remainder rest, Branch? branch, Branch? nextBranch)
    {
        var gain = prover.Gain(branch, nextBranch);
        var lemma = prover.Prove(next, rest, branch?.Child ?? from.Arcs[0].Child, nextBranch?.Child, need - gain);
        Fall = lemma.Fall == StepLemma.NoStep ? Fall : Math.Min(Fall, lemma.Fall + gain);
        return () => prover.Ascend(lemma, branch, nextBranch, Fall);
    }

    /// <summary>Replaces the conjuncts that are left after the values are read by those that they are left of.</summary>
    private Chain Read(Chain chain, Remainder before, Remainder after, int place, long[] members, Literal when)
    {
        foreach (var part in before == after ? [] : after.Conjuncts)
        {
            if (chain.Needs(literals.Of(part)) && Array.IndexOf(before.Conjuncts, part) < 0)
            {
                var read = Array.FindAll(before.Conjuncts, conjunct => conjunct.Place == place);
                var source = Array.Find(read, c => Array.TrueForAll(members, value => remainders.Conjuncts.Read(c, value)!.Contains(part)));
                Literal[] premises = [when, .. (source is null ? read : [source]).Select(literals.Of)];
                chain.By(literals.Of(part), values.Of(premises, literals.Of(part)));
            }
        }

        return chain;
    }

    /// <summary>Where some values go.</summary>
    /// <param name="Branch">In the state's node.</param>
    /// <param name="Rest">What is left of the conjuncts; null if one is broken.</param>
    /// <param name="NextBranch">In the next state's node, if the step keeps the variable.</param>
    /// <param name="Broken">The conjunct that is false.</param>
    private readonly record struct Way(Branch Branch, Remainder? Rest, Branch? NextBranch, Conjunct? Broken);
}
