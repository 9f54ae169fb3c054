namespace ZkMc.Cli.Tests.Sealed;

/// <summary>Our samples and the third-party models, all under the sealed scheme.</summary>
[TestClass]
public sealed class SealedSuiteTests : WorkspaceTests
{
    [TestMethod]
    public void Every_sample_proves_and_verifies()
    {
        var specs = Directory.GetFiles(Repo.PathOf("samples/models"), "*.zkmc.yaml");
        Assert.IsNotEmpty(specs);
        Assert.IsTrue(specs.All(spec => ShapeOfProof(spec).Contains("derivationRows", StringComparison.Ordinal)));
    }

    [TestMethod]
    public void Exactly_the_models_whose_properties_all_hold_get_a_proof_and_most_proofs_have_one_shape()
    {
        var folder = Prerequisite.Data("models");
        var shapes = new List<string>();
        foreach (var rows in ModelSuiteTests.Expected(folder).GroupBy(row => row[0]))
        {
            var spec = Path.Combine(folder, $"{rows.Key}.zkmc.yaml");
            if (File.ReadAllText(spec).Contains("deadlock: ignore", StringComparison.Ordinal))
            {
                Prove(spec).Exits(2, "deadlock");
            }
            else if (rows.All(row => row[2] == "holds"))
            {
                shapes.Add(ShapeOfProof(spec));
            }
            else
            {
                var ran = Prove(spec).Exits(1);
                Assert.IsTrue(rows.All(row => ran.Verdict(row[1]) == row[2]), rows.Key);
                Assert.IsFalse(File.Exists(Work[$"out/{rows.Key}.zkproof"]));
            }
        }

        var commonest = shapes.CountBy(shape => shape).Max(shape => shape.Value);
        Assert.IsGreaterThanOrEqualTo(4 * shapes.Count, 5 * commonest, string.Join('\n', shapes));
    }

    private Ran Prove(string spec) => Work.Run("prove", spec, "--scheme", "sealed", "-o", Work["out"], "--json");

    private string ShapeOfProof(string spec)
    {
        var proved = Prove(spec).Exits(0).Spec;
        var proof = (string)proved["proof"];
        Work.Run("verify", proof, "--spec", spec, "--scheme", "sealed", "--commitment", (string)proved["commitment"]).Exits(0);
        return Work.Run("inspect", proof, "--json").Spec["shape"].ToJsonString();
    }
}
