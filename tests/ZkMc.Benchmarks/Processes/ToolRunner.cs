using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;

namespace ZkMc.Benchmarks;

/// <summary>One whole process of the tool.</summary>
/// <param name="Seconds">Wall time, start-up included.</param>
/// <param name="PeakMiB">Peak resident memory; 0 where GNU time is not installed.</param>
/// <param name="Json">What it printed.</param>
internal sealed record ToolRun(double Seconds, long PeakMiB, JsonNode Json)
{
    public JsonNode Spec => Json["specs"][0];

    public string Proof => (string)Spec["proof"];

    public long ProofKiB => (new FileInfo(Proof).Length + 1023) / 1024;

    public IEnumerable<JsonNode> Properties => Spec["properties"].AsArray();

    public long Obligations => Properties.Sum(property => (long?)property["obligations"] ?? 0);
}

/// <summary>Runs the tool as a user has it, in a scratch folder with a home of its own.</summary>
/// <param name="tool">The command, if it is not this checkout's.</param>
internal sealed class ToolRunner(string tool = null) : IDisposable
{
    private const string GnuTime = "/usr/bin/time";

    private readonly TempFolder folder = new();

    public string this[string relative] => folder.PathOf(relative);

    public static string Prototype(string file) => Path.Combine(Repo.ExternalData, "prototype", file);

    public static string[] Constants(params string[] pairs) => [.. pairs.SelectMany(pair => new[] { "--const", pair })];

    /// <summary>The median of five runs; of three if a run takes over two seconds; one run if it takes over twenty.</summary>
    public ToolRun Median(params string[] arguments)
    {
        var first = Once(arguments);
        var runs = first.Seconds > 20 ? 1 : first.Seconds > 2 ? 3 : 5;
        return Enumerable.Range(1, runs - 1).Select(_ => Once(arguments)).Append(first).OrderBy(run => run.Seconds).ElementAt(runs / 2);
    }

    /// <summary>The medians of two commands that take turns, so that a change in the machine's speed falls on both.</summary>
    public (ToolRun First, ToolRun Second) SideBySide(string[] first, string[] second) => SideBySide(() => Once(first), () => Once(second));

    /// <inheritdoc cref="SideBySide(string[], string[])"/>
    public static (ToolRun First, ToolRun Second) SideBySide(Func<ToolRun> first, Func<ToolRun> second)
    {
        List<(ToolRun First, ToolRun Second)> pairs = [(first(), second())];
        var runs = pairs[0].First.Seconds + pairs[0].Second.Seconds > 2 ? 5 : 31;
        pairs.AddRange(Enumerable.Range(1, runs - 1).Select(_ => (first(), second())));
        return (Middle(pairs.Select(pair => pair.First)), Middle(pairs.Select(pair => pair.Second)));

        ToolRun Middle(IEnumerable<ToolRun> all) => all.OrderBy(run => run.Seconds).ElementAt(runs / 2);
    }

    public (ToolRun Prove, ToolRun Verify) ProveAndVerify(string spec, string[] flags, string[] proverFlags = null)
    {
        var prove = Median(["prove", spec, "-o", this["out"], .. flags, .. proverFlags ?? []]);
        return (prove, Median(["verify", prove.Proof, "--spec", spec, .. flags]));
    }

    /// <summary>Only <c>check</c> may end with a verdict other than success.</summary>
    public ToolRun Once(params string[] arguments)
    {
        string[] meter = OperatingSystem.IsLinux() && File.Exists(GnuTime) ? [GnuTime, "-q", "-f", "%M", "-o", this["peak"]] : [];
        string[] command = [.. meter, tool ?? InstalledTool.Command, .. arguments, "--json"];
        var start = new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["ZKMC_HOME"] = this["home"];
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start);
        var (errors, output) = (process.StandardError.ReadToEndAsync(), process.StandardOutput.ReadToEnd());
        process.WaitForExit();
        var seconds = clock.Elapsed.TotalSeconds;
        if (process.ExitCode != 0 && !(arguments[0] == "check" && process.ExitCode is 1 or 3))
        {
            throw new InvalidOperationException($"zkmc {string.Join(' ', arguments)} failed:\n{errors.Result}");
        }

        return new ToolRun(seconds, meter.Length == 0
            ? 0
            : long.Parse(File.ReadAllText(this["peak"]), CultureInfo.InvariantCulture) / 1024, JsonNode.Parse(output));
    }

    public void Dispose() => folder.Dispose();
}
