using System.IO.Compression;

namespace ZkMc.Package.Tests;

[TestClass]
public sealed class NoticeTests
{
    private const string Notices = "THIRD-PARTY-NOTICES.txt", Files = "  Files: ";

    [TestMethod]
    [DataRow("ZkMc.Tool")]
    [DataRow("ZkMc.Build")]
    public void Each_file_of_others_code_in_a_package_has_a_notice(string id)
    {
        using var package = Packed.Open(id);
        Assert.Contains("YamlDotNet.dll", OthersCode(package));
        AssertComplete(package);
    }

    [TestMethod]
    public void The_library_carries_no_code_but_ours()
    {
        using var package = Packed.Open("ZkMc");
        Assert.IsEmpty(OthersCode(package));
    }

    internal static void AssertComplete(ZipArchive package)
    {
        using var reader = new StreamReader(package.GetEntry(Notices).Open());
        var text = reader.ReadToEnd();
        var noticed = text.Split("\n\n").Where(notice => notice.Contains("\n  Copyright ")).SelectMany(notice => notice.Split('\n'))
            .Where(line => line.StartsWith(Files, StringComparison.Ordinal)).SelectMany(line => line[Files.Length..].Split(", "));
        Assert.AreEqual("", string.Join(", ", OthersCode(package).Except(noticed)), $"These have no entry in {Notices}.");
        Assert.Contains("Permission is hereby granted", text);
    }

    private static string[] OthersCode(ZipArchive package) =>
        [.. package.Entries.Where(IsCode).Select(entry => entry.Name).Where(name => !IsOurs(name))];

    private static bool IsOurs(string name) => name == "dotnet-zkmc.dll" || name.StartsWith("ZkMc.", StringComparison.Ordinal);

    /// <summary>By the first bytes of a PE, an ELF or a Mach-O file, since a native one may have any name.</summary>
    private static bool IsCode(ZipArchiveEntry entry)
    {
        using var reader = new BinaryReader(entry.Open());
        return reader.ReadBytes(4) is [0x4d, 0x5a, ..] or [0x7f, 0x45, 0x4c, 0x46] or [0xcf, 0xfa, 0xed, 0xfe];
    }
}
