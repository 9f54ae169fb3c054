using ZkMc.Crypto;
using ZkMc.Schemes.Sealed;
using ZkMc.Schemes.Tests.Symbolic;

namespace ZkMc.Schemes.Tests.Sealed;

[TestClass]
public sealed class HostileFileTests
{
    private static readonly byte[] Proof = Whole.Proof;
    private static readonly ProofFile File = Whole.File;
    private static readonly List<Range> Fields = Whole.Simulated.Fields;

    [TestMethod]
    public void The_prover_refuses_too_many_rows_with_the_limit_and_then_their_number() => Assert.EndsWith(
        "may be at most 16,777,216.\n  It is 20,000,000.",
        Assert.ThrowsExactly<Logic.InputException>(() => SealedSizes.Derivation.Pad(20_000_000, 0, null)).Diagnostic.Message);

    [TestMethod]
    public void A_change_to_any_clear_byte_is_rejected()
    {
        var blinded = Fields.SelectMany(field => Enumerable.Range(field.Start.Value, field.End.Value - field.Start.Value));
        foreach (var at in Enumerable.Range(0, Proof.Length).Except(blinded))
        {
            var damaged = Proof.ToArray();
            damaged[at] ^= (byte)(1 << (at % 8));
            Assert.IsFalse(Verify(damaged).Accepted, $"Byte {at} does not matter.");
        }
    }

    [TestMethod]
    public void Another_point_or_scalar_is_rejected() => ChangeFields(stride: 97);

    [TestMethod]
    public void A_cut_is_rejected()
    {
        var lengths = Enumerable.Range(0, Proof.Length).Where(n => n <= File.Preamble.Length + 4 || n % 1_999 == 0);
        foreach (var length in lengths.Append(Proof.Length - 1))
        {
            Assert.AreEqual(SchemeCodes.Malformed, Verify(Proof[..length]).Rejection?.Code, $"At {length} bytes.");
        }
    }

    [TestMethod]
    public void An_added_byte_is_rejected()
    {
        Expect.Rejected(Verify([.. Proof, 0]), SchemeCodes.Malformed, "left over");
        for (var at = 0; at < Proof.Length; at += at <= File.Preamble.Length ? 1 : 1_999)
        {
            Assert.IsFalse(Verify([.. Proof[..at], 0, .. Proof[at..]]).Accepted, $"A byte fits in at {at}.");
        }
    }

    [TestMethod]
    public void A_scalar_plus_the_modulus_is_rejected()
    {
        var unreduced = new BigInteger(Proof.AsSpan(^Fr.Size), isUnsigned: true) + Fr.Modulus;
        Expect.Rejected(Verify([.. Proof[..^Fr.Size], .. unreduced.ToByteArray(isUnsigned: true)]), SchemeCodes.Malformed, "not reduced");
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(20)]
    public void A_point_outside_the_subgroup_is_rejected(int field)
    {
        // (0, 2) has order 3.
        byte[] proof = [.. Proof[..Fields[field].Start], 0x80, .. new byte[47], .. Proof[Fields[field].End..]];
        Expect.Rejected(Verify(proof), SchemeCodes.Malformed, "not in the group");
    }

    /// <summary>The fields are the version, a flag for each of the two variables, choices, rows and the width.</summary>
    [TestMethod]
    [DataRow(16, new long[] { 2, 1, 0, 8, 1_024, 96 }, SchemeCodes.UnknownVersion, "version 2 of the compiler")]
    [DataRow(16, new long[] { 0, 1, 0, 8, 1_024, 96 }, SchemeCodes.UnknownVersion, "version 0 of the compiler")]
    [DataRow(16, new long[] { 1, 2, 0, 8, 1_024, 96 }, SchemeCodes.Malformed, "a flag")]
    [DataRow(0, new long[] { 1, 1, 0, 8, 1_024, 96 }, SchemeCodes.Malformed, "hidden variables is no power of two")]
    [DataRow(8, new long[] { 1, 1, 0, 8, 1_024, 96 }, SchemeCodes.Malformed, "hidden variables is no power of two")]
    [DataRow(17, new long[] { 1, 1, 0, 8, 1_024, 96 }, SchemeCodes.Malformed, "hidden variables is no power of two")]
    [DataRow(1 << 15, new long[] { 1, 1, 0, 8, 1_024, 96 }, SchemeCodes.PastLimit, "hidden variables")]
    [DataRow(16, new long[] { 1, 1, 0, 4, 1_024, 96 }, SchemeCodes.Malformed, "choices is no power of two")]
    [DataRow(16, new long[] { 1, 1, 0, 9, 1_024, 96 }, SchemeCodes.Malformed, "choices is no power of two")]
    [DataRow(16, new long[] { 1, 1, 0, 1L << 35, 1_024, 96 }, SchemeCodes.PastLimit, "choices")]
    [DataRow(16, new long[] { 1, 1, 0, 8, 512, 96 }, SchemeCodes.Malformed, "rows of the machine is no power of two")]
    [DataRow(16, new long[] { 1, 1, 0, 8, 1_022, 96 }, SchemeCodes.Malformed, "rows of the machine is no power of two")]
    [DataRow(16, new long[] { 1, 1, 0, 8, 1_026, 96 }, SchemeCodes.Malformed, "rows of the machine is no power of two")]
    [DataRow(16, new long[] { 1, 1, 0, 8, 1L << 62, 96 }, SchemeCodes.PastLimit, "rows of the machine")]
    [DataRow(16, new long[] { 1, 1, 0, 8, 2_048, 96 }, SchemeCodes.Malformed, "the rows that its shape needs")]
    [DataRow(16, new long[] { 1, 1, 0, 8, 1_024, 128 }, SchemeCodes.Malformed, "its width")]
    [DataRow(16, new long[] { 1, 1, 0, 8, 1_024 }, SchemeCodes.Malformed, "too early")]
    [DataRow(16, new long[] { 1, 1, 0, 8, 1_024, 96, 0 }, SchemeCodes.Malformed, "left over")]
    [DataRow(256, new long[] { 1, 1, 0, 8, 1_024, 96 }, SchemeCodes.Malformed, "no room")]
    [DataRow(16, new long[] { 1, 1, 0, 512, 1_024, 96 }, SchemeCodes.Malformed, "no room")]
    public void A_hostile_header_is_rejected_before_anything_is_allocated(int hidden, long[] fields, int code, string reason)
    {
        var shape = new ByteWriter();
        Array.ForEach(fields, field => shape.Number(field));
        var proof = Whole.With(File.Header with { HiddenCount = hidden, Shape = shape.ToArray() });
        Assert.IsLessThan(1L << 20, Allocated(() => Expect.Rejected(Verify(proof), code, reason)));
        Expect.Refused(() => Proofs.Inspect(proof), code, reason);
    }

