using ZkMc.Crypto;
using ZkMc.Language;
using ZkMc.Logic;
using ZkMc.Schemes.Symbolic;

namespace ZkMc.Schemes.Tests.Symbolic;

/// <summary>Provers that cheat in the cryptography. Each passes every check but the one that its reason names.</summary>
[TestClass]
public sealed class DishonestTableTests
{
    private const string WitnessSum = "the sumcheck of the witness table";
    private const string ModelSum = "the sumcheck of the model table";
    private const string Openings = "the opening of its tables";
    private static readonly Witness NoWitness = new([], 0);
    private static readonly Project Good = Project.SelfContained();

    /// <summary>It counts up for ever, in the shape of the good one.</summary>
    private static readonly LinearSystem Bad = SystemCompiler.Compile(Loader.FromText(Project.Countdown.Replace("n - 1", "n + 1")).Model);

    [TestMethod]
    public void The_forger_is_accepted_while_it_does_not_cheat() => Expect.Accepted(new Forger(Good).Verify());

    [TestMethod]
    public void A_witness_cell_that_is_no_bit_is_rejected_though_the_multiplier_is_right() =>
        Invalid(new Forger(Good) { ChangeWitness = table => SameNumber(table, radix: 2) }, WitnessSum);

    [TestMethod]
    public void A_model_cell_that_is_no_bit_is_rejected_though_the_coefficient_is_right() =>
        Invalid(new Forger(Good) { ChangeModel = table => SameNumber(table, radix: -2) }, ModelSum);

    [TestMethod]
    public void A_negative_multiplier_is_rejected_though_it_satisfies_every_equation()
    {
        // A slack of −1 alone satisfies any Farkas equation.
        var project = WithBadSystem(NoWitness);
        var (evidence, rows) = (project.Evidence[0], new Forger(project).ActualShape().Rows);
        var (slot, slacks) = (0, new List<int>());
        var families = new[] { (evidence.Forbidden.Initial, evidence.Initial), (evidence.Forbidden.Steps, evidence.Steps) };
        foreach (var (family, witnesses) in families)
        {
            for (var o = 0; o < family.Length; slot += rows + 1 + family[o++].Region.Forms.Length)
            {
                slacks.AddRange(witnesses[0, o] == NoWitness ? [slot + rows] : []);
            }
        }

        Assert.IsNotEmpty(slacks);
        Invalid(new Forger(project) { ChangeWitness = Negative }, WitnessSum);

        CommittedTable Negative(CommittedTable table) =>
            Forger.With(table, [.. slacks.Select(s => (table.Layout.FirstCell(s, 0), -Fr.One))]);
    }

    [TestMethod]
    public void An_obligation_with_no_witness_is_rejected() => Invalid(new Forger(WithBadSystem(NoWitness)), WitnessSum);

    [TestMethod]
    public void An_initial_obligation_with_no_witness_is_rejected()
    {
        var system = SystemCompiler.Compile(Loader.FromText(Project.Countdown.Replace("n == 3", "n == -3")).Model);
        var evidence = Forger.Unchecked(system, Good.Evidence[0].Property, Good.Evidence[0].Certificate, NoWitness);
        Invalid(new Forger(Good with { System = system, Evidence = [evidence] }), WitnessSum);
    }

    [TestMethod]
    public void A_padding_polyhedron_needs_its_witness_too() => Invalid(
        new Forger(Good.Padded(new ShapeFloor(Commands: 2)))
        {
            ChangeWitness = table => Forger.With(table, (table.Layout.FirstCell(0, 1), 0)),
        },
        WitnessSum);

    [TestMethod]
    public void An_obligation_left_out_of_the_table_is_rejected()
    {
        var project = WithBadSystem(NoWitness);
        var evidence = project.Evidence[0];
        var shortened = evidence with { Forbidden = evidence.Forbidden with { Steps = evidence.Forbidden.Steps[..^1] } };
        Invalid(new Forger(project with { Evidence = [shortened] }), "does not cover exactly the obligations of 'automaton'");
    }

    [TestMethod]
    public void Witnesses_for_another_model_fail_against_the_committed_forms() =>
        Invalid(new Forger(Good with { System = Bad }), WitnessSum);

    [TestMethod]
    public void Witnesses_and_forms_of_another_model_fail_against_the_committed_table() => Invalid(WithFormsOfTheGoodModel(), ModelSum);

    [TestMethod]
    public void A_whole_proof_for_another_model_fails_to_open_the_committed_rows() =>
        Invalid(new Forger(Good) { ChangeModel = table => table with { Rows = BadRows(table) } }, Openings);

    [TestMethod]
    public void Witnesses_other_than_the_committed_ones_fail_to_open() =>
        Invalid(
            new Forger(Good) { ChangeWitness = table => table with { Rows = Forger.With(table, (table.Cells[0], 0)).Rows } }, Openings);

