using System.Text.RegularExpressions;
using ZkMc.Language;
using ZkMc.Logic;

namespace ZkMc.Search.Tests.Certificates;

[TestClass]
public sealed partial class ModelTests
{
    private const int MostObligations = 110_000;

    public static IEnumerable<string> OwnModels => Directory
        .GetFiles(Path.GetDirectoryName(Searched.OwnModel("any")), "*.zkmc.yaml")
        .Select(path => Path.GetFileName(path).Split('.')[0])
        .Order();

    [TestMethod]
    [DynamicData(nameof(OwnModels))]
    public void Every_property_of_our_models_gets_a_certificate_that_survives_saving(string name)
    {
        var project = Searched.FromFile(Searched.OwnModel(name));
        foreach (var property in project.Properties)
        {
            var evidence = CertifyAndSave(Searched.OwnModel(name), project, property);
            Assert.IsLessThanOrEqualTo(MostObligations, evidence.Steps.SecretCount * evidence.Steps.ForbiddenCount, property.Name);
        }
    }

    [TestMethod]
    public void Every_third_party_property_that_holds_gets_a_small_certificate_that_survives_saving()
    {
        var rows = File.ReadLines(Prerequisite.Data("models/expected.tsv")).Skip(1).Select(line => line.Split('\t'));
        var holding = rows.Where(row => row[2] == "holds" && row[0] != "infusion-pump").ToLookup(row => row[0], row => row[1]);
        Assert.IsGreaterThan(20, holding.Count);
        foreach (var names in holding)
        {
            var path = Prerequisite.Data($"models/{names.Key}.zkmc.yaml");
            var project = Searched.FromFile(path);
            foreach (var name in names.Append(Property.RangesName))
            {
                var evidence = CertifyAndSave(path, project, project.Properties.Single(property => property.Name == name));
                Assert.IsLessThanOrEqualTo(MostObligations / 4, evidence.Obligations, $"{names.Key}, {name}");
            }
        }
    }

    [TestMethod]
    [DataRow("backoff", "", 2 * 260)]
    [DataRow("backoff", "firstDelay=1 attempts=2", 2 * 260)]
    [DataRow("backoff", "firstDelay=128 attempts=4", 2 * 303)]
    [DataRow("dhcp", "", 2 * 4_689)]
    [DataRow("dhcp", "offerWait=10000 attempts=3", 2 * 2_847)]
    [DataRow("round-robin", "processes=5", 2 * 38_427)]
    public void The_papers_families_need_at_most_twice_its_obligations(string sample, string constants, int most)
    {
        var (spec, model) = (Read("zkmc.yaml"), Read("gc"));
        foreach (var pair in constants.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=')))
        {
            var (before, pattern) = (spec + model, $@"(?<={pair[0]}(:| =) )\d+");
            (spec, model) = (Regex.Replace(spec, pattern, pair[1]), Regex.Replace(model, pattern, pair[1]));
            Assert.AreNotEqual(before, spec + model);
        }

        var project = Searched.From(spec, model);
        Assert.IsLessThanOrEqualTo(most, project.Properties.Sum(property => project.Certify(property).Obligations));

        string Read(string extension) => File.ReadAllText(Repo.PathOf($"samples/models/{sample}.{extension}"));
    }

    [TestMethod]
    [DataRow("exp_backoff_state_opt")]
    [DataRow("exp_backoff_guard_opt")]
    [DataRow("dhcp")]
    [DataRow("round-robin")]
    [DataRow("round-robin-4")]
    [DataRow("example")]
    public void The_prototypes_files_certify_without_their_ranks(string name)
    {
        var text = File.ReadAllText(Prerequisite.Data($"prototype/{name}.gc"));
        var written = Loader.FromText(text);
        var project = new Searched(Loader.FromText(text[..FirstRank().Match(text).Index]));
        var property = project.Linear(project.Properties[0]);

        var byHand = Certification.Check(
            project.System, property, CertificateExpander.Expand(written.Certificates.Values.Single(), project.Model.Variables));
        Assert.IsLessThanOrEqualTo(2 * byHand.Obligations, project.Certify().Obligations);
    }

    [TestMethod]
    public void On_random_finite_models_it_certifies_exactly_what_the_exhaustive_search_finds_true()
    {
        var verdicts = new List<bool>();
        for (var seed = 0; seed < 250; seed++)
        {
            var random = RandomModel.Generate(seed, new RandomModelOptions { RangeErrors = seed % 4 == 0 });
            var reader = new MemoryReader().Add(RandomModel.SpecFile, random.Spec).Add(RandomModel.ModelFile, random.Model);
            var project = new Searched(Loader.LoadProject(RandomModel.SpecFile, new LoadOptions { Reader = reader }));
            foreach (var property in project.Properties)
            {
                var truth = CounterexampleSearch.Find(project.Model, property, new() { ExhaustiveOnly = true, AdvisesFairness = false });
                verdicts.Add(truth is CounterexampleResult.Holds);
                Assert.AreEqual(verdicts[^1], project.Find(property).Evidence is not null, $"seed {seed}, {property.Name}\n{random}");
            }
        }

        Assert.IsGreaterThan(300, verdicts.Count(holds => holds));
        Assert.IsGreaterThan(300, verdicts.Count(holds => !holds));
    }

    [GeneratedRegex(@"^rank\(", RegexOptions.Multiline)]
    private static partial Regex FirstRank();

    /// <summary>Names the saved certificate in a spec, and checks that it reads back as the very same cases.</summary>
    private static Evidence CertifyAndSave(string path, Searched project, Property property)
    {
        var evidence = project.Certify(property);
        var line = new Regex($@"^  {Regex.Escape(property.Name)}: (.*)$", RegexOptions.Multiline);
        var spec = property.IsRanges
            ? File.ReadAllText(path)
                .Replace("properties:\n", "properties:\n  ranges: { certificate: saved.rank }\n", StringComparison.Ordinal)
            : line.Replace(File.ReadAllText(path), $"  {property.Name}:\n    certificate: saved.rank\n    ltl: $1");
        var reloaded = Loader.FromText(spec, File.ReadAllText(project.Model.File), ("saved.rank", project.Write(evidence)));
        var variables = reloaded.Model.Variables;

        var saved = CertificateExpander.Expand(reloaded.Certificates[property.Name], variables);
        Assert.AreEqual(project.Write(evidence), RankWriter.Write(saved, property, variables), $"{path}, {property.Name}");
        return evidence;
    }
}
