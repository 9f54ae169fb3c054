namespace ZkMc.Pipeline;

/// <summary>The polyhedral search in <see cref="Turns"/>. Splitting the model can take seconds and then fail, so it waits its turn too.</summary>
internal sealed class PolyhedralTurns(MachineProject project)
{
    private static readonly Diagnostic Spent = Diagnostic.Error(LogicCodes.TooMuchWork, null, "");

    private LinearSystem? system;
    private bool cannotSplit, typesFail;
    private long splitNeeds;

    /// <summary>Null if the model or the property has no linear cases.</summary>
    public CertificateResult? Take(Property property, CertificateOptions options, CancellationToken cancellation)
    {
        try
        {
            if (Split(options.Work, cancellation) is not { } split)
            {
                return cannotSplit ? null : new CertificateResult(null, null) { IsOutOfWork = true };
            }

            return Project.IfLinear(() => project.Linear(property)) is not { } linear
                ? null
                : ByTypes(split, linear, cancellation) ?? CertificateSearch.Find(split, linear, options, cancellation);
        }
        catch (OperationCanceledException)
        {
            return new CertificateResult(null, null, WasCancelled: true);
        }
    }

    private LinearSystem? Split(long work, CancellationToken cancellation)
    {
        if (system is null && !cannotSplit && work > splitNeeds)
        {
            try
            {
                system = SystemCompiler.Compile(project.Splitter.Split(project.Scheduled), new WorkBudget(work, Spent), cancellation);
            }
            catch (InputException failure)
            {
                (cannotSplit, splitNeeds) = (!ReferenceEquals(failure.Diagnostic, Spent), work);
            }
        }

        return system;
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
            var types = CertificateExpander.InRange(linear.Property, split.Variables);
            if (Certification.Check(split, linear, types, cancellation).Evidence is { } evidence)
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
