using ZkMc.Logic;
using ZkMc.Search.Counterexamples;
using ZkMc.Search.Lints;

namespace ZkMc.Search;

/// <summary>Two commands that may make a model choose.</summary>
/// <param name="First">The earlier one.</param>
/// <param name="Second">The later one.</param>
/// <param name="When">Among the states in range, those in which both are enabled and their effects differ.</param>
internal sealed record Conflict(Command First, Command Second, Condition When);

/// <summary>Finds what <c>deterministic: true</c> must rule out. Whether a conflict is reachable is for the searches to decide.</summary>
internal sealed class Conflicts
{
    private const long PairEffort = 4_000;

    /// <summary>For all the pairs that intervals do not settle. Once it is spent, such pairs are kept.</summary>
    private const long TotalEffort = 20_000_000;

    private readonly Model model;
    private readonly ValueRange[] types;
    private readonly Effort effort;

    private Conflicts(Model model, CancellationToken cancellation) =>
        (this.model, types, effort) = (model, ValueRange.Box(model.Variables), new Effort(TotalEffort, cancellation));

    /// <summary>
    /// Every pair of written commands but those that surely never conflict in a state in range. Assignments to inputs do not count.
    /// It is lazy, since a model that is far from deterministic has about as many conflicts as pairs.
    /// </summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static IEnumerable<Conflict> Find(Model model, CancellationToken cancellation = default)
    {
        var (conflicts, commands) = (new Conflicts(model, cancellation), model.WrittenCommands());
        var enabled = commands.Select(c => c.Enabled()).ToArray();
        foreach (var (first, second) in new GuardOverlaps(enabled, conflicts.types, cancellation).Pairs())
        {
            cancellation.ThrowIfCancellationRequested();
            var when = Condition.All([enabled[first], enabled[second], conflicts.Differ(commands[first], commands[second])]);
            if (conflicts.MayHold(when))
            {
                yield return new Conflict(commands[first], commands[second], when);
            }
        }
    }

    private static Condition Differ(Assignment first, Assignment second) => first.IsExact && second.IsExact
        ? !Condition.Equal(first.Low!, second.Low!)
        : Condition.True;

    private Condition Differ(Command first, Command second)
    {
        var left = model.WrittenAssignments(first).ToDictionary(assignment => assignment.Variable);
        var right = model.WrittenAssignments(second).ToDictionary(assignment => assignment.Variable);
        return Condition.Any(
            from v in left.Keys.Union(right.Keys)
            let kept = Assignment.Exactly(v, Expr.Variable(v))
            let pair = (Left: left.GetValueOrDefault(v, kept), Right: right.GetValueOrDefault(v, kept))
            where pair.Left != pair.Right
            select Differ(pair.Left, pair.Right));
    }

    private bool MayHold(Condition condition)
    {
        // A second pass lets the later conjuncts tell on the earlier ones.
        if (RangeAnalysis.Where(condition, types) is not { } wide || RangeAnalysis.Where(condition, wide) is not { } box)
        {
            return false;
        }

        if (!effort.Spend(PairEffort))
        {
            return true;
        }

        var own = new Effort(PairEffort, effort.Cancellation);
        if (BoxSolver.FindState(condition, box, own) is not null)
        {
            return true;
        }

        // Halving boxes does not end on a condition like x < y && y < z && z < x, over wide types.
        return own.IsSpent && !(effort.Spend(4 * PairEffort)
            && Overapproximation.HasNoRationalPoint(model, condition, Overapproximation.NewBudget(effort.Cancellation)));
    }
}
