namespace ZkMc.Benchmarks;

/// <summary>Three schemes side by side, as whole processes. The folding scheme's targets are the paper's times on 32 cores.</summary>
internal sealed class SchemesBenchmark : IBenchmark
{
    public string Name => "schemes";

    public bool Run(TextWriter output, IReadOnlyList<string> arguments)
    {
        using var tool = new ToolRunner();
        var setup = tool["powers.zksetup"];
        tool.Once("setup", "new", "--size", "16385", "-o", setup);
        var table = new TargetTable(output, "Benchmark", "Scheme", "Prove, s", "Verify, s", "Peak MiB", "Proof, bytes");
        Compare("exb_i4a2", "exp_backoff_state_opt_small.gc", ToolRunner.Constants("initialDelay=4"), 82, 9.7);
        Compare("rr_2", "round-robin-2.gc", [], 122, 14);
        return table.Met;

        void Compare(string name, string file, string[] constants, double paperProve, double paperVerify)
        {
            (string Scheme, int? Batch)[] variants = [("symbolic", null), ("explicit", null), ("folding", null), ("folding", 1), ("folding", 4), ("folding", 64), ("folding", 1024)];
            foreach (var (scheme, batch) in variants)
            {
                var (prove, verify) = tool.ProveAndVerify(
                    ToolRunner.Prototype(file), ["--scheme", scheme, "--setup", setup, .. constants], batch is null
                        ? []
                        : ["--batch", $"{batch}"]);
                var hasTarget = (scheme, batch) is ("folding", null);
                table.Row(
                    name,
                    batch is null ? scheme : $"{scheme}, B = {batch}",
                    hasTarget ? table.Against(prove.Seconds, paperProve) : TargetTable.Seconds(prove.Seconds),
                    hasTarget ? table.Against(verify.Seconds, paperVerify) : TargetTable.Seconds(verify.Seconds),
                    table.Against(Math.Max(prove.PeakMiB, verify.PeakMiB), hasTarget ? 2048 : null),
                    new FileInfo(prove.Proof).Length);
            }
        }
    }
}
