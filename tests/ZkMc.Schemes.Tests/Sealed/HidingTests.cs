using ZkMc.Circuits;
using ZkMc.Crypto;
using ZkMc.Logic;
using ZkMc.Schemes.Sealed;
using ZkMc.Schemes.Tests.Symbolic;

namespace ZkMc.Schemes.Tests.Sealed;

[TestClass]
public sealed class HidingTests
{
    private const int Point = G1Affine.CompressedSize;
    private static readonly Bench Bench = new(Example.Counter);
    private static readonly Lazy<byte[]> Small = new(() => Bench.Prove(Rows()));

    [TestMethod]
    public void The_verifier_accepts_a_transcript_that_was_made_with_no_model()
    {
        var (file, statement) = (ProofFile.Read(Whole.Simulated.Proof), Whole.Counter.Statement);
        var properties = StatementMatch.Check(file, new VerifyRequest(statement), setup: null);
        Assert.IsTrue(
            SealedVerifier.Read(new Programmed(file, Whole.Simulated.LastChallenge), file, properties, statement).Equation.Holds());
        Expect.Rejected(Whole.Counter.Verify(Whole.Simulated.Proof), SchemeCodes.InvalidProof, "its derivation");
    }

    [TestMethod]
    public void Proofs_of_two_models_and_of_none_differ_in_every_point_and_scalar_and_in_nothing_else()
    {
        var other = new Example(
            Whole.Counter.Statement, (gates, n, _) => gates.If(gates.Test(n - 1), n - 1, Form.Number(3)), isSmall: false);
        byte[][] proofs = [Whole.Proof, other.Prove(), Whole.Simulated.Proof];
        Expect.Accepted(Whole.Counter.Verify(proofs[0]));
        Expect.Accepted(Whole.Counter.Verify(proofs[1]));
        Assert.AreNotEqual(Whole.Counter.Circuit.Gates.Length, other.Circuit.Gates.Length);

        var fields = Whole.Simulated.Fields;
        foreach (var proof in proofs)
        {
            Assert.AreEqual(Convert.ToHexString(ClearPart(Whole.Proof)), Convert.ToHexString(ClearPart(proof)));
        }

        // Many rows are all zero, and many hidden values are equal, so a missing or repeated blind would show here.
        CollectionAssert.AllItemsAreUnique(proofs.SelectMany(proof => fields.Select(field => Convert.ToHexString(proof[field]))).ToList());

        byte[] ClearPart(byte[] proof)
        {
            var clear = proof.ToArray();
            fields.ForEach(field => clear.AsSpan(field).Clear());
            return clear;
        }
    }

    [TestMethod]
    public void The_same_key_and_inputs_give_the_same_bytes() => CollectionAssert.AreEqual(Whole.Proof, Whole.Counter.Prove());

    [TestMethod]
    public void Another_key_shares_no_blind() => AssertNoSharedBlind(Bench.Prove(Rows(), key: BlindingKey.New()));

    [TestMethod]
    public void Another_start_of_the_transcript_shares_no_blind() => AssertNoSharedBlind(Bench.Prove(Rows(), statement: [1]));

    [TestMethod]
    public void Another_cell_in_any_sheet_of_rows_shares_no_blind()
    {
        foreach (var sheet in Bench.Layout.RowSheets.Append(Bench.Layout.Machine.Terms))
        {
            var cells = Rows();
            cells[sheet][^1][^1] += Fr.One;
            AssertNoSharedBlind(Bench.Prove(cells));
        }
    }

    /// <summary>
    /// The format leaves some values to the prover, so two releases may differ in them. Their challenges then differ too.
    /// </summary>
    [TestMethod]
    public void Other_values_for_the_same_rows_share_no_blind()
    {
        var layout = Bench.Layout;
        var other = Bench.Prove(Rows(), (cells, rho, omega) =>
        {
            RowValues.Fill(layout, cells, rho, omega);
            cells[layout.GateValues][GateValue.Members][0] += Fr.One;
        });
        Assert.IsTrue(Bench.Accepts(other));

        var values = (Point * (layout.Machine.PedersenRows + layout.RowSheets.Sum(sheet => sheet.Rows))) + ProofShape.Bytes + Digest.Size;
        var changed = values + (Point * GateValue.Members * layout.GateValues.RowsInColumn);
        var pads = values + (Point * layout.ValueSheets.Sum(sheet => sheet.Rows));
        Assert.AreNotEqual(Generators.G(1).Span[0], (PointAt(other, changed) - PointAt(Small.Value, changed)).ToAffine());
        Assert.AreNotEqual(PointAt(Small.Value, pads), PointAt(other, pads));
    }

    [TestMethod]
    public void A_commitment_follows_from_the_key_the_header_and_the_machine_alone()
    {
        var source = Whole.Counter.Source;
        var withOtherClaims = source with { Statement = Example.InRange with { Name = "other" } };
        Assert.AreEqual(Whole.File.Commitment.Fingerprint, Proofs.Commit(withOtherClaims, Project.Key).Fingerprint);

        var renamed = Example.StatementOver([source.Statement.Observed[0], source.Statement.Observed[1] with { Name = "m" }]);
        var longer = source.Machine.Block with { Gates = source.Machine.Block.Gates.SetItem(0, Gate.Test(Form.Zero)) };
        Commitment[] commitments =
        [
            Proofs.Commit(source, Project.Key), Proofs.Commit(source, BlindingKey.New()),
            Proofs.Commit(source with { Statement = renamed }, Project.Key),
            Proofs.Commit(source with { Machine = source.Machine with { Block = longer } }, Project.Key),
        ];
        CollectionAssert.AllItemsAreUnique(
            commitments.SelectMany(c => c.File.Body.ToArray().Chunk(Point)).Select(Convert.ToHexString).ToList());
    }

    [TestMethod]
    public void A_proof_says_nothing_of_any_one_property()
    {
        var description = Proofs.Inspect(Whole.Proof);
        Assert.IsTrue(description.Properties.All(property => property is { Certificate: null, Facts: [] }));
        Assert.IsTrue(Whole.File.Claims.All(claim => claim.Data.Length == 1));
    }

    private static Cells Rows() => Bench.Rows(Example.Counter.Circuit, Example.Counter.Derivation);

    private static G1Affine PointAt(byte[] proof, int at) => VerifierChannel.DecodePoints(proof.AsSpan(at, Point))[0];

    /// <summary>Most rows hold the same cells in both proofs, and would be the same points under the same blinds.</summary>
    private static void AssertNoSharedBlind(byte[] other)
    {
        var start = (Point * Bench.Layout.Machine.PedersenRows) + ProofShape.Bytes + Digest.Size;
        var ours = Small.Value[start..].Chunk(16).Select(Convert.ToHexString);
        Assert.IsEmpty(ours.Intersect(other[start..].Chunk(16).Select(Convert.ToHexString)));
    }

    private sealed class Programmed(ProofFile file, Fr last) : VerifierChannel(file.Preamble.Span, file.Messages)
    {
        public override Fr Challenge(string label) => label == "opening challenge" ? last : base.Challenge(label);
    }
}
