using ZkMc.Logic;
using ZkMc.Search.Counterexamples;

namespace ZkMc.Search.Lints;

/// <summary>
/// Finds the pairs of guards that may hold together. Each guard confines some terms to intervals: variables, and what its conjuncts
/// compare with a number, such as <c>x - y</c>. Two guards exclude each other if their intervals for one term do not meet.
/// </summary>
internal sealed class GuardOverlaps
{
    private readonly Dictionary<Expr, int> terms = [];
    private readonly CancellationToken cancellation;

    /// <summary>For each guard, its intervals by the term's number; null if it never holds.</summary>
    private readonly Dictionary<int, ValueRange>?[] intervals;

    public GuardOverlaps(Condition[] guards, ValueRange[] types, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        intervals = Array.ConvertAll(guards, guard => Intervals(guard, types));
    }

    /// <summary>Each pair once, with the lower index first.</summary>
    public IEnumerable<(int First, int Second)> Pairs()
    {
        // In the order of one term's low ends, a guard need be compared only with those that start before it ends.
        var live = Enumerable.Range(0, intervals.Length).Where(g => intervals[g] is not null).ToArray();
        var axis = live.SelectMany(g => intervals[g]!).Distinct().CountBy(entry => entry.Key).DefaultIfEmpty().MaxBy(n => n.Value).Key;
        var sorted = live.Select(g => (Guard: g, Range: intervals[g]!.GetValueOrDefault(axis, ValueRange.All)))
            .OrderBy(entry => entry.Range.Low)
            .ToArray();
        for (var i = 0; i < sorted.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var j = i + 1; j < sorted.Length && !(sorted[j].Range.Low > sorted[i].Range.High); j++)
            {
                var (one, other) = (sorted[i].Guard, sorted[j].Guard);
                if (Meet(intervals[one]!, intervals[other]!))
                {
                    yield return (Math.Min(one, other), Math.Max(one, other));
                }
            }
        }
    }

    private static bool Meet(Dictionary<int, ValueRange> left, Dictionary<int, ValueRange> right)
    {
        foreach (var (term, range) in left)
        {
            if (right.TryGetValue(term, out var other) && (range.Low > other.High || other.Low > range.High))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>An expression that the conjunct confines, and the values that it leaves it; null if it is of another kind.</summary>
    private static (Expr Value, ValueRange Range)? Confined(Condition conjunct) => conjunct switch
    {
        Condition.Zero atom => (atom.Value, ValueRange.Point(0)),
        Condition.NonNegative atom => (atom.Value, new ValueRange(0, null)),
        Condition.Not { Operand: Condition.NonNegative atom } => (atom.Value, new ValueRange(null, -1)),
        _ => null,
    };

    private static BigInteger ConstantPart(Expr value) =>
        (value is Expr.Sum sum ? sum.Operands[^1] : value) is Expr.Affine affine ? affine.Form.Constant : BigInteger.Zero;

    private Dictionary<int, ValueRange>? Intervals(Condition guard, ValueRange[] types)
    {
        cancellation.ThrowIfCancellationRequested();
        if (RangeAnalysis.Where(guard, types) is not { } box)
        {
            return null;
        }

        var found = new Dictionary<int, ValueRange>();
        foreach (var v in Enumerable.Range(0, box.Length).Where(v => box[v] != types[v]))
        {
            Confine(Expr.Variable(v), box[v]);
        }

        foreach (var conjunct in guard is Condition.Junction { IsConjunction: true } all ? all.Operands : [guard])
        {
            if (Confined(conjunct) is var (value, range))
            {
                var constant = ConstantPart(value);
                Confine(value - Expr.Number(constant), range + ValueRange.Point(-constant));
            }
        }

        return found.Values.Any(range => range.IsEmpty) ? null : found;

        void Confine(Expr term, ValueRange range)
        {
            terms.TryAdd(term, terms.Count);
            found[terms[term]] = range.Meet(found.GetValueOrDefault(terms[term], ValueRange.All));
        }
    }
}
