using ZkMc.Files;
using ZkMc.Pipeline;

namespace ZkMc.Escrow;

/// <summary>
/// Checks an opening against a commitment, and then what no proof shows: that the system starts, runs and does not stop.
/// </summary>
internal sealed class Audit
{
    private readonly SpecReport report;
    private readonly Settings settings;
    private readonly AuditFindings findings;
    private IEnumerable<string> system = [];

    private Audit(SpecReport report, Settings settings) =>
        (this.report, this.settings, findings) = (report, settings, new AuditFindings(report));

    /// <param name="opening">The opening's file.</param>
    /// <param name="commitment">A fingerprint or a commitment file.</param>
    /// <param name="spec">If given, the committed system must be what its model compiles to.</param>
    /// <param name="settings">Gives the setup, the constants and the time for the search.</param>
    /// <returns>The findings, and the committed system as lines of text; none if the opening does not match.</returns>
    public static (SpecReport Report, IEnumerable<string> System) Run(string opening, string commitment, string? spec, Settings settings)
    {
        Crypto.Kernels.WarmUp();
        var audit = new Audit(new SpecReport(opening), settings);
        audit.report.Attempt(() => audit.Run(InputFiles.Fingerprint(commitment), spec));
        return (audit.report, audit.system);
    }

    /// <summary>A trace is an infinite run that the automaton accepts. If the result holds, there is none.</summary>
    public static RaceResult FindRun(Model model, LinearSystem? linear, Automaton automaton, Settings settings) =>
        new Race(model, settings) { VerdictSuffices = true }
            .RunPrivately(new Property("has-no-run", null, "", automaton, null, [], CountsPrefixes: false), linear);

    private void Run(Digest fingerprint, string? spec)
    {
        var source = spec is null ? null : Project.Load(spec, report, settings);
        if (spec is not null && source is null)
        {
            return;
        }

        var bytes = InputFiles.ReadArtefact(report.File, "opening");
        var setup = Auditor.OpenSetup(settings.SetupFile ?? source?.Statement.SetupFile, report, settings);
        var (commitment, opened) = Proofs.CheckOpening(bytes, fingerprint, setup, settings.Job);
        report.Commitment = commitment.Fingerprint;
        var isOfSource = source is not null && Proofs.IsOpeningOf(bytes, source.CommitRequest(report, settings), settings.Job);
        if (source is not null && !isOfSource)
        {
            report.Fail(Outcome.Failure, Diagnostic.Error(
                PipelineCodes.OtherModel,
                new SourceSpan(source.Model.File),
                "This model, with these constants and this spec, is not the committed system."));
        }

        Examine(opened, commitment.Header);
        if (isOfSource && report.Outcome != Outcome.Failure)
        {
            Examine(source!);
        }
    }

    private void Examine(OpenedSystem opened, Header header)
    {
        // A machine starts, runs and never stops, whatever its gates.
        if (opened is OpenedMachine machine)
        {
            system = MachineText.Of(machine);
            return;
        }

        if (opened is OpenedGraph graph)
        {
            system = OpenedText.Of(graph, header.Observed);
            GraphAudit.Run(graph, header.Deadlock, findings);
            return;
        }

        var polyhedra = (OpenedPolyhedra)opened;
        var model = OpenedModel.From(polyhedra, report.File);
        system = model is null ? OpenedText.Of(polyhedra, header.Observed) : OpenedText.Of(model, header);
        new LinearAudit(polyhedra, settings, findings).Run(model, header.Deadlock);
    }

    /// <summary>What only the spec and the source can tell: the ways in which a property holds for the wrong reason.</summary>
    private void Examine(Project source)
    {
        var (statement, cancellation) = (source.Statement, settings.Job.Cancellation);
        if (!statement.Assumed.IsEmpty)
        {
            RequireRunThatMeets(statement.Assumed, source);
        }

        Auditor.WarnOfEmptyClaims(statement, report);
        RangeGuard.Warn(source, report, cancellation);
        Determinism.Check(source, settings, report);

        // The audit has looked harder for these, and in the committed system.
        int[] covered =
            [LintCodes.NoInitialState, LintCodes.InitialStateUnknown, LintCodes.NoInfiniteRun, LintCodes.AssumptionsExcludeEveryRun];
        report.AddInputDiagnostics(ModelLints.Check(source.Model, statement, cancellation).Where(lint => !covered.Contains(lint.Code)));
    }

    private void RequireRunThatMeets(ImmutableArray<Ltl> assumptions, Project source)
    {
        var met = LtlTranslator.Translate(assumptions, Ltl.Of(Condition.False));
        var race = FindRun(source.Model, source.PrivateSystem, met, settings);
        if (race.Holds)
        {
            findings.AssumptionsUnmet(new SourceSpan(source.Statement.File));
        }
        else if (race.Trace is null)
        {
            findings.NoRunFound("run that meets the assumptions", race);
        }
    }
}
