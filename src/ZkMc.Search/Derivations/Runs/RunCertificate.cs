using ZkMc.Circuits;
using ZkMc.Logic;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Derivations;

/// <summary>
/// The certificate of a "some" claim: the states of a run, each with the move that leads on and a rank that falls until the next fair
/// edge (docs/internals/derivations.md, "Certificates of runs").
/// </summary>
internal static class RunCertificate
{
    public const int MostCases = 1000;

    public const long MostWork = 2_000_000_000;

    /// <summary>Steps that a scheduler's turns may add to a run. Far more than <see cref="MostCases"/>, since many roll up again.</summary>
    public const long MostUnrolled = 1_000_000;

    /// <param name="machine">Its model must have the very commands that the trace names, or be scheduled from one that has.</param>
    /// <param name="claims">Numbers the automaton states.</param>
    /// <param name="claim">One that asks for a run.</param>
    /// <param name="trace">A run that the claim's automaton accepts, with no range error.</param>
    /// <param name="at">Where the spec states the claim.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <returns>In the order of their priority.</returns>
    /// <exception cref="InputException">The run needs more than <see cref="MostCases"/>.</exception>
    public static IReadOnlyList<CertificateCase> Cases(
        CompiledMachine machine, Claims claims, int claim, Trace trace, SourceSpan? at, CancellationToken cancellation)
    {
        var refusal = Diagnostic.Error(LogicCodes.TooManyObligations, at, Text.Invariant(
            $"The run that was found for this claim has more than {MostCases} steps that follow no pattern, which is too many to prove. ")
            + "Ask for something that a shorter run shows, or let the model's long stretches add the same amounts in every round.");
        if (machine.Model.Schedule is not null)
        {
            trace = ScheduledRun.Of(machine.Model, trace, new WorkBudget(MostUnrolled, refusal, cancellation), cancellation);
        }

        var (stem, cycle) = new AcceptingRun(claims.List[claim].Automaton, cancellation).Along(trace);
        var (rolledStem, rolledCycle) = (RepeatFinder.Roll(stem, cancellation), RepeatFinder.Roll(cycle, cancellation));
        if (StepsWritten(rolledStem) + StepsWritten(rolledCycle) > MostCases)
        {
            throw new InputException(refusal);
        }

        var stations = Station.Along(trace.Start, rolledStem, rolledCycle);
        var writer = new StationCases(machine, claims.StateOf(claim, 0), new WorkBudget(MostWork, refusal, cancellation));
        var relevance = new Relevance(machine);

        // Variables that the run never reads may still be what tells its rounds apart.
        return Write(keepsCounters: false) ?? Write(keepsCounters: true) ?? throw new InputException(refusal);

        List<CertificateCase>? Write(bool keepsCounters)
        {
            var relevant = relevance.Along(stations, keepsCounters, cancellation);
            return writer.Write(stations, relevant) is { } cases
                ? [writer.Start(claims.StartOf(claim), trace.Start, stations[0].Stride.Edge.From, relevant[0].Before), .. cases]
                : null;
        }
    }

    public static int StepsWritten(ImmutableArray<Segment> segments) =>
        segments.Sum(segment => segment is Repeat repeat ? StepsWritten(repeat.Body) : 1);
}
