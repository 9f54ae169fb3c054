using System.Collections.Concurrent;
using System.Diagnostics;

namespace ZkMc.Package.Tests;

/// <summary>
/// An MSBuild server that only these tests can reach. Most of a small build's time goes into starting MSBuild, which a server does once.
/// A build that cannot reach its server runs by itself, with the same result.
/// </summary>
internal sealed class BuildServer
{
    private static readonly ConcurrentStack<BuildServer> Idle = new();
    private static readonly Lazy<string> MSBuild = new(FindMSBuild);

    private readonly Dictionary<string, string> variables;
    private readonly Process process;

    private BuildServer(Shell shell)
    {
        variables = new()
        {
            ["MSBUILDNODEHANDSHAKESALT"] = Guid.NewGuid().ToString("N"),
            ["MSBUILDDISABLENODEREUSE"] = null,
            ["DOTNET_CLI_USE_MSBUILD_SERVER"] = "1",
            ["MSBUILDUSESERVER"] = "1",

            // If the tests are killed, an idle server ends by itself after this many milliseconds.
            ["MSBUILDNODECONNECTIONTIMEOUT"] = "300000",
        };
        var start = shell.StartInfo("dotnet", [MSBuild.Value, "-nologo", "-nodemode:8"], variables);
        start.WorkingDirectory = Path.GetTempPath();
        process = Process.Start(start);
    }

    /// <summary>Runs a command of <c>dotnet</c> that is a build, on a server that no other is using.</summary>
    public static Result Run(Shell shell, string[] arguments)
    {
        // A server restores in a further process, which saves little, and which it sometimes fails to reach.
        if (arguments[0] is not ("clean" or "msbuild") && !arguments.Any(argument => argument is "--no-restore" or "--no-build"))
        {
            return shell.DotNet([.. arguments, "-m:1"]);
        }

        var server = Idle.TryPop(out var idle) ? idle : new BuildServer(shell);
        try
        {
            // Further nodes would each have to start, and would stay behind.
            return Shell.Run(shell.StartInfo("dotnet", [.. arguments, "-m:1"], server.variables));
        }
        finally
        {
            Idle.Push(server);
        }
    }

    public static void StopAll()
    {
        while (Idle.TryPop(out var server))
        {
            server.process.Kill();
            server.process.WaitForExit();
            server.process.Dispose();
        }
    }

    /// <summary>That of the SDK which a project outside the checkout gets.</summary>
    private static string FindMSBuild()
    {
        using var temp = new TempFolder();
        var shell = new Shell(temp.Root, temp.Root);
        var version = shell.DotNet("--version").Succeeds().Lines[0];
        var listed = shell.DotNet("--list-sdks").Lines.Single(line => line.StartsWith($"{version} [", StringComparison.Ordinal));
        return Path.Combine(listed[(version.Length + 2)..^1], version, "MSBuild.dll");
    }
}
