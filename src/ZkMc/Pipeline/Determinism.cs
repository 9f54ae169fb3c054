using ZkMc.Search.Derivations;

namespace ZkMc.Pipeline;

/// <summary>
/// Holds a model to <c>deterministic: true</c>. Its machine has no choices in any case, so a model with one would lose runs in silence.
/// </summary>
internal static class Determinism
{
    /// <summary>With this many pairs to rule out there may be more, so the answer is at best undecided.</summary>
    private const int MostConflicts = 4_096;

    private const string Asked = "The spec says 'deterministic: true', but";

    public static void Check(Project project, Settings settings, SpecReport report)
    {
        var (model, cancellation) = (project.Model, settings.Job.Cancellation);
        if (!project.Statement.IsDeterministic)
        {
            return;
        }

        if (LeastInitialState.Find(model, cancellation) is { } first && LeastInitialState.HasAnother(model, first, cancellation))
        {
            report.Fail(Outcome.BadInput, Diagnostic.Error(
                PipelineCodes.NotDeterministic,
                model.InitPlace,
                $"{Asked} the model has more than one initial state. Give every variable a value in 'init'."));
            return;
        }

        var conflicts = Conflicts.Find(model, cancellation).Take(MostConflicts).ToList();
        if (conflicts.Count == 0)
        {
            return;
        }

        var property = Property.Never("deterministic", null, "", Condition.Any(conflicts.Select(conflict => conflict.When)));
        var race = new Race(model, settings) { VerdictSuffices = true }.RunPrivately(property, project.PrivateSystem);
        if (race.Trace is { RangeError: null } trace)
        {
            var state = trace.EndOfPrefix();
            var (one, other, _) = conflicts.First(conflict => conflict.When.Holds(state));
            report.Fail(Outcome.BadInput, Diagnostic.Error(
                PipelineCodes.NotDeterministic,
                other.At,
                $"{Asked} this command and another with a different effect can be enabled at once. Make their guards exclude each other.\n"
                + $"  The other is {one.Describe()}. Both are enabled in the reachable state {Variable.Show(model.Variables, state)}."));
        }
        else if (!race.Holds || conflicts.Count == MostConflicts)
        {
            report.Fail(Outcome.Undecided, Diagnostic.Error(
                PipelineCodes.NotDeterministic,
                conflicts[0].Second.At,
                $"{Asked} it could not be excluded that two commands are enabled at once. Make their guards exclude each other."
                + race.Explanation));
        }
    }
}
