using System.Runtime.Versioning;
using System.Security.AccessControl;
using System.Security.Principal;

namespace ZkMc.Files;

/// <summary>Creates a file that only its owner can read, from its first moment.</summary>
internal static class SecretFile
{
    public static FileStream Create(string path) => OperatingSystem.IsWindows()
        ? CreateOnWindows(path)
        : new FileStream(path, new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            BufferSize = 0,
            UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite,
        });

    [SupportedOSPlatform("windows")]
    private static FileStream CreateOnWindows(string path)
    {
        using var identity = WindowsIdentity.GetCurrent();
        var security = new FileSecurity();

        // A protected list inherits nothing from its folder, also after a rename.
        security.SetAccessRuleProtection(isProtected: true, preserveInheritance: false);
        security.AddAccessRule(new FileSystemAccessRule(identity.User!, FileSystemRights.FullControl, AccessControlType.Allow));
        const FileSystemRights rights = FileSystemRights.Write | FileSystemRights.Synchronize;
        return new FileInfo(path).Create(FileMode.CreateNew, rights, FileShare.None, bufferSize: 1, FileOptions.None, security);
    }
}
