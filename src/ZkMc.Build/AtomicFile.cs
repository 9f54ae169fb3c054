namespace ZkMc.Build;

internal static class AtomicFile
{
    /// <summary>The caller holds the lock, so the temporary name can be fixed, and what a killed build left is reused.</summary>
    public static void Write(string path, byte[] content)
    {
        var (folder, name) = (Path.GetDirectoryName(path), Path.GetFileName(path));
        var temporary = Path.Combine(folder, "." + name + ".tmp");
        Directory.CreateDirectory(folder);
        try
        {
            File.WriteAllBytes(temporary, content);
            Patiently(() => Install(temporary, path));
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    /// <returns>Whether it wrote the file.</returns>
    public static bool WriteIfDifferent(string path, byte[] content)
    {
        if (File.Exists(path) && AreEqual(File.ReadAllBytes(path), content))
        {
            return false;
        }

        Write(path, content);
        return true;
    }

    public static void Delete(string path) => Patiently(() => File.Delete(path));

    /// <summary>In one step, so that a failure leaves the old file.</summary>
    private static void Install(string temporary, string path)
    {
        if (File.Exists(path))
        {
            File.Replace(temporary, path, destinationBackupFileName: null, ignoreMetadataErrors: true);
        }
        else
        {
            File.Move(temporary, path);
        }
    }

    /// <summary>On Windows a reader, such as a virus scanner, keeps a file from being replaced or deleted until it lets go.</summary>
    private static void Patiently(Action change)
    {
        const int attempts = 40;
        const int unableToRemoveReplaced = unchecked((int)0x80070497);
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                change();
                return;
            }
            catch (IOException failure)
                when (attempt < attempts && (FileLock.IsTaken(failure) || failure.HResult == unableToRemoveReplaced))
            {
                Thread.Sleep(50);
            }
        }
    }

    /// <summary>Eight bytes at a time, since .NET Standard 2.0 has no spans and this runs before the JIT has optimised it.</summary>
    private static bool AreEqual(byte[] left, byte[] right)
    {
        var (equal, at) = (left.Length == right.Length, 0);
        for (; equal && at + sizeof(long) <= left.Length; at += sizeof(long))
        {
            equal = BitConverter.ToInt64(left, at) == BitConverter.ToInt64(right, at);
        }

        for (; equal && at < left.Length; at++)
        {
            equal = left[at] == right[at];
        }

        return equal;
    }
}
