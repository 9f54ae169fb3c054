namespace ZkMc.Cli.Tests.Sealed;

/// <summary>
/// Files of format version 1, from version 1 of the compiler. A failure here means that users' proofs or pinned fingerprints would break:
/// change the code, never the files.
/// </summary>
[TestClass]
public sealed class StoredSealedFileTests : WorkspaceTests
{
    private static readonly string Spec = Stored("zkmc.yaml");

    [TestMethod]
    public void The_stored_proof_verifies_against_the_stored_commitment() => Work.Run(
        "verify", Stored("zkproof"), "--spec", Spec, "--commitment", Stored("zkcommit"), "--subject", Work.Write("subject", "release"))
            .Exits(0);

    [TestMethod]
    public void The_stored_opening_opens_the_stored_commitment_and_is_of_the_stored_model() =>
        Work.Run("audit", Stored("zkopening"), "--commitment", Stored("zkcommit"), "--spec", Spec).Exits(0);

    [TestMethod]
    public void The_same_model_and_key_still_give_the_stored_commitment_and_opening()
    {
        Work.Environment["ZKMC_KEY"] = new string('7', 64);
        Work.Run("commit", Spec, "-o", Work["out"]).Exits(0);
        Work.Run("open", Spec, "-o", Work["out/mixer.zkopening"]).Exits(0);
        CollectionAssert.AreEqual(File.ReadAllBytes(Stored("zkcommit")), File.ReadAllBytes(Work["out/mixer.zkcommit"]));
        CollectionAssert.AreEqual(File.ReadAllBytes(Stored("zkopening")), File.ReadAllBytes(Work["out/mixer.zkopening"]));
    }

    private static string Stored(string extension) => Repo.PathOf($"tests/ZkMc.Cli.Tests/Sealed/Stored/mixer.{extension}");
}
