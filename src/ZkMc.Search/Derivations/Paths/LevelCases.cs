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
    private readonly Remainders remainders = context.System.Relations.Remainders;
    private readonly StepLiterals literals = context.Literals;
    private readonly Implications values = context.Values;
    private readonly int level = from.Level;

    /// <summary>Whether the step is the first, which reads nothing.</summary>
    public bool IsFirst { get; init; }

    public int Fall { get; private set; } = StepLemma.NoStep;

    /// <summary>Its premises are the two nodes, the conjuncts, the next bundle, and that the variable is kept if it is not assigned.</summary>
    public Chain Prove(Remainder open)
    {
        if (IsFirst)
        {
            return Assigned(open, null)();
        }

        var sets = context.Here.SetsAt(level);
        var groups = from.Arcs.GroupBy(arc => WayOf(arc, open), arc => arc.Value).ToList();
        var cases = groups.ConvertAll(same => (same.Key.Branch, When: sets.In([.. same]), Prove: Case(open, same.Key, [.. same])));
        var branches = cases.GroupBy(c => context.Here.In(c.Branch)).Select(same => (same.Key, context.Finish(Chain.ByCases(
            () => values.Of([same.Key], [.. same.Select(c => c.When)]), [.. same.Select(c => (c.When, context.Finish(c.Prove())))]))));
        return Chain.ByCases(() => context.Here.Cover(from), [.. branches]);
    }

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
                chain.By(context.There.In(kept), () => values.Of([when, literals.Keeps(level)], context.There.In(kept)));
            }

            Read(chain, open, rest, 2 * level, members, when);
            return chain.By(context.Here.In(way.Branch), () => values.Of([when], context.Here.In(way.Branch)));
        };
    }

    private Func<Chain> Assigned(Remainder open, Branch? branch)
    {
        var (choice, place, sets) = (remainders.ChoiceAt(open, level)!, (2 * level) + 1, context.There.SetsAt(level));
        var cases = new List<(Literal When, Func<Chain> Prove)>();
        foreach (var same in choice.Values.GroupBy(value => (Left: remainders.Read(open, place, value), Branch: NextBranch(value))))
        {
            if (same.Key is ({ } rest, var nextBranch))
            {
                var (when, below) = (sets.In([.. same]), Below(rest, branch, nextBranch));
                cases.Add((when, () => Read(Widen(below(), when, nextBranch), open, rest, place, [.. same], when)));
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
            : Chain.ByCases(() => values.Of(premises, [.. cases.Select(c => c.When)]), cases.ConvertAll(c => (c.When, context.Finish(c.Prove()))));
    }

    private Chain Widen(Chain chain, Literal when, Branch? nextBranch) =>
        nextBranch is null ? chain : chain.By(context.There.In(nextBranch), () => values.Of([when], context.There.In(nextBranch)));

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
                chain.By(literals.Of(part), values.Of([when, .. (source is null ? read : [source]).Select(literals.Of)], literals.Of(part)));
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
