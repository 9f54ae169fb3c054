namespace ZkMc.Logic;

/// <summary>Renames files. On Windows that fails while a reader holds either one open, as a virus scanner does for a moment.</summary>
internal sealed class Renamer
{
    public static Renamer Default { get; } = new();

    public Action<string, string> Rename { get; set; } = Replace;

    public int Attempts { get; set; } = Path.DirectorySeparatorChar == '\\' ? 200 : 1;

    /// <summary>Runs between two attempts at a rename or a lock.</summary>
    public Action Pause { get; set; } = () => Thread.Sleep(10);

    public void Move(string from, string to) => Patiently(() => Rename(from, to));

    /// <summary>Makes the moves in order. If one fails, those before it are taken back.</summary>
    public void MoveAll(params (string From, string To)[] moves)
    {
        var done = 0;
        try
        {
            for (; done < moves.Length; done++)
            {
                Move(moves[done].From, moves[done].To);
            }
        }
        catch (Exception failure) when (FileErrors.Is(failure))
        {
            while (--done >= 0)
            {
                Move(moves[done].To, moves[done].From);
            }

            throw;
        }
    }

    public void Patiently(Action change)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                change();
                return;
            }
            catch (Exception failure) when (attempt < Attempts && failure is IOException or UnauthorizedAccessException)
            {
                Pause();
            }
        }
    }

    /// <summary>In one step, so that a failure leaves the old file.</summary>
    private static void Replace(string from, string to)
    {
#if NET
        File.Move(from, to, overwrite: true);
#else
        if (File.Exists(to))
        {
            File.Replace(from, to, destinationBackupFileName: null, ignoreMetadataErrors: true);
        }
        else
        {
            File.Move(from, to);
        }
#endif
    }
}
