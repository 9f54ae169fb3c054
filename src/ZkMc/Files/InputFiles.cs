namespace ZkMc.Files;

/// <summary>Reads the files that are not source text, with their failures as diagnostics.</summary>
internal static class InputFiles
{
    /// <summary>A proof, a commitment or an opening.</summary>
    /// <exception cref="RejectedException">It is longer than any such file may be.</exception>
    public static byte[] ReadArtefact(string path, string what) => Read(path, what, () =>
    {
        var length = new FileInfo(path).Length;
        var bytes = length > FileLimits.FileBytes ? null : length > 0
            ? File.ReadAllBytes(path)
            : new DiskReader().Read(path, FileLimits.FileBytes);
        return bytes?.Length <= FileLimits.FileBytes ? bytes : throw RejectedException.PastLimit("its size in bytes", FileLimits.FileBytes);
    });

    public static ImmutableArray<Digest> DigestsOf(IEnumerable<string> subjects) => [.. subjects.Select(path => Read(path, "subject", () =>
    {
        using var file = File.OpenRead(path);
        return Digest.Of(file);
    }))];

    /// <summary>The fingerprint itself, or that of the commitment file of this name.</summary>
    public static Digest Fingerprint(string fingerprintOrFile)
    {
        if (Digest.Parse(fingerprintOrFile.Trim()) is { } fingerprint)
        {
            return fingerprint;
        }

        if (!File.Exists(fingerprintOrFile))
        {
            throw new InputException(PipelineCodes.CannotRead, null,
                $"The commitment '{fingerprintOrFile}' is neither a fingerprint (sha256: and 64 hexadecimal digits) nor a .zkcommit file that exists.");
        }

        return Proofs.ReadCommitment(ReadArtefact(fingerprintOrFile, "commitment"), new SourceSpan(fingerprintOrFile)).Fingerprint;
    }

    public static T Read<T>(string path, string what, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (FileErrors.Is(failure))
        {
            var cause = failure is FileNotFoundException or DirectoryNotFoundException
                ? (Directory.Exists(path) ? "is a folder"
                : "does not exist")
                : $"cannot be read: {failure.Message.TrimEnd('.')}";
            throw new InputException(PipelineCodes.CannotRead, new SourceSpan(path), $"The {what} {cause}.");
        }
    }
}
