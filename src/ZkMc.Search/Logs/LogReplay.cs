using ZkMc.Logic;
using ZkMc.Search.Counterexamples;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Logs;

/// <summary>Checks a run against the model and the log on exact integers, with none of the search's code.</summary>
internal sealed class LogReplay(Model model, RunLog log, CancellationToken cancellation)
{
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
            var gap = run.Trace.Prefix.Slice(next, run.Gaps[row - 1]);
            var mayWait = log.Kind == RowKind.Changes || gap is [Move];
            if (!mayWait || gap is not [.., Move] || !Permits(ref state, gap, row - 1, isInRepeat: false) || !IsAt(row, state))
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

    /// <summary>Each move is checked as it stands in the first round, and a sweep extends that to the other rounds.</summary>
    private bool Permits(ref BigInteger[] state, ImmutableArray<Segment> segments, int row, bool isInRepeat)
    {
        foreach (var segment in segments)
        {
            var (first, after) = (state, segment.After(state));
            var permitted = segment is Repeat repeat
                ? repeat.Times.Sign > 0 && Permits(ref first, repeat.Body, row, isInRepeat: true)
                    && (isInRepeat || Lasts(repeat, state, row))
                : IsAt(row, state) && Semantics.Permits(model, segment.LastCommand, state, after);
            if (!permitted)
            {
                return false;
            }

            state = after;
        }

        return true;
    }

    private bool Lasts(Repeat repeat, BigInteger[] start, int row)
    {
        var product = new Product(model, Property.Never(log.Name, null, "", !LogClaim.GuardOf(log.Rows[row])));
        return Sweep.Rounds(product, start, repeat.Body, repeat.Times) == repeat.Times;
    }
}
