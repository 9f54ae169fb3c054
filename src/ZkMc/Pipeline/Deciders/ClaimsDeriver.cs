using ZkMc.Circuits;
using ZkMc.Schemes.Sealed;
using ZkMc.Search.Derivations;
using ZkMc.Search.Diagrams;

namespace ZkMc.Pipeline;

/// <summary>Derives all claims about a machine from the certificates and the runs that were found.</summary>
internal sealed class ClaimsDeriver
{
    /// <summary>Below this, a proof from the diagram is too quick for clauses to save anything.</summary>
    private const long RowsNotWorthClauses = 1 << 15;

    /// <summary>
    /// What the search for clauses and the solver may spend for each row that the diagram would need. Clauses that need more seldom save
    /// rows, and an attempt in vain then takes about a fifth of the time to prove them.
    /// </summary>
    private const long SearchForRow = 28, SolverForRow = 1_200;

    /// <summary>Bounds the memory of the search for clauses.</summary>
    private const long MostSearch = 1 << 27;

    private readonly MachineProject project;
    private readonly CancellationToken cancellation;
    private readonly Claims claims;
    private readonly int ranges;
    private readonly List<LogLegs> logs;

    /// <summary>By claim.</summary>
    private readonly List<PropertyReport> decided;

    /// <param name="project">Has the machine.</param>
    /// <param name="reports">One for each property. All hold.</param>
    /// <param name="cancellation">Stops it.</param>
    public ClaimsDeriver(MachineProject project, IEnumerable<PropertyReport> reports, CancellationToken cancellation)
    {
        var sorted = SealedClaims.Sorted(reports.Select(report => report.Property));
        (this.project, this.cancellation, claims) = (project, cancellation, SealedClaims.Of(sorted));
        decided = [.. sorted.Select(property => reports.Single(other => other.Property.Name == property.Name))];
        logs = [.. decided.Index().Where(claim => claim.Item.Run is not null).Select(claim =>
            LogLegs.Of(project.Machine, claims, claim.Index, claim.Item.Property.Log!, claim.Item.Run!, cancellation))];
        ranges = decided.FindIndex(property => property.Property.IsRanges);
    }

    private SourceSpan At => new(project.Statement.File);

    private int LeastRank => SealedSizes.Rank.Pad(0, project.Statement.Shape.Rank, At);

    /// <summary>
    /// Where clauses can take the place of the diagrams, the fewest padded rows win (docs/internals/searches.md, "Clauses").
    /// </summary>
    /// <param name="diagrams">Has found or checked the reports' diagrams.</param>
    /// <param name="safe">As <see cref="CertificateBlock"/> needs it. Null where a diagram shows the ranges.</param>
    public DerivedCircuit Derive(DiagramSearch diagrams, Condition? safe)
    {
        var set = CommonSet.Of(decided.ConvertAll(property => property.Diagram), ranges);
        if (set is null || set.Rows <= Math.Max(RowsNotWorthClauses, project.Statement.Shape.Rows)
            || ByClauses(set) is not var (byClauses, shape))
        {
            return AsFound(diagrams, safe);
        }

        // The diagram needs more than half the rows foretold, and so pads to no fewer.
        if (shape.DerivationRows <= set.Rows)
        {
            return byClauses;
        }

        return WithinLimits(() => AsFound(diagrams, safe)) is var (asFound, other) && RowsOf(other) <= RowsOf(shape) ? asFound : byClauses;
    }

    /// <summary>The circuit has the certificate twice.</summary>
    private static long RowsOf(ProofShape shape) => shape.DerivationRows + (2L * shape.CertificateRows);

    private DerivedCircuit AsFound(DiagramSearch diagrams, Condition? safe)
    {
        var (machine, diagram) = (project.Machine, DiagramOf(diagrams));
        var cases = decided.SelectMany((property, claim) => CasesOf(property, claim, diagram)).Concat(diagram?.Cases ?? []);
        var sane = diagram is { ShowsRanges: true } ? Condition.Of(Variable.Box(project.Scheduled.Variables)) & diagram.IsMember : safe!;
        var certificate = CertificateBlock.Build(machine, claims, sane, [.. cases], LeastRank, diagram, logs: logs);
        return Deriver.Derive(machine, certificate, Frame.Build(claims, certificate.Wiring), cancellation)
            ?? throw new InvalidOperationException("The certificates of the model do not fit its machine.");
    }

    private (DerivedCircuit Derived, ProofShape Shape)? ByClauses(CommonSet set)
    {
        if (ClauseSearch.Find(set, Math.Min(SearchForRow * set.Rows, MostSearch), cancellation) is not { } invariant)
        {
            return null;
        }

        var cases = decided.SelectMany((property, claim) => claim != ranges && property.Diagram is { } unranked
            ? CertificateCase.Of(unranked, claims, claim)
            : CasesOf(property, claim, null));
        var certificate = CertificateBlock.Build(project.Machine, claims, Condition.True, [.. cases], LeastRank, null, invariant, logs);
        var (frame, work) = (Frame.Build(claims, certificate.Wiring), Math.Min(SolverForRow * set.Rows, Solver.MostWork));
        return WithinLimits(() => Deriver.Derive(project.Machine, certificate, frame, work, cancellation));
    }

    /// <summary>Null if it takes too much work or too many rows.</summary>
    private (DerivedCircuit Derived, ProofShape Shape)? WithinLimits(Func<DerivedCircuit?> derive)
    {
        try
        {
            return derive() is { } derived
                ? (derived, DerivationRows.ShapeOf(derived.Circuit, derived.Derivation, project.Statement.Shape, At))
                : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>Null if no claim has a diagram.</summary>
    private CertificateDiagram? DiagramOf(DiagramSearch diagrams)
    {
        var certificates = diagrams.Join(decided.Select(property => property.Diagram), ranges);
        return certificates.Exists(certificate => certificate?.Sets.Any(set => set is not null) ?? false)
            ? new CertificateDiagram(claims, certificates, ranges)
            : null;
    }

    private IEnumerable<CertificateCase> CasesOf(PropertyReport report, int claim, CertificateDiagram? diagram)
    {
        if (report.Run is not null)
        {
            return [logs.Single(log => log.Claim == claim).Start];
        }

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
