using System.Diagnostics;

namespace ZkMc.Benchmarks;

/// <summary>The tool, installed from this checkout as a user would, and so native if it can be; or what ZKMC_TOOL names.</summary>
internal static class InstalledTool
{
    public static string Command => field ??= Environment.GetEnvironmentVariable("ZKMC_TOOL") ?? Install();

    private static string Install()
    {
        var folder = Repo.PathOf("artifacts/benchmark-tool");
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }

        Dotnet("build", Repo.PathOf("build/Install.proj"), $"-p:ToolPath={folder}");
        return Path.Combine(folder, "dotnet-zkmc");
    }

    private static void Dotnet(params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true };

        // A build node that outlived the command would hold the pipe open.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["UseSharedCompilation"] = "false";
        using var process = Process.Start(start);
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException(output);
        }
    }
}
