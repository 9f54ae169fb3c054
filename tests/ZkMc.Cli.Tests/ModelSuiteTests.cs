namespace ZkMc.Cli.Tests;

/// <summary>The third-party models, against the verdicts that come with them.</summary>
[TestClass]
public sealed class ModelSuiteTests : WorkspaceTests
{
    public static IEnumerable<string> Models() => Directory.Exists(Repo.ExternalData)
        ? Expected(Path.Combine(Repo.ExternalData, "models")).Select(row => row[0]).Distinct()
        : ["(no data)"];

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void Each_verdict_is_as_expected_and_what_holds_proves_and_verifies_without_the_model(string model)
    {
        var folder = Prerequisite.Data("models");
        var rows = Expected(folder).Where(row => row[0] == model).ToList();
        var text = File.ReadAllText(Path.Combine(folder, $"{model}.zkmc.yaml"));
        var spec = Work.Project(model, text, File.ReadAllText(Path.Combine(folder, $"{model}.gc")));
        var proves = rows.TrueForAll(row => row[2] == "holds") && !text.Contains("scheme: explicit", StringComparison.Ordinal);
        var ran = proves ? Work.Run("prove", spec, "-o", Work["out"], "--json") : Work.Run("check", spec, "--json");
        foreach (var row in rows)
        {
            Assert.AreEqual(row[2], ran.Verdict(row[1]), $"{row[1]}: {ran.Error}");
            Assert.AreEqual(ran.Verdict(row[1]) == "violated", ran.Property(row[1])["trace"] is not null);
        }

        if (proves)
        {
            File.Delete(Work[$"{model}.gc"]);
            Work.Run("verify", Work[$"out/{model}.zkproof"], "--spec", spec, "--commitment", Work[$"out/{model}.zkcommit"]).Exits(0);
        }
    }

    internal static IEnumerable<string[]> Expected(string folder) =>
        File.ReadLines(Path.Combine(folder, "expected.tsv")).Skip(1).Select(line => line.Split('\t'));
}
