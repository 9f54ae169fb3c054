using System.Reflection;
using System.Security.Cryptography;

namespace ZkMc.Build;

/// <summary>The per-user secret that seals stamps. Losing it costs only a rebuild.</summary>
internal static class BuildSecret
{
    private const int Size = 32;

    /// <summary>If no secret can be kept, it gives a new one each time, and every build does all the work.</summary>
    public static byte[] Load()
    {
        if (Paths.UserFolder() is not { } folder)
        {
            return Random();
        }

        var path = Path.Combine(folder, "build-secret");
        try
        {
            return File.Exists(path) && File.ReadAllBytes(path) is { Length: Size } secret ? secret : Create(path);
        }
        catch (Exception failure) when (FileErrors.Is(failure))
        {
            return Random();
        }
    }

    /// <summary>Of two builds that race here, the second finds the file locked or full, and takes the first one's secret.</summary>
    private static byte[] Create(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                using var file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
                if (file.Length == Size)
                {
                    return new BinaryReader(file).ReadBytes(Size);
                }

                RestrictToOwner(path);
                var secret = Random();
                file.SetLength(0);
                file.Write(secret, 0, Size);
                return secret;
            }
            catch (IOException) when (attempt < 20 && File.Exists(path))
            {
                Thread.Sleep(25);
            }
        }
    }

    /// <summary>.NET Standard lacks File.SetUnixFileMode, which every MSBuild that runs on Unix has.</summary>
    private static void RestrictToOwner(string path)
    {
        const int ownerReadsAndWrites = 0b110_000_000;
        if (Path.DirectorySeparatorChar == '/' && typeof(File).Assembly.GetType("System.IO.UnixFileMode") is { } mode)
        {
            try
            {
                typeof(File).GetMethod("SetUnixFileMode", [typeof(string), mode])
                    .Invoke(null, [path, Enum.ToObject(mode, ownerReadsAndWrites)]);
            }
            catch (TargetInvocationException failure)
            {
                throw new UnauthorizedAccessException(null, failure);
            }
        }
    }

    private static byte[] Random()
    {
        var secret = new byte[Size];
        using var random = RandomNumberGenerator.Create();
        random.GetBytes(secret);
        return secret;
    }
}
