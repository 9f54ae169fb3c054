using ZkMc.Circuits;
using ZkMc.Logic;
using ZkMc.Search.Logs;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Derivations;

/// <summary>
/// What a run does while a log's automaton is in one state: any wait, and the step that reads the row. Rows with equal legs share one.
/// </summary>
/// <param name="cases">In the order of their priority. A move has the change of the automaton's state in place of the next one.</param>
/// <param name="command">Set if it is one step from one state: the number of its command, or the next number if it idles.</param>
internal sealed class Leg(List<CertificateCase> cases, int? command)
{
    public List<CertificateCase> Cases => cases;

    public int? Command => command;
}

/// <summary>
/// The run of a log, cut into a leg for each state of its automaton (docs/internals/derivations.md, "Certificates of logs").
/// </summary>
/// <param name="Claim">The log's number among the claims.</param>
/// <param name="FirstState">That of its first state among all of theirs.</param>
/// <param name="Automaton">Its chain.</param>
/// <param name="Start">The case that leads to the first leg.</param>
/// <param name="Legs">By state.</param>
internal sealed record LogLegs(int Claim, int FirstState, Automaton Automaton, CertificateCase Start, ImmutableArray<Leg> Legs)
{
    /// <exception cref="InputException">A wait needs more than <see cref="RunCertificate.MostCases"/>.</exception>
    public static LogLegs Of(
        CompiledMachine machine, Claims claims, int claim, RunLog log, LogResult.Followed run, CancellationToken cancellation)
    {
        var cutter = new Cutter(machine, log, cancellation);
        var (start, gaps) = cutter.GapsOf(run);
        var (state, legs) = (start.ToArray(), new List<Leg>());
        for (var row = 0; row < log.Rows.Length; row++)
        {
            var wait = row == 0 ? [] : gaps[row - 1][1..];
            var onward = row < gaps.Count ? (Move)gaps[row][0] : null;
            legs.Add(cutter.LegOf(state, wait, onward, row));
            state = Vectors.After(state, onward is null ? wait : wait.Add(onward));
        }

        var first = claims.StateOf(claim, 0);
        var startCase = new StationCases(machine, first, cutter.Budget).Start(claims.StartOf(claim), start, 0, cutter.Everything);
        return new LogLegs(claim, first, claims.List[claim].Automaton, startCase, [.. legs, Cutter.After(legs[^1])]);
    }

    private sealed class Cutter(CompiledMachine machine, RunLog log, CancellationToken cancellation)
    {
        private static readonly Edge Waits = new(0, 0, Condition.True, Fair: false), GoesOn = new(0, 1, Condition.True, Fair: true);

        private static readonly SameItems<BigInteger> States = SameItems<BigInteger>.Instance;

        private readonly Dictionary<(BigInteger[] From, ImmutableArray<Segment> Steps), Leg> known = new(
            EqualityComparer<(BigInteger[] From, ImmutableArray<Segment> Steps)>.Create(
                (a, b) => States.Equals(a.From, b.From) && a.Steps.SequenceEqual(b.Steps, (x, y) => x.IsSameAs(y)),
                leg => Hashing.Mix(States.GetHashCode(leg.From), States.GetHashCode(Vectors.Sum(leg.Steps)))));

        public BigInteger Everything { get; } = (BigInteger.One << machine.Model.Variables.Length) - 1;

        public WorkBudget Budget => field ??= new(RunCertificate.MostWork, Refusal(null), cancellation);

        /// <summary>The steps from each row to the next, as the machine takes them.</summary>
        public (ImmutableArray<BigInteger> Start, List<ImmutableArray<Segment>> Gaps) GapsOf(LogResult.Followed run)
        {
            var unrolled = new WorkBudget(RunCertificate.MostUnrolled, Refusal(null), cancellation);
            var trace = machine.Model.Schedule is null ? run.Trace : ScheduledRun.Of(machine.Model, run.Trace, unrolled, cancellation);
            var (gaps, found, taken) = (new List<ImmutableArray<Segment>>(), 0, 0);
            foreach (var gap in run.Gaps)
            {
                var first = taken;
                for (var left = Segment.StepsOf(run.Trace.Prefix.Slice(found, gap)); left > 0; taken++)
                {
                    left -= trace.Prefix[taken].Steps;
                }

                gaps.Add(trace.Prefix[first..taken]);
                found += gap;
            }

            return (trace.Start, gaps);
        }

        /// <param name="from">The state before the wait.</param>
        /// <param name="wait">The steps to the state of the row.</param>
        /// <param name="onward">Null at the last row, after which the machine may do anything.</param>
        /// <param name="row">For the message.</param>
        public Leg LegOf(BigInteger[] from, ImmutableArray<Segment> wait, Move? onward, int row)
        {
            var key = (From: from, Steps: wait.Add(onward ?? Move.Between(from, null, from)));
            if (onward is not null && known.TryGetValue(key, out var leg))
            {
                return leg;
            }

            var last = new Stride((Move)key.Steps[^1], GoesOn);
            var steps = RepeatFinder.Roll(wait.Select(Waiting), cancellation).Add(last);
            if (RunCertificate.StepsWritten(steps) > RunCertificate.MostCases)
            {
                throw new InputException(Refusal(row));
            }

            var stations = Station.Along(from, steps);
            var relevant = stations.Select(station => (Everything, onward is null && station.Stride == last ? 0 : Everything));
            var cases = new StationCases(machine, 0, Budget).Write(stations, [.. relevant]) ?? throw new InputException(Refusal(row));
            var command = Relevance.CommandOf(machine, last) ?? machine.Steps.Length - 2;
            return known[key] = new Leg(cases, wait.IsEmpty && onward is not null ? command : null);
        }

        /// <summary>The leg of the last state, which holds every state of the machine, and stays.</summary>
        public static Leg After(Leg lastRow)
        {
            var move = lastRow.Cases.First(c => c.Move[^1].AsConstant == 1).Move;
            return new Leg([new CertificateCase(0, Condition.True, [Expr.Number(0)], move.SetItem(move.Length - 2, Expr.Number(0)))], null);
        }

        private static Segment Waiting(Segment segment) =>
            segment is Repeat repeat ? new Repeat([.. repeat.Body.Select(Waiting)], repeat.Times) : new Stride((Move)segment, Waits);

        private Diagnostic Refusal(int? row) => Diagnostic.Error(
            LogicCodes.TooManyObligations,
            new SourceSpan(log.File, row is null ? 0 : log.Lines[row.Value]),
            Text.Invariant($"The wait before {(row is null ? "some" : "this")} row has more than {RunCertificate.MostCases} steps ")
            + "that follow no pattern, which is too many to prove. Log more rows, or let the model's long stretches add the same amounts "
            + "in every round.");
    }
}
