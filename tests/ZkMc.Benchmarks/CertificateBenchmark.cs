using System.Diagnostics;
using ZkMc.Language;
using ZkMc.Logic;
using ZkMc.Search;

namespace ZkMc.Benchmarks;

/// <summary>Arguments choose among the parts: models, own, families, random, loops.</summary>
internal sealed class CertificateBenchmark : IBenchmark
{
    private const string Header = "| Model | Property | Seconds | CPU seconds | Cases | Hidden variables | Obligations | After pruning |\n"
        + "|---|---|--:|--:|--:|--:|--:|--:|";

    private const int RandomModels = 3_000;
    private const int RandomLoops = 200;

    private static readonly TimeSpan Deadline = TimeSpan.FromSeconds(60);

    public string Name => "certificates";

    public bool Run(TextWriter output, IReadOnlyList<string> arguments)
    {
        (string Name, Func<TextWriter, bool> Run)[] parts =
            [("models", ThirdParty), ("own", Own), ("families", Families), ("random", Finite), ("loops", Loops)];
        var chosen = parts.Where(part => arguments.Count == 0 || arguments.Contains(part.Name));
        return chosen.Aggregate(true, (met, part) => part.Run(output) && met);
    }

    private static bool ThirdParty(TextWriter output)
    {
        var folder = Path.Combine(Repo.ExternalData, "models");
        var holding = File.ReadLines(Path.Combine(folder, "expected.tsv")).Select(line => line.Split('\t')).Where(row => row[2] == "holds");
        var rows = from names in holding.GroupBy(row => row[0], row => row[1])
                   let loaded = Loader.LoadProject(Path.Combine(folder, $"{names.Key}.zkmc.yaml"))
                   where loaded.Statement.Scheme != SchemeKind.Explicit
                   from property in loaded.Statement.Properties
                   where property.IsRanges || names.Contains(property.Name)
                   select (loaded, property);
        return Table(output, "Third-party models, in one process.", rows);
    }

    private static bool Own(TextWriter output)
    {
        var rows = from path in Directory.GetFiles(Repo.PathOf("tests/ZkMc.Search.Tests/Certificates/Models"), "*.zkmc.yaml").Order()
                   let loaded = Loader.LoadProject(path)
                   from property in loaded.Statement.Properties
                   select (loaded, property);
        return Table(output, "Our own models, in one process.", rows);
    }

    /// <summary>A row for each property but <c>ranges</c>, which must pass too.</summary>
    private static bool Table(TextWriter output, string title, IEnumerable<(LoadResult Loaded, Property Property)> rows)
    {
        output.WriteLine($"{title}\n\n{Header}");
        var runs = rows.Select(row => (row.Property.IsRanges, Run: Measure(
            row.Property.IsRanges ? TextWriter.Null : output, row.Loaded.Statement.Name, row.Loaded, row.Property))).ToList();
        var times = runs.Where(run => !run.IsRanges).Select(run => run.Run.Seconds).Order().ToList();
        var (certified, slowest) = (runs.Count(run => run.Run.Evidence is not null), runs.Max(run => run.Run.Seconds));
        output.WriteLine($"\nCertified, counting `ranges`: {certified} of {runs.Count}.");
        output.WriteLine($"Median {times[times.Count / 2]:F3} s, slowest {slowest:F2} s.\n");
        return certified == runs.Count && slowest <= 10 && times[times.Count / 2] < 1;
    }

    private static bool Families(TextWriter output)
    {
        (string Name, LoadResult Loaded, double Seconds, long Written)[] rows =
        [
            ("exb_i64a3", Sample("backoff", []), 3, 260),
            ("exb_i128a4", Sample("backoff", new() { ["firstDelay"] = "128", ["attempts"] = "4" }), 3, 303),
            ("dhcp_32_5_10", Sample("dhcp", []), 3, 4_689),
            ("dhcp_10000_3_10", Sample("dhcp", new() { ["offerWait"] = "10000", ["attempts"] = "3" }), 3, 2_847),
            ("rr_5", RoundRobin(5), 30, 38_427),
        ];
        output.WriteLine($"The paper's families, from the samples.\n\n{Header}");
        var met = rows.Aggregate(true, (sofar, row) =>
            Measure(output, row.Name, row.Loaded, row.Loaded.Statement.Properties[0]) is var (evidence, seconds)
            && sofar && seconds <= row.Seconds && evidence?.Obligations <= 2 * row.Written);
        output.WriteLine(
            $"\nThe paper's written certificates have {string.Join(", ", rows.Select(row => $"{row.Written:N0}"))} obligations.\n");
        return met;

        static string PathOf(string file) => Repo.PathOf($"samples/models/{file}");

        static LoadResult Sample(string name, Dictionary<string, string> constants) =>
            Loader.LoadProject(PathOf($"{name}.zkmc.yaml"), new LoadOptions { Constants = constants, Scheme = SchemeKind.Symbolic });

        static LoadResult RoundRobin(int processes) => Loader.FromText(
            File.ReadAllText(PathOf("round-robin.zkmc.yaml")).Replace("processes: 3", $"processes: {processes}", StringComparison.Ordinal),
            File.ReadAllText(PathOf("round-robin.gc")));
    }

