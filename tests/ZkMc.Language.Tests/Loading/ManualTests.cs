using System.Text.RegularExpressions;

namespace ZkMc.Language.Tests;

[TestClass]
public sealed class ManualTests
{
    [TestMethod]
    public void The_examples_of_the_language_page_load()
    {
        var (spec, models, rank) = (Blocks("language.md", "yaml")[0], Blocks("language.md", "gc"), Blocks("language.md", "rank")[0]);
        spec = Regex.Replace(spec, "answer-comes: (.*)", "answer-comes: { ltl: $1, certificate: r.rank }");
        Assert.HasCount(7, Loader.FromText(spec, models[0], ("r.rank", rank)).Clean().Model.Commands);
        Assert.HasCount(1, Loader.FromText(Blocks("internals/self-contained-models.md", "gc")[0]).Clean().Certificates);
        Assert.HasCount(8, Loader.FromText(Blocks("language.md", "yaml")[1], models[1]).Clean().Model.Commands);
    }

    [TestMethod]
    public void The_example_of_the_spec_page_loads() =>
        Assert.HasCount(4, Load.Spec(Blocks("spec.md", "yaml")[0]).Clean().Statement.Properties);

    [TestMethod]
    public void The_example_with_inputs_loads()
    {
        var loaded = Loader.FromText(Blocks("spec.md", "yaml")[1], Blocks("spec.md", "gc")[0]).Clean();
        Assert.AreEqual("answers works assumptions ranges", string.Join(' ', loaded.Statement.Properties.Select(p => p.Name)));
    }

    [TestMethod]
    public void The_limits_page_states_each_limit_of_the_loader()
    {
        var page = File.ReadAllText(Repo.PathOf("docs/limits.md"));
        foreach (var field in typeof(InputLimits).GetFields())
        {
            var limit = (int)field.GetRawConstantValue();
            var figure = FormattableString.Invariant(field.Name.EndsWith("Bytes", StringComparison.Ordinal)
                ? (FormattableString)$" {limit >> 20} MiB"
                : $" {limit:N0} ");
            Assert.Contains(figure, page, field.Name);
        }
    }

    private static string[] Blocks(string page, string language) =>
    [
        .. Regex.Matches(File.ReadAllText(Repo.PathOf($"docs/{page}")), $"```{language}\n(.*?)```", RegexOptions.Singleline)
            .Select(match => match.Groups[1].Value),
    ];
}
