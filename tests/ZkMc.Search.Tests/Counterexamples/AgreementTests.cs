using ZkMc.Language;
using ZkMc.Search.Counterexamples;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Tests;

[TestClass]
public sealed class AgreementTests
{
    private static readonly RandomModelOptions Everything = new() { NonLinear = true, RangeErrors = true };

    [TestMethod]
    public void The_third_party_models_get_their_expected_verdicts_and_no_warnings()
    {
        var rows = File.ReadLines(Prerequisite.Data("models/expected.tsv")).Skip(1).Select(line => line.Split('\t')).ToList();
        Assert.IsNotEmpty(rows);
        foreach (var group in rows.GroupBy(row => row[0]))
        {
            var loaded = Loader.LoadProject(Prerequisite.Data($"models/{group.Key}.zkmc.yaml"));
            Assert.IsEmpty(ModelLints.Check(loaded.Model, loaded.Statement), group.Key);
            foreach (var row in group)
            {
                var (name, verdict, size) = (row[1], row[2], row[3]);
                var example = new Case(loaded.Model, loaded.Statement.Properties.Single(property => property.Name == name));
                if (verdict == "violated")
                {
                    example.Violated();
                }
                else if (size == "finite")
                {
                    example.Holds();
                }
                else
                {
                    var brief = CounterexampleSearch.FindBriefly(example.Model, example.Property, 100_000, default);
                    Assert.DoesNotContain(
                        "bug", Assert.IsInstanceOfType<CounterexampleResult.Unknown>(brief, $"{group.Key} {name}").Reason);
                }
            }
        }
    }

    [TestMethod]
    public void Verdicts_on_random_models_agree_with_SPIN()
    {
        Prerequisite.Tool("SPIN with gcc", Spin.IsInstalled);
        var verdicts = new List<bool>();
        for (var seed = 0; seed < 6; seed++)
        {
            var random = RandomModel.Generate(seed, new() { Next = false, NonLinear = true, Properties = 6 });
            foreach (var (example, holds) in Case.AllOf(random).Zip(Spin.Check(random.Promela, 6)))
            {
                Assert.AreEqual(holds, example.Find() is CounterexampleResult.Holds, $"{example.Property.Name} of\n{random}");
                verdicts.Add(holds);
            }
        }

        Assert.HasCount(36, verdicts);
        Assert.HasCount(2, verdicts.Distinct());
    }

    [TestMethod]
    public void The_packed_and_the_exact_search_agree_and_their_traces_replay()
    {
        var jumps = 0;
        for (var seed = 0; seed < 160; seed++)
        {
            var random = RandomModel.Generate(seed, Everything with { Values = seed % 2 == 0 ? 5 : 20 });
            foreach (var example in Case.AllOf(random))
            {
                var graph = new SampledGraph(example.Product, 64, 1 << 28, new Effort(300_000, default));
                if (graph.Explore() is { } trace)
                {
                    example.ReplayStepByStep(trace);
                    Assert.IsNull(new Replay(example.Product, default).FindFlaw(trace));
                    example.Violated();
                    jumps += trace.Prefix.Concat(trace.Loop).Count(segment => segment is Repeat);
                }
                else if (graph.Gap == Gap.None)
                {
                    Assert.AreEqual(graph.Count, example.Holds(), random.ToString());
                }
            }
        }

        Assert.IsGreaterThan(0, jumps);
    }

    [TestMethod]
    public void Unrolling_finds_the_short_counterexamples_and_no_others()
    {
        var found = 0;
        foreach (var example in Enumerable.Range(0, 14)
            .SelectMany(seed => Case.AllOf(RandomModel.Generate(seed, Everything with { Values = 9 }))))
        {
            var expected = example.Find();
            using var z3 = Z3SessionTests.Open();
            if (new Unroller(example.Product, z3).Find(expected is CounterexampleResult.Holds ? 20_000 : 1_000_000) is { } trace)
            {
                example.ReplayStepByStep(trace);
                Assert.IsNull(new Replay(example.Product, default).FindFlaw(trace));
                Assert.IsInstanceOfType<CounterexampleResult.Violated>(expected);
                found++;
            }
            else
            {
                Assert.IsFalse(expected is CounterexampleResult.Violated(var missed) && missed.Length < 6);
            }
        }

        Assert.IsGreaterThan(10, found);
    }
}
