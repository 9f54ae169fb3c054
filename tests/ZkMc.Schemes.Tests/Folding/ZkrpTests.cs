using ZkMc.Crypto;
using ZkMc.Schemes.Folding;
using static ZkMc.Schemes.Tests.Folding.Rig;

namespace ZkMc.Schemes.Tests.Folding;

[TestClass]
public sealed class ZkrpTests
{
    private static readonly BitRange Signed = new(8, Signed: true);
    private static readonly OpenedVector Matrix = Vector(-128, 127, 0, -1);
    private static readonly OpenedVector Short = Vector(5, 6);

    [TestMethod]
    public void Both_ends_of_a_signed_range_pass_in_the_stated_size()
    {
        var outcome = Try([Matrix, Short], [InGt(Matrix), InG1(Short)]);
        outcome.Passes();
        Assert.AreEqual(Zkrp.Size(6, 4, 8), outcome.Messages.Length);
    }

    [TestMethod]
    public void A_single_number_passes() => Honest(Vector(255), Signed with { Signed = false }).Passes();

    [TestMethod]
    [DataRow(128, true)]
    [DataRow(-129, true)]
    [DataRow(256, false)]
    [DataRow(-1, false)]
    public void An_entry_just_out_of_range_fails(int entry, bool isSigned) =>
        Honest(Vector(1, entry), new BitRange(8, isSigned)).FailsOnly(Bulletproof.RangeCheck);

    [TestMethod]
    public void Range_proofs_for_other_entries_than_the_committed_ones_fail()
    {
        var wide = Vector(1, 2, 1000, 4);
        Run(channel => ProveUnlinked(channel, [wide], [1, 2, 3, 4]), Verify([InGt(wide)])).FailsOnly(Zkrp.LinkCheck);
    }

    [TestMethod]
    public void An_entry_past_a_short_vectors_end_cannot_hide_under_a_longer_vector()
    {
        // The opening is as long as the longest vector, so only the link sees the third entry.
        var longer = Vector(5, 6, 1000);
        var verify = Verify([InG1(Matrix), Committed.InG1(Point(longer), 2)]);
        Run(channel => ProveUnlinked(channel, [Matrix, longer], [.. Matrix.Values, 5, 6]), verify).FailsOnly(Zkrp.LinkCheck);
    }

    [TestMethod]
    public void Errors_in_two_vectors_do_not_cancel()
    {
        var (over, under) = (Short with { Values = [5, 1006] }, Short with { Values = [5, -994] });
        Try([Short, Short], [InG1(over), InG1(under)]).FailsOnly(Zkrp.LinkCheck, Zkeq.OpeningCheck);
    }

    [TestMethod]
    public void A_multiple_of_beta_that_theta_absorbs_passes_the_link_and_fails_the_opening()
    {
        // Nobody can open ĉ + e(g_2, h'), yet the paper's zkrp accepts it.
        var extra = Sp.G.Span[2];
        var unopenable = Committed.InGt(new(Pedersen.SecondTier(Point(Matrix)) + Pairing.Of(extra, Sp.BetaInG2)), Matrix.Length);
        Run(channel => ProveUnlinked(channel, [Matrix], Matrix.Values, extra), Verify([unopenable])).FailsOnly(Zkeq.OpeningCheck);
    }

    [TestMethod]
    public void The_messages_for_zeros_are_masked()
    {
        static byte[] Messages() => Honest(new OpenedVector(new Fr[3], 0), Signed).Messages;
        Assert.IsFalse(ShareAStretch(Messages(), Messages()));
    }

    /// <summary>The steps of zkrp, with range proofs for any entries, and with anything added to θ.</summary>
    private static void ProveUnlinked(ProverChannel channel, OpenedVector[] vectors, Fr[] entries, G1Affine extra = default)
    {
        var (v, r) = (Array.ConvertAll(entries, entry => entry + 128), new Fr[entries.Length]);
        channel.Send("zkrp c", Sp.CommitEach(v, r));
        var z = channel.Challenge("zkrp z");
        var f = OpenedVector.Combine(vectors, FrVector.Powers(channel.Challenge("zkrp rho"), vectors.Length));
        Fr[] q = [.. Enumerable.Range(1, f.Length - 1)
            .Select(i => FrVector.InnerProduct(f.Values.AsSpan(i), FrVector.Powers(z, f.Length - i)))];
        channel.Send("zkrp link", [Point(new(q, 0)), (Point(new([f.Blinding], 0)) + extra).ToAffine()]);
        Zkeq.Prove(channel, Sp, [new(f)], Meter.Silent);
        Bulletproof.Prove(channel, Sp, v, r, Signed.Bits, Meter.Silent);
    }

    private static Action<VerifierChannel, Equations> Verify(Committed[] commitments, BitRange? range = null) =>
        (channel, equations) => Zkrp.Verify(channel, equations, commitments, range ?? Signed);

    private static Outcome Honest(OpenedVector vector, BitRange range) => Try([vector], [InG1(vector)], range);

    private static Outcome Try(OpenedVector[] vectors, Committed[] commitments, BitRange? range = null) =>
        Run(channel => Zkrp.Prove(channel, Sp, vectors, range ?? Signed, Meter.Silent), Verify(commitments, range));
}
