using ZkMc.Logic;
using ZkMc.Search.Counterexamples;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Logs;

/// <summary>
/// Finds a run of a model that starts as a log does, or the first row that no run reaches (docs/internals/searches.md, "Logs"). It goes
/// down the log with a few sets of states at each row, and again with four times as many, until it arrives or has tried them all.
/// </summary>
internal sealed class LogSearch
{
    /// <summary>A unit is about the test of one guard in one state.</summary>
    public const long DefaultWork = 500_000_000;

    /// <summary>A long log gets this much more for each row, and for each command and variable at each row.</summary>
    private const long WorkForRow = 512, WorkForPart = 4;

    private const int UnitsPerVisit = 16, UnitsPerCover = 16;

    /// <summary>What a visit holds in memory, and what each value of its origin and its axes does.</summary>
    private const int BytesPerVisit = 256, BytesPerValue = 16;

    private const int FirstBeam = 2, FirstBeamOfWaits = 32;

    private readonly Model model;
    private readonly RunLog log;
    private readonly Effort effort, room;
    private readonly Stepper stepper;
    private readonly Accelerator accelerator;

    /// <summary>One for each row that has been reached.</summary>
    private readonly List<Frontier> frontiers = [];

    private LogSearch(Model model, RunLog log, long work, long bytes, CancellationToken cancellation)
    {
        (this.model, this.log) = (model, log);
        var parts = model.Commands.Length + model.Variables.Length;
        effort = new Effort(work + (log.Rows.Length * (WorkForRow + (WorkForPart * parts))), cancellation);

        // One state for each row is the run itself.
        room = new Effort(bytes + (log.Rows.Length * BytesOf(axes: 0)), cancellation);
        stepper = new Stepper(model, effort);
        accelerator = new Accelerator(model, stepper, effort);
    }

    private bool HasArrived => frontiers.Count == log.Rows.Length;

    private bool IsSpent => effort.IsSpent || room.IsSpent;

    public static LogResult Run(
        Model model, RunLog log, long work = DefaultWork, long bytes = CounterexampleOptions.DefaultMemoryLimit,
        CancellationToken cancellation = default) => new LogSearch(model, log, work, bytes, cancellation).Run();

    /// <summary>A set with axes is kept twice: as the step made it, and tidied.</summary>
    private long BytesOf(int axes) => (BytesPerVisit + ((long)BytesPerValue * model.Variables.Length)) * (axes == 0 ? 1 : 2 * (1 + axes));

    private LogResult Run()
    {
        Add(0, null, stepper.Initial(log.Rows[0]), isWaiting: false);
        var beam = log.Kind == RowKind.Steps ? FirstBeam : FirstBeamOfWaits;
        for (; !HasArrived && !IsSpent && frontiers.Exists(frontier => !frontier.IsDone); beam *= 4)
        {
            for (var row = 0; row < frontiers.Count && !HasArrived; row++)
            {
                while (frontiers[row] is { IsDone: false } frontier && frontier.Taken < beam && !IsSpent)
                {
                    Expand(row);
                }
            }
        }

        if (HasArrived)
        {
            var followed = RunTo(frontiers[^1].All.First());
            return new LogReplay(model, log, effort.Cancellation).FindFlaw(followed) is { } row ? new LogResult.Unknown(row) : followed;
        }

        var unreached = frontiers.Count;
        return IsSpent || stepper.IsPartial
            ? new LogResult.Unknown(unreached)
            : new LogResult.Stuck(unreached, Alternatives.At(model, log, unreached, frontiers.LastOrDefault(), effort.Cancellation));
    }

    private void Expand(int row)
    {
        effort.Spend(UnitsPerCover * frontiers[row].Covers);
        if (frontiers[row].Take() is not { } visit)
        {
            return;
        }

        Add(row + 1, visit, stepper.After(visit.States, log.Rows[row + 1]), isWaiting: false);
        if (log.Kind == RowKind.Changes)
        {
            Add(row, visit, [.. accelerator.From(visit, log.Rows[row]), .. stepper.After(visit.States, log.Rows[row])], isWaiting: true);
        }
    }

    private void Add(int row, Visit? parent, Link[] links, bool isWaiting)
    {
        foreach (var link in links)
        {
            if (row == frontiers.Count)
            {
                frontiers.Add(new Frontier());
            }

            effort.Spend(UnitsPerVisit);
            room.Spend(frontiers[row].Add(new Visit(parent, link, isWaiting)) ? BytesOf(link.Target.Source.Axes.Length) : 0);
        }
    }

    private LogResult.Followed RunTo(Visit last)
    {
        var (segments, gaps) = (new List<Segment>(log.Rows.Length), new List<int>(log.Rows.Length));
        var start = last.States.At(last.States.Anchor);
        foreach (var (segment, before, isWaiting) in last.Backwards(last.States.Anchor))
        {
            if (!isWaiting)
            {
                gaps.Add(0);
            }

            segments.Add(segment);
            (gaps[^1], start) = (gaps[^1] + 1, before);
        }

        segments.Reverse();
        gaps.Reverse();
        return new LogResult.Followed(new Trace(model.Variables, [.. start], [.. segments], []), [.. gaps]);
    }
}
