namespace ZkMc.Cli.Commands;

/// <summary><c>verify</c>, <c>inspect</c> and <c>audit</c>.</summary>
internal static class AuditorCommands
{
    private const string Fingerprint = "FINGERPRINT|FILE";

    public static Command Verify(CommandFactory factory)
    {
        var proof = CommandFactory.Path("PROOF", "A .zkproof file.");
        var spec = new Option<string>("--spec") { HelpName = "SPEC", Description = "Your own copy of the spec.", Required = true };
        var commitment = CommonFlags.Flag<string>(
            "--commitment", $"{Fingerprint}|any", "Accept only a proof about this commitment. Without it, any is accepted with a warning.");
        var page = CommonFlags.Flag<string>("--report", "FILE.html", "Also write a self-contained page for your records.");
        var attestation = CommonFlags.Flag<string>("--attestation", "FILE", "If it is accepted, also write an in-toto statement to sign.");
        Symbol[] symbols = [proof, spec, commitment, factory.Runs, factory.Subjects, page, attestation, factory.Sarif, factory.GitHub];
        return factory.Create("verify", "Accept or reject a proof. It needs no model.", symbols, run =>
        {
            var (path, pageFile) = (run.Path(proof), run.Value(page) is { } name ? OutputGuard.ReportName(name) : null);
            var statementFile = run.Value(attestation) is { } given ? OutputGuard.ReportName(given) : null;
            var report = run.WithProgress(
                path, run.Settings, settings => Auditor.Verify(path, run.Required(spec), run.Value(commitment), settings));
            if (pageFile is not null)
            {
                var html = HtmlReport.Render(report, DateTimeOffset.UtcNow);
                report.Attempt(() => OutputFiles.Write(OutputFile.Of(pageFile, html), report.Inputs));
            }

            if (statementFile is not null)
            {
                report.Attempt(() => Attestation.Update(statementFile, report));
            }

            return run.Reporter.Add(report, writer => TextReport.WriteVerification(writer, report))
                .Finish(writer => writer.WriteBoolean("accepted", report.Outcome == Outcome.Success));
        });
    }

    public static Command Inspect(CommandFactory factory)
    {
        var proof = CommandFactory.Path("PROOF", "A .zkproof file.");
        return factory.Create("inspect", "Print everything that a proof discloses. This verifies nothing.", [proof], run =>
        {
            var report = Auditor.Inspect(run.Path(proof));
            return run.Reporter.Add(report, report.Proof is { } description
                ? writer => TextReport.WriteInspection(writer, description)
                : null).Finish();
        });
    }

    public static Command Audit(CommandFactory factory)
    {
        var opening = CommandFactory.Path("OPENING", "A file from 'zkmc open'.");
        var commitment = new Option<string>("--commitment")
        {
            HelpName = Fingerprint,
            Description = "The commitment that it must open.",
            Required = true,
        };
        var spec = CommonFlags.Flag<string>("--spec", "SPEC", "Also compare the committed system with this spec's model.");
        const string description = "Check an opening, print the committed system, and fail if it never starts, never steps or can stop.";
        return factory.Create("audit", description, [opening, commitment, spec], run =>
        {
            var path = run.Path(opening);
            var (report, system) = run.WithProgress(
                path, run.Settings, settings => Escrow.Audit.Run(path, run.Required(commitment), run.Value(spec), settings));
            var passed = report.Outcome == Outcome.Success;
            var hasWarnings = report.Diagnostics.Any(diagnostic => diagnostic.Severity == Severity.Warning);
            var compared = run.Value(spec) is null ? "" : ", and this is the spec's model";
            var verdict = passed ? $"passed{(hasWarnings ? " with warnings" : "")}{compared}" : "did not pass";
            IEnumerable<string> heading = report.Commitment is null ? [] : [
                $"// The system committed to as {report.Commitment}. It is as secret as the model.",
                $"// The audit {verdict}.",
                "// These are all of its steps, any stuttering included.",
                "",
            ];
            return run.Reporter.Add(report, writer =>
            {
                foreach (var line in heading.Concat(system))
                {
                    writer.WriteLine(Plain.Line(line));
                }
            }).Finish(writer =>
            {
                writer.WriteBoolean("accepted", passed);
                writer.Array("system", system, writer.WriteStringValue);
            });
        });
    }
}
