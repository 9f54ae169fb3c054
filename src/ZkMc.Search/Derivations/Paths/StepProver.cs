using ZkMc.Circuits;
using ZkMc.Logic;
using ZkMc.Search.Diagrams;

namespace ZkMc.Search.Derivations;

/// <summary>
/// The clause: if a member's path passes one node, the next state's passes another, and a bundle's step satisfies some conjuncts, then the
/// conclusion of <see cref="RankFalls"/> holds with this fall.
/// </summary>
/// <param name="Clause">It leaves out the premises that it does not need.</param>
/// <param name="Fall"><see cref="NoStep"/> if there is no such step, and the clause has no conclusion.</param>
internal readonly record struct StepLemma(Clause Clause, int Fall)
{
    public const int NoStep = int.MaxValue;
}

/// <summary>What the provers of one diagram share.</summary>
/// <param name="System">The model's steps.</param>
/// <param name="Here">The path of the state.</param>
/// <param name="There">The path of the next state.</param>
/// <param name="Literals">Of steps.</param>
/// <param name="Falls">Of conclusions.</param>
/// <param name="Values">Proves what follows from the values of single variables.</param>
internal sealed record StepContext(
    StepSystem System, PathCopy Here, PathCopy There, StepLiterals Literals, RankFalls Falls, Implications Values)
{
    private long rows;

    /// <exception cref="InputException">The facts that the lemmas use are more than a proof has rows.</exception>
    public Clause Finish(Chain chain)
    {
        System.Forest.Allowance.Spend(1);
        var most = ShapeFloor.MostSealed.Rows;
        return (rows += chain.Steps) <= most ? chain.ToClause() : throw new InputException(
            LogicCodes.TooMuchWork,
            new SourceSpan(System.Finite.Model.File),
            Text.Invariant($"The properties hold, but their derivation needs more than {most:N0} rows, which is the limit for one proof. ")
            + "Prove a smaller instance, or fewer properties in one spec.");
    }
}

/// <summary>
/// Writes a lemma for each pair of nodes that a step can pass, from those of their children, with no search. It needs the certificate to
/// be right. A lemma serves again wherever the conjuncts that it used hold, so a guard that does not matter costs nothing.
/// </summary>
/// <param name="context">The gates.</param>
/// <param name="demand">What the steps must do to the rank.</param>
/// <param name="isFirst">Whether they lead from the origin, which has no path, into an initial state.</param>
internal sealed class StepProver(StepContext context, Demand demand, bool isFirst)
{
    private readonly Dictionary<(int Bundle, int From, int To), List<(StepLemma Lemma, Conjunct[] Used)>> known = [];
    private readonly Remainders remainders = context.System.Relations.Remainders;
    private readonly Bundles bundles = context.System.Relations.Bundles;
    private readonly StepLiterals literals = context.Literals;

    /// <param name="bundle">The step is one of its rules.</param>
    /// <param name="open">It satisfies these too.</param>
    /// <param name="from">The state's node.</param>
    /// <param name="to">The next state's; null if that has left the diagram, so that there must be no such step.</param>
    /// <param name="need">The least fall that will do.</param>
    public StepLemma Prove(Bundle bundle, Remainder open, Node from, Node? to, int need)
    {
        if (!isFirst && !context.System.Images.Meets(from, remainders.Guards(open)))
        {
            (bundle, to) = (bundles.Still(from.Level), null);
        }

        open = Relevant(open, to);
        if ((Recall(bundle, open, from, to, need) ?? Recall(bundle, open, from, null, need)) is { } recalled)
        {
            return recalled;
        }

        var lemma = from.IsEnd ? AtTheEnd(from, to) : Unchanged(bundle, open, from, to, need) ?? ByStrands(bundle, open, from, to, need);
        var (key, premises) = ((bundle.Id, from.Id, lemma.Fall == StepLemma.NoStep ? -1 : to!.Id), lemma.Clause.Literals);
        var used = Array.FindAll(open.Conjuncts, conjunct => Array.IndexOf(premises, !literals.Of(conjunct)) >= 0);
        (known.TryGetValue(key, out var lemmas) ? lemmas : known[key] = []).Add((lemma, used));
        return lemma;
    }

