using ZkMc.Schemes.Explicit;

namespace ZkMc.Pipeline;

/// <summary>Decides one property at a time: by its written certificate if it has one, else by searching both ways.</summary>
internal sealed class PropertyDecider(Project project, Settings settings, SpecReport report)
{
    private readonly ExplicitChecker? enumerated = project.IsExplicit
        ? new ExplicitChecker(project.Statement, project.Model, settings.Job)
        : null;

    /// <summary>Counts over all the properties decided so far.</summary>
    public ImmutableArray<Fact> Totals => enumerated is null
        ? []
        : [new Fact("states", "states", enumerated.StateCount), .. BadSets(enumerated.BadInitial, enumerated.BadSteps)];

    private CancellationToken Cancellation => settings.Job.Cancellation;

    public PropertyReport Decide(Property property)
    {
        settings.Job.Report(property.Name, 0, 0);
        var decided = project.Loaded.Certificates.GetValueOrDefault(property.Name) is { } written
            ? CheckWritten(property, written)
            : Search(property);
        WarnOfTellingNumbers(decided.Evidence?.Certificate, property);
        return decided;
    }

    /// <summary>Where each search stopped, as further lines of a message.</summary>
    public static string Explain(RaceResult race) => string.Concat(
        new[] { race.Certified?.Stuck?.Message, (race.Refuted as CounterexampleResult.Unknown)?.Reason }.OfType<string>()
            .Select(line => $"\n  {line}"));

    private static Fact[] BadSets(int initial, int steps) =>
        [new("badInitial", "bad initial states", initial), new("badSteps", "bad steps", steps)];

    private void WarnOfTellingNumbers(Certificate? published, Property property)
    {
        if (published is not null)
        {
            report.AddInputDiagnostics(Disclosure.Of(published, project.Model, property, project.Statement).Warnings);
        }
    }

    private PropertyReport CheckWritten(Property property, WrittenCertificate written)
    {
        var certificate = project.IfLinear(() => CertificateExpander.Expand(written, project.Model.Variables, Cancellation));
        if (enumerated is not null)
        {
            return Enumerate(new PropertyEvidence(property, null, certificate) { Written = certificate is null ? written : null });
        }

        var certified =
            Certification.Check(project.System!, PropertyCompiler.Compile(property, project.Statement), certificate!, Cancellation);
        return certified.Evidence is { } evidence
            ? Holds(evidence)
            : Failed(property, certified.Failure!) with { Obligations = certified.Obligations };
    }

    private PropertyReport Search(Property property)
    {
        // The explicit scheme ranks the states itself, and for `ranges` that discloses nothing.
        var linear = project.System is null || (project.IsExplicit && property.IsRanges)
            ? null
            : project.IfLinear(() => PropertyCompiler.Compile(property, project.Statement));
        if (linear is not null && property.IsRanges)
        {
            var types = CertificateExpander.InRange(property, project.Statement.Observed);
            if (Certification.Check(project.System!, linear, types, Cancellation).Evidence is { } inRange)
            {
                return Holds(inRange);
            }
        }

        var options = new CertificateOptions
        {
            Hint = project.Loaded.Hints.GetValueOrDefault(property.Name),
            Secrets = project.Model.Constants,

            // The stages count the search's cells, which follow the model.
            Progress = settings.IsLogShared ? null : stage => settings.Job.OnProgress?.Invoke($"{property.Name}: {stage}", 0, 0),
        };
        var race = new Race(project.Model, settings)
            .Run(property, linear is null ? null : token => CertificateSearch.Find(project.System!, linear, options, token));
        if (race.Trace is { } trace)
        {
            return Violated(property, trace);
        }

        if (enumerated is not null)
        {
            return Enumerate(new PropertyEvidence(property, null, race.Evidence?.Certificate));
        }

        return race.Evidence is { } evidence ? Holds(evidence) : Undecided(property, race);
    }

    private PropertyReport Enumerate(PropertyEvidence evidence)
    {
        var verdict = enumerated!.Check(evidence);
        if (verdict.Disclosure is { } warning)
        {
            report.Add(warning);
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

    private static PropertyReport Holds(Evidence evidence) =>
        new(evidence.Property.Property, Verdict.Holds) { Obligations = evidence.Obligations, Evidence = PropertyEvidence.Of(evidence) };

    /// <summary>A certificate is often wrong because the property is, and then a trace says more.</summary>
    private PropertyReport Failed(Property property, Diagnostic failure)
    {
        report.Fail(failure.Severity == Severity.Error ? Outcome.Failure : Outcome.Undecided, failure with { Severity = Severity.Error });
        var found = BriefSearch.Run(project.Model, property, Cancellation);
        return found is CounterexampleResult.Violated(var trace)
            ? Violated(property, trace)
            : new PropertyReport(property, Verdict.Unknown) { IsTrueUnproved = found is CounterexampleResult.Holds };
    }

    private PropertyReport Violated(Property property, Trace? trace)
    {
        // The checker reports a range error, once for all properties.
        if (!property.IsRanges || trace is null)
        {
            report.Fail(Outcome.Failure, Diagnostic.Error(
                PipelineCodes.Violated, property.At, $"The property '{property.Name}' is violated."));
        }

        return new PropertyReport(property, Verdict.Violated) { Trace = trace };
    }

    private PropertyReport Undecided(Property property, RaceResult race)
    {
        var within = race.TimedOut ? Text.Invariant($" within {settings.Timeout.TotalSeconds:0.###} s (--timeout)") : "";
        var headline = race.Holds
            ? $"The property '{property.Name}' holds in every reachable state, but no certificate was found{within}, "
                + "so it cannot be proved."
            : $"The property '{property.Name}' is undecided: neither a certificate nor a counterexample was found{within}.";
        var install = race.Refuted is null && !Z3Library.IsAvailable ? $" {Z3Library.InstallHint}" : "";
        report.Fail(Outcome.Undecided, Diagnostic.Error(PipelineCodes.Undecided, property.At, headline + install + Explain(race)));
        return new PropertyReport(property, Verdict.Unknown) { IsTrueUnproved = race.Holds };
    }
}
