namespace ZkMc.Benchmarks;

/// <summary>
/// The rows of the paper's results table, on our own samples with no certificate: the search is part of each time to prove.
/// </summary>
internal sealed class PaperBenchmark : IBenchmark
{
    /// <summary>
    /// The paper's symbolic scheme: obligations; seconds for Farkas, setup and prover together; seconds for the verifier.
    /// </summary>
    private static readonly (string Name, int Obligations, string Prove, string Verify)[] Rows =
    [
        ("exb_i1a2", 217, "82", "9.7"), ("exb_i2a2", 217, "82", "9.6"), ("exb_i4a2", 217, "82", "9.7"), ("exb_i2a3", 260, "83", "9.6"),
        ("exb_i8a2", 217, "82", "9.6"), ("exb_i4a3", 260, "83", "9.6"), ("exb_i8a3", 260, "83", "9.6"), ("exb_i64a3", 260, "83", "9.6"),
        ("exb_i128a3", 260, "83", "9.6"), ("exb_i64a4", 303, "83", "9.6"), ("exb_i128a4", 303, "83", "9.6"),
        ("dhcp_7_2_7", 2_139, "1,211", "118"), ("dhcp_7_3_7", 2_847, "1,574", "154"), ("dhcp_100_3_10", 2_847, "1,573", "154"),
        ("dhcp_1000_3_10", 2_847, "1,574", "154"), ("dhcp_10000_3_10", 2_847, "1,573", "154"), ("dhcp_15_4_10", 3_693, "2,008", "197"),
        ("dhcp_32_5_10", 4_689, "2,553", "251"),
        ("rr_2", 678, "122", "14"), ("rr_3", 3_791, "1,110", "116"), ("rr_4", 13_746, "4,329", "468"), ("rr_5", 38_427, "out of memory", ""),
    ];

    public string Name => "paper";

    public bool Run(TextWriter output, IReadOnlyList<string> arguments)
    {
        using var tool = new ToolRunner();
        var table = new TargetTable(output, "Benchmark", "Obligations", "Search + prove, s", "Verify, s", "Paper: obligations", "Paper: prove, s", "Paper: verify, s");
        foreach (var (name, obligations, paperProve, paperVerify) in Rows)
        {
            var (spec, constants) = Instance(name, tool);
            var (prove, verify) = tool.ProveAndVerify(spec, ["--scheme", "symbolic"], constants);
            table.Row(
                name,
                table.Against(prove.Obligations, name is "dhcp_32_5_10" or "rr_5" ? 2 * obligations : null),
                table.Against(prove.Seconds, name.StartsWith("rr", StringComparison.Ordinal) ? 30 : 3),
                TargetTable.Seconds(verify.Seconds),
                obligations,
                paperProve,
                paperVerify);
        }

        return table.Met;
    }

    private static (string Spec, string[] Constants) Instance(string name, ToolRunner tool)
    {
        static string Sample(string file) => Repo.PathOf($"samples/models/{file}");
        switch (name.Split(['_', 'i', 'a'], StringSplitOptions.RemoveEmptyEntries))
        {
            case ["exb", var delay, var attempts]:
                return (Sample("backoff.zkmc.yaml"), ToolRunner.Constants($"firstDelay={delay}", $"attempts={attempts}"));
            case ["dhcp", var offer, var attempts, var decline]:
                return (Sample("dhcp.zkmc.yaml"), ToolRunner.Constants(
                    $"offerWait={offer}", $"attempts={attempts}", $"declineWait={decline}"));
            default:
                // The number of processes is public, so it stands in the spec.
                File.Copy(Sample("round-robin.gc"), tool[$"{name}.gc"]);
                File.WriteAllText(tool[$"{name}.zkmc.yaml"], File.ReadAllText(Sample("round-robin.zkmc.yaml"))
                    .Replace("processes: 3", $"processes: {name[3..]}"));
                return (tool[$"{name}.zkmc.yaml"], []);
        }
    }
}
