using ZkMc.Circuits;
using ZkMc.Logic;
using ZkMc.Search.Diagrams;

namespace ZkMc.Search.Derivations;

/// <summary>
/// The conclusions of the lemmas about steps: the next state's path arrives, and from some level down the rank falls by at least so much
/// more than is demanded. The arithmetic that leads from one level to the next is the same for all nodes.
/// </summary>
internal sealed class RankFalls(PathCopy here, PathCopy there, OnePath next)
{
    private readonly GateBuilder gates = here.Gates;
    private readonly PathGates paths = here.Paths;
    private readonly Dictionary<(Demand, int Level, int Fall), (Literal Test, Literal Conclusion)> conclusions = [];
    private readonly Dictionary<(Literal Below, Literal Drop, Literal Above), Clause> steps = [];
    private readonly Dictionary<(int Level, int Weight, int NextWeight), (Literal Drop, Clause Clause)> drops = [];
    private readonly Dictionary<(int Level, int Weight, bool IsNext), Cut> bounds = [];

    public Literal Conclusion(Demand demand, int level, int fall) => demand.IsRanked ? Of(demand, level, fall).Conclusion : next.Arrives;

    /// <summary>The next state's rank is not negative.</summary>
    public IEnumerable<Clause> IsNatural()
    {
        var facts = paths.Storeys.Where(storey => storey.Weighs.Count > 0).SelectMany<Storey, (Clause?, int)>(storey =>
        [
            (Arithmetic.Names(gates, there[storey.Rank], isAtLeast: true), 1), (Arithmetic.Names(gates, there[storey.Weight], true), 1),
            .. storey.Digits.Select(digit => (GateInequality.IsNotNegative(there[digit.IsSet]), digit.Value)),
        ]);
        return paths.Rank.IsConstant
            ? []
            : [Arithmetic.Contradiction(gates, [!gates.Test(there[paths.Rank])], new Cut(facts).AsConstraint())];
    }

    /// <summary>Replaces the conclusion for the children of two branches by that for their nodes, given their weights.</summary>
    public void Ascend(Chain chain, Demand demand, Branch branch, Branch nextBranch, int fallBelow, int fall)
    {
        var level = branch.From.Level;
        if (!demand.IsRanked || paths.At(level).Weighs.Count == 0)
        {
            Weaken(chain, demand, level, fallBelow, fall);
            return;
        }

        var (below, above) = (Of(demand, level + 1, fallBelow), Of(demand, level, fall));
        if (chain.Needs(!below.Conclusion))
        {
            var (drop, weights) = Drop(level, branch.Weight, nextBranch.Weight);
            var (rank, nextRank) = (here[paths.At(level).Rank], there[paths.At(level).Rank]);
            chain.By(!below.Conclusion, Step(below, drop, above, () =>
                [Arithmetic.Names(gates, rank, isAtLeast: true).AsConstraint(), Arithmetic.Names(gates, nextRank, false).AsConstraint()]));
            chain.By(drop, weights);
        }
    }

    /// <summary>Replaces a conclusion by one with a smaller fall.</summary>
    public void Weaken(Chain chain, Demand demand, int level, int from, int to)
    {
        if (demand.IsRanked && Of(demand, level, from) is var strong && Of(demand, level, to) is var weak && strong != weak)
        {
            chain.By(!strong.Conclusion, () => Step(strong, Literal.True, weak, () => []));
        }
    }

    private Clause Step(
        (Literal Test, Literal Conclusion) below, Literal drop, (Literal Test, Literal Conclusion) above, Func<Constraint[]> sums)
    {
        if (!steps.TryGetValue((below.Conclusion, drop, above.Conclusion), out var step))
        {
            var arrives = gates.ImpliesMember(below.Conclusion, next.Arrives);
            steps[(below.Conclusion, drop, above.Conclusion)] = step = above.Test == Literal.True
                ? arrives!
                : new Chain(Arithmetic.Contradiction(gates, [below.Test, drop, !above.Test], sums()))
                    .By(!above.Test, gates.AllImply(above.Conclusion, 2))
                    .By(below.Test, () => gates.ImpliesMember(below.Conclusion, below.Test))
                    .By(next.Arrives, arrives)
                    .ToClause();
        }

        return step;
    }

    private (Literal Test, Literal Conclusion) Of(Demand demand, int level, int fall)
    {
        if (!conclusions.TryGetValue((demand, level, fall), out var conclusion))
        {
            var rank = level + 1 < paths.Storeys.Count ? paths.At(level).Rank : Form.Zero;
            var test = gates.Test(here[rank] - there[rank] - Demanded(demand).Form - fall);
            conclusions[(demand, level, fall)] = conclusion = (test, gates.And(test, next.Arrives));
        }

        return conclusion;
    }

    /// <summary><see cref="Demand.Fall"/> as a gate.</summary>
    private Literal Demanded(Demand demand)
    {
        var (isFlagged, isNextFlagged) = (here[paths.IsFlagged], there[paths.IsFlagged]);
        return (demand.IsFair, demand.Refills) switch
        {
            (false, false) => gates.And(!isFlagged, isNextFlagged),
            (true, false) => !isFlagged,
            (false, true) => isNextFlagged,
            _ => gates.Or(!isFlagged, isNextFlagged),
        };
    }

    /// <summary>A test that the weights of the level differ by as much as these do, and that it follows from them.</summary>
    private (Literal Drop, Clause Clause) Drop(int level, int weight, int nextWeight)
    {
        if (!drops.TryGetValue((level, weight, nextWeight), out var drop))
        {
            var storey = paths.At(level);
            var test = gates.Test(here[storey.Weight] - there[storey.Weight] - (weight - nextWeight));
            List<Constraint> known = [Bound(level, weight, isNext: false).AsConstraint(), Bound(level, nextWeight, true).AsConstraint()];
            known.AddRange(weight == 0 ? [] : [Arithmetic.IsOne(here[storey.Weighs[weight].Holds])]);
            var hasEveryDigit = nextWeight == storey.Digits.Sum(digit => digit.Value);
            known.AddRange(hasEveryDigit ? [] : [Arithmetic.IsOne(there[storey.Weighs[nextWeight].Holds])]);
            drops[(level, weight, nextWeight)] = drop = (test, Arithmetic.Contradiction(gates, [!test], [.. known]));
        }

        return drop;
    }

    /// <summary>Where a weight's literal holds, the level's weight is at least that, and in the next state at most that.</summary>
    private Cut Bound(int level, int weight, bool isNext)
    {
        if (!bounds.TryGetValue((level, weight, isNext), out var bound))
        {
            var (storey, copy) = (paths.At(level), isNext ? there : here);
            var holds = copy[storey.Weighs[weight].Holds];
            Clause?[] FactsOf(Digit digit) => (isNext, IsSet: (weight & digit.Value) != 0) switch
            {
                (false, true) => [gates.MemberImplies(holds, copy[digit.IsSet])],
                (false, false) => [GateInequality.IsNotNegative(copy[digit.IsSet])],
                (true, true) => [GateInequality.IsNotNegative(!copy[digit.IsSet])],
                (true, false) => [gates.MemberImplies(holds, copy[digit.IsClear]), next.OneValue(level, digit)],
            };
            var digits = storey.Digits.SelectMany(FactsOf, (digit, fact) => (fact, digit.Value));
            bounds[(level, weight, isNext)] = bound = new Cut([(Arithmetic.Names(gates, copy[storey.Weight], !isNext), 1), .. digits]);
        }

        return bound;
    }
}
