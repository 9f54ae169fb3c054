namespace ZkMc.Files;

/// <summary>A file with the SHA-256 of its bytes.</summary>
internal sealed record DigestedFile(string Path, Digest Digest);

/// <summary>Notes the digests of the very bytes that a load gets, so that a record cannot name a file that changed meanwhile.</summary>
internal sealed class DigestingReader : ISourceReader
{
    private readonly DiskReader disk = new();

    /// <summary>The spec comes first.</summary>
    public List<DigestedFile> Files { get; } = [];

    public byte[] Read(string path, int limit)
    {
        var bytes = disk.Read(path, limit);
        if (bytes.Length <= limit && !Files.Exists(file => file.Path == path))
        {
            Files.Add(new DigestedFile(path, Digest.Of(bytes)));
        }

        return bytes;
    }
}
