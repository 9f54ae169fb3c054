using ZkMc.Logic;
using ZkMc.Schemes.Symbolic;

namespace ZkMc.Schemes.Tests.Symbolic;

[TestClass]
public sealed class OpeningTests
{
    private static readonly Project Countdown = Project.SelfContained();
    private static readonly Commitment Committed = Countdown.Commit();

    [TestMethod]
    public void An_opening_gives_back_the_commitment_and_the_system_without_padding_and_holds_no_key()
    {
        var project = Project.Pump().Padded(new ShapeFloor(Commands: 8, Hidden: 3));
        var file = Proofs.Open(project.Source, Project.Key);
        var opened = Proofs.CheckOpening(file, project.Commit().Fingerprint);
        var system = (OpenedPolyhedra)opened.System;

        Assert.AreEqual(project.Commit().Fingerprint, opened.Commitment.Fingerprint);
        Assert.AreEqual("full level hidden0", string.Join(' ', system.Variables.Select(variable => variable.Name)));
        CollectionAssert.AreEqual(project.System.Initial, system.Initial);
        CollectionAssert.AreEqual(project.System.Relations, system.Steps);
        Assert.DoesNotContain(Project.Key.RevealHex(), Convert.ToHexStringLower(file));
    }

    [TestMethod]
    public void An_opening_is_compared_with_a_source_without_the_key()
    {
        var file = Proofs.Open(Countdown.Source, BlindingKey.New());
        Assert.IsTrue(Proofs.IsOpeningOf(file, Countdown.Source));
        Assert.IsFalse(Proofs.IsOpeningOf(file, Project.SelfContained(Project.Countdown.Replace("n == 3", "n == 4")).Source));
        Assert.IsFalse(
            Proofs.IsOpeningOf(file, Countdown.Source with { Statement = Countdown.Statement with { Deadlock = DeadlockMode.Stutter } }));
    }

    [TestMethod]
    public void No_changed_cut_or_longer_opening_opens_the_commitment()
    {
        var file = Committed.Opening.Encode();
        for (var at = 0; at < file.Length; at++)
        {
            byte[] changed = [.. file[..at], (byte)(file[at] ^ 1), .. file[(at + 1)..]];
            byte[] longer = [.. file[..(at + 1)], 0, .. file[(at + 1)..]];
            foreach (var damaged in new[] { changed, file[..at], longer })
            {
                // One change turns the scheme into one that asks for a setup.
                var error = Assert.Throws<Exception>(() => Proofs.CheckOpening(damaged, Committed.Fingerprint));
                Assert.IsTrue(error is RejectedException or InputException, error.ToString());
            }
        }
    }

    [TestMethod]
    public void An_opening_cannot_add_a_command_past_the_shape() =>
        DoesNotFit(WithSteps(Countdown.System.Relations[0], Polyhedron.Everything));

    [TestMethod]
    public void An_opening_cannot_spill_a_row_into_the_next_family() =>
        DoesNotFit(WithSteps(Polyhedron.Of(Enumerable.Range(1, 5).Select(Slope))));

    [TestMethod]
    public void An_opening_cannot_spill_digits_into_the_next_number() =>
        DoesNotFit(Countdown.System with { Initial = [Polyhedron.Of(Form.Variable(0) + (1L << 32))] });

    [TestMethod]
    public void An_opening_cannot_use_the_digits_that_weigh_nothing() => DoesNotFit(
        Countdown.System with { Initial = [Polyhedron.Of(Form.Variable(0) + (BigInteger.One << 120))] },
        Committed.Opening.Header with { Shape = new SymbolicShape(1, 4, 128, 1).Encode() });

    [TestMethod]
    public void An_opening_cannot_have_more_variables_than_its_header() =>
        Refused(LinearEncoding.Encode(Countdown.System with { ObservedCount = 0 }), "the number of hidden variables is out of range");

    [TestMethod]
    public void An_initial_polyhedron_cannot_mention_the_next_state() =>
        Refused(LinearEncoding.Encode(Countdown.System with { Initial = [Polyhedron.Of(Form.Variable(1))] }),
            "a variable's index is out of range");

    [TestMethod]
    public void An_opened_system_has_no_bytes_left_over() => Refused([.. Committed.Opening.System.Span, 0], "left over");

    [TestMethod]
    public void An_opening_under_another_setup_is_named()
    {
        var opening =
            Committed.Opening with { Header = Committed.Opening.Header with { Scheme = SchemeKind.Explicit, Setup = Digest.Of("a"u8) } };
        Expect.Refused(
            () => Proofs.CheckOpening(opening.Encode(), null, new NamedSetup(Digest.Of("b"u8))), SchemeCodes.OtherSetup, "but yours is");
    }

    private static LinearSystem WithSteps(params Polyhedron[] relations) =>
        Countdown.System with { Steps = [.. relations.Select(relation => new Step(Polyhedron.Everything, [], relation, null))] };

    private static Form Slope(int k) => Form.Variable(0) + (k * Form.Variable(1));

    private static void DoesNotFit(LinearSystem system, Header header = null) =>
        Refused(LinearEncoding.Encode(system), "does not fit its shape", header);

    private static void Refused(byte[] system, string reason, Header header = null)
    {
        var opening = Committed.Opening with { System = system, Header = header ?? Committed.Opening.Header };
        Expect.Refused(() => Proofs.CheckOpening(opening.Encode(), pinned: null), SchemeCodes.Malformed, reason);
    }

    private sealed record NamedSetup(Digest Digest, string Path = "") : ISetup;
}
