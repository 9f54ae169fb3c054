using System.Security.Cryptography;

namespace ZkMc.Package.Tests;

/// <summary>The packed tool, unchanged, on the runtime of another platform.</summary>
[TestClass]
public sealed class EmulationTests
{
    [TestMethod]
    public void The_tool_for_windows_makes_and_verifies_the_same_proofs_under_wine()
    {
        Platform.Require("win-x64");
        using var repo = new Workspace();
        var wine = new Platform("wine", LayOut(repo, "win-x64", "apphost.exe", "hostfxr.dll"));
        repo.Shell.Variables["WINEPREFIX"] = repo.PathOf("wine");
        repo.Shell.Variables["WINEDEBUG"] = "-all";
        wine.Variables["DOTNET_ROOT_X64"] = "Z:" + repo.PathOf("runtime");

        // Otherwise a new prefix offers to download Mono and Gecko, and adds entries to the user's menus.
        repo.Shell.Variables["WINEDLLOVERRIDES"] = "mshtml,winemenubuilder.exe=d;mscoree=d";
        try
        {
            repo.Shell.Run("wine", "wineboot", "--init").Succeeds();

            // Wine's loader needs its own mscoree to map an assembly.
            repo.Shell.Variables["WINEDLLOVERRIDES"] = "mshtml,winemenubuilder.exe=d";
            wine.AssertAgreesOnTheBurner(repo);
        }
        finally
        {
            repo.Shell.Run("wineserver", "--wait");
        }
    }

    [TestMethod]
    public void The_tool_for_arm64_makes_and_verifies_the_same_proofs_under_qemu()
    {
        Platform.Require("linux-arm64");
        using var repo = new Workspace();

        // QEMU's default processor signs its pointers, which is slow to emulate.
        var qemu = new Platform("qemu-aarch64-static", "-cpu", "neoverse-n1", LayOut(repo, "linux-arm64", "apphost", "libhostfxr.so"));
        qemu.Variables["DOTNET_ROOT_ARM64"] = repo.PathOf("runtime");
        qemu.AssertAgreesOnTheBurner(repo);
    }

    /// <summary>Installs the platform's runtime in the workspace, and returns a program that starts the tool on it.</summary>
    private static string LayOut(Workspace repo, string platform, string starter, string resolver)
    {
        // The runtime maps compiled code twice for this protection, and under Wine 8 then crashes when it frees some.
        repo.Shell.Variables["DOTNET_EnableWriteXorExecute"] = "0";
        var version = Environment.Version.ToString(3);
        var (runtime, host) = ($"microsoft.netcore.app.runtime.{platform}", $"microsoft.netcore.app.host.{platform}");

        // Outside the workspace, whose sources are local.
        using var fetching = new TempFolder();
        fetching.Write("Fetch.proj", File.ReadAllText(Repo.PathOf("build/packaging/Fetch.proj")));
        var shell = new Shell(fetching.Root, repo.Home);
        (shell.Variables["FetchPackages"], shell.Variables["FetchVersion"]) = ($"{runtime};{host}", version);
        shell.DotNet("restore", "Fetch.proj").Succeeds();

        var framework = repo.PathOf($"runtime/shared/Microsoft.NETCore.App/{version}");
        Packed.CopyFolder(Directory.GetDirectories(In(runtime, "lib")).Single(), framework);
        Packed.CopyFolder(In(runtime, "native"), framework);
        var resolvers = Directory.CreateDirectory(repo.PathOf($"runtime/host/fxr/{version}")).FullName;
        File.Move(Path.Combine(framework, resolver), Path.Combine(resolvers, resolver));

        // As "dotnet tool install" does, this writes the assembly's name over the starter's placeholder.
        Packed.CopyFolder(Path.GetDirectoryName(Packed.Tool), repo.PathOf("tool"));
        var program = repo.PathOf($"tool/{starter}");
        File.Copy(In(host, $"native/{starter}"), program);
        var image = File.ReadAllBytes(program);
        var placeholder = System.Text.Encoding.ASCII.GetBytes(Convert.ToHexStringLower(SHA256.HashData("foobar"u8)));
        "dotnet-zkmc.dll\0"u8.CopyTo(image.AsSpan(image.AsSpan().IndexOf(placeholder)));
        File.WriteAllBytes(program, image);
        return program;

        string In(string package, string relative) => Path.Combine(Packed.UsualPackages, package, version, "runtimes", platform, relative);
    }
}
