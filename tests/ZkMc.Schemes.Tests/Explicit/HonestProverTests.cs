using System.Text;
using ZkMc.Crypto;
using ZkMc.Language;
using ZkMc.Logic;
using ZkMc.Schemes.Explicit;
using ZkMc.Schemes.Tests.Setups;
using ZkMc.Schemes.Tests.Symbolic;

namespace ZkMc.Schemes.Tests.Explicit;

[TestClass]
public sealed class HonestProverTests : IDisposable
{
    private readonly SetupForge forge = new();

    public void Dispose() => forge.Dispose();

    [TestMethod]
    public void A_proof_is_two_points_and_a_seal_and_names_no_secret()
    {
        var vendor = Vendor.Tank();
        var proof = vendor.Prove();
        Expect.Accepted(vendor.Verify(proof));
        Assert.AreEqual((2 * G1Affine.CompressedSize) + (2 * Fr.Size), ProofFile.Read(proof).Messages.Length);
        Assert.DoesNotContain("secret", Encoding.Latin1.GetString(proof));
    }

    [TestMethod]
    public void A_model_of_one_state_proves()
    {
        var vendor = Vendor.Of(Loader.FromText("observe:\n  x: 3..3\nproperties:\n  three: F x == 3\n", "init: x == 3"));
        Expect.Accepted(vendor.Verify(vendor.Prove()));
    }

    [TestMethod]
    public void The_non_linear_sample_proves_here_and_cannot_be_compiled_for_the_other_schemes()
    {
        var vendor = Vendor.FromFile(Repo.PathOf("samples/models/channel-hopping.zkmc.yaml")) with { Setup = forge.Honest(2_049) };
        Expect.Accepted(vendor.Verify(vendor.Prove()));
        SetupForge.AssertError(LogicCodes.NotLinear, "linear", () => SystemCompiler.Compile(vendor.Model));
    }

    [TestMethod]
    public void The_back_off_model_of_32_states_proves_under_the_Ethereum_ceremony()
    {
        var setup = Ceremony.Import(Prerequisite.Data("kzg/trusted_setup.txt"), forge.NextPath());
        var vendor =
            Vendor.FromFile(Prerequisite.Data("prototype/exp_backoff_state_opt_small.gc"), ("initialDelay", "1")) with { Setup = setup };
        var verification = vendor.Verify(vendor.Prove());
        Expect.Accepted(verification);
        Assert.AreEqual((4_096, 32), (setup.Size,
            (int)verification.Description.Commitment.Shape.Single(fact => fact.Name == "states").Value));
    }

    [TestMethod]
    public void A_non_linear_written_certificate_travels_as_a_table()
    {
        var loaded = Loader.FromText(Vendor.TankSpec, Vendor.TankModel, ("fills.rank", "rank(q0):\n [] true -> 25 - level * level"));
        var vendor = Vendor.Tank();
        var written = vendor.Evidence[0] with { Certificate = null, Written = loaded.Certificates["fills"] };
        vendor = vendor with { Evidence = vendor.Evidence.SetItem(0, written) };
        var fills = vendor.Verify(vendor.Prove()).Description.Properties[0];
        Assert.IsNull(fills.Certificate);
        Assert.Contains("level = 1, hidden0 = 8: 4", fills.Details);
    }

    [TestMethod]
    public void Inspect_reports_the_hidden_ranges_and_the_pairs_left_possible()
    {
        var description = Proofs.Inspect(Vendor.Tank().Prove());
        Assert.AreEqual(new Variable("hidden0", VariableType.Range(7, 8)), description.Commitment.Variables[1]);

        // From each level below 5, `fills` rules out every level up to it. `skips` adds the steps into level 4 from the other five.
        var facts = description.Properties[0].Facts.ToDictionary(fact => fact.Name, fact => (int)fact.Value);
        Assert.AreEqual(144 - (4 * (1 + 2 + 3 + 4 + 5)), facts["possiblePairs"]);
        Assert.AreEqual(facts["possiblePairs"] - (4 * 5), facts["possiblePairsOverall"]);
    }

    [TestMethod]
    public void A_line_of_a_printed_table_stays_short()
    {
        var proof = Vendor.Tank(
            "type same[200]: 0..0\n" + Vendor.TankModel.Replace("7..8", "2**600..2**600 + 1", StringComparison.Ordinal)).Prove();
        var lines = Proofs.Inspect(proof).Properties[^1].Details.ToList();
        Assert.HasCount(1 + 12, lines);
        Assert.IsLessThan(120, lines.Max(line => line.Length));
    }

