using ZkMc.Circuits;
using ZkMc.Logic;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Derivations;

/// <summary>
/// The certificate of a "some" claim: the states of a run, each with the move that leads on and a rank that falls until the next fair
/// edge (docs/certificate-search.md, "Certificates of runs").
/// </summary>
internal static class RunCertificate
{
    public const int MostCases = 1000;

    private const long MostWork = 2_000_000_000;

    /// <summary>Steps that a scheduler's turns may add to a run. Far more than <see cref="MostCases"/>, since many roll up again.</summary>
    private const long MostUnrolled = 1_000_000;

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
        var (relevance, writer) = (new Relevance(machine), new Writer(machine, claims, claim, new(MostWork, refusal, cancellation)));

        // Variables that the run never reads may still be what tells its rounds apart.
        return writer.Write(trace.Start, stations, relevance.Along(stations, keepsCounters: false, cancellation))
            ?? writer.Write(trace.Start, stations, relevance.Along(stations, keepsCounters: true, cancellation))
            ?? throw new InputException(refusal);
    }

    private static int StepsWritten(ImmutableArray<Segment> segments) =>
        segments.Sum(segment => segment is Repeat repeat ? StepsWritten(repeat.Body) : 1);

    private sealed class Writer(CompiledMachine machine, Claims claims, int claim, WorkBudget budget)
    {
        private readonly Expr zero = Expr.Number(0);

        /// <summary>Null past the limit.</summary>
        public List<CertificateCase>? Write(
            ImmutableArray<BigInteger> start, List<Station> stations, (BigInteger Before, BigInteger After)[] relevant)
        {
            var all = stations.Zip(relevant, (station, sets) => (station, sets.Before, sets.After))
                .SelectMany(s => StateFamily.Of(s.station, Members(s.Before)).Select(family => (Family: family, s.After)))
                .Take(MostCases + 1)
                .ToList();
            if (all.Count > MostCases)
            {
                return null;
            }

            // A state may be met more than once. It must then take its least rank, or the step into it might not lower the rank.
            var families = all.OrderBy(pair => pair.Family.Ranks.Low)
                .DistinctBy(pair => (EdgeOf(pair.Family).From, pair.Family.Region, pair.Family.Rank - Expr.Number(pair.Family.Ranks.Low)))
                .ToList();
            var (cases, size) = (new List<CertificateCase> { Start(start, stations[0], relevant[0].Before) }, families.Count);
            foreach (var (i, (family, after)) in families.Index())
            {
                var rivals = families.Skip(i + 1).Select(pair => pair.Family)
                    .TakeWhile(other => other.Ranks.Low < family.Ranks.High)
                    .Where(other => EdgeOf(other).From == EdgeOf(family).From && family.MayLoseTo(other, budget))
                    .ToList();
                if ((size += rivals.Count) > MostCases)
                {
                    return null;
                }

                var loses = Condition.Any(rivals.Select(other => other.Region & Condition.Less(other.Rank, family.Rank)));
                cases.Add(new(claims.StateOf(claim, EdgeOf(family).From), family.Region & !loses, [family.Rank], MoveOf(family, after)));
            }

            return cases;
        }

        private static Edge EdgeOf(StateFamily family) => family.Station.Stride.Edge;

        private ImmutableArray<int> Members(BigInteger set) =>
            [.. Enumerable.Range(0, machine.Model.Variables.Length).Where(v => Relevance.Has(set, v))];

        private CertificateCase Start(ImmutableArray<BigInteger> start, Station first, BigInteger relevant)
        {
            Expr[] state = [.. start.Select(Expr.Number)];
            var choices = machine.ChoicesToStart(state, zero);
            return new(claims.StartOf(claim), Condition.True, [], Move(choices, state, relevant, first.Stride.Edge.From, isFair: false));
        }

        private ImmutableArray<Expr> MoveOf(StateFamily family, BigInteger relevant)
        {
            var stride = family.Station.Stride;
            Expr[] next = [.. family.Station.State.Select((value, v) =>
                Relevance.Has(relevant, v) ? family.ValueOf(value + stride.Change[v]) : zero)];

            // A scheduled machine takes its new patience from the choices even where it idles.
            int? idle = machine.Model.Schedule is null ? null : machine.Model.Commands.Length - 1;
            var choices = (Relevance.CommandOf(machine, stride) ?? idle) is { } command && !relevant.IsZero
                ? machine.ChoicesToRun(command, next, number => Expr.Number(number))
                : Enumerable.Repeat(zero, machine.Machine.Ports.Choices);
            return Move(choices, next, relevant, stride.Edge.To, stride.Edge.Fair);
        }

        private ImmutableArray<Expr> Move(IEnumerable<Expr> choices, Expr[] next, BigInteger relevant, int state, bool isFair) =>
        [
            .. choices,
            .. machine.Machine.Ports.Inputs.Select(v => Relevance.Has(relevant, v) ? next[v] : AnyValue(machine.Model.Variables[v].Type)),
            Expr.Number(claims.StateOf(claim, state)),
            Expr.Number(isFair ? 1 : 0),
        ];

        private Expr AnyValue(VariableType type) => type.Contains(0) ? zero : Expr.Number(type.Min);
    }
}
