using ZkMc.Logic;
using ZkMc.Search.Counterexamples;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Logs;

/// <summary>Checks a run against the model and the log on exact integers, with none of the search's code.</summary>
internal sealed class LogReplay(Model model, RunLog log, CancellationToken cancellation)
{
    private const int MostRemembered = 1 << 16;

    /// <summary>Moves that the model permits from a state, with the state after. A long log takes the same ones again and again.</summary>
    private readonly Dictionary<Segment, (BigInteger[] From, BigInteger[] To)> permitted = [];

    /// <summary>The first row that the run is not shown to reach, or null if it follows them all.</summary>
    public int? FindFlaw(LogResult.Followed run)
    {
        var (state, next) = (run.Trace.Start.ToArray(), 0);
        if (!model.Init.Holds(state) || !IsAt(0, state))
        {
            return 0;
        }

        for (var row = 1; row < log.Rows.Length; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            var gap = run.Trace.Prefix.AsSpan(next, run.Gaps[row - 1]);
            var mayWait = log.Kind == RowKind.Changes || gap is [Move];
            if (!mayWait || gap is not [.., Move] || !Permits(ref state, gap, row - 1) || !IsAt(row, state))
            {
                return row;
            }

            next += gap.Length;
        }

        return null;
    }

    private bool IsAt(int row, BigInteger[] state)
    {
        var cells = log.Rows[row];
        for (var v = 0; v < cells.Length; v++)
        {
            if (cells[v] is { } cell && cell != state[v])
            {
                return false;
            }
        }

        return Semantics.OutOfRange(model, state) < 0;
    }

    /// <summary>Whether the model takes these steps, each from a state that looks like the row.</summary>
    private bool Permits(ref BigInteger[] state, ReadOnlySpan<Segment> segments, int row)
    {
        foreach (var segment in segments)
        {
            if (!IsAt(row, state) || After(state, segment, row) is not { } after)
            {
                return false;
            }

            state = after;
        }

        return true;
    }

    /// <summary>Null if the model does not permit it.</summary>
    private BigInteger[]? After(BigInteger[] state, Segment segment, int row)
    {
        if (segment is Repeat repeat)
        {
            return Lasts(repeat, state, row) ? repeat.After(state) : null;
        }

        if (permitted.TryGetValue(segment, out var known) && known.From.AsSpan().SequenceEqual(state))
        {
            return known.To;
        }

        var after = segment.After(state);
        if (!Semantics.Permits(model, segment.LastCommand, state, after))
        {
            return null;
        }

        if (permitted.Count < MostRemembered)
        {
            permitted[segment] = (state, after);
        }

        return after;
    }

    /// <summary>The first round is checked against the row, and a replay that watches the row extends that to the others.</summary>
    private bool Lasts(Repeat repeat, BigInteger[] start, int row)
    {
        var product = new Product(model, Property.Never(log.Name, null, "", !LogClaim.GuardOf(log.Rows[row])));
        return Segment.FirstRounds(start, repeat.Body).All(step => IsAt(row, step.From))
            && new Replay(product, cancellation).Permits(start, repeat);
    }
}
