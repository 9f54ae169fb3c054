using ZkMc.Search.Counterexamples;
using ZkMc.Search.Diagrams;

namespace ZkMc.Pipeline;

/// <summary>
/// Lets the polyhedra and the decision diagrams search in turns, with growing allowances of work (docs/internals/searches.md, "Turns"). The
/// first turn with a result decides, so the certificate does not depend on the machine's speed or load.
/// </summary>
internal sealed class Turns(MachineProject project, Settings settings, DiagramSearch diagrams)
{
    /// <summary>In units of the polyhedral search, and about a tenth of a second.</summary>
    private const long FirstTurn = 16_000_000, Growth = 4;

    /// <summary>How many of those take as long as one unit of the diagrams.</summary>
    private const long Exchange = 64;

    /// <summary>About the rows that a derivation needs for each obligation of polyhedra, and for each hop through a diagram.</summary>
    private const long RowsForObligation = 3, RowsForHop = 9;

    /// <summary>With so few rows a derivation costs less than a second search would.</summary>
    private const long RowsNotWorthAnotherSearch = 1 << 14;

    /// <summary>The allowances of the searches for a short trace, which a counterexample of the diagrams gives way to.</summary>
    private static readonly long[] Looks = [500_000, 8_000_000];

    private readonly PolyhedralTurns polyhedra = new(project);

    /// <inheritdoc cref="PolyhedralTurns.Refusal"/>
    public Diagnostic? Refusal => polyhedra.Refusal;

    private bool IsBounded => project.Model.Variables.All(variable => variable.Type.IsBounded);

    /// <summary>Where every variable has a range the diagrams have eight times the time of the polyhedra, and else as much.</summary>
    private long Share => IsBounded ? Exchange / 8 : Exchange;

    /// <param name="property">For <c>ranges</c>, over all variables.</param>
    /// <param name="options">For the polyhedra; their work is the most that any turn has.</param>
    public RaceResult Run(Property property, CertificateOptions options) =>
        new Race(project.Model, settings) { VerdictSuffices = !settings.NeedsCertificates }
            .Beside(property, token => Take(property, options, token));

    /// <summary>
    /// Decides a claim that asks for a run. The run enters the proof, so no two searches that could find one race each other.
    /// </summary>
    /// <param name="property">The claim.</param>
    /// <param name="withoutDiagrams">The other searches.</param>
    public RaceResult FindRun(Property property, Func<RaceResult> withoutDiagrams)
    {
        var cancellation = settings.Job.Cancellation;
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(settings.Timeout);
        var glanced = CounterexampleSearch.FindBriefly(project.Model, property, Looks[0], cancellation);
        var result = new RaceResult(null, glanced, TimedOut: false);
        bool IsOpen() => result is { Holds: false, Trace: null } && !deadline.IsCancellationRequested;
        result = IsOpen() && IsBounded ? Drawn(result, property, FirstTurn, deadline.Token) : result;
        result = IsOpen() ? withoutDiagrams() : result;
        result = IsOpen() ? Drawn(result, property, settings.CertificateWork / Exchange, deadline.Token) : result;
        cancellation.ThrowIfCancellationRequested();
        return result with { TimedOut = deadline.IsCancellationRequested };
    }

    private static long? RowsOf(RaceResult result) => RowsForHop * result.Diagram?.Hops ?? RowsForObligation * result.Evidence?.Obligations;

    private RaceResult Take(Property property, CertificateOptions options, CancellationToken cancellation)
    {
        var result = new RaceResult(null, null, TimedOut: false);
        var (splits, draws, drawsLeft) = (true, true, options.Work / Exchange);
        bool IsSettled() =>
            result.Trace is not null || (result.Holds && !(settings.NeedsCertificates && RowsOf(result) > RowsNotWorthAnotherSearch));
        for (var turn = FirstTurn; (splits || draws) && !cancellation.IsCancellationRequested; turn = Math.Min(turn, 1L << 60) * Growth)
        {
            // Diagrams that have the reachable states are the likelier to be quick.
            foreach (var search in diagrams.IsFinite ? new Action[] { Draw, Split } : [Split, Draw])
            {
                if (!IsSettled())
                {
                    search();
                }
            }

            if (result.Holds || result.Trace is not null)
            {
                return RowsOf(result) > RowsOf(result with { Drawn = null }) ? result with { Drawn = null } : result;
            }

            // The polyhedra start anew in each turn, so with no rival left they have all their allowance at once.
            void Split()
            {
                var work = (draws || result.Holds) && turn < options.Work / 2 ? turn : options.Work;
                var (allowed, isLast) = (options with { Work = work }, work == options.Work);
                result = splits ? result with { Certified = polyhedra.Take(property, allowed, isLast, cancellation) } : result;
                splits &= result.Certified is { IsOutOfWork: true } && !isLast;
            }

            void Draw()
            {
                var work = Math.Min(turn / Share, drawsLeft);
                result = draws ? Drawn(result, property, work, cancellation) : result;
                draws &= result.Drawn is DiagramResult.OutOfWork && (drawsLeft -= work) > 0;
            }
        }

        return result;
    }

    private RaceResult Drawn(RaceResult result, Property property, long work, CancellationToken cancellation)
    {
        try
        {
            var drawn = diagrams.Decide(property, work, cancellation);
            var refuted = drawn is DiagramResult.Violated(var trace) ? Confirm(property, trace, cancellation) : result.Refuted;
            return result with { Drawn = drawn, Refuted = refuted };
        }
        catch (OperationCanceledException)
        {
            return result;
        }
    }

    /// <summary>The race's other search may find its trace sooner or later, so that same trace is preferred where it is near.</summary>
    private CounterexampleResult Confirm(Property property, Trace trace, CancellationToken cancellation)
    {
        property = property.IsRanges ? Property.InRange(project.Model) : property;
        var near = Looks.Select(effort => CounterexampleSearch.FindBriefly(project.Model, property, effort, cancellation))
            .OfType<CounterexampleResult.Violated>().FirstOrDefault();
        return Confirmation.Of(project.Model, property, near?.Trace ?? trace, advisesFairness: true, cancellation);
    }
}