    /// <summary>Turns a lemma about the children of two branches into one about their nodes, with their values as premises.</summary>
    public Chain Ascend(StepLemma below, Branch? branch, Branch? nextBranch, int fall)
    {
        var chain = new Chain(below.Clause);
        if (below.Fall != StepLemma.NoStep && demand.IsRanked)
        {
            context.Falls.Ascend(chain, demand, branch!, nextBranch!, below.Fall, fall);
        }

        foreach (var (copy, taken) in new[] { (context.There, nextBranch), (context.Here, branch) })
        {
            if (taken is not null)
            {
                copy.Ascend(chain, taken);
            }
        }

        return chain;
    }

    /// <summary>What two branches add to the fall.</summary>
    public int Gain(Branch? branch, Branch? nextBranch) =>
        demand.IsRanked && nextBranch is not null ? branch!.Weight - nextBranch.Weight : 0;

    /// <summary>To show that there is no step, only the guards matter: an assignment always gives some value.</summary>
    private Remainder Relevant(Remainder open, Node? to) => to is null && !isFirst ? remainders.Guards(open) : open;

    private StepLemma? Recall(Bundle bundle, Remainder open, Node from, Node? to, int need)
    {
        foreach (var (lemma, used) in known.GetValueOrDefault((bundle.Id, from.Id, to?.Id ?? -1)) ?? [])
        {
            if (lemma.Fall >= need && Array.TrueForAll(used, conjunct => Array.IndexOf(open.Conjuncts, conjunct) >= 0))
            {
                return lemma;
            }
        }

        return null;
    }

    private StepLemma AtTheEnd(Node from, Node? to)
    {
        var fall = -demand.Fall(from.IsFlagged, (to ?? throw new InvalidOperationException("A step leaves the diagram.")).IsFlagged);
        Literal[] ends = [context.There.Passes(to), .. demand.IsRanked ? [context.Here.Passes(from)] : Array.Empty<Literal>()];
        return new StepLemma(context.Values.OfAny(ends, context.Falls.Conclusion(demand, from.Level, fall)), fall);
    }

    /// <summary>Steps that change nothing more, between equal nodes, share one lemma whatever their guards are.</summary>
    private StepLemma? Unchanged(Bundle bundle, Remainder open, Node from, Node? to, int need)
    {
        if (from != to || bundle.Writes || (bundle.IsStill && open.IsTrue) || need > 0)
        {
            return null;
        }

        var still = Prove(bundles.Still(from.Level), remainders.True, from, to, int.MinValue / 2);
        if (still.Fall < need)
        {
            return null;
        }

        var chain = new Chain(still.Clause);
        literals.Stills(chain, bundle, from.Level);
        return still with { Clause = context.Finish(chain) };
    }

    private StepLemma ByStrands(Bundle bundle, Remainder open, Node from, Node? to, int need)
    {
        var strands = bundles.StrandsOf(bundle);
        if (strands is [var only])
        {
            return ByValues(only, Relevant(remainders.With(open, only.Starts)!, to), from, to, need);
        }

        var lemmas = Array.ConvertAll(strands, strand => Prove(strand.Own, open, from, to, need));
        var chain = Chain.ByCases(
            () => context.Here.Gates.ImpliesSome(literals.Of(bundle), strands.Length),
            [.. strands.Zip(lemmas, (strand, lemma) => (literals.Of(strand.Own), lemma.Clause))]);
        var fall = lemmas.Min(lemma => lemma.Fall);
        foreach (var larger in lemmas.Select(lemma => lemma.Fall).Where(own => own > fall && own != StepLemma.NoStep).Distinct())
        {
            context.Falls.Weaken(chain, demand, from.Level, larger, fall);
        }

        return new StepLemma(context.Finish(chain), fall);
    }

    private StepLemma ByValues(Strand strand, Remainder open, Node from, Node? to, int need)
    {
        var cases = new LevelCases(context, this, strand.Next, from, to, need) { IsFirst = isFirst };
        var chain = cases.Prove(open);
        literals.Ascend(chain, strand);
        return new StepLemma(context.Finish(chain), cases.Fall);
    }
}
