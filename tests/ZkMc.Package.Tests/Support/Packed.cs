using System.IO.Compression;

namespace ZkMc.Package.Tests;

/// <summary>
/// A fresh copy of the checkout, and the packages that it packs. The checkout itself is only read.
/// ZKMC_TEST_FEED names packages to test instead, which saves the packing while one works on a test.
/// </summary>
[TestClass]
public static class Packed
{
    private static readonly TempFolder Scratch = new();
    private static readonly Lazy<Result> DemoRun = new(RunDemo);
    private static readonly Lazy<string> FeedFolder = new(Pack);
    private static readonly Lazy<string> ToolFile = new(UnpackTool);

    internal static string Version { get; } = typeof(Packed).Assembly.GetName().Version.ToString(3);

    internal static string UsualPackages { get; } = Environment.GetEnvironmentVariable("NUGET_PACKAGES")
        ?? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget", "packages");

    /// <summary>What the README's first command printed in the fresh clone.</summary>
    internal static Result Demo => DemoRun.Value;

    internal static string Feed => FeedFolder.Value;

    /// <summary>The main assembly of the tool that ZkMc.Build carries.</summary>
    internal static string Tool => ToolFile.Value;

    /// <summary>The package cache of the tests' projects.</summary>
    internal static string Packages => Scratch.PathOf("packages");

    /// <summary>A repository whose own settings would break any build that inherits them.</summary>
    internal static string Host => Scratch.PathOf("host");

    /// <summary>It lies in the host as a submodule does.</summary>
    internal static string Clone => Path.Combine(Host, "tools", "a clone");

    [AssemblyCleanup]
    public static void Delete()
    {
        BuildServer.StopAll();
        Scratch.Dispose();
    }

    /// <summary>Does work that builds in the clone, while no other does.</summary>
    internal static T InClone<T>(Func<Shell, T> work)
    {
        Demo.Succeeds();
        lock (Scratch)
        {
            return work(CloneShell());
        }
    }

    internal static ZipArchive Open(string id) => ZipFile.OpenRead(Path.Combine(Feed, $"{id}.{Version}.nupkg"));

    internal static void CopyFolder(string from, string to, params string[] skipped)
    {
        Directory.CreateDirectory(to);
        foreach (var entry in new DirectoryInfo(from).EnumerateFileSystemInfos().Where(entry => !skipped.Contains(entry.Name)))
        {
            if (entry is FileInfo file)
            {
                file.CopyTo(Path.Combine(to, file.Name));
            }
            else
            {
                CopyFolder(entry.FullName, Path.Combine(to, entry.Name), skipped);
            }
        }
    }

    private static Shell CloneShell() => new(Clone, Scratch.PathOf("home"));

    private static Result RunDemo()
    {
        CopyFolder(Repo.Root, Clone, ".git", ".vs", "bin", "obj", "artifacts", "TestResults");
        Scratch.Write($"{Clone}/artifacts/feed/README.txt", File.ReadAllText(Repo.PathOf("artifacts/feed/README.txt")));
        foreach (var name in new[] { "Directory.Build.props", "Directory.Build.targets", "Directory.Packages.props" })
        {
            Scratch.Write($"{Host}/{name}", """<Project><Import Project="only-the-host-has-this.props" /></Project>""");
        }

        Scratch.Write($"{Host}/Directory.Build.rsp", "-onlyTheHostKnowsThis\n");
        Scratch.Write($"{Host}/global.json", """{ "sdk": { "version": "1.0.100", "rollForward": "disable" } }""");
        Scratch.Write($"{Host}/.editorconfig", "[*.cs]\ndotnet_diagnostic.CS8019.severity = error\n");
        Scratch.Write($"{Host}/.globalconfig", "is_global = true\ndotnet_diagnostic.CS8019.severity = error\n");
        return CloneShell().DotNet("build", "build/Demo.proj");
    }

    private static string Pack() => Environment.GetEnvironmentVariable("ZKMC_TEST_FEED") ?? InClone(shell =>
    {
        BuildServer.Run(shell, ["pack", "ZkMc.Build.sln", "-c", "Release", "-o", Scratch.PathOf("feed")]).Succeeds();
        return Scratch.PathOf("feed");
    });

    private static string UnpackTool()
    {
        using var package = Open("ZkMc.Build");
        package.ExtractToDirectory(Scratch.PathOf("unpacked"));
        return Scratch.PathOf("unpacked/tool/dotnet-zkmc.dll");
    }
}
