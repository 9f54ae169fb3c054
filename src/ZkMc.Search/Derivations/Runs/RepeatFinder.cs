using ZkMc.Search.Traces;

namespace ZkMc.Search.Derivations;

/// <summary>Rolls up steps that recur with the same changes, since a search of finitely many states lists them all.</summary>
internal static class RepeatFinder
{
    private const int LongestBody = 256;

    /// <summary>Two rounds cost a derivation more as a repeat than as they are.</summary>
    private const int FewestRounds = 3;

    /// <summary>The same steps. Short bodies go first, so that later passes find the repeats around them.</summary>
    public static ImmutableArray<Segment> Roll(IEnumerable<Segment> segments, CancellationToken cancellation)
    {
        var rolled = segments.Select(s => s is Repeat repeat ? new Repeat(Roll(repeat.Body, cancellation), repeat.Times) : s).ToList();
        for (var longest = 1; longest <= LongestBody;)
        {
            var before = rolled.Count;
            rolled = Pass(rolled, longest, cancellation);
            longest = rolled.Count < before ? longest : 2 * longest;
        }

        return [.. rolled];
    }

    private static List<Segment> Pass(List<Segment> segments, int longest, CancellationToken cancellation)
    {
        var rolled = new List<Segment>();
        for (var next = 0; next < segments.Count;)
        {
            cancellation.ThrowIfCancellationRequested();
            var (length, rounds) = ShortestRepeat(segments, next, longest);
            Append(rolled, rounds == 1 ? segments[next] : new Repeat([.. segments.GetRange(next, length)], rounds));
            next += length * rounds;
            while (rolled[^1] is Repeat last && StandsAt(last.Body, segments, next))
            {
                rolled[^1] = new Repeat(last.Body, last.Times + 1);
                next += last.Body.Length;
            }
        }

        return rolled;
    }

    private static (int Length, int Rounds) ShortestRepeat(List<Segment> segments, int start, int longest)
    {
        for (var length = 1; length <= longest && start + (FewestRounds * length) <= segments.Count; length++)
        {
            var end = start + length;
            while (end < segments.Count && segments[end].IsSameAs(segments[end - length]))
            {
                end++;
            }

            if (end - start >= FewestRounds * length)
            {
                return (length, (end - start) / length);
            }
        }

        return (1, 1);
    }

    /// <summary>A repeat takes in the rounds that stand just before it.</summary>
    private static void Append(List<Segment> rolled, Segment segment)
    {
        while (segment is Repeat { Body: var body } repeat)
        {
            if (body is [Repeat inner])
            {
                segment = new Repeat(inner.Body, inner.Times * repeat.Times);
            }
            else if (rolled is [.., Repeat last] && last.Body.SequenceEqual(body, (a, b) => a.IsSameAs(b)))
            {
                rolled.RemoveAt(rolled.Count - 1);
                segment = new Repeat(body, last.Times + repeat.Times);
            }
            else if (StandsAt(body, rolled, rolled.Count - body.Length))
            {
                rolled.RemoveRange(rolled.Count - body.Length, body.Length);
                segment = new Repeat(body, repeat.Times + 1);
            }
            else
            {
                break;
            }
        }

        rolled.Add(segment);
    }

    private static bool StandsAt(ImmutableArray<Segment> body, List<Segment> segments, int start) =>
        start >= 0 && start + body.Length <= segments.Count && body.Index().All(s => s.Item.IsSameAs(segments[start + s.Index]));
}
