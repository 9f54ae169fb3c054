using ZkMc.Pipeline;

namespace ZkMc.Escrow;

/// <summary>What an audit can find wrong with a committed system, in the same words for every scheme.</summary>
internal sealed class AuditFindings(SpecReport report)
{
    private const string MeansNothing = "so every property holds of it and its proofs mean nothing.";

    public SourceSpan At => new(report.File);

    public void NeverStarts() => Fail(PipelineCodes.NeverStarts, $"The committed system has no initial state, {MeansNothing}");

    public void NeverSteps() => Fail(PipelineCodes.NeverSteps, $"The committed system can take no step, and has no run, {MeansNothing}");

    public void CanStop(ImmutableArray<Variable> variables, BigInteger[] state) => Fail(
        PipelineCodes.CanStop,
        "The committed system can stop, though it claims 'deadlock: stutter'. Its proofs say nothing about a run that stops.\n  It reaches "
        + $"{Variable.Show(variables, state)}, which has no step.");

    /// <summary>Only a warning, since it is the very claim of a proof of termination.</summary>
    public void EveryRunEnds() => report.Add(Diagnostic.Warning(
        LintCodes.NoInfiniteRun,
        At,
        "Every run of the committed system ends, and under 'deadlock: ignore' such runs do not count. So any property would hold."));

    public void AssumptionsUnmet(SourceSpan spec) => report.Fail(Outcome.Failure, Diagnostic.Error(
        LintCodes.AssumptionsExcludeEveryRun, spec, $"No run of the committed system meets the assumptions, {MeansNothing}"));

    public void Undecided(string message) => report.Fail(Outcome.Undecided, Diagnostic.Error(PipelineCodes.AuditUndecided, At, message));

    /// <summary>Only a warning: a run that never repeats a state may well exist, and no search can show it.</summary>
    public void NoRunFound(string which, RaceResult race) => report.Add(Diagnostic.Warning(
        PipelineCodes.AuditUndecided,
        At,
        $"No {which} was found, nor ruled out. If the committed system has none, any property holds of it."
        + race.Explanation));

    private void Fail(int code, string message) => report.Fail(Outcome.Failure, Diagnostic.Error(code, At, message));
}
