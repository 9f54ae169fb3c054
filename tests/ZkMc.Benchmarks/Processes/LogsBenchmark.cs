namespace ZkMc.Benchmarks;

/// <summary>Logs of the burner sample, as whole processes.</summary>
internal sealed class LogsBenchmark : IBenchmark
{
    public string Name => "logs";

    public bool Run(TextWriter output, IReadOnlyList<string> arguments)
    {
        using var tool = new ToolRunner();
        var (spec, model) = (Repo.PathOf("samples/burner/Vendor/burner.zkmc.yaml"), Repo.PathOf("samples/burner/Vendor/burner.gc"));
        var table = new TargetTable(output, "Log", "Check, s", "Prove, s", "Verify, s", "Prover's MiB", "Proof, KiB");
        var (prove, verify) = Measure("1,000 steps", spec, ["--run", Steps(1_000)], (10, 1.5));
        Measure("10,000 steps", spec, ["--run", Steps(10_000)], (12 * prove, 12 * verify));
        table.Row("1,000,000 steps", table.Against(tool.Median("check", spec, "--run", Steps(1_000_000)).Seconds, 5), "", "", "", "");

        const string Changes = "demand,flame,fan,gas 1,0,0,Off 1,0,1,Off 1,0,1,Low 1,1,1,Low 1,1,1,High 0,1,1,High 0,0,1,Off 0,0,0,Off";
        File.WriteAllLines(tool["changes.csv"], Changes.Split(' '));
        File.Copy(model, tool["burner.gc"]);

        // The search for the properties' certificates depends on the purge too, and is not what this measures.
        var ports = File.ReadAllText(spec).Split("\nproperties:")[0];
        File.WriteAllText(tool["burner.zkmc.yaml"], ports + "\nruns: { field: { log: changes.csv, rows: changes } }\n");
        (prove, verify) = Measure("8 changes, with a purge of 12 steps", tool["burner.zkmc.yaml"], [], null);
        var slow = ToolRunner.Constants("purgeTime=1000000000");
        Measure("The same with 10^9", tool["burner.zkmc.yaml"], [], (1.5 * prove, 1.5 * verify), slow);
        return table.Met;

        // The thermostat changes its mind about once a minute, so that the burner passes through all its phases.
        string Steps(int count)
        {
            var (random, demand) = (new Random(1), true);
            File.WriteAllLines(tool["inputs.csv"], Enumerable.Range(0, count)
                .Select(_ => $"{demand ^= random.Next(60) == 0},{random.Next(12) > 0},{random.Next(20) == 0}")
                .Prepend("demand,flame,reset"));
            tool.Once("simulate", spec, "--run", tool["inputs.csv"], "--steps", $"{count}", "-o", tool[$"steps{count}.csv"]);
            return tool[$"steps{count}.csv"];
        }

        (double Prove, double Verify) Measure(
            string name, string file, string[] flags, (double Prove, double Verify)? most, string[] secret = null)
        {
            var check = tool.Median(["check", file, .. flags, .. secret ?? []]);
            var (proved, verified) = tool.ProveAndVerify(file, flags, secret);
            table.Row(
                name,
                TargetTable.Seconds(check.Seconds),
                most is null ? TargetTable.Seconds(proved.Seconds) : table.Against(proved.Seconds, most.Value.Prove),
                most is null ? TargetTable.Seconds(verified.Seconds) : table.Against(verified.Seconds, most.Value.Verify),
                proved.PeakMiB,
                proved.ProofKiB);
            return (proved.Seconds, verified.Seconds);
        }
    }
}
