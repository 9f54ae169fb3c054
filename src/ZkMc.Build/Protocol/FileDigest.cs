using System.Security.Cryptography;

namespace ZkMc.Build;

/// <summary>Tells whether a file has changed. A digest lets a guess at a secret file be tested, so only a subject's is stored.</summary>
internal static class FileDigest
{
    /// <summary>A setup can take gigabytes, so beyond this much its length and time stand for its content.</summary>
    private const int SetupBytesRead = 4 << 20;

    [ThreadStatic]
    private static byte[]? sharedBuffer;

    /// <returns>Empty if the file cannot be read.</returns>
    public static string Of(string path)
    {
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 1);
            using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
            var limit = file.Length;
            if (limit > SetupBytesRead && path.EndsWith(".zksetup", StringComparison.OrdinalIgnoreCase))
            {
                hash.AppendData(BitConverter.GetBytes(limit));
                hash.AppendData(BitConverter.GetBytes(File.GetLastWriteTimeUtc(path).Ticks));
                limit = SetupBytesRead;
            }

            var buffer = sharedBuffer ??= new byte[64 << 10];
            while (limit > 0 && file.Read(buffer, 0, (int)Math.Min(limit, buffer.Length)) is var count and > 0)
            {
                hash.AppendData(buffer, 0, count);
                limit -= count;
            }

            return Convert.ToBase64String(hash.GetHashAndReset());
        }
        catch (Exception failure) when (FileErrors.Is(failure))
        {
            return "";
        }
    }

    /// <returns>The first file that lacks its digest, or null.</returns>
    public static string? FirstChanged(string[] files, string[] digests)
    {
        for (var f = 0; f < files.Length; f++)
        {
            if (f >= digests.Length || digests[f].Length == 0 || Of(files[f]) != digests[f])
            {
                return files[f];
            }
        }

        return null;
    }
}
