namespace ZkMc.Schemes;

/// <summary>One user's notes of the setups that have passed the full check: an empty file for each digest.</summary>
internal static class CheckedSetups
{
    /// <summary>Raise it whenever the check becomes stricter, so that earlier notes stop counting.</summary>
    private const string Suffix = ".checked-1";

    public static bool Contains(string? folder, Setup setup) => !string.IsNullOrEmpty(folder) && File.Exists(NoteOf(folder, setup));

    public static void Add(string? folder, Setup setup)
    {
        if (string.IsNullOrEmpty(folder))
        {
            return;
        }

        try
        {
            _ = OperatingSystem.IsWindows()
                ? Directory.CreateDirectory(folder)
                : Directory.CreateDirectory(folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
            File.WriteAllBytes(NoteOf(folder, setup), []);
        }
        catch (Exception e) when (FileErrors.Is(e))
        {
            // A note only saves time: without it the setup is checked again.
        }
    }

    private static string NoteOf(string folder, Setup setup) => Path.Combine(folder, setup.Digest.Hex + Suffix);
}
