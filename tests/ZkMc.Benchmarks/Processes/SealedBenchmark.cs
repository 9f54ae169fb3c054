namespace ZkMc.Benchmarks;

/// <summary>The sealed scheme beside the symbolic one, as whole processes and with no certificate given.</summary>
internal sealed class SealedBenchmark : IBenchmark
{
    public string Name => "sealed";

    public bool Run(TextWriter output, IReadOnlyList<string> arguments)
    {
        using var tool = new ToolRunner();
        var table = new TargetTable(
            output, "Sample", "Rows", "Prove, s", "Verify, s", "Prover's MiB", "Proof, KiB", "`symbolic`: prove, s", "verify, s", "KiB");
        Compare("DHCP", Sample("dhcp"), (prove, verify) => (1.5 * prove, verify, 64));
        Compare("Back-off", Sample("backoff"), null);
        Compare("Round robin of 3", RoundRobin(3), null);
        Compare("Round robin of 5", RoundRobin(5), null);
        Compare("Round robin of 8", RoundRobin(8), (_, _) => (10, null, null));
        return table.Met;

        string RoundRobin(int processes)
        {
            File.Copy(Repo.PathOf("samples/models/round-robin.gc"), tool["round-robin.gc"], overwrite: true);
            File.WriteAllText(
                tool["round-robin.zkmc.yaml"], File.ReadAllText(Sample("round-robin")).Replace("processes: 3", $"processes: {processes}"));
            return tool["round-robin.zkmc.yaml"];
        }

        void Compare(string name, string spec, Func<double, double, (double? Prove, double? Verify, long? KiB)> targetsFrom)
        {
            var (prove, oldProve) = tool.SideBySide(Prove("sealed"), Prove("symbolic"));
            var (verify, oldVerify) = tool.SideBySide(Verify(prove, "sealed"), Verify(oldProve, "symbolic"));
            var targets = targetsFrom?.Invoke(oldProve.Seconds, oldVerify.Seconds) ?? default;
            table.Row(
                name,
                (long)tool.Once("inspect", prove.Proof).Spec["shape"]["derivationRows"],
                Against(prove.Seconds, targets.Prove),
                Against(verify.Seconds, targets.Verify),
                prove.PeakMiB,
                table.Against(prove.ProofKiB, targets.KiB),
                TargetTable.Seconds(oldProve.Seconds),
                TargetTable.Seconds(oldVerify.Seconds),
                oldProve.ProofKiB);

            string[] Prove(string scheme) => ["prove", spec, "--scheme", scheme, "-o", tool[scheme]];

            string[] Verify(ToolRun proved, string scheme) => ["verify", proved.Proof, "--spec", spec, "--scheme", scheme];
        }

        string Against(double seconds, double? target) => target is { } most ? table.Against(seconds, most) : TargetTable.Seconds(seconds);
    }

    private static string Sample(string name) => Repo.PathOf($"samples/models/{name}.zkmc.yaml");
}
