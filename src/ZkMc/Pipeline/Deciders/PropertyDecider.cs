namespace ZkMc.Pipeline;

/// <summary>
/// Decides one property at a time: by its written certificate if it has one, else by searching both ways. Each kind of evidence has a
/// subclass, which gathers what its prover needs.
/// </summary>
internal abstract class PropertyDecider(Project project, Settings settings, SpecReport report)
{
    /// <summary>Counts over all the properties decided so far.</summary>
    public virtual ImmutableArray<Fact> Totals => [];

    /// <summary>Whether deciding <c>ranges</c> also finds any way in which a hidden variable leaves its range.</summary>
    public virtual bool RangesCoverHidden => false;

    protected Settings Settings => settings;

    protected SpecReport Report => report;

    protected CancellationToken Cancellation => settings.Job.Cancellation;

    public PropertyReport Decide(Property property)
    {
        settings.Job.Report(property.Name, 0, 0);
        if (property.AsksForRun)
        {
            return property.Log is { } log ? LogDecider.Decide(property, log, project.Model, settings, report) : FindRun(property);
        }

        var decided = project.Loaded.Certificates.GetValueOrDefault(property.Name) is { } written
            ? CheckWritten(property, written)
            : Search(property);
        WarnOfTellingNumbers(decided.Evidence?.Published, property);
        return decided;
    }

    /// <inheritdoc cref="RangeGuard.Examine"/>
    public virtual RaceResult? ExamineHidden() => RangeGuard.Examine(project, settings);

    /// <summary>What the prover needs, once every property holds.</summary>
    public virtual ProveRequest Gather() => report.Evidence();

    protected abstract PropertyReport CheckWritten(Property property, WrittenCertificate written);

    protected abstract PropertyReport Search(Property property);

    /// <summary>Searches both ways.</summary>
    /// <param name="property">What to decide.</param>
    /// <param name="linear">The same in linear cases; null to look for a counterexample only.</param>
    /// <param name="options">For the certificate's search. The spec's hint is taken if they have none.</param>
    protected RaceResult Race(Property property, LinearProperty? linear, CertificateOptions options)
    {
        options = Completed(property, options);
        return new Race(project.Model, settings)
            .Run(property, linear is null ? null : token => CertificateSearch.Find(project.System!, linear, options, token));
    }

    /// <summary>Adds what the spec and the settings say.</summary>
    protected CertificateOptions Completed(Property property, CertificateOptions options) => options with
    {
        Hint = options.Hint ?? project.Loaded.Hints.GetValueOrDefault(property.Name),
        Work = Math.Min(options.Work, settings.CertificateWork),

        // The stages count the search's cells, which follow the model.
        Progress = settings.IsLogShared ? null : stage => settings.Job.OnProgress?.Invoke($"{property.Name}: {stage}", 0, 0),
    };

    protected virtual RaceResult SearchForRun(Property property) =>
        new Race(project.Model, settings) { VerdictSuffices = true }.RunPrivately(property, project.PrivateSystem);

    protected void WarnOfTellingNumbers(Certificate? published, Property property)
    {
        if (published is not null)
        {
            report.AddInputDiagnostics(Disclosure.Of(published, project.Model, property, project.Statement).Warnings);
        }
    }

    /// <summary>A certificate is often wrong because the property is, and then a trace says more.</summary>
    protected PropertyReport Failed(Property property, Diagnostic failure)
    {
        report.Fail(failure.Severity == Severity.Error ? Outcome.Failure : Outcome.Undecided, failure with { Severity = Severity.Error });
        var found = BriefSearch.Run(project.Model, property, Cancellation);
        return found is CounterexampleResult.Violated(var trace)
            ? Violated(property, trace)
            : new PropertyReport(property, Verdict.Unknown) { IsTrueUnproved = found is CounterexampleResult.Holds };
    }

    protected PropertyReport Violated(Property property, Trace? trace)
    {
        // The checker reports a range error, once for all properties.
        if (!property.IsRanges || trace is null)
        {
            report.Fail(Outcome.Failure, Diagnostic.Error(
                PipelineCodes.Violated, property.At, $"The property '{property.Name}' is violated."));
        }

        return new PropertyReport(property, Verdict.Violated) { Trace = trace };
    }

    protected PropertyReport Unproved(Property property, RaceResult race) =>
        race.Trace is { } trace ? Violated(property, trace) : Undecided(property, race);

    private PropertyReport Undecided(Property property, RaceResult race)
    {
        var within = race.TimedOut ? Text.Invariant($" within {settings.Timeout.TotalSeconds:0.###} s (--timeout)") : "";
        var sought = property.AsksForRun ? "such a run nor a proof that there is none" : "a certificate nor a counterexample";
        var headline = race.Holds
            ? $"The property '{property.Name}' holds in every reachable state, but no certificate was found{within}, "
                + "so it cannot be proved."
            : $"The property '{property.Name}' is undecided: neither {sought} was found{within}.";
        var install = race.Refuted is null && !Z3Library.IsAvailable ? $" {Z3Library.InstallHint}" : "";
        var message = headline + install + Advice.For(race, project, property);
        report.Fail(Outcome.Undecided, Diagnostic.Error(PipelineCodes.Undecided, property.At, message));
        return new PropertyReport(property, Verdict.Unknown) { IsTrueUnproved = race.Holds };
    }

    /// <summary>
    /// The two searches change roles: a run that the automaton accepts is the evidence, and a certificate shows that none is.
    /// </summary>
    private PropertyReport FindRun(Property property)
    {
        var race = SearchForRun(property);
        if (race.Trace is { } trace)
        {
            return trace.RangeError is null
                ? PropertyReport.WithoutCertificate(property) with { Trace = trace }
                : Violated(property, trace);
        }

        if (!race.Holds)
        {
            return Undecided(property, race);
        }

        report.Fail(Outcome.Failure, Diagnostic.Error(
            PipelineCodes.NotPossible, property.At, $"'{property.Name}' is violated: the model has no such run."));
        return new PropertyReport(property, Verdict.Violated);
    }
}
