namespace ZkMc.Pipeline;

/// <summary>Gives each property that holds a certificate that is fit to publish, with its witnesses.</summary>
internal sealed class LinearDecider(LinearProject project, Settings settings, SpecReport report)
    : PropertyDecider(project, settings, report)
{
    protected override PropertyReport CheckWritten(Property property, WrittenCertificate written)
    {
        var certificate = CertificateExpander.Expand(written, project.Model.Variables, Cancellation);
        var certified =
            Certification.Check(project.System, PropertyCompiler.Compile(property, project.Statement), certificate, Cancellation);
        return certified.Evidence is { } evidence
            ? Holds(evidence)
            : Failed(property, certified.Failure!) with { Obligations = certified.Obligations };
    }

    protected override PropertyReport Search(Property property)
    {
        var linear = PropertyCompiler.Compile(property, project.Statement);
        if (property.IsRanges && CheckTypes(linear) is { } inRange)
        {
            return Holds(inRange);
        }

        var race = Race(property, linear, new CertificateOptions { Secrets = project.Model.Constants });
        return race is { Trace: null, Evidence: { } evidence } ? Holds(evidence) : Unproved(property, race);
    }

    private static PropertyReport Holds(Evidence evidence) =>
        new(evidence.Property.Property, Verdict.Holds) { Obligations = evidence.Obligations, Evidence = PropertyEvidence.Of(evidence) };

    private Evidence? CheckTypes(LinearProperty ranges)
    {
        try
        {
            return RangeGuard.ByTypes(project.System, ranges, project.Statement.Observed, Cancellation);
        }
        catch (InputException limit)
        {
            // The limit's own message asks for fewer cases, and nobody wrote these.
            throw new InputException(
                limit.Diagnostic.Code,
                ranges.Property.At,
                "Showing that the observed variables stay in range is past a limit. Observe fewer variables, or use fewer commands.");
        }
    }
}
