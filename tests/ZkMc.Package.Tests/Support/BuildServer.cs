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
        var restores = arguments[0] is not ("clean" or "msbuild") && !arguments.Any(argument => argument is "--no-restore" or "--no-build");

        // The answer to a query is in no log, so Completed could not supply it.
        if (restores || arguments.Any(argument => argument.StartsWith("-get", StringComparison.Ordinal)))
        {
            return shell.DotNet([.. arguments, "-m:1"]);
        }

        var server = Idle.TryPop(out var idle) ? idle : new BuildServer(shell);
        try
        {
            using var temp = new TempFolder();
            var log = temp.Write("server.log", "");
            var verbosity = arguments.LastOrDefault(argument => argument.StartsWith("-v:", StringComparison.Ordinal))?[3..] ?? "minimal";
            var logger = $"-flp9:LogFile={log};Verbosity={verbosity};Summary;Encoding=UTF-8";

            // Further nodes would each have to start, and would stay behind.
            var relayed = Shell.Run(shell.StartInfo("dotnet", [.. arguments, "-m:1", logger], server.variables));
            return Completed(relayed, File.ReadAllText(log));
        }
        finally
        {
            Idle.Push(server);
        }
    }

    /// <summary>
    /// Under load, a server's client can drop the last lines of a build and its result, and then exits with 1 whatever the result was
    /// (https://github.com/dotnet/msbuild/issues/14172). The log that the server writes itself has both.
    /// </summary>
    public static Result Completed(Result relayed, string log)
    {
        if (relayed.ExitCode != 1)
        {
            return relayed;
        }

        var lines = new Result(0, log).Lines;
        var verdict = lines.LastOrDefault(line => line is "Build succeeded." or "Build FAILED.");
        var succeeded = verdict == "Build succeeded." && !relayed.Output.Contains(": error ", StringComparison.Ordinal);
        var dropped = lines.Except(relayed.Lines).Append(verdict is null ? "The server's own log breaks off before the build's end." : "");
        return new Result(succeeded ? 0 : 1, $"{relayed.Output}\n{string.Join('\n', dropped)}");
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
