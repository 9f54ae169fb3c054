using ZkMc.Search.Counterexamples;
using ZkMc.Search.Diagrams;

namespace ZkMc.Pipeline;

/// <summary>
/// Lets the polyhedra and the decision diagrams search in turns, with growing allowances of work (docs/diagrams.md, "Turns"). The first
/// turn with a result decides, so the certificate does not depend on the machine's speed or load.
/// </summary>
internal sealed class Turns(MachineProject project, Settings settings, DiagramSearch diagrams)
{
    /// <summary>In units of the polyhedral search. One of the diagrams takes about as long as <see cref="Exchange"/> of those.</summary>
    private const long FirstTurn = 16_000_000, Growth = 4, Exchange = 8;

    /// <summary>About the rows that a derivation needs for each obligation of polyhedra, and for each hop through a diagram.</summary>
    private const long RowsForObligation = 12, RowsForHop = 12;

    /// <summary>With so few rows a derivation costs less than a second search would.</summary>
    private const long FewRows = 1 << 15;

    /// <summary>The allowances of the searches for a short trace, which a counterexample of the diagrams gives way to.</summary>
    private static readonly long[] Looks = [500_000, 8_000_000];

    /// <param name="property">For <c>ranges</c>, over all variables.</param>
    /// <param name="options">For the polyhedra; their work is the most that any turn has.</param>
    /// <param name="needsCertificate">If not, any verdict ends the search.</param>
    public RaceResult Run(Property property, CertificateOptions options, bool needsCertificate) =>
        new Race(project.Model, settings) { VerdictSuffices = !needsCertificate }
            .Beside(property, token => Take(property, options, needsCertificate, token));

    private RaceResult Take(Property property, CertificateOptions options, bool needsCertificate, CancellationToken cancellation)
    {
        var linear = project.System is null ? null : Project.IfLinear(() => project.Linear(property));
        var result = new RaceResult(null, null, TimedOut: false) { Drawn = new DiagramResult.OutOfWork() };
        for (var (work, isLast) = (FirstTurn, false); !isLast && !cancellation.IsCancellationRequested; work *= Growth)
        {
            // A search with no rival left has all its allowance at once.
            var (splits, draws) = (linear is not null && result.Certified is null or { IsOutOfWork: true }, result.Drawn is DiagramResult.OutOfWork);
            isLast = work >= options.Work / Growth || !splits || !draws;
            work = isLast ? options.Work : work;
            if (splits)
            {
                result = result with { Certified = CertificateSearch.Find(project.Split, linear!, options with { Work = work }, cancellation) };
            }

            var rows = RowsForObligation * result.Evidence?.Obligations;
            if (draws && (rows is null || (needsCertificate && rows > FewRows)))
            {
                result = Draw(result, property, work / Exchange, cancellation);
            }

            if (result.Holds || result.Trace is not null)
            {
                return RowsForHop * result.Diagram?.Hops > rows ? result with { Drawn = null } : result;
            }

            isLast |= work == long.MaxValue;
        }

        return result;
    }

    private RaceResult Draw(RaceResult result, Property property, long work, CancellationToken cancellation)
    {
        try
        {
            var drawn = diagrams.Decide(property, work, cancellation);
            return result with { Drawn = drawn, Refuted = drawn is DiagramResult.Violated(var trace) ? Confirm(property, trace, cancellation) : null };
        }
        catch (OperationCanceledException)
        {
            return result;
        }
    }

    /// <summary>The race's other search may find its trace sooner or later, so that same trace is preferred where it is near.</summary>
    private CounterexampleResult Confirm(Property property, Trace trace, CancellationToken cancellation)
    {
        var near = Looks.Select(effort => CounterexampleSearch.FindBriefly(project.Model, property, effort, cancellation))
            .OfType<CounterexampleResult.Violated>().FirstOrDefault();
        return Confirmation.Of(project.Model, property, near?.Trace ?? trace, advisesFairness: true, cancellation);
    }
}