    [TestMethod]
    public void The_commitment_depends_on_the_graph_and_not_on_how_it_is_written()
    {
        var fingerprint = Vendor.Tank().Commit().Fingerprint;
        var split = Vendor.TankModel.Replace(
            "level == 3 || level == 4", "level == 3 -> level = 5\n[] level * level == 16", StringComparison.Ordinal);
        Assert.AreEqual(fingerprint, Vendor.Tank(split).Commit().Fingerprint);
        Assert.AreNotEqual(fingerprint, Vendor.Tank(Vendor.TankModel + "[] level == 0 -> level = 5").Commit().Fingerprint);
    }

    [TestMethod]
    public void Both_polynomials_are_blinded_by_the_key()
    {
        var source = Vendor.Tank().Source;
        var points = new[] { BlindingKey.New(), BlindingKey.New() }
            .SelectMany(key => VerifierChannel.DecodePoints(Proofs.Commit(source, key).File.Body.Span));
        CollectionAssert.AllItemsAreUnique(points.ToArray());
    }

    [TestMethod]
    public void Whoever_knows_the_setups_secret_can_compute_both_points_without_the_model()
    {
        var vendor = Vendor.Tank() with { Setup = forge.Honest(257) };
        var (commitment, checker) = (vendor.Commit(), vendor.Checker());
        Assert.IsTrue(vendor.Evidence.Select(checker.Check).All(verdict => verdict.Holds));
        var c = VerifierChannel.DecodePoints(commitment.File.Body.Span);
        foreach (var release in new[] { Digest.Of("1.0"u8), Digest.Of("1.1"u8) })
        {
            var proof = ProofFile.Read(Proofs.Prove(commitment, new ProveRequest(vendor.Evidence) { Subjects = [release] }));
            var channel = new VerifierChannel(proof.Preamble.Span, proof.Messages);
            var (alpha, q, z, w) =
                (channel.Challenge("alpha"), channel.ReceivePoint("Q"), channel.Challenge("z"), channel.ReceivePoint("W"));
            Assert.AreEqual(At(SetupForge.Tau), (G1)q);
            Assert.AreEqual((At(SetupForge.Tau) - At(z)) * (SetupForge.Tau - z).Inverse(), (G1)w);

            G1 At(Fr x) =>
                (c[0] * (alpha * Indicator.OverVanishing(checker.Bad.Initial, x))) + (c[1] * Indicator.OverVanishing(checker.Bad.Steps, x));
        }
    }

    [TestMethod]
    public void The_prover_refuses_a_setup_whose_secret_lies_in_the_domain()
    {
        var tau = Fft.RootOfUnity(8).Pow(37);
        var vendor = Vendor.Tank() with { Setup = Ceremony.FromSecrets(forge.NextPath(), 257, tau, SetupForge.Beta) };
        SetupForge.AssertBad("root of unity", () => vendor.Commit());
    }

    [TestMethod]
    public void The_prover_refuses_a_wrong_certificate() =>
        SetupForge.AssertError(LogicCodes.WrongCertificate, "raises", () => Vendor.Tank(rank: "rank(q0):\n [] true -> level").Prove());

    [TestMethod]
    public void The_prover_releases_no_proof_whose_division_leaves_a_remainder()
    {
        var (vendor, worse) = (Vendor.Tank(), Vendor.Tank(Vendor.TankModel + "[] level == 2 -> level = 1").Commit());
        var mismatched = new Commitment(vendor.Source, worse.Opening, worse.Secrets, worse.Key);
        Assert.ThrowsExactly<InvalidOperationException>(() => Proofs.Prove(mismatched, new ProveRequest(vendor.Evidence)));
    }

    [TestMethod]
    public void A_missing_or_small_setup_is_met_with_the_size_and_the_command()
    {
        const string advice = "`zkmc setup new --size 257 -o FILE`";
        var (vendor, small) = (Vendor.Tank(), forge.Honest(256));
        SetupForge.AssertError(SetupCodes.MissingSetup, advice, () => ExplicitScheme.OpenSetup(null, vendor.Statement, vendor.Model, null));
        SetupForge.AssertError(
            SetupCodes.MissingSetup, advice, () => ExplicitScheme.OpenSetup(forge.NextPath(), vendor.Statement, vendor.Model, null));
        SetupForge.AssertError(
            SetupCodes.SetupTooSmall, advice, () => ExplicitScheme.OpenSetup(small.Path, vendor.Statement, vendor.Model, null));
        SetupForge.AssertError(SetupCodes.SetupTooSmall, "A model of 12 states needs 257", () => (vendor with { Setup = small }).Commit());
    }
}
