namespace ZkMc.Benchmarks;

/// <summary>The DHCP sample under <c>sealed</c>, beside an older tool under <c>symbolic</c>. The argument is that tool's program.</summary>
internal sealed class SpeedUpBenchmark : IBenchmark
{
    public string Name => "speed-up";

    public bool Run(TextWriter output, IReadOnlyList<string> arguments)
    {
        if (arguments is not [var olderTool] || !File.Exists(olderTool))
        {
            output.WriteLine("This one needs the path of an older tool's program, dotnet-zkmc, after its name.");
            return arguments.Count == 0;
        }

        using ToolRunner now = new(), older = new(Path.GetFullPath(olderTool));
        CopySample(now, "sealed");
        CopySample(older, "symbolic");
        var table = new TargetTable(output, "Command", "Older tool, `symbolic`, ms", "This tool, `sealed`, ms", "Times faster");
        Compare(8, tool => ["check", tool["dhcp.zkmc.yaml"]]);
        Compare(1, tool => ["prove", tool["dhcp.zkmc.yaml"], "-o", tool["out"]]);
        Compare(3, tool => ["verify", tool["out/dhcp.zkproof"], "--spec", tool["dhcp.zkmc.yaml"]]);
        return table.Met;

        void Compare(double target, Func<ToolRunner, string[]> command)
        {
            var (before, after) = ToolRunner.SideBySide(() => Succeed(older, command(older)), () => Succeed(now, command(now)));
            table.Row(
                $"`{command(now)[0]}`",
                $"{1000 * before.Seconds:0}",
                $"{1000 * after.Seconds:0}",
                table.Times(before.Seconds / after.Seconds, target));
        }
    }

    private static void CopySample(ToolRunner tool, string scheme)
    {
        File.Copy(Repo.PathOf("samples/models/dhcp.gc"), tool["dhcp.gc"]);
        var spec = File.ReadAllText(Repo.PathOf("samples/models/dhcp.zkmc.yaml"));
        File.WriteAllText(tool["dhcp.zkmc.yaml"], spec.Replace("scheme: sealed", $"scheme: {scheme}"));
    }

    /// <summary>A check that gave up would be quick too.</summary>
    private static ToolRun Succeed(ToolRunner tool, string[] command)
    {
        var run = tool.Once(command);
        return run.Properties.All(property => (string)property["verdict"] == "holds")
            ? run
            : throw new InvalidOperationException($"zkmc {command[0]} left a property open:\n{run.Json}");
    }
}