    private static bool Finite(TextWriter output)
    {
        var verdicts = new List<(bool Holds, bool Certified)>();
        var exhaustive = new CounterexampleOptions { ExhaustiveOnly = true };
        for (var seed = 0; seed < RandomModels; seed++)
        {
            var random = RandomModel.Generate(seed, new RandomModelOptions { Values = 4 + (seed % 5), RangeErrors = seed % 4 == 0 });
            var reader = new MemoryReader().Add(RandomModel.SpecFile, random.Spec).Add(RandomModel.ModelFile, random.Model);
            var loaded = Loader.LoadProject(RandomModel.SpecFile, new LoadOptions { Reader = reader });
            verdicts.AddRange(loaded.Statement.Properties.Select(property => (
                CounterexampleSearch.Find(loaded.Model, property, exhaustive) is CounterexampleResult.Holds,
                Find(loaded, property, Deadline) is not null)));
        }

        var (holding, certified, wrong) = (
            verdicts.Count(v => v.Holds), verdicts.Count(v => v == (true, true)), verdicts.Count(v => v == (false, true)));
        output.WriteLine("| Random finite models | Properties | That hold | Certified | Certified although violated |");
        output.WriteLine("|--:|--:|--:|--:|--:|");
        output.WriteLine($"| {RandomModels:N0} | {verdicts.Count:N0} | {holding:N0} | {certified:N0} | {wrong:N0} |\n");
        return wrong == 0 && certified * 100L >= holding * 99L;
    }

    /// <summary>
    /// Some of these loops diverge by a different amount in each round, so that neither search can answer; but the two must never both.
    /// </summary>
    private static bool Loops(TextWriter output)
    {
        var brief = TimeSpan.FromMilliseconds(300);
        var verdicts = (
            from seed in Enumerable.Range(0, RandomLoops)
            let loaded = Loader.FromText(RandomLoop.Spec, RandomLoop.Model(seed))
            from property in loaded.Statement.Properties
            where !property.IsRanges
            select (Certified: Find(loaded, property, brief) is not null, Refuted: IsRefuted(loaded.Model, property))).ToList();
        var both = verdicts.Count(v => v.Certified && v.Refuted);
        output.WriteLine("| Random unbounded loops | Properties | Certified | Refuted | Both |\n|--:|--:|--:|--:|--:|");
        output.WriteLine(
            $"| {RandomLoops} | {verdicts.Count} | {verdicts.Count(v => v.Certified)} | {verdicts.Count(v => v.Refuted)} | {both} |\n");
        return both == 0;

        bool IsRefuted(Model model, Property property)
        {
            using var deadline = new CancellationTokenSource(brief);
            try
            {
                return CounterexampleSearch.Find(model, property, null, deadline.Token) is CounterexampleResult.Violated;
            }
            catch (OperationCanceledException)
            {
                return false;
            }
        }
    }

    private static (Evidence Evidence, double Seconds) Measure(TextWriter output, string name, LoadResult loaded, Property property)
    {
        var (clock, cpu) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime);
        var evidence = Find(loaded, property, Deadline);
        var seconds = clock.Elapsed.TotalSeconds;
        var size = evidence is null
            ? "none | | |"
            : $"{evidence.Certificate.CaseCount} | {Disclosure.Of(evidence.Certificate, loaded.Model, property).HiddenVariables.Length} | "
                + $"{evidence.Obligations:N0} | {Pairs(evidence.Initial) + Pairs(evidence.Steps):N0}";
        output.WriteLine(
            $"| {name} | {property.Name} | {seconds:F3} | {(Environment.CpuUsage.TotalTime - cpu).TotalSeconds:F3} | {size} |");
        return (evidence, seconds);

        static int Pairs(WitnessTable table) => table.SecretCount * table.ForbiddenCount;
    }

    private static Evidence Find(LoadResult loaded, Property property, TimeSpan limit)
    {
        using var deadline = new CancellationTokenSource(limit);
        var (system, linear) = (SystemCompiler.Compile(loaded.Model), PropertyCompiler.Compile(property, loaded.Statement));
        return CertificateSearch.Find(system, linear, new CertificateOptions { Secrets = loaded.Model.Constants }, deadline.Token).Evidence;
    }
}
