using ZkMc.Logic;
using ZkMc.Search.Counterexamples;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Logs;

/// <summary>
/// Finds a run of a model that starts as a log does, or the first row that no run reaches (docs/logs.md, "How a log is checked"). It goes
/// down the log with a few sets of states at each row, and again with four times as many, until it arrives or has tried them all.
/// </summary>
internal sealed class LogSearch
{
    /// <summary>A unit is about the test of one guard in one state.</summary>
    public const long DefaultWork = 500_000_000;

    /// <summary>A long log gets this much more for each row, and as much again for each command.</summary>
    private const long WorkForRow = 512, WorkForCommand = 4;

    /// <summary>So many units pay for the memory of a visit too: the default work is then about a gigabyte.</summary>
    private const int UnitsPerVisit = 64, UnitsPerCover = 16;

    private const int FirstBeam = 2, FirstBeamOfWaits = 32;

    private readonly Model model;
    private readonly RunLog log;
    private readonly Effort effort;
    private readonly Stepper stepper;
    private readonly Accelerator accelerator;

    /// <summary>One for each row that has been reached.</summary>
    private readonly List<Frontier> frontiers = [];

    private LogSearch(Model model, RunLog log, long work, CancellationToken cancellation)
    {
        (this.model, this.log) = (model, log);
        effort = new Effort(work + (log.Rows.Length * (WorkForRow + (WorkForCommand * model.Commands.Length))), cancellation);
        stepper = new Stepper(model, effort);
        accelerator = new Accelerator(model, stepper, effort);
    }

    public static LogResult Run(Model model, RunLog log, long work = DefaultWork, CancellationToken cancellation = default) =>
        new LogSearch(model, log, work, cancellation).Run();

    private bool HasArrived => frontiers.Count == log.Rows.Length;

    private LogResult Run()
    {
        Add(0, null, stepper.Initial(log.Rows[0]), isWaiting: false);
        var beam = log.Kind == RowKind.Steps ? FirstBeam : FirstBeamOfWaits;
        for (; !HasArrived && !effort.IsSpent && frontiers.Exists(frontier => !frontier.IsDone); beam *= 4)
        {
            for (var row = 0; row < frontiers.Count && !HasArrived; row++)
            {
                while (frontiers[row] is { IsDone: false } frontier && frontier.Taken < beam && !effort.IsSpent)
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
        return effort.IsSpent || stepper.IsPartial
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

            effort.Spend(frontiers[row].Add(new Visit(parent, link, isWaiting)) ? UnitsPerVisit : 1);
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
