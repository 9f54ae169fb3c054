namespace ZkMc.Search.Diagrams;

/// <summary>Lets the proposed orders explore a model in turns, with growing allowances. It can be stopped and run again.</summary>
internal sealed class OrderContest
{
    private const long FirstTurn = 1 << 18;

    /// <summary>An order that is not among the likeliest leaves the contest after a turn of this length, and frees its memory.</summary>
    private const long LastTurnOfOthers = 1 << 23;

    /// <summary>
    /// Once one order has finished, another may have so many units for each of its hops: a tenth of what proving one takes.
    /// </summary>
    private const int Grace = 32;

    private readonly Allowance allowance;
    private readonly Queue<(Exploration Exploration, long Turn, long LastTurn)> waiting;
    private Exploration? best;
    private long? fewestHops;

    /// <param name="rivals">The likeliest first.</param>
    /// <param name="allowance">The one that they all spend.</param>
    public OrderContest(IEnumerable<Exploration> rivals, Allowance allowance)
    {
        this.allowance = allowance;
        waiting = new(
            rivals.Select((rival, i) => i < 2 ? (rival, FirstTurn >> i, long.MaxValue) : (rival, FirstTurn / 8, LastTurnOfOthers)));
    }

    /// <param name="wantsFewestRows">If not, the first to finish wins.</param>
    /// <exception cref="DiagramLimitException">Every order is past a limit.</exception>
    public Exploration Run(bool wantsFewestRows)
    {
        while (best is null)
        {
            var (exploration, turn, last) = waiting.Peek();
            if (Try(turn, exploration.Run) is false && (turn < last || waiting.Count == 1))
            {
                waiting.Enqueue((exploration, 2 * turn, last));
            }

            best = waiting.Dequeue().Exploration.IsDone ? exploration : null;
        }

        if (wantsFewestRows && fewestHops is null && best.System.Finite.Model.HasProcesses)
        {
            SinkConstants(best);
        }

        for (; wantsFewestRows && waiting.TryPeek(out var next); waiting.Dequeue())
        {
            var (least, rival) = (fewestHops ??= HopsOf(best), next.Exploration);
            _ = Try(Grace * least, () =>
            {
                rival.Run();
                (best, fewestHops) = HopsOf(rival) is var hops && hops < least ? (rival, hops) : (best, least);
            });
        }

        waiting.Clear();
        return best;
    }

    /// <summary>
    /// Only the reachable states tell which variables never change, so the rivals start again, and the winner's order with them.
    /// </summary>
    private void SinkConstants(Exploration first)
    {
        var constants = first.Constants();
        fewestHops = HopsOf(first);
        if (constants.Count > 0)
        {
            var rivals = waiting.Select(rival => rival.Exploration).Prepend(first).ToList();
            waiting.Clear();
            rivals.ForEach(rival => waiting.Enqueue((rival.Under(OrderFinder.Sunk(rival.Forest.Order, constants)), 0, 0)));
        }
    }

    private static long HopsOf(Exploration exploration)
    {
        var checker = new DiagramChecker(exploration.System);
        _ = checker.FindFailure(exploration.AsCertificate());
        return checker.Hops;
    }

    /// <summary>Whether the work was done; null if it is past a limit, which another order may stay within.</summary>
    private bool? Try(long units, Action work)
    {
        try
        {
            return allowance.TryWithin(units, work, allowance.Cancellation);
        }
        catch (DiagramLimitException) when (best is not null || waiting.Count > 1)
        {
            return null;
        }
    }
}
