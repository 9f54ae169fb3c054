using ZkMc.Circuits;
using ZkMc.Crypto;
using ZkMc.Language;
using ZkMc.Logic;
using ZkMc.Schemes.Sealed;
using ZkMc.Schemes.Tests.Symbolic;

namespace ZkMc.Schemes.Tests.Sealed;

/// <summary>Valid proofs of something else than the verifier asks.</summary>
[TestClass]
public sealed class StatementTests
{
    private static readonly Statement Ours = Whole.Counter.Statement;

    [TestMethod]
    public void A_machine_that_sets_an_input_is_rejected()
    {
        var theirs = Example.StatementOver([.. Ours.Observed.Select(variable => variable with { IsInput = false })]);
        var setsGo = new Example(theirs, Example.Count, isSmall: false);
        var proof = setsGo.Prove();
        Expect.Accepted(setsGo.Verify(proof));
        Expect.Rejected(Verify(proof, Example.InRange), SchemeCodes.OtherHeader, "'go' is an input in this spec");
    }

    [TestMethod]
    public void A_machine_that_takes_an_output_as_input_is_rejected() => Expect.Rejected(
        Verify(Whole.Proof, Ours with { Observed = [.. Ours.Observed.Select(variable => variable with { IsInput = false })] }),
        SchemeCodes.OtherHeader,
        "an input of the committed machine only");

    [TestMethod]
    public void A_deterministic_spec_takes_only_a_machine_with_no_choices()
    {
        var deterministic = new Example(Example.InRange with { IsDeterministic = true }, Example.Count, isSmall: false);
        Expect.Accepted(deterministic.Verify(deterministic.Prove()));
        Expect.Rejected(Verify(Whole.Proof, Ours with { IsDeterministic = true }), SchemeCodes.OtherHeader, "has choices");
    }

    [TestMethod]
    public void That_some_run_is_accepted_does_not_pass_for_none()
    {
        var none = Ours with { Properties = [.. Ours.Properties.Select(property => property with { AsksForRun = false })] };
        Expect.Rejected(Verify(Whole.Proof, none), SchemeCodes.OtherProperty, "another kind of claim");

        var relabelled = Whole.File with { Claims = [.. Whole.File.Claims.Select(claim => claim with { Data = new byte[1] })] };
        var proof = Whole.ProveAs(relabelled);
        Expect.Rejected(Verify(proof, none), SchemeCodes.InvalidProof, "its frame");

        // Its rows are right for this spec, but its description would be wrong.
        Expect.Rejected(Verify(proof, Ours), SchemeCodes.OtherProperty, "another kind of claim");
    }

    [TestMethod]
    public void A_commitment_with_a_row_too_many_is_rejected_by_the_verifier_itself()
    {
        var longer = CommitmentFile.Create(Whole.File.Header, [.. Whole.File.Commitment.Body.Span, .. G1Affine.Generator.ToBytes()]);
        var file = ProofFile.Read(Whole.Encode(Whole.File with { Commitment = longer }));
        var channel = new VerifierChannel(file.Preamble.Span, file.Messages);
        Expect.Refused(
            () => SealedVerifier.Read(channel, file, SealedClaims.Sorted(Ours.Properties), Ours), SchemeCodes.Malformed, "the rows that");
        Expect.Refused(() => Proofs.Inspect(Whole.Encode(file)), SchemeCodes.Malformed, "the rows that");
    }

    /// <summary>Each of these reads the same points as another machine.</summary>
    [TestMethod]
    [DataRow(32, 8, true)]
    [DataRow(16, 16, true)]
    [DataRow(16, 0, true)]
    [DataRow(16, 8, false)]
    public void Other_ports_make_another_commitment(int hidden, int choices, bool goIsInput)
    {
        var observed = Ours.Observed.SetItem(0, Ours.Observed[0] with { IsInput = goIsInput });
        var proof = Whole.With(Whole.HeaderOf(new MachinePorts(observed, hidden, choices), Whole.Machine.Rows));
        var request = new VerifyRequest(Ours with { Observed = observed });
        Expect.Rejected(
            Proofs.Verify(proof, request with { Pinned = Whole.File.Commitment.Fingerprint }), SchemeCodes.OtherCommitment, "pinned");
        Expect.Rejected(Proofs.Verify(proof, request), SchemeCodes.InvalidProof, "its frame");
    }

    [TestMethod]
    public void A_proof_cannot_be_moved_to_other_subjects()
    {
        ImmutableArray<Digest> subjects = [Digest.Of([1])];
        var proof = Whole.Encode(Whole.File with { Subjects = subjects });
        Expect.Rejected(Proofs.Verify(proof, new VerifyRequest(Ours) { Subjects = subjects }), SchemeCodes.InvalidProof, "its derivation");
    }

