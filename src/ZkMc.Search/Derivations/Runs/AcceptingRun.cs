using ZkMc.Logic;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Derivations;

/// <summary>
/// Gives each step of a trace an edge, so that the automaton accepts. It goes forwards through layers, which say how each automaton
/// state can be reached, and then picks the edges backwards. The rounds of a repeat read alike, so both walks soon become periodic.
/// </summary>
internal sealed class AcceptingRun(Automaton automaton, CancellationToken cancellation)
{
    private const char Unreached = '0', Reached = '1', ReachedFairly = '2';

    /// <summary>Staying comes first. Picked backwards, that makes the automaton move on as early as it can.</summary>
    private readonly ILookup<int, Edge> edgesInto = automaton.Edges
        .OrderBy(edge => (edge.From != edge.To, !edge.IsUnconditionalFairLoop, !edge.Fair))
        .ToLookup(edge => edge.To);

    private readonly Edge?[] sinkLoops = [.. automaton.States.Select((_, q) =>
        automaton.Edges.FirstOrDefault(edge => edge.From == q && edge.IsUnconditionalFairLoop))];

    /// <summary>
    /// Both are made of <see cref="Stride"/>s, and the cycle has a fair edge. Once the automaton accepts everything it no longer matters
    /// what the model does, so the last step into that state, and the cycle there, need not be the model's.
    /// </summary>
    public (List<Segment> Stem, List<Segment> Cycle) Along(Trace trace)
    {
        var stay = new Move(null, new BigInteger[trace.Start.Length]);
        var (start, initial) = (trace.Start.ToArray(), Layer(automaton.Initial));
        var (end, loop) = (trace.EndOfPrefix(), trace.Loop.IsEmpty ? [stay] : trace.Loop);
        var (q, turnsBefore, turns) = FindCycle(Follow(initial, start, trace.Prefix), end, loop, needsSink: trace.Loop.IsEmpty);

        var goal = new Goal(q, Reached);
        var stem = Pick(initial, start, turnsBefore == 0 ? trace.Prefix : [.. trace.Prefix, new Repeat(loop, turnsBefore)], ref goal);
        if (sinkLoops[q] is { } sinkLoop)
        {
            return ([.. stem.TakeWhile(segment => Stride.FirstOf(segment).Edge.From != q)], [new Stride(stay, sinkLoop)]);
        }

        goal = new Goal(q, ReachedFairly);
        return (stem, Pick(Layer([q]), end, [new Repeat(loop, turns)], ref goal));
    }

    private static int RoundOf(BigInteger round, int count, int periodStart) =>
        round < count ? (int)round : periodStart + (int)((round - periodStart) % (count - periodStart));

    /// <summary>A state that some turns of the loop reach, and that some more lead back to over a fair edge.</summary>
    private (int State, int TurnsBefore, int Turns) FindCycle(
        string layer, BigInteger[] state, ImmutableArray<Segment> loop, bool needsSink)
    {
        var layers = Rounds(layer, state, loop, most: automaton.States.Length).Layers;
        var reached = layers.SelectMany((marks, turn) => marks.Index().Where(m => m.Item != Unreached).Select(m => (State: m.Index, turn)));
        foreach (var (q, turn) in reached.DistinctBy(pair => pair.State).OrderBy(pair => sinkLoops[pair.State] is null))
        {
            if (sinkLoops[q] is not null)
            {
                return (q, turn, 1);
            }

            var later = needsSink ? [] : Rounds(Layer([q]), state, loop, most: 2 * automaton.States.Length).Layers;
            if (later.FindIndex(marks => marks[q] == ReachedFairly) is > 0 and var turns)
            {
                return (q, turn, turns);
            }
        }

        throw new ArgumentException("The claim's automaton does not accept the trace.");
    }

    private string Layer(ImmutableArray<int> reached) =>
        new([.. automaton.States.Select((_, q) => reached.Contains(q) ? Reached : Unreached)]);

    private string Follow(string layer, BigInteger[] state, ImmutableArray<Segment> segments)
    {
        foreach (var segment in segments)
        {
            (layer, state) = (Follow(layer, state, segment), segment.After(state));
        }

        return layer;
    }

