using ZkMc.Logic;

namespace ZkMc.Search.Counterexamples;

/// <summary>Turns what a search has found into a trace that may be believed and shown.</summary>
internal static class Confirmation
{
    /// <summary>Tightens and replays a trace, and adds its range error and the advice on fairness.</summary>
    /// <param name="model">As the user wrote it, with its groups and no scheduler. The trace names its very commands.</param>
    /// <param name="property">What the trace is said to break.</param>
    /// <param name="found">Not yet replayed.</param>
    /// <param name="advisesFairness">See <see cref="CounterexampleOptions.AdvisesFairness"/>.</param>
    /// <param name="cancellation">Stops the replay with an exception, and the advice without one.</param>
    /// <returns>A violation, or unknown if the trace is none.</returns>
    public static CounterexampleResult Of(Model model, Property property, Trace found, bool advisesFairness, CancellationToken cancellation)
    {
        // The rounds of a loop that drifts read alike, but its parts and the steps before it need not.
        var (replay, tight) = (new Replay(new Product(model, property), cancellation), Tighten(found));
        var trace = found.Drifts && replay.FindFlaw(tight) is not null ? found : tight;
        if (replay.FindFlaw(trace) is { } flaw)
        {
            return new CounterexampleResult.Unknown($"A counterexample was dropped because {flaw}. This is a bug in ZkMc.");
        }

        return new CounterexampleResult.Violated(trace with
        {
            RangeError = trace.Loop.IsEmpty ? Semantics.ErrorIn(model, trace.EndOfPrefix(), trace.LastCommand) : null,
            IsAskedFor = property.AsksForRun,
            ServesGroups = !trace.Loop.IsEmpty && model.GroupCount > 0,
            Fairness = advisesFairness && !property.AsksForRun ? FairnessAdvisor.Advise(model, property, trace, cancellation) : null,
        });
    }

    /// <summary>
    /// Takes the same run into its loop as early as it can, and goes round the loop once where the automaton needed more.
    /// </summary>
    private static Trace Tighten(Trace trace)
    {
        var (prefix, loop) = (trace.Prefix, trace.Loop);
        if (loop.IsEmpty)
        {
            return trace;
        }

        var period = Enumerable.Range(1, loop.Length).First(length =>
            loop.Length % length == 0 && Enumerable.Range(length, loop.Length - length).All(i => loop[i].IsSameAs(loop[i - length])));
        var shared = 0;
        while (shared < prefix.Length && prefix[^(shared + 1)].IsSameAs(loop[period - 1 - (shared % period)]))
        {
            shared++;
        }

        var turn = period - (shared % period);
        return trace with { Prefix = prefix[..^shared], Loop = [.. loop[turn..period], .. loop[..turn]] };
    }
}