    [TestMethod]
    [DataRow(1, 10, 14, SchemeCodes.Malformed, "components of the rank")]
    [DataRow(9, 10, 14, SchemeCodes.PastLimit, "components of the rank")]
    [DataRow(66, 10, 14, SchemeCodes.PastLimit, "components of the rank")]
    [DataRow(2, 9, 14, SchemeCodes.Malformed, "rows of the certificate")]
    [DataRow(2, 23, 14, SchemeCodes.PastLimit, "rows of the certificate")]
    [DataRow(2, 10, 13, SchemeCodes.Malformed, "rows of the derivation")]
    [DataRow(2, 10, 25, SchemeCodes.PastLimit, "rows of the derivation")]
    [DataRow(2, 10, 255, SchemeCodes.PastLimit, "rows of the derivation")]
    [DataRow(2, 22, 24, SchemeCodes.Malformed, "too early")]
    public void A_hostile_shape_is_rejected_before_anything_is_allocated(int rank, int certificate, int rows, int code, string reason)
    {
        byte[] proof = [.. File.Preamble.Span, (byte)rank, (byte)certificate, (byte)rows, .. File.Messages.Span[ProofShape.Bytes..]];
        Assert.IsLessThan(2L << 20, Allocated(() => Expect.Rejected(Verify(proof), code, reason)));
    }

    /// <summary>The frame is the one thing that grows with a header and not with the file. The largest is eight times this one.</summary>
    [TestMethod]
    public void A_large_frame_that_a_header_asks_for_is_not_copied()
    {
        var machine = new MachineShape(Whole.Machine.Ports with { Hidden = 1 << 12 }, 1 << 15);
        var body = new byte[machine.Sheets.PedersenRows * G1Affine.CompressedSize];
        var proof = Whole.Encode(File with
        {
            Commitment = CommitmentFile.Create(Whole.HeaderOf(machine.Ports, machine.Rows), body),
            Messages = (byte[])[.. new ProofShape(4, 1 << 14, 1 << 14).Encode(), .. new byte[Digest.Size]],
        });
        Assert.IsLessThan(24L << 20, Allocated(() => Expect.Rejected(Verify(proof), SchemeCodes.InvalidProof, "its frame")));
    }

    [TestMethod]
    public void A_certificate_must_have_room_for_its_inputs_and_outputs()
    {
        var header = Whole.HeaderOf(Whole.Machine.Ports with { Choices = 256 }, Whole.Machine.Rows);
        var commitment = CommitmentFile.Create(header, File.Commitment.Body.Span);
        var proof = Whole.Encode(File with { Commitment = commitment, Messages = new byte[] { 8, 10, 14 } });
        Expect.Rejected(Verify(proof), SchemeCodes.Malformed, "no room");
    }

    [TestMethod]
    [DataRow(new byte[] { })]
    [DataRow(new byte[] { 3 })]
    [DataRow(new byte[] { 0, 0 })]
    public void A_claim_of_no_known_kind_is_rejected(byte[] data) => Expect.Rejected(
        Verify(Whole.Encode(File with { Claims = File.Claims.SetItem(0, File.Claims[0] with { Data = data }) })),
        SchemeCodes.Malformed,
        "no known kind");

    /// <summary>Negates a point or adds 1 to a scalar, so that the file stays well formed.</summary>
    internal static int ChangeFields(int stride)
    {
        var chosen = Fields.Where((_, f) => f % stride == 0 || f == Fields.Count - 1).ToList();
        foreach (var field in chosen)
        {
            var damaged = Proof.ToArray();
            var isPoint = Proof[field].Length == G1Affine.CompressedSize;
            var bytes = isPoint
                ? (-VerifierChannel.DecodePoints(Proof.AsSpan(field))[0]).ToBytes()
                : Fr.From(new BigInteger(Proof.AsSpan(field), isUnsigned: true) + 1).ToBytes();
            bytes.CopyTo(damaged.AsSpan(field));
            Expect.Rejected(Verify(damaged), SchemeCodes.InvalidProof, "its derivation");
        }

        return chosen.Count;
    }

    private static Verification Verify(byte[] proof) => Whole.Counter.Verify(proof);

    private static long Allocated(Action work)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        work();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
