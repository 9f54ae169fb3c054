using System.Text.Json;
using ZkMc.Files;
using ZkMc.Pipeline;

namespace ZkMc.Reports;

/// <summary>An accepted verification as an in-toto statement, for others to sign (docs/reports.md, "Attestations").</summary>
internal static class Attestation
{
    public const string PredicateType = "urn:zkmc:verification:v1";

    private const string StatementType = "https://in-toto.io/Statement/v1";

    /// <summary>
    /// A policy may ask only whether an attestation of this type exists. So there is none for a proof that failed, and an earlier one goes.
    /// </summary>
    public static void Update(string path, SpecReport report)
    {
        if (report.Outcome == Outcome.Success)
        {
            OutputFiles.Write(new OutputFile(path, Render(report)), report.Inputs);
        }
        else
        {
            OutputFiles.Remove(path, report.Inputs, IsOurs);
        }
    }

    private static bool IsOurs(Stream file)
    {
        var start = new byte[256];
        return start.AsSpan(0, file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false))
            .IndexOf(System.Text.Encoding.UTF8.GetBytes($"\n  \"predicateType\": \"{PredicateType}\"")) >= 0;
    }

    private static byte[] Render(SpecReport report) => Json.Bytes(writer => writer.Object(null, () =>
    {
        var (statement, proof) = (report.Statement!, new DigestedFile(report.ProofFile!, report.ProofDigest!));
        writer.WriteString("_type", StatementType);
        writer.WriteString("predicateType", PredicateType);

        // A statement must be about something, and a proof that is bound to no file is about itself.
        WriteFiles(writer, "subject", report.Subjects.IsEmpty ? [proof] : report.Subjects);
        writer.Object("predicate", () =>
        {
            writer.Object("verifier", () =>
            {
                writer.WriteString("name", "ZkMc");
                writer.WriteString("version", Wording.Version);
            });
            writer.WriteString("name", report.Name);
            writer.Object("spec", () => WriteFile(writer, report.SpecFiles[0], Path.GetFileName(report.File)));
            WriteFiles(writer, "specParts", report.SpecFiles[1..]);
            writer.Object("constants", () => report.Constants.ForEach(constant => writer.WriteString(constant.Key, constant.Value)));
            writer.Object("proof", () => WriteFile(writer, proof, Path.GetFileName(proof.Path)));
            writer.WriteString("scheme", Wording.SchemeOf(report));
            writer.Optional("setup", report.Proof!.Commitment.Header.Setup);
            writer.WriteString("commitment", report.Commitment!.ToString());
            writer.WriteBoolean("pinned", report.IsPinned);
            writer.WriteBoolean("mayIdle", statement.MayIdle);
            JsonReport.WriteVerdicts(writer, report, showsSecrets: false);
            writer.Array("notShown", Wording.MeaningOf(report).Skip(1).Append(Wording.NotAudited), writer.WriteStringValue);
        });
    }));

    /// <summary>Names should be unique, and should not tell the folders of the verifier's machine.</summary>
    private static void WriteFiles(Utf8JsonWriter writer, string member, ImmutableArray<DigestedFile> files)
    {
        var distinct = files.DistinctBy(file => (Path.GetFileName(file.Path), file.Digest)).ToList();
        var byName = distinct.ToLookup(file => Path.GetFileName(file.Path));
        writer.Objects(member, distinct, file =>
        {
            var name = Path.GetFileName(file.Path);
            WriteFile(writer, file, byName[name].Count() == 1 ? name : $"{name}@{file.Digest}");
        });
    }

    private static void WriteFile(Utf8JsonWriter writer, DigestedFile file, string name)
    {
        writer.WriteString("name", name);
        writer.Object("digest", () => writer.WriteString("sha256", file.Digest.Hex));
    }
}
