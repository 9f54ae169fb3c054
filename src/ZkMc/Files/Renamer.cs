namespace ZkMc.Files;

/// <summary>Renames files. On Windows that fails while a reader holds either one open, as a virus scanner does for a moment.</summary>
internal sealed record Renamer
{
    public static Renamer Default { get; } = new();

    public Action<string, string> Rename { get; init; } = (from, to) => File.Move(from, to, overwrite: true);

    public int Attempts { get; init; } = OperatingSystem.IsWindows() ? 200 : 1;

    /// <summary>Runs between two attempts at a rename or a lock.</summary>
    public Action Pause { get; init; } = () => Thread.Sleep(10);

    public void Move(string from, string to)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                Rename(from, to);
                return;
            }
            catch (Exception failure) when (attempt < Attempts && failure is IOException or UnauthorizedAccessException)
            {
                Pause();
            }
        }
    }

    /// <summary>Makes the moves in order. If one fails, those before it are taken back.</summary>
    public void MoveAll(params ReadOnlySpan<(string From, string To)> moves)
    {
        if (moves is not [var (from, to), .. var rest])
        {
            return;
        }

        Move(from, to);
        try
        {
            MoveAll(rest);
        }
        catch (Exception failure) when (InputFiles.IsFileError(failure))
        {
            Move(to, from);
            throw;
        }
    }
}
