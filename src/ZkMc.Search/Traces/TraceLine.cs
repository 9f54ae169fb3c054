using ZkMc.Logic;

namespace ZkMc.Search.Traces;

/// <summary>What one line of a printed trace covers: a command, or a cycle of such lines, taken some number of times.</summary>
/// <param name="Command">Null for stuttering, and for a cycle.</param>
/// <param name="Cycle">Empty for a command.</param>
/// <param name="Times">How often the command or the cycle is taken.</param>
/// <param name="Segments">The steps covered.</param>
internal sealed record TraceLine(Command? Command, ImmutableArray<TraceLine> Cycle, BigInteger Times, ImmutableArray<Segment> Segments)
{
    private const int ShortestRun = 4;
    private const int FewestRounds = 3;
    private const int LongestCycle = 8;

    /// <summary>What a single step adds to each input.</summary>
    private BigInteger[] InputChange { get; init; } = [];

    /// <summary>
    /// Folds runs of one command, then cycles of lines. Only the commands and the changes of the inputs need repeat, not the other values.
    /// </summary>
    public static List<TraceLine> Fold(ImmutableArray<Segment> segments, int[] inputs) =>
        FoldCycles(FoldRuns([.. segments.Select(segment => Of(segment, inputs))]));

    private static TraceLine Of(Segment segment, int[] inputs)
    {
        if (segment is not Repeat repeat)
        {
            return new(((Move)segment).Command, [], 1, [segment]) { InputChange = Array.ConvertAll(inputs, v => segment.Change[v]) };
        }

        return Fold(repeat.Body, inputs) switch
        {
            [var only] => only with { Times = only.Times * repeat.Times, Segments = [segment] },
            var lines => new(null, [.. lines], repeat.Times, [segment]),
        };
    }

    private static TraceLine Join(List<TraceLine> lines, TraceLine pattern, BigInteger times) =>
        pattern with { Times = times, Segments = [.. lines.SelectMany(line => line.Segments)] };

    private static List<TraceLine> FoldRuns(List<TraceLine> lines)
    {
        var folded = new List<TraceLine>();
        for (int start = 0, end = 0; start < lines.Count; start = end)
        {
            var times = BigInteger.Zero;
            for (; end < lines.Count && lines[end].RepeatsLike(lines[start]); end++)
            {
                times += lines[end].Times;
            }

            folded.AddRange(times < ShortestRun ? lines[start..end] : [Join(lines[start..end], lines[start], times)]);
        }

        return folded;
    }

    private static List<TraceLine> FoldCycles(List<TraceLine> lines)
    {
        var folded = new List<TraceLine>();
        for (var start = 0; start < lines.Count;)
        {
            var (end, best) = (start + 1, lines[start]);
            foreach (var cycle in CyclesAt(lines, start))
            {
                if (Cover(lines, start, cycle) is var (reach, times) && reach > end && times >= FewestRounds)
                {
                    (end, best) = (reach, new TraceLine(null, cycle, times, []));
                }
            }

            folded.Add(end == start + 1 ? best : Join(lines[start..end], best, best.Times));
            start = end;
        }

        return folded;
    }

    private static IEnumerable<ImmutableArray<TraceLine>> CyclesAt(List<TraceLine> lines, int start)
    {
        if (!lines[start].Cycle.IsEmpty)
        {
            yield return lines[start].Cycle;
        }

        for (var length = 2; length <= LongestCycle && start + length < lines.Count; length++)
        {
            yield return [.. lines[start..(start + length)]];
        }
    }

    /// <summary>How far rounds of the cycle reach, whether they are spelt out or already folded.</summary>
    private static (int End, BigInteger Times) Cover(List<TraceLine> lines, int at, ImmutableArray<TraceLine> cycle)
    {
        var times = BigInteger.Zero;
        while (at < lines.Count)
        {
            if (AreAlike(lines[at].Cycle, cycle))
            {
                times += lines[at++].Times;
            }
            else if (at + cycle.Length <= lines.Count && AreAlike(lines[at..(at + cycle.Length)], cycle))
            {
                (times, at) = (times + 1, at + cycle.Length);
            }
            else
            {
                break;
            }
        }

        return (at, times);
    }

    private static bool AreAlike(IReadOnlyList<TraceLine> left, ImmutableArray<TraceLine> right) =>
        left.Count == right.Length
            && left.Zip(right).All(pair => pair.First.Times == pair.Second.Times && pair.First.RepeatsLike(pair.Second));

    private bool RepeatsLike(TraceLine other) =>
        ReferenceEquals(Command, other.Command) && InputChange.SequenceEqual(other.InputChange)
        && ((Cycle.IsEmpty && other.Cycle.IsEmpty) || AreAlike(Cycle, other.Cycle));
}
