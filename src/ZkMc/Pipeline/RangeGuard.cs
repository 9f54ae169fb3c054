namespace ZkMc.Pipeline;

/// <summary>
/// Decides, on the vendor's side, whether any variable can leave its range or any command can fault.
/// Only a proof about a machine covers that for hidden variables: any other committed system simply stops there.
/// </summary>
internal static class RangeGuard
{
    /// <summary>Observed variables are left to the public property <c>ranges</c>, unless a search is needed anyway.</summary>
    /// <returns>Null if a glance at each step shows that the hidden variables are safe.</returns>
    public static RaceResult? Examine(Project project, Settings settings)
    {
        if (IsPlainlySafe(project, project.Statement.Observed.Length))
        {
            return null;
        }

        var hint = project.Loaded.Hints.GetValueOrDefault(Property.RangesName);
        return new Race(project.Model, settings) { VerdictSuffices = true }
            .RunPrivately(Property.InRange(project.Model), project.PrivateSystem, hint);
    }

    /// <summary>For where a way out of a range decides no verdict, and so is only worth a brief search.</summary>
    public static void Warn(Project project, SpecReport report, CancellationToken cancellation)
    {
        // Splitting the steps of processes takes seconds, and most often fails.
        var system = project.Model.HasProcesses ? null : project.System;
        if ((system is null || !IsPlainlySafe(project, 0))
            && BriefSearch.Run(project.Model, Property.InRange(project.Model), cancellation, system) is CounterexampleResult.Violated found)
        {
            report.Add(Describe(found.Trace, Severity.Warning, project.OutOfRange));
        }
    }

    public static Diagnostic Describe(Trace trace, Severity severity, string consequence)
    {
        var error = trace.RangeError!;
        var what = error.Variable is null
            ? error.Summary ?? "This can divide by zero, index out of bounds or start out of range."
            : "This command can take a variable out of its range.";
        return new Diagnostic(PipelineCodes.RangeError, severity, error.At, $"{what} {consequence}\n  {error.Message}");
    }

    /// <summary>Whether the update gives a value of the type from every state that enables its step, reachable or not.</summary>
    public static bool StaysWithin(VariableType type, Step step, Update update) => !type.IsBounded
        || (update is { Low: { } low, High: { } high } && step.Guard.Implies(low - type.Min) && step.Guard.Implies(-high + type.Max));

    /// <summary>Tries the types of these variables as the certificate of <c>ranges</c>.</summary>
    /// <exception cref="InputException">That is past a limit.</exception>
    public static Evidence? ByTypes(
        LinearSystem system, LinearProperty ranges, ImmutableArray<Variable> variables, CancellationToken cancellation) =>
        Certification.Check(system, ranges, CertificateExpander.InRange(ranges.Property, variables), cancellation).Evidence;

    private static bool IsPlainlySafe(Project project, int firstVariable) =>
        project.System is { } system
        && project.Model.Faults.All(fault => fault.When == Condition.False)
        && system.Steps.All(step => step.Updates.All(update =>
            update.Variable < firstVariable || StaysWithin(system.Variables[update.Variable].Type, step, update)));
}
