using ZkMc.Crypto;
using ZkMc.Logic;
using ZkMc.Schemes.Symbolic;

namespace ZkMc.Schemes.Tests.Symbolic;

[TestClass]
public sealed class HostileFileTests
{
    private static readonly Project Countdown = Project.SelfContained();
    private static readonly byte[] Proof = Countdown.Prove();
    private static readonly ProofFile File = ProofFile.Read(Proof);

    [TestMethod]
    public void A_change_to_any_byte_is_rejected()
    {
        // Every byte of the preamble, and after it at least one byte of every point and scalar. The benchmark tries them all.
        for (var at = 0; at < Proof.Length; at += at <= File.Preamble.Length ? 1 : Fr.Size - 1)
        {
            var damaged = Proof.ToArray();
            damaged[at] ^= (byte)(1 << (at % 8));
            Assert.IsFalse(Countdown.Verify(damaged).Accepted, $"Byte {at} does not matter.");
        }
    }

    [TestMethod]
    public void A_negated_point_is_rejected_wherever_it_stands()
    {
        var negated = 0;
        for (var at = File.Preamble.Length + 1; at + G1Affine.CompressedSize <= Proof.Length; at += 16)
        {
            if (G1Affine.TryRead(Proof.AsSpan(at, G1Affine.CompressedSize), out var point))
            {
                var damaged = Proof.ToArray();
                (-point).Write(damaged.AsSpan(at));
                Expect.Rejected(Countdown.Verify(damaged), SchemeCodes.InvalidProof, "The proof is invalid");
                negated++;
            }
        }

        Assert.IsGreaterThan(60, negated);
    }

    [TestMethod]
    public void A_cut_at_any_byte_is_rejected()
    {
        for (var length = 0; length < Proof.Length; length++)
        {
            Assert.AreEqual(SchemeCodes.Malformed, Countdown.Verify(Proof[..length]).Rejection?.Code, $"At {length} bytes.");
        }
    }

    [TestMethod]
    public void An_added_byte_is_rejected()
    {
        Expect.Rejected(Countdown.Verify([.. Proof, 0]), SchemeCodes.Malformed, "left over");
        for (var at = 0; at < Proof.Length; at += at <= File.Preamble.Length ? 1 : 97)
        {
            Assert.IsFalse(Countdown.Verify([.. Proof[..at], 0, .. Proof[at..]]).Accepted, $"A byte fits in at {at}.");
        }
    }

    [TestMethod]
    public void A_scalar_plus_the_modulus_is_rejected()
    {
        var unreduced = new BigInteger(Proof.AsSpan(^Fr.Size), isUnsigned: true) + Fr.Modulus;
        Expect.Rejected(
            Countdown.Verify([.. Proof[..^Fr.Size], .. unreduced.ToByteArray(isUnsigned: true)]), SchemeCodes.Malformed, "not reduced");
    }

    [TestMethod]
    public void A_point_outside_the_subgroup_is_rejected()
    {
        // (0, 2) has order 3.
        byte[] messages = [File.Messages.Span[0], 0x80, .. new byte[47], .. File.Messages.Span[49..]];
        Expect.Rejected(Countdown.Verify([.. File.Preamble.Span, .. messages]), SchemeCodes.Malformed, "not in the group");
    }

    [TestMethod]
    [DataRow(3, 4, 32, 0, SchemeCodes.Malformed, "its shape is not")]
    [DataRow(1, 0, 32, 0, SchemeCodes.Malformed, "its shape is not")]
    [DataRow(1, 4, 16, 0, SchemeCodes.Malformed, "its shape is not")]
    [DataRow(1 << 30, 4, 32, 0, SchemeCodes.PastLimit, "the number of commands")]
    [DataRow(1, 1 << 30, 32, 0, SchemeCodes.PastLimit, "the number of rows")]
    [DataRow(1 << 16, 1 << 7, 32, 0, SchemeCodes.PastLimit, "commands times rows")]
    [DataRow(1, 1 << 16, 32, 65_535, SchemeCodes.PastLimit, "slots in the model table")]
    [DataRow(1 << 16, 1 << 6, 128, 2, SchemeCodes.PastLimit, "cells in the model table")]
    [DataRow(1 << 16, 1 << 6, 32, 0, SchemeCodes.Malformed, "the number of rows that its shape gives")]
    public void A_hostile_shape_is_rejected_before_anything_is_allocated(
        int commands, int rows, int bits, int hidden, int code, string reason)
    {
        var header = File.Header with { Shape = new SymbolicShape(commands, rows, bits, 0).Encode(), HiddenCount = hidden };
        Cheaply(File with { Commitment = CommitmentFile.Create(header, File.Commitment.Body.Span) }, code, reason);
    }

