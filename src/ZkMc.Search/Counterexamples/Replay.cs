using ZkMc.Logic;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Counterexamples;

/// <summary>Checks a trace on exact integers against the model and its groups, the automaton, and the formulas as written.</summary>
internal sealed class Replay(Product product, CancellationToken cancellation)
{
    private readonly Model model = product.Model;
    private readonly Property property = product.Property;

    /// <summary>Why the trace is no counterexample, or null if it is one.</summary>
    public string? FindFlaw(Trace trace)
    {
        var (start, end) = (trace.Start.ToArray(), trace.EndOfPrefix());
        var mayEnd = property.CountsPrefixes && (product.EndsInRange || Semantics.OutOfRange(model, end) >= 0);
        return Semantics.OutOfRange(model, start) >= 0 || !model.Init.Holds(start) ? "it does not start in an initial state"
            : !Permits(start, [.. trace.Prefix, .. trace.Loop], isInRepeat: false) ? "the model does not permit one of its steps"
            : !GoesOnForEver(trace, end) ? "its loop does not close, and cannot be repeated for ever"
            : trace.Loop.IsEmpty && !mayEnd ? "it has no loop"
            : !trace.Loop.IsEmpty && !ServesEveryGroup(end, trace.Loop) ? "its loop is not fair"
            : !new AutomatonRun(property.Automaton, cancellation).Accepts(trace) ? "the automaton does not accept it"
            : FindFlawByFormula(trace);
    }

    /// <summary>Whether the model permits every round of the loop, and the property's conditions read the same in each.</summary>
    public bool PermitsLoop(Trace trace) =>
        trace.EndOfPrefix() is var start && Permits(start, trace.Loop, isInRepeat: false) && GoesOnForEver(trace, start);

    /// <summary>The same for the rounds of one repeat.</summary>
    public bool Permits(BigInteger[] start, Repeat repeat) => Permits(start, [repeat], isInRepeat: false);

    /// <summary>The deepest nesting of operators.</summary>
    private static int Depth(IEnumerable<Ltl> formulas)
    {
        var depth = 0;
        for (var level = formulas.ToList(); level.Count > 0; depth++)
        {
            level = [.. level.SelectMany(formula => new[] { formula.Left, formula.Right }).OfType<Ltl>()
                .Distinct<Ltl>(ReferenceEqualityComparer.Instance)];
        }

        return depth;
    }

    private bool GoesOnForEver(Trace trace, BigInteger[] loopStart) => !trace.Drifts || Sweep.IsEndless(product, loopStart, trace.Loop);

    /// <summary>First rounds are enough, since a sweep has shown that a group is enabled in all rounds or in none.</summary>
    private bool ServesEveryGroup(BigInteger[] loopStart, ImmutableArray<Segment> loop)
    {
        var starved = model.Commands.SelectMany(command => command.Groups).ToHashSet();
        foreach (var (state, move) in Segment.FirstRounds(loopStart, loop).TakeWhile(_ => starved.Count > 0))
        {
            cancellation.ThrowIfCancellationRequested();
            starved.ExceptWith(move.Command?.Groups ?? []);
            starved.IntersectWith(model.Commands.Where(c => Semantics.Targets(c, state) is not null).SelectMany(c => c.Groups));
        }

        return starved.Count == 0;
    }

    /// <summary>Each move is checked as it stands in the first round, and a sweep extends that to the other rounds.</summary>
    private bool Permits(BigInteger[] state, ImmutableArray<Segment> segments, bool isInRepeat)
    {
        foreach (var segment in segments)
        {
            cancellation.ThrowIfCancellationRequested();
            var next = segment.After(state);
            var permitted = segment is not Repeat repeat
                ? Semantics.Permits(model, ((Move)segment).Command, state, next)
                : repeat.Times.Sign > 0 && Permits(state, repeat.Body, isInRepeat: true)
                    && (isInRepeat || Sweep.Rounds(product, state, repeat.Body, repeat.Times) == repeat.Times);
            if (!permitted)
            {
                return false;
            }

            state = next;
        }

        return true;
    }

    // LTL cannot count: a formula of depth d reads more than d rounds of the same letters as it reads d + 1 of them.
    // A bad prefix breaks the property however it goes on, so it may as well stay in its last state.
    private string? FindFlawByFormula(Trace trace)
    {
        var rounds = Depth(property.Formula is null ? property.Assumptions : property.Assumptions.Add(property.Formula)) + 1;
        var states = new List<BigInteger[]>();
        var end = Condense([.. trace.Start], trace.Prefix, rounds, states);
        var loopStart = states.Count;
        Condense(end, trace.Loop.IsEmpty ? [Move.Between(end, null, end)] : trace.Loop, rounds, states);
        var lasso = new Lasso(states, loopStart);
        return !property.Assumptions.All(lasso.Satisfies) ? "it breaks an assumption"
            : property.Formula is { } formula && lasso.Satisfies(formula) ? "it meets the formula"
            : null;
    }

    private BigInteger[] Condense(BigInteger[] state, ImmutableArray<Segment> segments, int rounds, List<BigInteger[]> states)
    {
        foreach (var segment in segments)
        {
            cancellation.ThrowIfCancellationRequested();
            if (segment is Repeat repeat)
            {
                for (var (round, start) = (0, state); round < rounds && round < repeat.Times; round++)
                {
                    start = Condense(start, repeat.Body, rounds, states);
                }
            }
            else
            {
                states.Add(state);
            }

            state = segment.After(state);
        }

        return state;
    }
}
