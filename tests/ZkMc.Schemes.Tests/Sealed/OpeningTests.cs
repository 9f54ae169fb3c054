using ZkMc.Circuits;
using ZkMc.Crypto;
using ZkMc.Logic;
using ZkMc.Schemes.Sealed;
using ZkMc.Schemes.Tests.Symbolic;

namespace ZkMc.Schemes.Tests.Sealed;

[TestClass]
public sealed class OpeningTests
{
    private const string NoFit = "does not fit its shape", IllFormed = "is not well formed";
    private static readonly Block Block = Whole.Counter.Machine.Block;
    private static readonly byte[] Bytes = Proofs.Open(Whole.Counter.Source, Project.Key);
    private static readonly Digest Pinned = Whole.File.Commitment.Fingerprint;

    [TestMethod]
    public void An_opening_gives_the_committed_machine() =>
        CollectionAssert.AreEqual(Block.Gates, ((OpenedMachine)Proofs.CheckOpening(Bytes, Pinned).System).Machine.Block.Gates);

    [TestMethod]
    public void A_changed_cut_or_longer_opening_is_rejected()
    {
        for (var at = 0; at < Bytes.Length; at++)
        {
            var damaged = Bytes.ToArray();
            damaged[at] ^= (byte)(1 << (at % 8));
            Assert.ThrowsExactly<RejectedException>(() => Proofs.CheckOpening(damaged, Pinned), $"Byte {at} does not matter.");
            Assert.ThrowsExactly<RejectedException>(() => Proofs.CheckOpening(Bytes.AsMemory(..at), Pinned));
        }

        var opening = Opening.Read(Bytes);
        Expect.Refused(() => Proofs.CheckOpening((byte[])[.. Bytes, 0], Pinned), SchemeCodes.Malformed, "left over");
        Expect.Refused(() => Open(opening with { System = (byte[])[.. opening.System.Span, 0] }), SchemeCodes.Malformed, "left over");
    }

    /// <summary>It has the rows of the committed machine, but computes something else.</summary>
    [TestMethod]
    public void A_number_plus_the_fields_order_does_not_open_the_commitment()
    {
        Refused(With(0, Block.Gates[0] with { Form = Block.Gates[0].Form + Fr.Modulus }), NoFit);
        Refused(With(^1, Block.Gates[^1] with { Divisor = Fr.Modulus + 1 }), NoFit);
    }

    [TestMethod]
    public void A_machine_has_one_encoding()
    {
        var test = Block.Gates[0];
        Refused(With(0, test with { Form = test.Form - test.Form.Constant + (test.Form.Constant * Form.Variable(0)) }), NoFit);
        Refused(With(0, test with { Divisor = 2 }), NoFit);
        Refused(With(0, Gate.And([]) with { Form = Form.Number(1) }), NoFit);
    }

    [TestMethod]
    public void Gates_that_are_no_total_function_are_rejected()
    {
        var (first, test) = (1 + Block.Inputs, Literal.Of(1 + Block.Inputs));
        Refused(With(0, Gate.Floor(Form.Variable(first), 1)), IllFormed);
        Refused(With(0, Gate.And([Literal.Of(1)])), IllFormed);
        Refused(With(^1, Gate.Floor(Form.Zero, 0)), IllFormed);
        Refused(With(^1, Gate.Mask(test, Form.Zero) with { Literals = [test, !test] }), IllFormed);
        Refused(With(^1, Gate.Free with { Kind = GateKind.Floor + 1 }), "a gate's kind");
        Refused(Block with { Gates = Block.Gates[..(Block.Outputs - 1)] }, "an output is no gate");
    }

    [TestMethod]
    public void A_machine_must_fit_its_rows()
    {
        var wires = Whole.Machine.Rows / 2;
        Refused(Block with { Gates = [.. Enumerable.Repeat(Block.Gates[0], wires - Block.Inputs)] }, NoFit);
        Refused(With(^1, Gate.And([.. Enumerable.Repeat(Literal.Of(1 + Block.Inputs), Whole.Machine.Rows)])), NoFit);
    }

    private static Block With(Index place, Gate gate) =>
        Block with { Gates = Block.Gates.SetItem(place.GetOffset(Block.Gates.Length), gate) };

    private static void Open(Opening opening) => Proofs.CheckOpening(opening.Encode(), Pinned);

    private static void Refused(Block block, string reason) =>
        Expect.Refused(() => Open(Opening.Read(Bytes) with { System = MachineCodec.Encode(block) }), SchemeCodes.Malformed, reason);
}
