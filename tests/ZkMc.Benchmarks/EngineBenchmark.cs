using System.Diagnostics;
using System.Globalization;
using ZkMc.Circuits;
using ZkMc.Pipeline;
using ZkMc.Schemes;
using ZkMc.Schemes.Sealed;

namespace ZkMc.Benchmarks;

/// <summary>
/// The sealed prover from a derivation on, at each size in a process of its own. The derivation is that of the round robin of 3, repeated
/// until it fills the rows, so that padding flatters nothing.
/// </summary>
internal sealed class EngineBenchmark : IBenchmark
{
    private const string One = "one";

    private static readonly string Spec = Repo.PathOf("samples/models/round-robin.zkmc.yaml");

    public string Name => "sealed-engine";

    public bool Run(TextWriter output, IReadOnlyList<string> arguments)
    {
        if (arguments is [One, var size, var file])
        {
            output.WriteLine(Prove(int.Parse(size, CultureInfo.InvariantCulture), file));
            return true;
        }

        using var tool = new ToolRunner();
        var table = new TargetTable(output, "Rows", "In use", "Prove, s", "Rows a second", "Bytes a row", "Proof, KiB", "Verify, s");
        foreach (var bits in arguments.Count > 0 ? arguments.Select(int.Parse) : [16, 18, 20, 21, 22, 23])
        {
            var (rows, proof, hasTargets) = (1L << bits, tool["engine.zkproof"], bits == 20);
            var (used, milliseconds, peak) = InChild(bits, proof);
            var verify = tool.Median("verify", proof, "--spec", Spec).Seconds;
            table.Row(
                $"2^{bits}",
                $"{100 * used / rows}%",
                TargetTable.Seconds(milliseconds / 1000.0),
                table.AtLeast(rows * 1000 / milliseconds, hasTargets ? 120_000 : null),
                table.Against(peak / rows, hasTargets ? 1_024 : null),
                table.Against((new FileInfo(proof).Length + 1023) / 1024, hasTargets ? 256 : null),
                hasTargets ? table.Against(verify, 1) : TargetTable.Seconds(verify));
        }

        return table.Met;
    }

    private static string Prove(int bits, string file)
    {
        string figures = null;
        var report = Vendor.With(Spec, new Settings(), (project, report) =>
        {
            var request = new Checker(project, new Settings(), report).Run().Gather();
            var (circuit, once) = request.Derived;
            var steps = new LemmaSteps(circuit, once);
            var rows = once.Lemmas.Sum(lemma => steps.Of(lemma).Count);
            var copies = (1 << bits) / Math.Max(rows, 8 * once.Lemmas.Length);
            var lemmas = Enumerable.Range(0, copies)
                .SelectMany(copy => once.Lemmas.Select(lemma => Shift(lemma, copy * once.Lemmas.Length)));
            request = request with { Derived = new DerivedCircuit(circuit, once with { Lemmas = [.. lemmas] }) };

            var clock = Stopwatch.StartNew();
            File.WriteAllBytes(file, Proofs.Prove(Proofs.Commit(project.Source, BlindingKey.New()), request));
            figures = $"figures {copies * rows} {clock.ElapsedMilliseconds} {Process.GetCurrentProcess().PeakWorkingSet64}";
        });
        return figures ?? throw new InvalidOperationException(string.Join('\n', report.Diagnostics));
    }

    /// <summary>Each copy cites its own lemmas.</summary>
    private static Lemma Shift(Lemma lemma, int by) => lemma with
    {
        Uses = [.. lemma.Uses.Select(use =>
            use.Fact.Source == FactSource.Lemma ? use with { Fact = FactId.OfLemma(use.Fact.Index + by) } : use)],
    };

    private (long Used, long Milliseconds, long Peak) InChild(int bits, string file)
    {
        string[] arguments = [typeof(EngineBenchmark).Assembly.Location, Name, One, $"{bits}", file];
        var start = new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true };

        // As the tool has it.
        start.Environment["DOTNET_gcConcurrent"] = "0";
        using var child = Process.Start(start);
        var line = child.StandardOutput.ReadToEnd().Split('\n').Single(line => line.StartsWith("figures ", StringComparison.Ordinal));
        var figures = line.Split(' ')[1..].Select(long.Parse).ToArray();
        return (figures[0], figures[1], figures[2]);
    }
}
