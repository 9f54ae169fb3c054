using ZkMc.Search.Traces;

namespace ZkMc.Search.Counterexamples;

/// <summary>A stretch of a run that comes back to its phase.</summary>
internal sealed record Round(SampledNode Start, ImmutableArray<Segment> Steps, bool IsFair);

/// <summary>
/// Finds the stretches of a run that, taken as a whole, change only unbounded variables. Its effort is its own, so that it takes nothing
/// from the search for loops that close.
/// </summary>
internal sealed class CountingRounds(Product product, Effort effort)
{
    /// <summary>The most arcs in a round. A jump is one arc.</summary>
    private const int LongestRound = 256;

    /// <summary>Several stretches may fit, as when a condition on <c>n % 3</c> reads alike only every third step.</summary>
    private const int MostTries = 12;

    private readonly int[] bounded = [.. product.Model.Variables.Index().Where(v => v.Item.Type.IsBounded).Select(v => v.Index)];

    /// <summary>A round that ends with a fair arc, as any fair one can be turned to do, and can be repeated for ever.</summary>
    public Round? EndlessUpTo(SampledLink last) => last.Fair && product.Loops[last.To.Q]
        ? UpTo(last).Take(MostTries).FirstOrDefault(round => Sweep.IsEndless(product, round.Start.State, round.Steps))
        : null;

    /// <summary>The rounds that end with the arc, the shortest first.</summary>
    public IEnumerable<Round> UpTo(SampledLink last)
    {
        if (bounded.Length == last.To.State.Length)
        {
            yield break;
        }

        var (backwards, isFair) = (new List<Segment>(), false);
        for (var link = last; link is not null && backwards.Count < LongestRound && effort.Spend(1); link = link.From.Origin)
        {
            backwards.Add(link.Segment);
            isFair |= link.Fair;
            if (DifferOnlyInCounters(link.From, last.To))
            {
                ImmutableArray<Segment> steps = [.. Enumerable.Reverse(backwards)];
                effort.Spend(Segment.SizeOf(steps) + last.To.State.Length + product.Watched.Length);
                yield return new Round(link.From, steps, isFair);
            }
        }
    }

    private bool DifferOnlyInCounters(SampledNode start, SampledNode end)
    {
        foreach (var v in bounded)
        {
            if (start.State[v] != end.State[v])
            {
                return false;
            }
        }

        return start.Phase == end.Phase && start.Number != end.Number;
    }
}