    [TestMethod]
    public void A_product_proof_with_a_factor_chosen_to_fit_is_rejected() => Invalid(
        WithFormsOfTheGoodModel() with
        {
            ProveModel = (prover, channel, claim) =>
            {
                var (tau, alpha) = (channel.Challenges("tau", prover.Model.Layout.IndexBits), channel.Challenge("alpha"));
                var polynomial = new TablePolynomial(prover.Model, claim.Weights, tau, alpha);
                var (point, last) = Sumcheck.Prove(channel, tau.Length, alpha * claim.Sum, _ => polynomial.NextRound(), polynomial.Bind);
                var value = Opened.Hidden(polynomial.Value);
                Opened.Send(channel, "values", value);
                var other = (Multilinear.Eq(tau, point) * (Opened.Public(1) - value)) + (alpha * Opened.Public(polynomial.Weight));
                ProductProof.Prove(channel, value with { Value = last.Value / other.Value }, other, last);
                TableOpening.Prove(channel, prover.Model, point, value);
            },
        },
        "the product proof for the model table");

    [TestMethod]
    [DataRow(false, DisplayName = "under the weight 1")]
    [DataRow(true, DisplayName = "under the weight drawn before the last reply was changed")]
    public void Two_wrong_openings_that_cancel_are_rejected(bool drawn)
    {
        var proof =
            new Forger(Good) { ChangeWitness = table => table with { Blinds = [table.Blinds[0] + 1, .. table.Blinds[1..]] } }.Prove();

        // The witness opening is now off by a known multiple of H, and the file's last scalar is the model opening's multiple of H.
        var file = ProofFile.Read(proof);
        var (shape, points, channel) =
            (SymbolicShape.Of(file.Header), new PendingPoints(), new VerifierChannel(file.Preamble.Span, file.Messages));
        var layout = shape.WitnessLayout(channel.ReceiveBytes("witness bits", 1).Span[0], SymbolicClaim.ReadAll(file));
        points.Receive(channel, "witness rows", layout.Rows);
        _ = new Combination(channel, shape);
        var witness = TableProof.Read(channel, points, layout, 0, secretWeights: true);
        var reply = TableProof.Read(channel, points, shape.ModelLayout, 0, secretWeights: false).Opening.Vector.Replies[^1];
        var rowWeight = Multilinear.EqTable(witness.Point.AsSpan(layout.ColumnBits))[0];
        var error = witness.Opening.Vector.Halvings.Aggregate(witness.Opening.Vector.E * rowWeight, (product, y) => product * y);
        (reply - (error / (drawn ? channel.Challenge("batch") : 1))).Write(proof.AsSpan(^Fr.Size));

        Expect.Rejected(Good.Verify(proof), SchemeCodes.InvalidProof, Openings);
    }

    [TestMethod]
    public void Wide_tables_cannot_make_an_equation_wrap_around_the_field()
    {
        // w·(n + c) + w·(c − n) + slack + 1 equals the field's order, in a system that may do almost anything.
        var bound = BigInteger.One << 126;
        var anything = Polyhedron.Of(Form.Variable(0) + bound, -Form.Variable(0) + bound);
        var system = Good.System with { Steps = [Good.System.Steps[0] with { Relation = anything }] };
        var (w, slack) = BigInteger.DivRem(Fr.Modulus - 1, 2 * bound);
        var evidence =
            Forger.Unchecked(system, Good.Evidence[0].Property, Good.Evidence[0].Certificate, new Witness([new(0, w), new(1, w)], slack));
        Invalid(
            new Forger(Good with { System = system, Evidence = [evidence] }) { Shape = new(1, 2, 128, 1), WitnessBits = 128 }, WitnessSum);
    }

    private static void Invalid(Forger forger, string check) => Expect.Rejected(forger.Verify(), SchemeCodes.InvalidProof, check);

    private static Project WithBadSystem(Witness otherwise) =>
        Good with { System = Bad, Evidence = [Forger.Unchecked(Bad, Good.Evidence[0].Property, Good.Evidence[0].Certificate, otherwise)] };

    private static Forger WithFormsOfTheGoodModel() =>
        new(Good with { System = Bad }) { WitnessedModel = Forger.ModelTable(Good.System, new Forger(Good).ActualShape()) };

    private static G1Affine[] BadRows(CommittedTable good) =>
        CommittedTable.OfBits(good.Layout, Forger.ModelTable(Bad, new Forger(Good).ActualShape()).Cells, good.Blinds).Rows;

    /// <summary>Sets the digit above a number's highest one, and takes as much off that highest one.</summary>
    private static CommittedTable SameNumber(CommittedTable table, int radix) =>
        Forger.With(table, (table.Cells[^1], 1 - radix), (table.Cells[^1] + 1, 1));
}
