using ZkMc.Crypto;
using ZkMc.Fuzz.Hostile;
using ZkMc.Logic;
using ZkMc.Schemes.Explicit;
using ZkMc.Schemes.Folding;
using ZkMc.Schemes.Tests.Explicit;
using ZkMc.Schemes.Tests.Folding;
using ZkMc.Schemes.Tests.Setups;
using ZkMc.Schemes.Tests.Symbolic;

namespace ZkMc.Schemes.Tests.Files;

/// <summary>Small files that ask for much work. Each test shows where the verifier stops, or what it allocates.</summary>
[TestClass]
public sealed class RefusalCostTests
{
    private const string LongNumbers = "very long numbers";
    private static readonly Forge Forge = new(Rig.Setup);

    [TestMethod]
    public void A_file_of_zeros_gets_no_work_on_its_certificates() =>
        Expect.Rejected(Verify(Recipes.Chain), SchemeCodes.InvalidProof, "its points are blinded");

    [TestMethod]
    public void A_costly_certificate_put_into_a_finished_proof_gets_no_work()
    {
        var recipe = Recipes.Chain with { Signed = true };
        var (host, donor) = (ProofFile.Read(Forge.Make(recipe with { InfiniteCases = 0 })), ProofFile.Read(Forge.Make(recipe)));
        byte[] proof = [.. ProofFile.EncodePreamble(host.Commitment, [], donor.Claims), .. host.Messages.Span];
        Expect.Rejected(Proofs.Verify(proof, Forge.Request(recipe.Scheme)), SchemeCodes.InvalidProof, "the opening of its tables");
    }

    [TestMethod]
    public void Only_the_pinned_commitment_buys_work_on_very_long_numbers()
    {
        var project = WithLongNumbers();
        var proof = project.Prove();
        Expect.Rejected(project.Verify(proof), SchemeCodes.PastLimit, LongNumbers);
        Expect.Accepted(Proofs.Verify(proof, Pinning(project, proof)));
    }

    [TestMethod]
    public void A_stranger_cannot_buy_that_work_with_a_pinned_folding_commitment()
    {
        // The wrong count would be the reason given, if the work were done first.
        var project = WithLongNumbers().Folded();
        var evidence = project.Evidence[0];
        var miscounted = evidence with { Forbidden = evidence.Forbidden with { Initial = [] } };
        var forger = new FoldingForger(project with { Evidence = [miscounted] })
        {
            ChangeBody = body => [.. Gt.Identity.ToBytes(), .. body.AsSpan(Gt.Size)],
        };
        var proof = forger.Prove();
        Expect.Rejected(Proofs.Verify(proof, Pinning(project, proof)), SchemeCodes.InvalidProof, Zkrp.LinkCheck);
    }

    [TestMethod]
    public void No_matrix_commitment_is_read_before_the_range_proofs_hold()
    {
        var file = ProofFile.Read(Forge.Make(Recipes.ManyMatrices with { Commands = 64 }));
        var noElement = CommitmentFile.Create(file.Header, [.. new byte[Gt.Size], .. file.Commitment.Body.Span[Gt.Size..]]);
        byte[] proof = [.. ProofFile.EncodePreamble(noElement, [], file.Claims), .. file.Messages.Span];
        Expect.Rejected(Proofs.Verify(proof, Forge.Request(SchemeKind.Folding)), SchemeCodes.InvalidProof, Bulletproof.RangeCheck);
    }

    [TestMethod]
    public void Many_matrix_commitments_are_summed_once_and_still_checked()
    {
        var padded = Project.SelfContained().Folded().Padded(new ShapeFloor(Commands: 16));
        var forger = new FoldingForger(padded) { ChangeBody = body => [.. Gt.Identity.ToBytes(), .. body.AsSpan(Gt.Size)] };
        Expect.Rejected(forger.Verify(), SchemeCodes.InvalidProof, "the sum of its equations");
    }

    [TestMethod]
    public void A_broken_seal_gets_no_work_on_the_certificates() =>
        Expect.Rejected(Verify(Recipes.LongValues with { Signed = false }), SchemeCodes.InvalidProof, "its seal");

    [TestMethod]
    public void Values_near_the_end_of_a_machine_word_are_not_added_up_in_each_state()
    {
        var proof = Forge.Make(Recipes.LongValues with { InfiniteCases = 10 });
        var allocated = Allocated(() =>
            Expect.Rejected(Proofs.Verify(proof, Forge.Request(SchemeKind.Explicit)), SchemeCodes.InvalidProof, "count"));
        Assert.IsLessThan(64L << 20, allocated);
    }

    [TestMethod]
    public void An_opening_is_not_spelt_out_before_its_setup_is_checked()
    {
        var shape = new ByteWriter();
        shape.Integer(1);
        shape.Integer(2_048);
        var header = new Header(SchemeKind.Explicit, Vendor.StoredSetup.Digest, DeadlockMode.Stutter, [], 1, shape.ToArray());
        var everyStep = Enumerable.Repeat(byte.MaxValue, 2_049 * 256).ToArray();
        var opening = new Opening(header, everyStep, new Seed(new byte[Seed.Size])).Encode();
        var allocated = Allocated(() => SetupForge.AssertError(
            SetupCodes.SetupTooSmall, "2,048 states", () => Proofs.CheckOpening(opening, null, Vendor.StoredSetup)));
        Assert.IsLessThan(opening.Length, allocated);
    }

    [TestMethod]
    [DataRow(nameof(SchemeKind.Symbolic))]
    [DataRow(nameof(SchemeKind.Explicit))]
    [DataRow(nameof(SchemeKind.Folding))]
    public void The_verifier_itself_checks_the_length_of_the_commitment(string name)
    {
        var scheme = Enum.Parse<SchemeKind>(name);
        var file = ProofFile.Read(Forge.Make(new Recipe(scheme)));
        var (request, body) = (Forge.Request(scheme), file.Commitment.Body);
        foreach (var changed in (byte[][])[body[..^G1Affine.CompressedSize].ToArray(), [.. body.Span, .. G1Affine.Generator.ToBytes()]])
        {
            var proof = file with { Commitment = CommitmentFile.Create(file.Header, changed) };
            var channel = new VerifierChannel(proof.Preamble.Span, proof.Messages);
            Expect.Refused(
                () => SchemeRegistry.Of(scheme).Verify(channel, proof, request.Statement.Properties, request),
                SchemeCodes.Malformed,
                "the commitment does not have");
        }
    }

    private static Verification Verify(Recipe recipe) => Proofs.Verify(Forge.Make(recipe), Forge.Request(recipe.Scheme));

    private static VerifyRequest Pinning(Project project, byte[] proof) =>
        new(project.Statement) { Setup = Rig.Setup, Pinned = ProofFile.Read(proof).Commitment.Fingerprint };

    /// <summary>An honest vendor whose certificate has one more case, which forbids nothing and makes the simplex's entries long.</summary>
    private static Project WithLongNumbers()
    {
        const int hidden = 31;
        var project = Project.SelfContained().Padded(new ShapeFloor(Hidden: hidden));
        var chain = Recipes.Chain with { Variables = hidden, Forms = 1_200, Empty = true };
        var (evidence, idle) = (project.Evidence[0], chain.Certificate().States[0].Infinite[0]);
        var state = evidence.Certificate.States[0];
        var certificate = evidence.Certificate with { States = [state with { Infinite = [.. state.Infinite, idle] }] };
        return project with { Evidence = [evidence with { Certificate = certificate }] };
    }

    private static long Allocated(Action work)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        work();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
