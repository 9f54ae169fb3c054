using System.Security.Cryptography;
using System.Text.Json.Nodes;

namespace ZkMc.Cli.Tests.Reports;

/// <summary>
/// The musts and shoulds are those of the in-toto Attestation Framework, v1: Statement, ResourceDescriptor and DigestSet.
/// </summary>
[TestClass]
public sealed class AttestationTests : WorkspaceTests
{
    private const string Spec = "scheme: sealed\n" + Workspace.TimerSpec;

    private JsonNode Statement => JsonNode.Parse(File.ReadAllText(Work["statement.json"]));

    [TestMethod]
    public void A_statement_names_the_subjects_the_spec_the_commitment_and_the_verdicts()
    {
        string[] subjects = [Work.Write("a/app.dll", "one"), Work.Write("b/app.dll", "two"), Work.Write("c/app.pdb", "three")];
        string[] flags = [.. subjects.SelectMany(subject => new[] { "--subject", subject })];
        var proved = Work.Run(["prove", Work.Project(spec: Spec), "-o", Work["out"], "--json", .. flags]).Exits(0);
        Verify([.. flags, "--commitment", Work["out/timer.zkcommit"]]).Exits(0);

        Assert.AreEqual("https://in-toto.io/Statement/v1", (string)Statement["_type"]);
        Assert.IsTrue(Uri.TryCreate((string)Statement["predicateType"], UriKind.Absolute, out _));
        CollectionAssert.AreEquivalent(
            new[] { "_type", "subject", "predicateType", "predicate" }, Statement.AsObject().Select(m => m.Key).ToArray());
        var named = Statement["subject"].AsArray();
        CollectionAssert.AreEqual(subjects.Select(HexOf).ToArray(), named.Select(subject => (string)subject["digest"]["sha256"]).ToArray());
        CollectionAssert.AllItemsAreUnique(named.Select(subject => (string)subject["name"]).ToArray());
        Assert.AreEqual("app.pdb", (string)named[2]["name"]);

        var predicate = Statement["predicate"];
        Assert.AreEqual(HexOf(Work["timer.zkmc.yaml"]), (string)predicate["spec"]["digest"]["sha256"]);
        Assert.AreEqual(((string)proved.Spec["commitment"], true), ((string)predicate["commitment"], (bool)predicate["pinned"]));
        Assert.AreEqual(
            "stops holds, ranges holds", string.Join(", ", predicate["properties"].AsArray().Select(p => $"{p["name"]} {p["verdict"]}")));
        Assert.DoesNotContain(Path.GetFileName(Path.GetDirectoryName(Work["x"])), File.ReadAllText(Work["statement.json"]));
    }

    [TestMethod]
    public void A_proof_with_no_subject_is_its_own_and_a_rejected_one_leaves_no_statement()
    {
        Work.Run("prove", Work.Project(spec: Spec), "-o", Work["out"]).Exits(0);
        Verify([]).Exits(0);
        Assert.AreEqual(HexOf(Work["out/timer.zkproof"]), (string)Statement["subject"].AsArray().Single()["digest"]["sha256"]);
        Assert.IsFalse((bool)Statement["predicate"]["pinned"]);

        string[] otherCommitment = ["--commitment", $"sha256:{new string('0', 64)}"];
        Verify(otherCommitment).Exits(1);
        Assert.IsFalse(File.Exists(Work["statement.json"]));

        Work.Write("statement.json", "{ \"mine\": 1 }");
        Verify(otherCommitment).Exits(1);
        Assert.AreEqual(1, (int)Statement["mine"]);
    }

    [TestMethod]
    public void A_constant_that_changes_a_self_contained_model_is_named()
    {
        var model = Work.Write("m.gc", "const most = 1\ntype x: 0..most\ninit: x == 0\n[] x < most -> x = x + 1\n"
            + "automaton_init: q0\ntrans!(q0, q0): x > most\nrank(q0):\n  [] x <= most -> 0");
        Work.Run("prove", model, "--const", "most=2", "-o", Work["out"]).Exits(0);
        Work.Run("verify", Work["out/m.zkproof"], "--spec", model, "--const", "most=2", "--attestation", Work["statement.json"]).Exits(0);
        Assert.AreEqual("2", (string)Statement["predicate"]["constants"]["most"]);
    }

    private static string HexOf(string file) => Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(file)));

    private Ran Verify(string[] flags) =>
        Work.Run(
            ["verify", Work["out/timer.zkproof"], "--spec", Work["timer.zkmc.yaml"], "--attestation", Work["statement.json"], .. flags]);
}
