namespace ZkMc.Logic;

// ZkMc.Build compiles this folder too, so it keeps to .NET Standard 2.0.
internal static class FileErrors
{
    /// <summary>Whether it is how the file system refuses a path, a read or a write.</summary>
    public static bool Is(Exception failure) =>
        failure is IOException or UnauthorizedAccessException or NotSupportedException or ArgumentException;
}
