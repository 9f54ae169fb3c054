namespace ZkMc.Benchmarks;

/// <summary>
/// Proves and verifies four of SPIN's examples under <c>sealed</c>, as whole processes. Each model includes the example where it lies,
/// and adds the macros that our spec observes. The arguments name the rows to run; without any, all run.
/// </summary>
internal sealed class PromelaBenchmark : IBenchmark
{
    private const int ProveSeconds = 120;

    private static readonly Example[] Examples =
    [
        new(
            "peterson.pml",
            "2",
            "",
            """
            fairness: weak
            observe: { ncrit: 0..2, "flag[2]": bool }
            properties:
              exclusion: G ncrit <= 1
              progress: G F ncrit == 1
              served: "(all i in 0..1: G (flag[i] -> F !flag[i]))"
            """),
        new(
            "abp.pml",
            "2",
            """
            #define sent0 (receiver?[msg0])
            #define sent1 (receiver?[msg1])
            #define acked0 (sender?[ack0])
            #define acked1 (sender?[ack1])
            """,
            """
            observe: { sent0: bool, sent1: bool, acked0: bool, acked1: bool }
            properties:
              acked: G (sent0 -> F acked0) && G (sent1 -> F acked1)
              order: (!sent0 W acked1) && G (sent0 -> (!sent1 W acked0))
            """),
        new(
            "LTL/leader.pml",
            "3 nodes, in place of 5",
            "",
            """
            constants: { N: 3 }
            observe: { nr_leaders: 0..1 }
            properties:
              p0: F nr_leaders > 0
              p1: F G nr_leaders == 1
              p2: G (nr_leaders == 0 U nr_leaders == 1)
              p3: "!(G nr_leaders == 0)"
            """),
        new(
            "LTL/train.pml",
            "4 trains, gate and queue",
            """
            #define occupied (gate@Occupied)
            #define adding (gate@Add1 || gate@Add2)
            #define approaching (train[0]@Approaching)
            #define crossed(i) (train[i]@Crossed)
            #define queued len(list)
            """,
            """
            observe: { occupied: bool, adding: bool, approaching: bool, "crossed[4]": bool, queued: 0..4 }
            properties:
              c1: G F occupied
              c5: "G ((sum i in 0..3: crossed[i]) <= 1)"
              c7: G (adding -> queued < 4)
              c8: (G approaching) -> F crossed[0]
            """),
    ];

    public string Name => "promela";

    public bool Run(TextWriter output, IReadOnlyList<string> arguments)
    {
        var names = Array.ConvertAll(Examples, example => example.File);
        if (!Directory.Exists(SpinExamples.Folder) || arguments.Except(names).Any())
        {
            output.WriteLine($"This benchmark needs {SpinExamples.Folder}. It takes any of {string.Join(", ", names)}.");
            return false;
        }

        using var tool = new ToolRunner();
        var table = new TargetTable(
            output, "Model", "Processes", "Properties", "Prove, s", "Prover's MiB", "Rows", "Proof, KiB", "Verify, s");
        foreach (var example in Examples.Where(example => arguments.Count == 0 || arguments.Contains(example.File)))
        {
            var stem = Path.GetFileNameWithoutExtension(example.File);
            File.WriteAllText(tool[$"{stem}.pml"], $"#include \"{SpinExamples.PathOf(example.File)}\"\n{example.Macros}\n");
            File.WriteAllText(tool[$"{stem}.zkmc.yaml"], $"model: {stem}.pml\nscheme: sealed\n{example.Spec}\n");
            var (prove, verify) = tool.ProveAndVerify(tool[$"{stem}.zkmc.yaml"], []);
            table.Row(
                $"`{example.File}`",
                example.Processes,
                string.Join(", ", verify.Properties.Select(property => (string)property["name"])),
                table.Against(prove.Seconds, ProveSeconds),
                prove.PeakMiB,
                (long)tool.Once("inspect", prove.Proof).Spec["shape"]["derivationRows"],
                prove.ProofKiB,
                TargetTable.Seconds(verify.Seconds));
        }

        return table.Met;
    }

    private sealed record Example(string File, string Processes, string Macros, string Spec);
}
