using ZkMc.Logic;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Derivations;

/// <summary>One step of a run as it is written, which stands for that step in every round of the repeats around it.</summary>
/// <param name="Stride">The step.</param>
/// <param name="State">The value of each variable before it. Column k of each form here is the round of repeat k.</param>
/// <param name="Lasts">The last round of each repeat, the outermost first. Null if it goes on for ever.</param>
/// <param name="Rank">Zero on a fair edge, and else more than the rank of whichever step comes next.</param>
internal sealed record Station(Stride Stride, ImmutableArray<Form> State, ImmutableArray<BigInteger?> Lasts, Form Rank)
{
    /// <summary>The places of the stations that can come next.</summary>
    public List<int> Next { get; } = [];

    /// <summary>The stations of a run, in its order.</summary>
    public static List<Station> Along(ImmutableArray<BigInteger> start, ImmutableArray<Segment> stem, ImmutableArray<Segment> cycle)
    {
        var (stations, lead) = (new List<Station>(), Form.Number(Lead(cycle)!.Value));
        Add(stations, stem, [.. start.Select(Form.Number)], [], lead);
        AddRounds(stations, cycle, [.. Vectors.After(start.AsSpan(), stem).Select(Form.Number)], [null], lead);
        for (var i = 1; i < stations.Count; i++)
        {
            stations[i - 1].Next.Add(i);
        }

        return stations;
    }

    /// <summary>The stations of steps of which the last takes a fair edge.</summary>
    public static List<Station> Along(BigInteger[] start, ImmutableArray<Segment> segments)
    {
        var stations = new List<Station>();
        Add(stations, segments, [.. start.Select(Form.Number)], [], Form.Zero);
        return stations;
    }

    /// <summary>The same, in one round of a repeat only.</summary>
    public Station InRound(int repeat, BigInteger round)
    {
        Form Fix(Form form) => form.Substitute(k => k == repeat ? Form.Number(round) : Form.Variable(k));
        return this with { State = [.. State.Select(Fix)], Lasts = Lasts.SetItem(repeat, 0), Rank = Fix(Rank) };
    }

    /// <summary>The least and the greatest value of a form over all rounds, or null if it reads a repeat that never ends.</summary>
    public (BigInteger Low, BigInteger High)? RangeOf(Form form)
    {
        var (low, high) = (form.Constant, form.Constant);
        foreach (var (repeat, slope) in form.Terms)
        {
            if (Lasts[repeat] is not { } last)
            {
                return null;
            }

            (low, high) = (low + BigInteger.Min(0, slope * last), high + BigInteger.Max(0, slope * last));
        }

        return (low, high);
    }

    private static BigInteger? Lead(params ImmutableArray<Segment> segments) => Leads.Before(segments, step => ((Stride)step).Edge.Fair);

    private static void Add(
        List<Station> stations, ImmutableArray<Segment> segments, ImmutableArray<Form> state, ImmutableArray<BigInteger?> lasts, Form after)
    {
        var ranks = new Form[segments.Length + 1];
        ranks[^1] = after;
        for (var i = segments.Length - 1; i >= 0; i--)
        {
            ranks[i] = Lead(segments[i]) is { } lead ? Form.Number(lead) : ranks[i + 1] + segments[i].Steps;
        }

        foreach (var (i, segment) in segments.Index())
        {
            if (segment is Repeat repeat)
            {
                // With a fair edge in each round, the rounds need no counting, and neither do those of the repeats around them.
                var roundsLeft = -Form.Variable(lasts.Length) + (repeat.Times - 1);
                var afterRound = Lead(repeat) is { } lead
                    ? Form.Number(BigInteger.Max(lead, ranks[i + 1].Constant))
                    : ranks[i + 1] + (Segment.StepsOf(repeat.Body) * roundsLeft);
                AddRounds(stations, repeat.Body, state, lasts.Add(repeat.Times - 1), afterRound);
            }
            else
            {
                stations.Add(new Station((Stride)segment, state, lasts, ranks[i]));
            }

            state = [.. state.Select((value, v) => value + segment.Change[v])];
        }
    }

    private static void AddRounds(
        List<Station> stations, ImmutableArray<Segment> body, ImmutableArray<Form> state, ImmutableArray<BigInteger?> lasts, Form after)
    {
        var (first, round) = (stations.Count, Form.Variable(lasts.Length - 1));
        Add(stations, body, [.. state.Zip(Vectors.Sum(body), (value, change) => value + (change * round))], lasts, after);
        stations[^1].Next.Add(first);
    }
}
