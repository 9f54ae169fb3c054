namespace ZkMc.Pipeline;

/// <summary>Decides all the properties and logs of a spec in the clear, ranges first, and gathers the warnings about its model.</summary>
internal sealed class Checker(Project project, Settings settings, SpecReport report)
{
    private readonly Statement statement = project.Statement;
    private readonly ImmutableArray<Property> claims = project.Statement.Claims();

    /// <param name="hasPassed">
    /// Whether these very inputs have passed before. Nothing is then decided, so a warning must come from outside the deciders.
    /// </param>
    /// <returns>The decider, which has gathered the evidence unless they have.</returns>
    public PropertyDecider Run(bool hasPassed = false)
    {
        Auditor.WarnOfEmptyClaims(statement, report);
        using var lints = new Background<ImmutableArray<Diagnostic>>(
            token => ModelLints.Check(project.Model, statement, token), settings.Job.Cancellation);
        var decider = project.Decider(settings, report);
        var decided = hasPassed ? [.. claims.Select(PropertyReport.WithoutCertificate)] : DecideAll(decider);
        report.AddInputDiagnostics(lints.Join());
        if (!hasPassed && !decided.Exists(property => property.Trace?.RangeError is not null))
        {
            Determinism.Check(project, settings, report);
        }

        // With no initial state everything holds. That is no verdict to report, and nor is one about a model that breaks its spec's rules.
        report.Properties.AddRange(
            report.Outcome == Outcome.BadInput ? decided.Select(p => new PropertyReport(p.Property, Verdict.Unknown)) : decided);
        report.Facts = decider.Totals;
        if (settings.IsLogShared)
        {
            PaddedCounts.Predict(project, report);
        }

        return decider;
    }

    private static PropertyReport Withhold(PropertyReport decided) =>
        decided.Verdict == Verdict.Holds ? new PropertyReport(decided.Property, Verdict.Unknown) : decided;

    private List<PropertyReport> DecideAll(PropertyDecider decider)
    {
        settings.Job.Report("ranges", 0, 0);
        if (statement.IsSelfContained)
        {
            RangeGuard.Warn(project, report, settings.Job.Cancellation);
            return [.. claims.Select(decider.Decide)];
        }

        var hidden = decider.ExamineHidden();
        if (hidden?.Trace is { } hiddenEscape)
        {
            return AllViolated(hiddenEscape);
        }

        var ranges = decider.Decide(statement.Properties.Single(property => property.IsRanges));
        if (ranges.Trace is { } escape)
        {
            return AllViolated(escape);
        }

        var hiddenAreOpen = hidden is { Holds: false } && !decider.RangesCoverHidden;
        if (hiddenAreOpen)
        {
            ReportUndecided(hidden!, ranges.Property);
        }

        // The system stops where it leaves a range, and a run that stops satisfies anything.
        var observedAreSafe = ranges.Verdict == Verdict.Holds || ranges.IsTrueUnproved || hidden is { Holds: true };
        var decided = claims.Select(property => property.IsRanges ? ranges : decider.Decide(property));
        return [.. hiddenAreOpen || !observedAreSafe ? decided.Select(Withhold) : decided];
    }

    private List<PropertyReport> AllViolated(Trace escape)
    {
        report.Fail(Outcome.Failure, RangeGuard.Describe(escape, Severity.Error, "Every property counts as violated."));
        return [.. claims.Select(property => new PropertyReport(property, Verdict.Violated) { Trace = escape })];
    }

    private void ReportUndecided(RaceResult hidden, Property ranges) => report.Fail(Outcome.Undecided, Diagnostic.Error(
        PipelineCodes.RangesUndecided,
        new SourceSpan(project.Model.File),
        "It could be neither shown nor excluded that a hidden variable leaves its range or a command faults, so no property is known to "
        + "hold. Declare the variable as 'int', guard the command, or give 'ranges' a hint."
        + Advice.For(hidden, project, ranges)));
}
