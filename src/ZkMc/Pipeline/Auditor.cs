using ZkMc.Files;

namespace ZkMc.Pipeline;

/// <summary>The commands that need no model and no solver.</summary>
internal static class Auditor
{
    /// <summary>In place of a commitment, it says that the auditor means to pin none.</summary>
    public const string AnyCommitment = "any";

    /// <param name="proof">The proof file.</param>
    /// <param name="spec">The auditor's own copy.</param>
    /// <param name="commitment">A fingerprint or a commitment file or <see cref="AnyCommitment"/>, as null is with a warning.</param>
    /// <param name="settings">Gives the scheme, the setup and the subjects.</param>
    public static SpecReport Verify(string proof, string spec, string? commitment, Settings settings)
    {
        var report = VerifyAgainst(proof, spec, PinsNothing(commitment) ? null : commitment, settings);
        if (commitment is null && report.Statement is not null)
        {
            report.Add(Diagnostic.Warning(
                PipelineCodes.NothingPinned,
                new SourceSpan(spec),
                "No commitment is pinned, so a proof about any system passes, a toy included. "
                + $"Give the commitment that you agreed with the vendor, or '{AnyCommitment}' if you mean that."));
        }

        return report;
    }

    /// <summary>A commitment file of that name still pins, so that the word never opens a gate that was shut.</summary>
    private static bool PinsNothing(string? commitment) =>
        AnyCommitment.Equals(commitment?.Trim(), StringComparison.OrdinalIgnoreCase) && !File.Exists(commitment);

    private static SpecReport VerifyAgainst(string proof, string spec, string? pin, Settings settings) => SpecReport.Of(spec, report =>
    {
        Crypto.Kernels.WarmUp();
        report.ProofFile = proof;
        report.NamedInputs = [proof, pin, settings.SetupFile, .. settings.Subjects, .. settings.Runs];
        var reader = new DigestingReader();
        var loaded = Loader.LoadStatement(spec, settings.LoadOptions with { Reader = reader });
        report.SpecFiles = [.. reader.Files];
        report.Constants = [.. settings.Constants.ExceptBy(loaded.UnusedConstants, c => c.Key).OrderBy(c => c.Key, StringComparer.Ordinal)];
        if (!report.Take(loaded) || report.Statement is not { } statement)
        {
            return;
        }

        Proofs.WarmUp(statement.Scheme);
        report.Properties.AddRange(statement.Claims().Select(property => new PropertyReport(property, Verdict.Unknown)));
        WarnOfEmptyClaims(statement, report);
        var scheme = SchemeRegistry.Of(statement.Scheme);
        if (scheme.Needs == EvidenceKind.Derivation)
        {
            WarnOfAssumptions(statement, report);
        }

        var request = new VerifyRequest(statement)
        {
            Setup = scheme.NeedsSetup ? OpenSetup(settings.SetupFile ?? statement.SetupFile, report, settings) : null,
            Pinned = pin is null ? null : InputFiles.Fingerprint(pin),
            Subjects = InputFiles.DigestsOf(settings.Subjects),
            Job = settings.Job,
        };
        report.Subjects = [.. settings.Subjects.Zip(request.Subjects, (path, digest) => new DigestedFile(path, digest))];
        var bytes = InputFiles.ReadArtefact(proof, "proof");
        (report.ProofDigest, report.IsPinned) = (Digest.Of(bytes), pin is not null);
        var verification = Proofs.Verify(bytes, request);
        report.AddInputDiagnostics(verification.Warnings);
        if (verification.Description is { } description)
        {
            Accept(report, description);
        }
        else
        {
            report.Fail(Outcome.Failure, verification.Rejection! with { At = verification.Rejection.At ?? new SourceSpan(proof) });
        }
    });

    /// <summary>Reads what a proof discloses. It verifies nothing.</summary>
    public static SpecReport Inspect(string proof) => SpecReport.Of(proof, report =>
    {
        report.ProofFile = proof;
        report.Proof = Proofs.Inspect(InputFiles.ReadArtefact(proof, "proof"));
        report.Commitment = report.Proof.Commitment.Fingerprint;
    });

    public static void WarnOfEmptyClaims(Statement statement, SpecReport report)
    {
        foreach (var property in statement.Properties.Where(
            property => !property.IsRanges && !property.AsksForRun && LtlTranslator.AcceptsNothing(property.Automaton)))
        {
            var cause = property.Formula is null ? "no fair edge of its automaton lies on a reachable cycle"
                : property.Assumptions.IsEmpty ? "the formula is true of every run"
                : "the formula is true of every run that meets the assumptions";
            report.Add(Diagnostic.Warning(
                PipelineCodes.HoldsForEverySystem,
                property.At,
                $"'{property.Name}' holds for every system, so it says nothing about this one: {cause}."));
        }
    }

    public static Setup? OpenSetup(string? path, SpecReport report, Settings settings)
    {
        report.SetupFile = path;
        return path is null ? null : Setup.Open(path, settings.Keys.CheckedSetupsFolder);
    }

    /// <summary>Only a machine takes any input, so only there does it help to assume no more than that.</summary>
    private static void WarnOfAssumptions(Statement statement, SpecReport report)
    {
        foreach (var (at, text, _) in statement.AssumptionsOnOutputs)
        {
            report.Add(Diagnostic.Warning(
                PipelineCodes.AssumptionOnOutputs,
                at,
                $"The assumption {text} mentions a variable that is no input. A machine can break it on exactly its bad runs, "
                + "and the proof says nothing of those."));
        }
    }

    private static void Accept(SpecReport report, ProofDescription description)
    {
        (report.Proof, report.Commitment) = (description, description.Commitment.Fingerprint);
        PaddedCounts.Read(description, report);
        for (var p = 0; p < report.Properties.Count; p++)
        {
            var property = report.Properties[p];
            report.Properties[p] = property with { Verdict = Verdict.Holds, Obligations = property.PaddedObligations };
        }
    }
}