    /// <summary>Neither change reaches the frame.</summary>
    [TestMethod]
    public void A_proof_cannot_be_moved_to_other_names_or_digests()
    {
        foreach (var other in (Property[])[Example.Runs with { Name = "walks" }, Example.Runs with { CountsPrefixes = true }])
        {
            var claims = Whole.File.Claims.SetItem(1, new Claim(other.Name, PropertyDigest.Of(other), SealedClaims.KindOf(other)));
            var statement = Ours with { Properties = Ours.Properties.SetItem(0, other) };
            Expect.Rejected(
                Verify(Whole.Encode(Whole.File with { Claims = claims }), statement), SchemeCodes.InvalidProof, "its derivation");
        }
    }

    /// <summary>The prover names the auditor's log and its digest, but its rows are those of a run that it has.</summary>
    [TestMethod]
    public void The_derivation_of_another_run_does_not_pass_for_a_log()
    {
        var statement = Example.InRange with { Runs = [new RunLog(Example.Runs.Name, "log.csv", RowKind.Steps, [[1, 3], [1, 3]], [2, 3])] };
        var log = statement.Claims()[0];
        var claims = Whole.File.Claims.SetItem(1, new Claim(log.Name, PropertyDigest.Of(log), SealedClaims.KindOf(log)));
        Expect.Rejected(Verify(Whole.ProveAs(Whole.File with { Claims = claims }), statement), SchemeCodes.InvalidProof, "its frame");
    }

    [TestMethod]
    public void The_rows_come_before_rho_and_omega_and_the_values_before_eta()
    {
        var (channel, layout) = (new Listener(Whole.File), new SealedLayout(Whole.Machine, Whole.Shape, Whole.Counter.Claims, null));
        SealedVerifier.Read(channel, Whole.File, SealedClaims.Sorted(Ours.Properties), Ours);
        var rows = ProofShape.Bytes + Digest.Size + (G1Affine.CompressedSize * layout.RowSheets.Sum(sheet => sheet.Rows));
        var values = rows + (G1Affine.CompressedSize * layout.ValueSheets.Sum(sheet => sheet.Rows));
        CollectionAssert.AreEqual(
            new[] { ("rho", rows), ("omega", rows), ("eta", values), ("alpha", values), ("pole", values) }, channel.Draws[..5]);
    }

    /// <summary>In the field, "n is at most 3 less the order" has the rows of "n is at most 3".</summary>
    [TestMethod]
    public void A_frame_with_a_number_that_wraps_around_is_refused()
    {
        var bounds = Variable.Box(Ours.Observed).Forms.Select(form => form.Constant == 3 ? form - Fr.Modulus : form);
        var wrapped = Property.Never(Property.RangesName, null, "", !Condition.All(bounds.Select(Condition.Of)));
        var claims = Whole.File.Claims.SetItem(0, Whole.File.Claims[0] with { Automaton = PropertyDigest.Of(wrapped) });
        var statement = Ours with { Properties = [Example.Runs, wrapped] };
        var proof = Whole.ProveAs(Whole.File with { Claims = claims });
        Assert.AreEqual(SchemeCodes.NumberTooLarge, Assert.ThrowsExactly<InputException>(() => Verify(proof, statement)).Diagnostic.Code);
    }

    /// <summary>Its guards may rest on types that nothing proves, and a frame has no doubts.</summary>
    [TestMethod]
    public void No_proof_is_accepted_for_a_self_contained_model()
    {
        var statement = Loader.FromText(Project.Countdown).Statement with { Scheme = SchemeKind.Sealed };
        var shape = new MachineShape(new MachinePorts(statement.Observed, 16, 8), Whole.Machine.Rows).Encode();
        var property = statement.Properties[0];
        foreach (var deadlock in Enum.GetValues<DeadlockMode>())
        {
            var header = Whole.File.Header with { Deadlock = deadlock, Observed = statement.Observed, Shape = shape };
            var proof = Whole.Encode(Whole.File with
            {
                Commitment = CommitmentFile.Create(header, Whole.File.Commitment.Body.Span),
                Claims = [new Claim(property.Name, PropertyDigest.Of(property), SealedClaims.KindOf(property))],
            });
            Assert.Contains("deadlock", Verify(proof, statement).Rejection.Message);
        }
    }

    private static Verification Verify(byte[] proof, Statement statement) => Proofs.Verify(proof, new VerifyRequest(statement));

    /// <summary>Notes how many bytes have been read at each challenge.</summary>
    private sealed class Listener(ProofFile file) : VerifierChannel(file.Preamble.Span, file.Messages)
    {
        public List<(string Label, int Bytes)> Draws { get; } = [];

        public override Fr Challenge(string label)
        {
            Draws.Add((label, file.Messages.Length - Remaining));
            return base.Challenge(label);
        }
    }
}
