namespace ZkMc.Logic;

/// <summary>A file is written under a temporary name and then renamed, so that no reader, crash or full disk sees part of it.</summary>
internal static class Staging
{
    public static string TemporaryBeside(string path) => Path.Combine(FolderOf(path), $".{Path.GetRandomFileName()}.tmp");

    /// <summary>Makes the folder, and removes whatever the work leaves under the temporary name.</summary>
    public static void Run(string temporary, Action<string> writeAndRename)
    {
        var folder = FolderOf(temporary);
        Directory.CreateDirectory(File.Exists(folder) ? throw new IOException("A file has the name of its folder.") : folder);
        try
        {
            writeAndRename(temporary);
        }
        finally
        {
            Discard(temporary);
        }
    }

    public static void Discard(string temporary)
    {
        try
        {
            File.Delete(temporary);
        }
        catch (Exception failure) when (FileErrors.Is(failure))
        {
            // The failure that led here is the one to report.
        }
    }

    private static string FolderOf(string path) => Path.GetDirectoryName(Path.GetFullPath(path)) ?? path;
}
