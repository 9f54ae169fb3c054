using System.Diagnostics;
using ZkMc.Logic;

namespace ZkMc.Benchmarks;

/// <summary>
/// What ZkMc.Build adds to <c>dotnet build</c>, as whole processes. An argument names a feed to use in place of packing one.
/// </summary>
internal sealed class BuildBenchmark : IBenchmark
{
    private const int Many = 50;
    private const double UnchangedTargetSeconds = 0.05;

    public string Name => "build";

    public bool Run(TextWriter output, IReadOnlyList<string> arguments)
    {
        using var folder = new TempFolder();
        var feed = Path.GetFullPath(arguments is [var given, ..] ? given : folder.PathOf("feed"));
        if (arguments.Count == 0)
        {
            Dotnet(folder, "pack", Repo.PathOf("src/ZkMc.Build"), "-c", "Release", "-o", feed);
        }

        foreach (var (project, specs) in new[] { ("plain", 0), ("one", 1), ("many", Many) })
        {
            Create(folder, project, specs, feed);
            Dotnet(folder, "build", project);
        }

        output.WriteLine(
            "Seconds more than the same build without the package: between the lower quartiles of alternating runs of `dotnet build`.\n");
        var table = new TargetTable(output, "Build", "Specs proved", "Seconds more (target)");
        table.Row("1 spec, unchanged", 0, table.Against(Extra(folder, "one", changed: 0, runs: 41), UnchangedTargetSeconds));
        table.Row($"{Many} specs, unchanged", 0, table.Against(Extra(folder, "many", changed: 0, runs: 41), UnchangedTargetSeconds));
        var one = Extra(folder, "one", changed: 1, runs: 7);
        table.Row("1 spec, changed", 1, TargetTable.Seconds(one));
        table.Row($"{Many} specs, one changed", 1, TargetTable.Seconds(Extra(folder, "many", changed: 1, runs: 7)));
        table.Row(
            $"{Many} specs, all changed", Many, table.Against(Extra(folder, "many", changed: Many, runs: 3), Math.Round(Many * one, 1)));
        return table.Met;
    }

    private static void Create(TempFolder folder, string project, int specs, string feed)
    {
        var version = typeof(BuildBenchmark).Assembly.GetName().Version.ToString(3);
        folder.Write($"{project}/Product.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <RestoreSources>{feed}</RestoreSources>
                <RestorePackagesPath>../packages</RestorePackagesPath>
              </PropertyGroup>
              <ItemGroup>{(specs == 0 ? "" : $"""<PackageReference Include="ZkMc.Build" Version="{version}" PrivateAssets="all" />""")}</ItemGroup>
            </Project>
            """);
        for (var s = 0; s < specs; s++)
        {
            foreach (var extension in new[] { ".gc", ".zkmc.yaml" })
            {
                File.Copy(Repo.PathOf($"samples/models/handshake{extension}"), folder.PathOf($"{project}/spec{s}{extension}"));
            }
        }
    }

    /// <summary>A build's time scatters upwards by more than the target, so the lower quartiles of the two kinds are compared.</summary>
    private static double Extra(TempFolder folder, string project, int changed, int runs)
    {
        var pairs = Enumerable.Range(0, runs)
            .Select(_ => (With: Rebuild(folder, project, changed), Without: Rebuild(folder, "plain", 0)))
            .ToList();
        return pairs.Select(pair => pair.With).Order().ElementAt(runs / 4) - pairs.Select(pair => pair.Without).Order().ElementAt(runs / 4);
    }

    private static double Rebuild(TempFolder folder, string project, int changed)
    {
        for (var s = 0; s < changed; s++)
        {
            File.AppendAllText(folder.PathOf($"{project}/spec{s}.gc"), "// An edit.\n");
        }

        var (seconds, log) = Dotnet(folder, "build", project, "--no-restore");
        var proved = log.Split("ZkMc proved").Length - 1;
        return proved == changed
            ? seconds
            : throw new InvalidOperationException(Text.Invariant($"{changed} specs changed, but {proved} were proved."));
    }

    private static (double Seconds, string Log) Dotnet(TempFolder folder, params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", arguments) { WorkingDirectory = folder.Root, RedirectStandardOutput = true };
        (start.Environment["ZKMC_HOME"], start.Environment["MSBUILDDISABLENODEREUSE"]) = (folder.PathOf("home"), "1");
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start);
        var log = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? (clock.Elapsed.TotalSeconds, log) : throw new InvalidOperationException(log);
    }
}
