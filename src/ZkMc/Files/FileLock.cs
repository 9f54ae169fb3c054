namespace ZkMc.Files;

/// <summary>A lock between processes for a short step. The system releases it if its holder dies.</summary>
internal sealed class FileLock : IDisposable
{
    private const int Attempts = 500;

    private readonly FileStream held;

    /// <exception cref="IOException">The lock stayed taken through hundreds of pauses.</exception>
    public FileLock(string path, Action pause)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                held = new FileStream(
                    path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
                return;
            }
            catch (IOException) when (attempt < Attempts)
            {
                pause();
            }
        }
    }

    public void Dispose() => held.Dispose();
}
