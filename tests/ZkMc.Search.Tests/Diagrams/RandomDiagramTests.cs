using System.Globalization;
using ZkMc.Language;

namespace ZkMc.Search.Tests.Diagrams;

/// <summary>On seeded random models the diagrams agree with a visit to every state, and what holds gets a derivation.</summary>
[TestClass]
public sealed class RandomDiagramTests
{
    /// <summary>ZKMC_TEST_SCALE=100 tries a hundred times as many.</summary>
    private static readonly int Scale =
        int.Parse(Environment.GetEnvironmentVariable("ZKMC_TEST_SCALE") ?? "1", CultureInfo.InvariantCulture);

    [TestMethod]
    public void With_assumptions_products_and_range_errors()
    {
        var options = new RandomModelOptions { NonLinear = true, IgnoredDeadlocks = false };
        var counts = Examine(60, seed =>
        {
            var (spec, model, _) = RandomModel.Generate(seed, options with { RangeErrors = seed % 3 == 0 });
            return (spec, model);
        });

        Assert.IsTrue(counts.Exists(count => count.Violated < 0));
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void With_several_processes(bool withFairness) =>
        Examine(12, seed => (new RandomProtocol(seed, 8).Spec(), new RandomProtocol(seed, 8).Model(withFairness)));

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void With_inputs(bool withFairness)
    {
        const string Spec = """
            observe: { b: 0..2 }
            inputs: { a: 1..3, c: 0..1 }
            properties: { p0: G F b == 0, p1: "G F a == 1 -> G F b != 1", p2: F G b > 0, p3: G (c == 0 -> X b < 2), p4: G F a != 2 }
            """;
        static string Grouped(string line) => line.StartsWith('[') ? $"fair {{ {line} }}" : line;
        Examine(30, seed =>
            (Spec, string.Join('\n', new ReactiveModel(seed).ToString().Split('\n').Select(l => withFairness ? Grouped(l) : l))));
    }

    private static List<(int Holding, int Violated)> Examine(int seeds, Func<int, (string Spec, string Model)> generate)
    {
        var counts = Enumerable.Range(0, seeds * Scale).Select(generate).Select((files, seed) =>
        {
            var text = $"seed {seed}\n{files.Spec}\n{files.Model}";
            try
            {
                return new Drawn(Loader.FromText(files.Spec, files.Model)).Examine(text);
            }
            catch (Exception failure) when (failure is not AssertFailedException)
            {
                throw new AssertFailedException(text, failure);
            }
        }).ToList();
        Assert.IsGreaterThan(seeds / 2, counts.Sum(count => count.Holding));
        Assert.IsGreaterThan(seeds / 2, counts.Sum(count => count.Violated));
        return counts;
    }
}
