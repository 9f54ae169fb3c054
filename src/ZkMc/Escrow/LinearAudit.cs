using ZkMc.Pipeline;

namespace ZkMc.Escrow;

/// <summary>Audits the polyhedra of a symbolic or folding commitment. It passes on no search's word alone.</summary>
internal sealed class LinearAudit(OpenedPolyhedra opened, Settings settings, AuditFindings findings)
{
    /// <param name="model">From <see cref="OpenedModel.From"/>.</param>
    /// <param name="deadlock">What the commitment claims.</param>
    public void Run(Model? model, DeadlockMode deadlock)
    {
        var starts = HasPoint(opened.Initial, opened.Variables.Length);
        if (starts == false)
        {
            findings.NeverStarts();
            return;
        }

        if (starts is null)
        {
            findings.Undecided("No initial state of the committed system was found.");
        }

        if (model is null)
        {
            findings.Undecided("A committed step is not a guarded command, so ZkMc's compiler did not make this system.");
        }
        else if (deadlock == DeadlockMode.Stutter)
        {
            RequireNoStop(model);
        }
        else
        {
            RequireRun(model);
        }
    }

    /// <returns>Null if no integer point was found, nor ruled out.</returns>
    private bool? HasPoint(IEnumerable<Polyhedron> regions, int columns)
    {
        var isCertain = true;
        foreach (var region in regions)
        {
            settings.Job.Cancellation.ThrowIfCancellationRequested();
            if (IntegerPoints.Find(region, columns, out var exhausted) is not null)
            {
                return true;
            }

            isCertain &= exhausted;
        }

        return isCertain ? false : null;
    }

    private void RequireNoStop(Model model)
    {
        var linear = SystemCompiler.Compile(model, settings.Job.Cancellation);
        var box = Variable.Box(model.Variables);
        var budget = Limits.Budget(findings.At, "The committed system is too large to audit.");
        var gaps = Cover.Gaps(box, linear.Steps.Select(step => step.Guard), budget);
        var stopped = Condition.Any([!Condition.Of(box), .. gaps.Select(Condition.Of)]);
        var stops = Property.Never("never-stops", findings.At, "some step is always enabled", stopped);
        var race = new Race(model, settings) { VerdictSuffices = true }.RunPrivately(stops, linear);

        // The search says that it has visited every state, and leaves nothing to check. So visit them again, or wait for a certificate.
        if (race is { Holds: true, Evidence: null })
        {
            if (new StateWalk(opened, settings.Job.Cancellation).NeverStops(model))
            {
                return;
            }

            race = new Race(model, settings).RunPrivately(stops, linear);
        }

        if (race.Trace is { } trace)
        {
            findings.CanStop(model.Variables, trace.EndOfPrefix());
        }
        else if (race.Evidence is null)
        {
            findings.Undecided("It could be neither shown nor excluded that the committed system stops." + race.Explanation);
        }
    }

    private void RequireRun(Model model)
    {
        var firstSteps = opened.Initial.SelectMany(initial => opened.Steps.Select(step => initial.And(step)));
        if (HasPoint(firstSteps, 2 * opened.Variables.Length) == false)
        {
            findings.NeverSteps();
            return;
        }

        var linear = SystemCompiler.Compile(model, settings.Job.Cancellation);
        var race = Audit.FindRun(model, linear, new Automaton(["q0"], [0], [new Edge(0, 0, Condition.True, Fair: true)]), settings);
        if (race.Holds)
        {
            findings.EveryRunEnds();
        }
        else if (race.Trace is null)
        {
            findings.NoRunFound("infinite run", race);
        }
    }
}