    [TestMethod]
    [DataRow(1, 32, 1L << 40, 0L, SchemeCodes.PastLimit, "the number of forbidden polyhedra")]
    [DataRow(1, 32, 1L, 1L << 40, SchemeCodes.PastLimit, "the number of forbidden forms")]
    [DataRow(1, 32, 1L << 22, 0L, SchemeCodes.PastLimit, "slots in the witness table")]
    [DataRow(256, 32, 1L << 17, 0L, SchemeCodes.PastLimit, "padded number of obligations")]
    [DataRow(256, 128, 1L, 1L << 22, SchemeCodes.PastLimit, "cells in the witness table")]
    [DataRow(1, 255, 1L, 1L, SchemeCodes.Malformed, "no valid width")]
    [DataRow(256, 32, 1L << 16, 1L << 20, SchemeCodes.Malformed, "ends too early")]
    public void A_hostile_witness_table_is_rejected_before_anything_is_allocated(
        int commands, int bits, long polyhedra, long forms, int code, string reason)
    {
        var shape = new SymbolicShape(commands, 4, 32, 1);
        var commitment =
            CommitmentFile.Create(File.Header with { Shape = shape.Encode() }, new byte[shape.ModelLayout.Rows * G1Affine.CompressedSize]);
        var claim = new SymbolicClaim(Countdown.Evidence[0].Certificate, new ForbiddenSize(polyhedra, forms));
        var file = WithClaim(claim.Encode(Countdown.Statement.Properties[0]));
        Cheaply(file with { Commitment = commitment, Messages = new[] { (byte)bits } }, code, reason);
    }

    [TestMethod]
    public void A_shape_or_a_claim_has_no_bytes_left_over()
    {
        var header = File.Header with { Shape = (byte[])[.. File.Header.Shape.Span, 0] };
        Cheaply(File with { Commitment = CommitmentFile.Create(header, File.Commitment.Body.Span) }, SchemeCodes.Malformed, "left over");
        Cheaply(WithClaim([.. File.Claims[0].Data.Span, 0]), SchemeCodes.Malformed, "left over");
    }

    [TestMethod]
    public void A_certificate_with_too_many_obligations_is_a_rejection()
    {
        var cases = Enumerable.Range(0, 1_100).Select(k => new RankCase(Polyhedron.Everything, [Form.Number(k)]));
        Expect.Rejected(
            Countdown.Verify(WithCertificate(new StateRank([.. cases], []), hidden: 0)), SchemeCodes.PastLimit, "kinds of step");
    }

    [TestMethod]
    public void A_small_certificate_that_is_costly_to_check_is_a_rejection()
    {
        // Subtracting these 40 quadrants would leave 2^40 pieces.
        var cases = Enumerable.Range(0, 40).Select(k => new RankCase(Polyhedron.Of(Form.Variable(2 * k), Form.Variable((2 * k) + 1)), []));
        ImmutableArray<Variable> variables = [.. Enumerable.Repeat(Countdown.System.Variables[0], 80)];
        var system = Countdown.System with { Variables = variables, Initial = [], Steps = [] };
        Verification With(params RankCase[] last) => new Forger(Countdown with
        {
            System = system,
            Evidence = [Forger.Unchecked(system, Countdown.Evidence[0].Property, new Certificate(1, [new([], [.. cases, .. last])]))],
        }).Verify();

        Expect.Rejected(With(new RankCase(Polyhedron.Everything, [])), SchemeCodes.PastLimit, "too much work");
        Expect.Rejected(With(), SchemeCodes.BadCertificate, "do not cover");
        Expect.Rejected(Countdown.Verify(WithCertificate(new([], [.. cases]), hidden: 79)), SchemeCodes.InvalidProof, "exactly");
    }

    private static byte[] WithCertificate(StateRank rank, int hidden)
    {
        var evidence = Countdown.Evidence[0] with { Certificate = new Certificate(1, [rank]) };
        return (Countdown.Padded(new ShapeFloor(Hidden: hidden)) with { Evidence = [evidence] }).Prove();
    }

    private static ProofFile WithClaim(byte[] data) => File with { Claims = [File.Claims[0] with { Data = data }] };

    private static void Cheaply(ProofFile file, int code, string reason)
    {
        byte[] proof = [.. ProofFile.EncodePreamble(file.Commitment, file.Subjects, file.Claims), .. file.Messages.Span];
        var before = GC.GetAllocatedBytesForCurrentThread();
        Expect.Rejected(Countdown.Verify(proof), code, reason);
        Assert.IsLessThan(1L << 20, GC.GetAllocatedBytesForCurrentThread() - before);
    }
}
