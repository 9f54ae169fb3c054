using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;

namespace ZkMc.Cli.Tests;

/// <summary>What one run of the tool printed.</summary>
internal sealed record Ran(int ExitCode, string Output, string Error)
{
    public JsonNode Json => JsonNode.Parse(Output)!;

    public JsonNode Spec => Json["specs"]![0]!;

    public JsonNode Property(string name) => Spec["properties"]!.AsArray().Single(property => (string?)property!["name"] == name)!;

    public string? Verdict(string name) => (string?)Property(name)["verdict"];

    /// <summary>Asserts the exit code, and that standard error has each of the phrases.</summary>
    public Ran Exits(int code, params string[] errors)
    {
        Assert.AreEqual(code, ExitCode, Error + Output[..Math.Min(Output.Length, 2000)]);
        Assert.DoesNotContain("ZKMC4009", Error);
        Array.ForEach(errors, phrase => Assert.Contains(phrase, Error));
        return this;
    }
}

/// <summary>A scratch folder with a home and an environment of its own, in which the tool runs in process.</summary>
internal sealed class Workspace : IDisposable
{
    public const string TimerSpec = """
        observe:
          done: bool
        properties:
          stops: F done
        """;

    public const string TimerModel = """
        const secretDelay = 1234
        type hiddenTicks: 0..secretDelay
        init: !done && hiddenTicks == secretDelay
        [countDown] hiddenTicks > 0 -> hiddenTicks = hiddenTicks - 1
        [finish] hiddenTicks == 0 && !done -> done = true
        """;

    /// <summary>A timeout that no machine reaches.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromDays(1);

    private readonly TempFolder folder = new();

    public Workspace() => Environment["ZKMC_HOME"] = this["home"];

    public Dictionary<string, string> Environment { get; } = [];

    public bool IsTerminal { get; set; }

    public string this[string relative] => folder.PathOf(relative);

    public string Write(string relative, string text) => folder.Write(relative, text);

    /// <returns>The spec's path.</returns>
    public string Project(string name = "timer", string spec = TimerSpec, string model = TimerModel)
    {
        Write($"{name}.gc", model);
        return Write($"{name}.zkmc.yaml", spec);
    }

    /// <summary>The names of the files in a folder; none if it does not exist.</summary>
    public string[] Files(string relative) =>
        Directory.Exists(this[relative])
            ? [.. Directory.GetFiles(this[relative]).Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal)]
            : [];

    public Ran Run(params string[] arguments) => Run(arguments, CancellationToken.None);

    public Ran Run(string[] arguments, CancellationToken cancellation)
    {
        using MemoryStream output = new(), error = new();
        var host = new Host(output, error)
        {
            Environment = Environment.GetValueOrDefault,
            IsTerminal = IsTerminal,
            Cancellation = cancellation,
        };
        var code = Tool.Run(arguments, host);
        return new Ran(code, Encoding.UTF8.GetString(output.ToArray()).ReplaceLineEndings("\n"), Encoding.UTF8.GetString(error.ToArray())
            .ReplaceLineEndings("\n"));
    }

    /// <summary>Starts the tool as a process of its own, in the workspace.</summary>
    public Process Start(params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", [typeof(Tool).Assembly.Location, .. arguments])
        {
            WorkingDirectory = folder.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach (var (name, value) in Environment)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start)!;
    }

    public Ran RunProcess(params string[] arguments)
    {
        using var process = Start(arguments);
        var (error, output) = (process.StandardError.ReadToEndAsync(), process.StandardOutput.ReadToEnd());
        process.WaitForExit();
        return new Ran(process.ExitCode, output.ReplaceLineEndings("\n"), error.Result.ReplaceLineEndings("\n"));
    }

    public void Dispose() => folder.Dispose();
}

/// <summary>Gives each test a workspace.</summary>
public abstract class WorkspaceTests : IDisposable
{
    private protected Workspace Work { get; } = new();

    public void Dispose()
    {
        Work.Dispose();
        GC.SuppressFinalize(this);
    }
}
