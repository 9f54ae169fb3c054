using System.Security.Cryptography;
using System.Text;

namespace ZkMc.Build;

/// <summary>
/// <c>obj/zkmc</c>. It has a folder for each distinct request, one for each <see cref="KeptFile"/>, and a manifest for each framework
/// and configuration that was built. Builds that make the same request share its folder, and so its proof.
/// </summary>
internal sealed class WorkFolder(string root, string buildName) : IDisposable
{
    private const string ManifestExtension = ".build";

    private FileStream? held;

    public string ManifestFile { get; } = Path.Combine(root, NameFor(buildName) + ManifestExtension);

    /// <summary>Lists the requests that the last publication of this build added.</summary>
    public string PublishManifestFile => Path.ChangeExtension(ManifestFile, ".publish" + ManifestExtension);

    public static string NameFor(string text)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Encoding.UTF8.GetBytes(text));
        return ShortName(hash.GetHashAndReset());
    }

    public static string ShortName(byte[] hash) => BitConverter.ToString(hash, 0, 8).Replace("-", "");

    public static void DeleteFolder(string folder)
    {
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    public string FolderOf(string requestName) => Path.Combine(root, requestName);

    public bool TryLock() => (held = FileLock.TryTake(Path.Combine(root, "lock"))) is not null;

    /// <summary>Deletes the folders of these requests, and of those that no build makes any longer.</summary>
    public void Sweep(params string[] discarded)
    {
        var wanted = new HashSet<string>(StringComparer.Ordinal);
        foreach (var file in Directory.GetFiles(root, "*" + ManifestExtension))
        {
            wanted.UnionWith(Manifest.Read(file).Requests);
        }

        wanted.ExceptWith(discarded);
        foreach (var folder in Directory.GetDirectories(root))
        {
            // The form of the name keeps out a folder of the user's.
            if (Path.GetFileName(folder) is var name && IsShortName(name) && !wanted.Contains(name))
            {
                DeleteFolder(folder);
            }
        }
    }

    public void Dispose() => held?.Dispose();

    private static bool IsShortName(string name) => name.Length == 16 && Array.TrueForAll(name.ToCharArray(), Uri.IsHexDigit);
}
