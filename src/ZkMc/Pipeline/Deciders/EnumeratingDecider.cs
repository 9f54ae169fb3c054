using ZkMc.Schemes.Explicit;

namespace ZkMc.Pipeline;

/// <summary>Decides by listing every state. It still looks for a certificate, which discloses less than a table of ranks.</summary>
internal sealed class EnumeratingDecider(EnumeratedProject project, Settings settings, SpecReport report)
    : PropertyDecider(project, settings, report)
{
    private readonly ExplicitChecker enumerated = new(project.Statement, project.Model, settings.Job);

    public override ImmutableArray<Fact> Totals =>
        [new Fact("states", "states", enumerated.StateCount), .. BadSets(enumerated.BadInitial, enumerated.BadSteps)];

    public override bool RangesCoverHidden => true;

    protected override PropertyReport CheckWritten(Property property, WrittenCertificate written)
    {
        var certificate = Project.IfLinear(() => CertificateExpander.Expand(written, project.Model.Variables, Cancellation));
        return Enumerate(new PropertyEvidence(property, null, certificate) { Written = certificate is null ? written : null });
    }

    protected override PropertyReport Search(Property property)
    {
        // For `ranges`, a table discloses nothing.
        var linear = project.System is null || property.IsRanges
            ? null
            : Project.IfLinear(() => PropertyCompiler.Compile(property, project.Statement));
        var race = Race(property, linear, new CertificateOptions { Secrets = project.Model.Constants });
        return race.Trace is { } trace
            ? Violated(property, trace)
            : Enumerate(new PropertyEvidence(property, null, race.Evidence?.Certificate));
    }

    private static Fact[] BadSets(int initial, int steps) =>
        [new("badInitial", "bad initial states", initial), new("badSteps", "bad steps", steps)];

    private PropertyReport Enumerate(PropertyEvidence evidence)
    {
        var verdict = enumerated.Check(evidence);
        if (verdict.Disclosure is { } warning)
        {
            Report.Add(warning);
        }

        WarnOfTellingNumbers(verdict.Outline, evidence.Property);
        var decided = verdict.Failure switch
        {
            null => new PropertyReport(evidence.Property, Verdict.Holds) { Evidence = evidence },
            { Code: LogicCodes.WrongCertificate } wrong => Failed(evidence.Property, wrong),
            _ => Violated(evidence.Property, trace: null),
        };
        return verdict is { BadInitial: { } initial, BadSteps: { } steps }
            ? decided with { Facts = [.. BadSets(initial, steps)] }
            : decided;
    }
}
