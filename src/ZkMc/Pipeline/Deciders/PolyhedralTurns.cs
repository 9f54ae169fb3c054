using ZkMc.Search.Derivations;

namespace ZkMc.Pipeline;

/// <summary>
/// The polyhedral search in <see cref="Turns"/>. Splitting the model can take seconds and then fail, so it waits its turn too.
/// </summary>
internal sealed class PolyhedralTurns(MachineProject project)
{
    /// <summary>What the one attempt on a <see cref="Coarsening"/> gets: about half a second.</summary>
    private const long CoarseWork = 64_000_000;

    private static readonly Diagnostic Spent = Diagnostic.Error(LogicCodes.TooMuchWork, null, "");

    private readonly Lazy<Model?> coarse = new(() => Coarsening.Of(project.Scheduled));
    private string? triedCoarsely;
    private LinearSystem? system;
    private Diagnostic? splitRefusal;
    private long splitNeeds;
    private bool typesFail;

    /// <summary>Set if the last turn found that the model or the property has no linear cases.</summary>
    public Diagnostic? Refusal { get; private set; }

    /// <summary>A unit of the splitting takes as long as so many of the search: it does not count loading each variable's bounds.</summary>
    private int UnitsForSplitting => 2 + project.Model.Variables.Length;

    /// <summary>In the last turn, only its own limits bound the splitting.</summary>
    public CertificateResult Take(Property property, CertificateOptions options, bool isLast, CancellationToken cancellation)
    {
        LinearProperty linear;
        try
        {
            (Refusal, linear) = (null, project.Linear(property));
            if (Coarsely(linear, options, cancellation) is { Evidence: not null } found)
            {
                return found;
            }

            Split(isLast ? long.MaxValue : options.Work / UnitsForSplitting, cancellation);
            if (system is null)
            {
                return (Refusal = splitRefusal) is null ? new CertificateResult(null, null) { IsOutOfWork = true } : Refused();
            }

            if (ByTypes(system, linear, cancellation) is { } plain)
            {
                return plain;
            }
        }
        catch (InputException failure)
        {
            Refusal = failure.Diagnostic;
            return Refused();
        }
        catch (OperationCanceledException)
        {
            return new CertificateResult(null, null, WasCancelled: true);
        }

        return CertificateSearch.Find(system, linear, options, cancellation);
    }

    private CertificateResult Refused() => new(null, Stuck.Unfinished("The search by polyhedra cannot start.", Refusal!.Message));

    /// <summary>Once for each property. It presumes the ranges, and so cannot show them.</summary>
    private CertificateResult? Coarsely(LinearProperty linear, CertificateOptions options, CancellationToken cancellation)
    {
        if (linear.Property.IsRanges || linear.Property.Name == triedCoarsely || coarse.Value is not { } model)
        {
            return null;
        }

        triedCoarsely = linear.Property.Name;
        var budget = new WorkBudget(CoarseWork / UnitsForSplitting, Spent);
        return Project.IfLinear(() => SystemCompiler.Compile(project.Splitter.Split(model), budget, cancellation)) is { } split
            ? CertificateSearch.Find(split, linear, options with { Work = CoarseWork }, cancellation)
            : null;
    }

    private void Split(long work, CancellationToken cancellation)
    {
        if (system is null && splitRefusal is null && work > splitNeeds)
        {
            try
            {
                system = SystemCompiler.Compile(project.Splitter.Split(project.Scheduled), new WorkBudget(work, Spent), cancellation);
            }
            catch (InputException failure)
            {
                (splitRefusal, splitNeeds) = (ReferenceEquals(failure.Diagnostic, Spent) ? null : failure.Diagnostic, work);
            }
        }
    }

    /// <summary>The types alone are most often the certificate of the ranges.</summary>
    private CertificateResult? ByTypes(LinearSystem split, LinearProperty linear, CancellationToken cancellation)
    {
        if (!linear.Property.IsRanges || typesFail)
        {
            return null;
        }

        try
        {
            if (RangeGuard.ByTypes(split, linear, split.Variables, cancellation) is { } evidence)
            {
                return new CertificateResult(evidence, null);
            }
        }
        catch (InputException)
        {
            // Past a limit, the searches may still succeed.
        }

        typesFail = true;
        return null;
    }
}
