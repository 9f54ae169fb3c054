namespace ZkMc.Build;

internal static class AtomicFile
{
    /// <summary>The caller holds the lock, so the temporary name can be fixed, and what a killed build left is reused.</summary>
    public static void Write(string path, byte[] content) =>
        Staging.Run(Path.Combine(Path.GetDirectoryName(path), "." + Path.GetFileName(path) + ".tmp"), temporary =>
        {
            File.WriteAllBytes(temporary, content);
            Renamer.Default.Move(temporary, path);
        });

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

    public static void Delete(string path) => Renamer.Default.Patiently(() => File.Delete(path));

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
