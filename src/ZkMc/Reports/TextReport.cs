using ZkMc.Pipeline;

namespace ZkMc.Reports;

/// <summary>What the commands print for people. No line starts with a user's text.</summary>
internal static class TextReport
{
    /// <summary>The verdicts of one spec, and the files that were written.</summary>
    /// <param name="writer">Where to write.</param>
    /// <param name="report">From the vendor's or the auditor's side.</param>
    /// <param name="showsSecrets">Whether to show traces, unpadded counts and the names of hidden variables.</param>
    public static void WriteVerdicts(TextWriter writer, SpecReport report, bool showsSecrets)
    {
        if (report.Statement is null || (report.Properties.Count == 0 && report.Commitment is null))
        {
            return;
        }

        var facts = report.Facts.IsEmpty ? "" : $"; {Wording.Of(report.Facts)}";
        writer.WriteLine(Plain.Line($"spec {report.Name} ({Wording.SchemeOf(report)}{facts})"));
        foreach (var (_, assumption, _) in report.Statement.Assumptions)
        {
            writer.WriteLine(Plain.Line($"  assuming  {assumption}"));
        }

        foreach (var property in report.Printed(showsSecrets))
        {
            WriteProperty(writer, property, report, showsSecrets);
        }

        if (report.Commitment is { } commitment)
        {
            writer.WriteLine($"commitment {commitment}");
        }

        foreach (var file in report.CommitmentFile is null ? [] : new[] { report.CommitmentFile, report.ProofFile }.OfType<string>())
        {
            writer.WriteLine(Plain.Line($"wrote {file}"));
        }
    }

    public static void WriteVerification(TextWriter writer, SpecReport report)
    {
        if (report.Outcome != Outcome.Success)
        {
            writer.WriteLine(Plain.Line($"{(report.Outcome == Outcome.Failure ? "REJECTED" : "NOT VERIFIED")}: {report.ProofFile}"));
            return;
        }

        WriteVerdicts(writer, report, showsSecrets: false);
        report.Proof!.Subjects.ToList().ForEach(subject => writer.WriteLine($"subject {subject}"));
        writer.WriteLine(Plain.Line($"ACCEPTED: {report.ProofFile}"));
        writer.WriteLines(string.Join('\n', Wording.MeaningOf(report)));
    }

    public static void WriteInspection(TextWriter writer, ProofDescription proof)
    {
        var (commitment, header) = (proof.Commitment, proof.Commitment.Header);
        IEnumerable<string> lines = [
            Text.Invariant($"proof      format {proof.FormatVersion}, {proof.Size:N0} bytes; inspected, not verified"),
            $"scheme     {SchemeRegistry.NameOf(header.Scheme)}",
            .. header.Setup is null ? [] : new[] { $"setup      {header.Setup}" },
            $"commitment {commitment.Fingerprint}",
            $"deadlock   {Wording.Of(header.Deadlock)}",
            $"shape      {Wording.Of([.. commitment.Shape, .. proof.Shape])}",
            .. commitment.Observed.Select(variable => $"{(variable.IsInput ? "input" : "observed"),-10} {variable.Name}: {variable.Type}"),
            .. commitment.Variables.Skip(header.Observed.Length)
                .Select(variable => $"hidden     {variable.Name}{(variable.Type.IsBounded ? $": {variable.Type}" : "")}"),
            .. proof.Subjects.Select(subject => $"subject    {subject}"),
        ];
        var properties = proof.Properties.SelectMany(property => Wording.Disclosed(property, commitment).Select(line => $"  {line}")
            .Prepend(HeadingOf(property)).Prepend(""));
        foreach (var line in lines.Concat(properties))
        {
            writer.WriteLine(Plain.Line(line));
        }
    }

    private static string HeadingOf(PropertyDescription property) => $"{Wording.Of(property.Kind)} {property.Name}"
        + (property.Facts.IsEmpty ? "" : $" ({Wording.Of(property.Facts)})");

    private static void WriteProperty(TextWriter writer, PropertyReport property, SpecReport report, bool showsSecrets)
    {
        var verdict = property.Verdict == Verdict.Holds ? "holds" : Wording.Of(property.Verdict).ToUpperInvariant();
        writer.WriteLine(Plain.Line($"  {verdict,-8}  {property.Property.Name}: {Wording.ClaimOf(property.Property)}"));
        if (property.Evidence is { } evidence && CostOf(property, evidence, report, showsSecrets) is { Length: > 0 } cost)
        {
            writer.WriteLine(Plain.Line($"            {cost}"));
        }

        if (property is { Verdict: Verdict.Holds, Property.Log: { } log })
        {
            writer.WriteLine($"            {LogWeight.Of(log, report).Sentence}");
        }

        // A range error is the trace of every property, and is shown once.
        if (showsSecrets && property.Trace is { } trace
            && report.Properties.FindLast(other => ReferenceEquals(other.Trace, trace))!.Property.Name == property.Property.Name)
        {
            writer.WriteLine();
            writer.WriteLines(TraceText.Render(trace), "    ");
            writer.WriteLine();
        }
    }

    private static string CostOf(PropertyReport property, PropertyEvidence evidence, SpecReport report, bool showsSecrets)
    {
        var disclosure = evidence.Published is { } certificate
            ? Disclosure.Of(certificate, report.Loaded!.Model, property.Property)
            : null;
        string?[] parts = [
            property.Obligations is { } obligations ? Text.Count(obligations, showsSecrets ? "obligation" : "padded obligation") : null,
            property.Facts.IsEmpty ? null : Wording.Of(property.Facts),
            disclosure is null ? null
                : showsSecrets ? $"the certificate discloses {disclosure.Summary}"
                : $"the certificate discloses {Text.Count(disclosure.FiniteCases + disclosure.InfiniteCases, "case")} "
                    + $"over {Text.Count(disclosure.HiddenVariables.Length, "hidden variable")}",
        ];
        return string.Join("; ", parts.OfType<string>());
    }
}
