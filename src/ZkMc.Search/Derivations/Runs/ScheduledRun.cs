using ZkMc.Logic;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Derivations;

/// <summary>
/// Lifts a fair run of a model to a run of what <see cref="Scheduler"/> makes of it. The turn follows from the steps, forwards. The
/// patience is then set backwards, in each state to the number of steps before the next refill. A loop closes on both.
/// </summary>
internal sealed class ScheduledRun
{
    private readonly Schedule schedule;
    private readonly ILookup<object?, Command> variants;
    private readonly WorkBudget budget;
    private readonly CancellationToken cancellation;
    private BigInteger turn;

    private ScheduledRun(Model scheduled, WorkBudget budget, CancellationToken cancellation)
    {
        (schedule, this.budget, this.cancellation) = (scheduled.Schedule!, budget, cancellation);
        variants = scheduled.Commands.ToLookup(variant => (object?)variant.Source, ReferenceEqualityComparer.Instance);
    }

    /// <param name="scheduled">Has a <see cref="Model.Schedule"/>.</param>
    /// <param name="trace">A replayed run of its source, so that each group is enabled alike in all rounds of a repeat.</param>
    /// <param name="budget">Bounds the steps of repeats that are written out.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static Trace Of(Model scheduled, Trace trace, WorkBudget budget, CancellationToken cancellation)
    {
        var lift = new ScheduledRun(scheduled, budget, cancellation);
        var (prefix, loop) = (lift.WithTurns([.. trace.Start], trace.Prefix), ImmutableArray<Segment>.Empty);
        if (!trace.Loop.IsEmpty)
        {
            var (rounds, periodStart) = lift.Rounds(trace.EndOfPrefix(), trace.Loop, most: null);
            (prefix, loop) = ([.. prefix, .. Join(rounds[..periodStart])], Join(rounds[periodStart..]));
        }

        var patience = loop.IsEmpty ? 0 : Lead(loop) ?? throw new ArgumentException("The trace's loop is not fair.", nameof(trace));
        loop = lift.WithPatience(loop, ref patience);
        prefix = lift.WithPatience(prefix, ref patience);
        return new Trace(scheduled.Variables, [.. trace.Start, 0, patience], prefix, loop);
    }

    private static ImmutableArray<Segment> Join(List<ImmutableArray<Segment>> rounds) => [.. rounds.SelectMany(round => round)];

    private static BigInteger? Lead(ImmutableArray<Segment> segments) => Leads.Before(segments, step => step.LastCommand!.Refills);

    /// <summary>The same steps by the variants that the turn allows. They leave the patience alone as yet.</summary>
    private ImmutableArray<Segment> WithTurns(BigInteger[] state, ImmutableArray<Segment> segments)
    {
        var lifted = new List<Segment>();
        foreach (var segment in segments)
        {
            cancellation.ThrowIfCancellationRequested();
            lifted.AddRange(segment is Repeat repeat ? WithTurns(state, repeat) : [WithTurn(state, (Move)segment)]);
            state = segment.After(state);
        }

        return [.. lifted];
    }

    private Move WithTurn(BigInteger[] state, Move move)
    {
        BigInteger[] patient = [.. state, turn, 1];
        var variant = variants[move.Command].Single(candidate => candidate.Guard.Holds(patient));
        var before = turn;
        turn = variant.Assignments.FirstOrDefault(a => a.Variable == schedule.Turn)?.Low!.Evaluate(patient) ?? turn;
        return new Move(variant, [.. move.Change, turn - before, 0]);
    }

    /// <summary>Some first rounds, a repeat of as many rounds as bring the turn back, and the rounds left over.</summary>
    private ImmutableArray<Segment> WithTurns(BigInteger[] state, Repeat repeat)
    {
        var (rounds, periodStart) = Rounds(state, repeat.Body, repeat.Times);
        if (rounds.Count == repeat.Times)
        {
            return Join(rounds);
        }

        var period = rounds[periodStart..];
        var (times, left) = BigInteger.DivRem(repeat.Times - periodStart, period.Count);
        var last = Join(period[..(int)left]);
        turn += last.IsEmpty ? 0 : Vectors.Sum(last)[schedule.Turn];
        return [.. Join(rounds[..periodStart]), new Repeat(Join(period), times), .. last];
    }

    /// <summary>Rounds up to the most, or until the next would start with the same turn as the one at the period's start.</summary>
    private (List<ImmutableArray<Segment>> Rounds, int PeriodStart) Rounds(
        BigInteger[] state, ImmutableArray<Segment> body, BigInteger? most)
    {
        var (rounds, starts) = (new List<ImmutableArray<Segment>>(), new List<BigInteger>());
        while (rounds.Count != most && !starts.Contains(turn))
        {
            budget.Spend(rounds.Count == 0 ? 0 : body.Length);
            starts.Add(turn);
            rounds.Add(WithTurns(state, body));
        }

        return (rounds, starts.IndexOf(turn));
    }

    /// <summary>Takes the patience after the steps, and leaves the patience before them.</summary>
    private ImmutableArray<Segment> WithPatience(ImmutableArray<Segment> segments, ref BigInteger patience)
    {
        var backwards = new List<Segment>();
        foreach (var segment in segments.Reverse())
        {
            cancellation.ThrowIfCancellationRequested();
            if (segment is Repeat repeat)
            {
                backwards.AddRange(WithPatience(repeat, ref patience).Reverse());
                continue;
            }

            var (change, before) = (segment.Change.ToArray(), segment.LastCommand!.Refills ? 0 : patience + 1);
            (change[schedule.Patience], patience) = (patience - before, before);
            backwards.Add(new Move(segment.LastCommand, change));
        }

        return [.. Enumerable.Reverse(backwards)];
    }

    private ImmutableArray<Segment> WithPatience(Repeat repeat, ref BigInteger patience)
    {
        var (after, lead) = (patience, Lead(repeat.Body));
        var last = WithPatience(repeat.Body, ref patience);
        if (lead is null || lead == after)
        {
            patience = lead ?? (after + repeat.Steps);
            return [new Repeat(last, repeat.Times)];
        }

        // The last round refills for what follows the repeat, and the others for the next round.
        budget.Spend(last.Length);
        return repeat.Times.IsOne ? last : [new Repeat(WithPatience(repeat.Body, ref patience), repeat.Times - 1), .. last];
    }
}
