namespace ZkMc.Build;

internal static class FileLock
{
    /// <summary>
    /// The system releases the lock if its holder dies. Its file is never deleted, as two builds could then each hold one.
    /// </summary>
    /// <returns>Null if another build holds it.</returns>
    public static FileStream? TryTake(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 1);
        }
        catch (IOException failure) when (IsTaken(failure))
        {
            return null;
        }
    }

    /// <summary>A sharing violation on Windows, and EWOULDBLOCK on Linux and on macOS.</summary>
    private static bool IsTaken(IOException failure) => failure.HResult is unchecked((int)0x80070020) or 11 or 35;
}
