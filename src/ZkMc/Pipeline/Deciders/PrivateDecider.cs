namespace ZkMc.Pipeline;

/// <summary>Gives verdicts that no proof will carry, so a visit to every state is as good as a certificate.</summary>
internal sealed class PrivateDecider(UnprovableProject project, Settings settings, SpecReport report)
    : PropertyDecider(project, settings, report)
{
    protected override PropertyReport CheckWritten(Property property, WrittenCertificate written)
    {
        var certificate = CertificateExpander.Expand(project.Splitter.Split(written), project.Split.Variables, Cancellation);
        var certified = project.Check(property, certificate, Cancellation);
        return certified.Evidence is null ? Failed(property, certified.Failure!) : new PropertyReport(property, Verdict.Holds);
    }

    protected override PropertyReport Search(Property property)
    {
        var hint = project.Loaded.Hints.GetValueOrDefault(property.Name);
        var race = new Race(project.Model, Settings) { VerdictSuffices = true }.RunPrivately(property, project.System, hint);
        return race.Holds ? new PropertyReport(property, Verdict.Holds) : Unproved(property, race);
    }
}
