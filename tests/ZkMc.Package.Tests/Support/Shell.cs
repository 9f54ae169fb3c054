using System.Diagnostics;
using System.Text;

namespace ZkMc.Package.Tests;

/// <summary>How a program ended, and all that it printed.</summary>
internal sealed record Result(int ExitCode, string Output)
{
    public string[] Lines => Output.Split('\n', StringSplitOptions.TrimEntries);

    public Result Succeeds()
    {
        Assert.AreEqual(0, ExitCode, Output);
        return this;
    }

    public Result Fails()
    {
        Assert.AreNotEqual(0, ExitCode, Output);
        return this;
    }

    public Result Says(params string[] texts)
    {
        Array.ForEach(texts, text => Assert.Contains(text, Output, StringComparison.Ordinal));
        return this;
    }

    public Result Omits(params string[] texts)
    {
        Array.ForEach(texts, text => Assert.DoesNotContain(text, Output, StringComparison.Ordinal));
        return this;
    }
}

/// <summary>Runs programs as a user's shell would, free of what the test runner and the CI machine have put in the environment.</summary>
internal sealed class Shell(string folder, string home)
{
    /// <summary>The seconds for a search, which no machine is slow enough to use up.</summary>
    public const string AmpleTime = "86400";

    private static readonly string[] Inherited = ["MSBUILD", "ZKMC_", "GITHUB_", "RUNNER_", "DOTNET_HOST_PATH", "VSTEST_"];

    public string Folder => folder;

    public Dictionary<string, string> Variables { get; } = new()
    {
        ["ZKMC_HOME"] = home,
        ["CI"] = "",

        // Always spelt alike, since a change to it makes the clone compile again.
        ["NUGET_PACKAGES"] = Packed.UsualPackages,
        ["MSBUILDDISABLENODEREUSE"] = "1",
        ["DOTNET_CLI_USE_MSBUILD_SERVER"] = "0",
        ["DOTNET_CLI_UI_LANGUAGE"] = "en",
        ["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1",
        ["DOTNET_NOLOGO"] = "1",
        ["DOTNET_ADD_GLOBAL_TOOLS_TO_PATH"] = "0",
        ["DOTNET_GENERATE_ASPNET_CERTIFICATE"] = "0",
        ["RunAnalyzers"] = "false",
        ["ZkMcTimeout"] = AmpleTime,

        // Most of these processes end before optimising their hot methods would pay. The delay is ten seconds, in hexadecimal.
        ["DOTNET_TC_CallCountingDelayMs"] = "2710",
        ["DOTNET_TieredPGO"] = "0",
    };

    public Result DotNet(params string[] arguments) => Run("dotnet", arguments);

    public Result Run(string program, params string[] arguments) => Run(StartInfo(program, arguments, []));

    /// <param name="program">Found on the PATH.</param>
    /// <param name="arguments">Each reaches it as it is.</param>
    /// <param name="overrides">Take the place of <see cref="Variables"/>. Null unsets one.</param>
    public ProcessStartInfo StartInfo(string program, string[] arguments, Dictionary<string, string> overrides)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        start.Environment.Keys.Where(name => Inherited.Any(prefix => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))).ToList()
            .ForEach(name => start.Environment.Remove(name));
        Variables.Concat(overrides).ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        return start;
    }

    public static Result Run(ProcessStartInfo start)
    {
        using var process = Process.Start(start);
        var (output, error) = (Drain(process.StandardOutput), Drain(process.StandardError));
        process.WaitForExit();
        return new Result(process.ExitCode, output.Result + error.Result);
    }

    private static Task<string> Drain(StreamReader stream) =>
        Task.Factory.StartNew(stream.ReadToEnd, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
