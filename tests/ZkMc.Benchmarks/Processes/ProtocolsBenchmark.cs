using ZkMc.Language;

namespace ZkMc.Benchmarks;

/// <summary>
/// Well-known protocols under <c>sealed</c> with the default settings, as whole processes, beside SPIN's whole run on the finite ones.
/// The arguments name the rows to run; without any, all run.
/// </summary>
internal sealed class ProtocolsBenchmark : IBenchmark
{
    private const int ProveSeconds = 120;
    private const int ProveMiB = 8 * 1024;
    private const int QuickSeconds = 30;
    private const int QuickCount = 10;
    private const int VerifySeconds = 3;
    private const int SpinSeconds = 300;

    private static readonly string[] Sealed = ["--scheme", "sealed"];

    public string Name => "protocols";

    public bool Run(TextWriter output, IReadOnlyList<string> arguments)
    {
        if (!Spin.IsInstalled || !Directory.Exists(ProtocolSuite.Folder))
        {
            output.WriteLine($"This benchmark needs `spin`, `gcc` and {ProtocolSuite.Folder}.");
            return false;
        }

        using var suite = new ProtocolSuite();
        var names = suite.All.Select(protocol => protocol.Name).ToList();
        if (arguments.Except(names).FirstOrDefault() is { } unknown)
        {
            output.WriteLine($"'{unknown}' is none of {string.Join(", ", names)}.");
            return false;
        }

        using var tool = new ToolRunner();
        var table = new TargetTable(
            output, "Protocol", "Agree", "SPIN, s", "`check`, s", "Prove, s", "Prover's MiB", "Rows", "Proof, KiB", "Verify, s");
        var chosen = suite.All.Where(protocol => arguments.Count == 0 || arguments.Contains(protocol.Name));
        var proofs = chosen.ToDictionary(protocol => protocol, protocol => Measure(protocol, tool, table));

        output.WriteLine(
            "\nAgree: properties on which `check`, SPIN if it decides, and the expected verdict agree. SPIN: with gcc -O2 / -O0, given "
            + $"{SpinSeconds} s and {SpinRun.MemoryMiB / 1024} GiB for each property; the quicker is the target of `check`.");
        if (suite.ThirdParty.All(proofs.ContainsKey))
        {
            var quick = table.AtLeast(suite.ThirdParty.Count(protocol => proofs[protocol]?.Seconds <= QuickSeconds), QuickCount);
            output.WriteLine($"Of the first {suite.ThirdParty.Count}, proved within {QuickSeconds} s: {quick}.");
        }

        return table.Met && !proofs.ContainsValue(null);
    }

    /// <summary>Writes the row, and returns the run of <c>prove</c> if its proof was accepted.</summary>
    private static ToolRun? Measure(Protocol protocol, ToolRunner tool, TargetTable table)
    {
        var spin = protocol.IsFinite ? RunSpin(protocol) : [];
        var check = Try(() => tool.Median(["check", protocol.Spec, .. Sealed]));
        var prove = Try(() => tool.Median(["prove", protocol.Spec, "-o", tool["out"], .. Sealed]));
        var verify = prove is null ? null : Try(() => tool.Median(["verify", prove.Proof, "--spec", protocol.Spec, .. Sealed]));

        const string Failed = "**failed**";
        object[] proving = prove is null ? [Failed, "", "", "", ""] :
        [
            table.Against(prove.Seconds, ProveSeconds),
            table.Against(prove.PeakMiB, ProveMiB),
            (long)tool.Once("inspect", prove.Proof).Spec["shape"]["derivationRows"],
            prove.ProofKiB,
            verify is null ? Failed : table.Against(verify.Seconds, VerifySeconds),
        ];
        table.Row(
        [
            protocol.Name,
            table.AtLeast(protocol.Verdicts.Count(expected => Agree(expected.Key, expected.Value, check, spin)), protocol.Verdicts.Count),
            string.Join(" / ", spin.Select(run => (run.Decided ? "" : "gave up after ") + TargetTable.Seconds(run.Seconds))),
            check is null ? Failed : AgainstSpin(check.Seconds, spin, table),
            .. proving,
        ]);
        return verify is null ? null : prove;
    }

    private static bool Agree(string property, string verdict, ToolRun? check, SpinRun[] spin) =>
        check is not null
        && check.Properties.Any(found => (string)found["name"] == property && (string)found["verdict"] == verdict)
        && spin.All(run => run.Answers[property].Holds is not { } holds || holds == (verdict == "holds"));

    private static string AgainstSpin(double seconds, SpinRun[] spin, TargetTable table) => spin.Length == 0
        ? TargetTable.Seconds(seconds)
        : table.Against(seconds, Math.Round(spin.Min(run => run.Decided ? run.Seconds : SpinSeconds), 2));

    /// <summary>-O2 is usual. But where compiling takes longer than searching, -O0 may well be quicker.</summary>
    private static SpinRun[] RunSpin(Protocol protocol)
    {
        var loaded = Loader.LoadProject(protocol.Spec);
        var optimised = Median("-O2");
        return optimised.Building > optimised.Searching ? [optimised, Median("-O0")] : [optimised];

        SpinRun Median(string optimisation)
        {
            SpinRun Once() => SpinRun.Of(loaded.Model, loaded.Statement, optimisation, TimeSpan.FromSeconds(SpinSeconds));
            var first = Once();
            return first.Seconds > 20 ? first : new[] { first, Once(), Once() }.OrderBy(run => run.Seconds).ElementAt(1);
        }
    }

    /// <summary>A protocol that fails must not cost the others their rows.</summary>
    private static ToolRun? Try(Func<ToolRun> run)
    {
        try
        {
            return run();
        }
        catch (InvalidOperationException failure)
        {
            Console.Error.WriteLine(failure.Message);
            return null;
        }
    }
}