    private string Follow(string layer, BigInteger[] state, Segment segment)
    {
        cancellation.ThrowIfCancellationRequested();
        if (segment is Repeat repeat)
        {
            var (layers, periodStart) = Rounds(layer, state, repeat.Body, repeat.Times);
            return layers[RoundOf(repeat.Times, layers.Count, periodStart)];
        }

        var next = new string(Unreached, layer.Length).ToCharArray();
        foreach (var edge in automaton.Edges)
        {
            var mark = edge.Fair ? ReachedFairly : layer[edge.From];
            if (layer[edge.From] != Unreached && mark > next[edge.To] && edge.Guard.Holds(state))
            {
                next[edge.To] = mark;
            }
        }

        return next.AsSpan().SequenceEqual(layer) ? layer : new string(next);
    }

    /// <summary>The layers after 0, 1, … rounds, up to the most or until the next would be the one at the period's start again.</summary>
    private (List<string> Layers, int PeriodStart) Rounds(string layer, BigInteger[] state, ImmutableArray<Segment> body, BigInteger most)
    {
        List<string> layers = [layer];
        while (layers.Count <= most)
        {
            layer = Follow(layer, state, body);
            if (layers.IndexOf(layer) is >= 0 and var periodStart)
            {
                return (layers, periodStart);
            }

            layers.Add(layer);
        }

        return (layers, layers.Count);
    }

    /// <summary>Edges from the layer to the goal, which becomes the goal for the steps before these.</summary>
    private List<Segment> Pick(string layer, BigInteger[] state, ImmutableArray<Segment> segments, ref Goal goal)
    {
        var layers = new string[segments.Length];
        for (var i = 0; i < segments.Length; i++)
        {
            (layers[i], layer, state) = (layer, Follow(layer, state, segments[i]), segments[i].After(state));
        }

        var backwards = new List<Segment>();
        for (var i = segments.Length - 1; i >= 0; i--)
        {
            cancellation.ThrowIfCancellationRequested();
            state = Vectors.Add(state, segments[i].Change, BigInteger.MinusOne);
            if (segments[i] is Repeat repeat)
            {
                PickRounds(layers[i], state, repeat, ref goal, backwards);
            }
            else
            {
                var edge = PickEdge(layers[i], state, goal);
                backwards.Add(new Stride((Move)segments[i], edge));
                goal = goal.Before(edge);
            }
        }

        backwards.Reverse();
        return backwards;
    }

    private Edge PickEdge(string layer, BigInteger[] state, Goal goal) =>
        edgesInto[goal.State].First(edge => layer[edge.From] >= goal.Before(edge).Mark && edge.Guard.Holds(state));

    private void PickRounds(string layer, BigInteger[] state, Repeat repeat, ref Goal goal, List<Segment> backwards)
    {
        var (layers, periodStart) = Rounds(layer, state, repeat.Body, repeat.Times);
        var seen = new Dictionary<(int, Goal), (BigInteger Left, int Picked)>();
        for (var left = repeat.Times; left > 0;)
        {
            var round = RoundOf(left - 1, layers.Count, periodStart);
            if (seen.TryGetValue((round, goal), out var earlier) && (left - periodStart) / (earlier.Left - left) is { Sign: > 0 } more)
            {
                var period = backwards[earlier.Picked..];
                backwards.RemoveRange(earlier.Picked, period.Count);
                backwards.Add(new Repeat([.. Enumerable.Reverse(period)], more + 1));
                left -= more * (earlier.Left - left);
                seen.Clear();
                continue;
            }

            seen[(round, goal)] = (left--, backwards.Count);
            backwards.AddRange(Enumerable.Reverse(Pick(layers[round], state, repeat.Body, ref goal)));
        }
    }

    /// <summary>An automaton state to reach, with at least this mark.</summary>
    private readonly record struct Goal(int State, char Mark)
    {
        public Goal Before(Edge edge) => new(edge.From, edge.Fair ? Reached : Mark);
    }
}
