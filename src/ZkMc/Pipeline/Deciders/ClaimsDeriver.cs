using ZkMc.Circuits;
using ZkMc.Schemes.Sealed;
using ZkMc.Search.Derivations;
using ZkMc.Search.Diagrams;

namespace ZkMc.Pipeline;

/// <summary>Derives all claims about a machine from the certificates and the runs that were found.</summary>
internal sealed class ClaimsDeriver
{
    private readonly MachineProject project;
    private readonly CancellationToken cancellation;
    private readonly Claims claims;

    /// <summary>By claim.</summary>
    private readonly List<PropertyReport> decided;

    /// <param name="project">Has the machine.</param>
    /// <param name="reports">One for each property. All hold.</param>
    /// <param name="cancellation">Stops it.</param>
    public ClaimsDeriver(MachineProject project, IEnumerable<PropertyReport> reports, CancellationToken cancellation)
    {
        var sorted = SealedClaims.Sorted(project.Statement.Properties);
        (this.project, this.cancellation, claims) = (project, cancellation, SealedClaims.Of(sorted));
        decided = [.. sorted.Select(property => reports.Single(other => other.Property.Name == property.Name))];
    }

    /// <param name="diagrams">Has found or checked the reports' diagrams.</param>
    /// <param name="safe">As <see cref="CertificateBlock"/> needs it. Null where a diagram shows the ranges.</param>
    public DerivedCircuit Derive(DiagramSearch diagrams, Condition? safe)
    {
        var (machine, diagram) = (project.Machine, DiagramOf(diagrams));
        var cases = decided.SelectMany((property, claim) => CasesOf(property, claim, diagram));
        var rank = SealedSizes.Rank.Pad(0, project.Statement.Shape.Rank, new SourceSpan(project.Statement.File));
        var sane = diagram is { ShowsRanges: true } ? Condition.Of(Variable.Box(project.Scheduled.Variables)) & diagram.IsMember : safe!;
        var certificate = CertificateBlock.Build(machine, claims, sane, [.. cases, .. diagram?.Cases ?? []], rank, diagram);
        return Deriver.Derive(machine, certificate, Frame.Build(claims, certificate.Wiring), cancellation)
            ?? throw new InvalidOperationException("The certificates of the model do not fit its machine.");
    }

    /// <summary>Null if no claim has a diagram.</summary>
    private CertificateDiagram? DiagramOf(DiagramSearch diagrams)
    {
        var ranges = decided.FindIndex(property => property.Property.IsRanges);
        var certificates = diagrams.Join(decided.Select(property => property.Diagram), ranges);
        return certificates.Exists(certificate => certificate?.Sets.Any(set => set is not null) ?? false)
            ? new CertificateDiagram(claims, certificates, ranges)
            : null;
    }

    private IEnumerable<CertificateCase> CasesOf(PropertyReport report, int claim, CertificateDiagram? diagram)
    {
        if (report.Property.AsksForRun)
        {
            return RunCertificate.Cases(project.Machine, claims, claim, report.Trace!, report.Property.At, cancellation);
        }

        // Every case may presume `safe`, which leaves nothing to say of `ranges`.
        if (report.Property.IsRanges)
        {
            return diagram is { ShowsRanges: true } ? [] : [new CertificateCase(claims.StateOf(claim, 0), Condition.True, [], [])];
        }

        return report.Diagram is null ? CertificateCase.Of(report.Evidence!.Certificate!, claims, claim) : [];
    }
}
