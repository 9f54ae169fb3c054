using ZkMc.Files;

namespace ZkMc.Pipeline;

/// <summary>
/// What a command did with one spec, proof or opening. The work fills it in as it goes, so a failure keeps what came before.
/// </summary>
internal sealed class SpecReport(string file)
{
    private readonly List<Diagnostic> diagnostics = [];

    /// <summary>The spec; or the proof or opening, for a command that takes no spec.</summary>
    public string File => file;

    public Outcome Outcome { get; private set; }

    /// <summary>The lines of a message after its first may name hidden parts of the model, and are as secret as a trace.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => diagnostics;

    public LoadResult? Loaded { get; set; }

    public Statement? Statement => Loaded is { Succeeded: true } loaded ? loaded.Statement : null;

    public string Name => Statement?.Name ?? FileNames.Stem(file);

    /// <summary>The setup file that was opened, if any.</summary>
    public string? SetupFile { get; set; }

    /// <summary>The files that arguments name, whether or not the work got as far as reading them.</summary>
    public IReadOnlyList<string?> NamedInputs { get; set; } = [];

    /// <summary>The files that no output of this run may replace.</summary>
    public IEnumerable<string> Inputs => NamedInputs.Concat([file, SetupFile, .. Loaded?.Files ?? []]).OfType<string>();

    public List<PropertyReport> Properties { get; } = [];

    public ImmutableArray<Fact> Facts { get; set; } = [];

    public Digest? Commitment { get; set; }

    public string? CommitmentFile { get; set; }

    public string? ProofFile { get; set; }

    /// <summary>Where its traces went in place of a log, if anywhere.</summary>
    public string? DetailsFile { get; set; }

    /// <summary>Of the file that was verified.</summary>
    public Digest? ProofDigest { get; set; }

    /// <summary>For a verification: the spec, and then the logs and automata that were read with it.</summary>
    public ImmutableArray<DigestedFile> SpecFiles { get; set; } = [];

    /// <summary>For a verification: the values that took the place of the spec's own, by name.</summary>
    public List<KeyValuePair<string, string>> Constants { get; set; } = [];

    /// <summary>For a verification: the files that the proof must be bound to.</summary>
    public ImmutableArray<DigestedFile> Subjects { get; set; } = [];

    /// <summary>What a verified or inspected proof discloses.</summary>
    public ProofDescription? Proof { get; set; }

    /// <summary>Whether the verifier was told which commitment to expect.</summary>
    public bool IsPinned { get; set; }

    /// <summary>
    /// Whether to print the runs found for <c>possible</c>. A proof that succeeds prints no run, wherever its output goes.
    /// </summary>
    public bool ShowsRuns { get; set; }

    /// <summary>The properties, with only what is to be printed of them.</summary>
    public IEnumerable<PropertyReport> Printed(bool showsSecrets) => Properties.Select(property =>
        showsSecrets ? property with { Trace = ShowsRuns ? property.Trace : property.Counterexample } : property.ForSharedLog());

    /// <summary>Runs a command, and turns each way in which it can fail into a diagnostic.</summary>
    /// <exception cref="OperationCanceledException">The caller cancelled it.</exception>
    public static SpecReport Of(string file, Action<SpecReport> work)
    {
        var report = new SpecReport(file);
        report.Attempt(() => work(report));
        return report;
    }

    /// <summary>Bad input outweighs a failure, and a failure an open question.</summary>
    public static Outcome Worst(IEnumerable<Outcome> outcomes) => outcomes.Append(Outcome.Success).MaxBy(outcome => outcome switch
    {
        Outcome.BadInput => 3,
        Outcome.Failure => 2,
        Outcome.Undecided => 1,
        _ => 0,
    });

    /// <inheritdoc cref="Of"/>
    public void Attempt(Action work)
    {
        try
        {
            work();
        }
        catch (InputException failure)
        {
            // The logic's limits know no file.
            var lacksPlace = failure.Diagnostic is { At: null, Code: LogicCodes.TooMuchWork };
            Fail(Outcome.BadInput, lacksPlace ? failure.Diagnostic with { At = new SourceSpan(file) } : failure.Diagnostic);
        }
        catch (RejectedException rejection)
        {
            Fail(Outcome.Failure, rejection.Diagnostic with { At = rejection.Diagnostic.At ?? new SourceSpan(ProofFile ?? file) });
        }
        catch (OutOfMemoryException)
        {
            Fail(Outcome.BadInput, Diagnostic.Error(
                PipelineCodes.OutOfMemory, new SourceSpan(file), "There is not enough memory for this."));
        }
    }

    public void Add(Diagnostic diagnostic) => diagnostics.Add(diagnostic);

    /// <summary>Adds diagnostics about the input. Any error among them makes it bad input.</summary>
    public void AddInputDiagnostics(IEnumerable<Diagnostic> found)
    {
        foreach (var diagnostic in found)
        {
            Fail(diagnostic.Severity == Severity.Error ? Outcome.BadInput : Outcome.Success, diagnostic);
        }
    }

    public void Fail(Outcome outcome, Diagnostic diagnostic)
    {
        Outcome = Worst([Outcome, outcome]);
        Add(diagnostic);
    }

    /// <summary>What each property has for the prover. All must hold.</summary>
    public ProveRequest Evidence() => new([.. Properties.Select(property => property.Evidence!)]);

    /// <summary>The witnesses can take a gigabyte, and a report may be kept for long.</summary>
    public void ForgetEvidence()
    {
        for (var p = 0; p < Properties.Count; p++)
        {
            Properties[p] = Properties[p] with { Evidence = null, Diagram = null, Run = null };
        }
    }

    /// <returns>Whether the load succeeded.</returns>
    public bool Take(LoadResult loaded)
    {
        Loaded = loaded;
        AddInputDiagnostics(loaded.Diagnostics);
        return loaded.Succeeded;
    }
}
