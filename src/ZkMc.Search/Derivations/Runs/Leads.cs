using ZkMc.Search.Traces;

namespace ZkMc.Search.Derivations;

internal static class Leads
{
    /// <summary>The number of steps before the first that passes the test, or null if none does.</summary>
    public static BigInteger? Before(ImmutableArray<Segment> segments, Func<Segment, bool> test)
    {
        var steps = BigInteger.Zero;
        foreach (var segment in segments)
        {
            if ((segment is Repeat repeat ? Before(repeat.Body, test) : test(segment) ? BigInteger.Zero : null) is { } lead)
            {
                return steps + lead;
            }

            steps += segment.Steps;
        }

        return null;
    }
}
