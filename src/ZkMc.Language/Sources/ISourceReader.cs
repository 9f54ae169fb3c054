namespace ZkMc.Language;

/// <summary>Where the loader gets its files.</summary>
internal interface ISourceReader
{
    /// <summary>The file's bytes. It may stop once it has more than <paramref name="limit"/> of them.</summary>
    /// <exception cref="IOException">The file is missing or cannot be read.</exception>
    byte[] Read(string path, int limit);
}

internal sealed class DiskReader : ISourceReader
{
    public byte[] Read(string path, int limit)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

        // A device or a pipe reports no length and may never end, and a file may grow.
        var content = GC.AllocateUninitializedArray<byte>((int)Math.Min(file.CanSeek ? file.Length : 0, limit + 1L));
        var count = file.ReadAtLeast(content, content.Length, throwOnEndOfStream: false);
        using var rest = new MemoryStream();
        var buffer = new byte[16 << 10];
        while (count + rest.Length <= limit && file.Read(buffer) is var more and > 0)
        {
            rest.Write(buffer, 0, more);
        }

        return count == content.Length && rest.Length == 0
            ? content
            : [.. content.AsSpan(0, count), .. rest.GetBuffer().AsSpan(0, (int)rest.Length)];
    }
}

/// <summary>Files held in memory, by path.</summary>
internal sealed class MemoryReader : ISourceReader
{
    private readonly Dictionary<string, byte[]> files = [];

    public MemoryReader Add(string path, string text) => Add(path, System.Text.Encoding.UTF8.GetBytes(text));

    public MemoryReader Add(string path, byte[] content)
    {
        files[path.Replace('\\', '/')] = content;
        return this;
    }

    public byte[] Read(string path, int limit) =>
        files.GetValueOrDefault(path.Replace('\\', '/')) ?? throw new FileNotFoundException(null, path);
}
