using ZkMc.Crypto;
using ZkMc.Logic;
using ZkMc.Schemes.Folding;
using static ZkMc.Schemes.Tests.Folding.Rig;
using Schedule = ZkMc.Schemes.Folding.Schedule;

namespace ZkMc.Schemes.Tests.Folding;

/// <summary>
/// Two commands, x ≥ 3 and 1 ≤ x ≤ 5, against two forbidden polyhedra. In the false table the first is −3 ≤ x ≤ 2, which meets the
/// second command, so obligation 1 has no witness. Each cheat makes all but one of its conditions hold.
/// </summary>
[TestClass]
public sealed class FoldTests
{
    private static readonly Form X = Form.Variable(0);
    private static readonly FamilyShape Shape = new(Commands: 2, Rows: 2, Variables: 1, Primed: false, Bits: 8);
    private static readonly CommittedFamily Model = new(Shape, [Polyhedron.Of(X - 3), Between(1, 5)], 1, new Seed(new byte[Seed.Size]));
    private static readonly Family<Committed> Commitments = Commit(Model);
    private static readonly Polyhedron[] Disjoint = [Between(-3, 0), Between(-9, -8)];
    private static readonly Polyhedron[] Meeting = [Between(-3, 2), Disjoint[1]];

    /// <summary>The multipliers that take x ≥ 1 alone: then δ = 0, but A·λ = −1 and G·μ = 0.</summary>
    private static readonly Fr[] LowerBound = [.. Between(1, 5).Forms.Select(form => form.Orientation > 0 ? Fr.One : Fr.Zero)];

    [TestMethod]
    [DataRow(1)]
    [DataRow(3)]
    [DataRow(4)]
    [DataRow(1024)]
    public void True_obligations_pass_at_any_batch_size_in_the_stated_size(int batch)
    {
        var table = Table(Disjoint, batch);
        var outcome = Try(table, Inputs(table, Disjoint));
        outcome.Passes();
        Assert.AreEqual(Fold.Size(table.Shape), outcome.Messages.Length);
    }

    [TestMethod]
    public void A_delta_of_minus_one_fails() => Cheat().FailsOnly(Bulletproof.RangeCheck);

    [TestMethod]
    public void A_negative_lambda_fails() => Cheat(lambda: [-1, -1]).FailsOnly(Bulletproof.RangeCheck);

    [TestMethod]
    public void A_negative_mu_fails() => Cheat(mu: [-1, -1]).FailsOnly(Bulletproof.RangeCheck);

    [TestMethod]
    [DataRow(1)]
    [DataRow(4)]
    public void A_wrong_beta_fails(int batch) =>
        Cheat(change: inputs => inputs.Beta[1] = Vector(1), batch: batch).FailsOnly(Zkmm.ProductCheck);

    [TestMethod]
    public void A_wrong_gamma_fails() => Cheat(change: inputs => inputs.Gamma[1] = Vector(1)).FailsOnly(Zkeq.ImageCheck);

    [TestMethod]
    public void An_alpha_that_fits_only_the_secret_side_fails() => Cheat(lambda: LowerBound).FailsOnly(Zkeq.ImageCheck);

    [TestMethod]
    public void An_alpha_that_fits_only_the_public_side_fails() =>
        Cheat(lambda: LowerBound, change: inputs => inputs.Alpha[1] = Vector(0)).FailsOnly(Zkmm.ProductCheck);

    [TestMethod]
    [DataRow(0, Zkmm.ProductCheck)]
    [DataRow(1, Zkmm.ProductCheck)]
    [DataRow(2, Zkeq.ImageCheck)]
    [DataRow(3, Zkeq.ImageCheck)]
    public void A_wrong_cross_term_fails_in_each_family(int family, string check)
    {
        var table = Table(Disjoint);
        var inputs = Inputs(table, Disjoint);
        new[] { inputs.Cross.A, inputs.Cross.B, inputs.Cross.G, inputs.Cross.H }[family][^1].Values[0] += 1;
        Try(table, inputs).FailsOnly(check);
    }

    [TestMethod]
    public void A_witness_for_another_matrix_than_the_committed_one_fails()
    {
        // The prover takes x ≥ 3, which avoids what is forbidden, for both commands.
        var better = new CommittedFamily(Shape, [Model.Polyhedra[0], Model.Polyhedra[0]], 1, new Seed(new byte[Seed.Size]));
        var table = Table(Meeting);
        Try(table, Inputs(table, Meeting, better), better).FailsOnly(Zkmm.MatrixCheck);
    }

    [TestMethod]
    public void A_cross_term_cancels_a_false_obligation_under_the_schedule_0_1_2_3()
    {
        // Obligation 1 has the exponent 2·1, and so has the cross term of obligations 0 and 2.
        var table = Table(Meeting, schedule: count => new Schedule([.. Enumerable.Range(0, count)]));
        Cancel(table, Array.IndexOf(table.Batches[0].Schedule.K, 2)).Passes();
    }

    [TestMethod]
    public void No_cross_term_cancels_a_false_obligation_under_our_schedule()
    {
        var table = Table(Meeting);
        Assert.AreEqual(5, table.CrossCount);
        for (var k = 0; k < table.CrossCount; k++)
        {
            Cancel(table, k).FailsOnly(Zkmm.ProductCheck);
        }
    }

    [TestMethod]
    public void The_schedule_keeps_diagonal_and_cross_exponents_apart_up_to_the_largest_batch()
    {
        var schedule = Schedule.ProgressionFree(FoldingLimits.Batch);
        CollectionAssert.AreEqual(new[] { 0, 1, 3, 4, 9, 10, 12, 13, 27 }, schedule.C[..9]);
        Assert.HasCount(FoldingLimits.Batch, schedule.C.Distinct());
        Assert.IsEmpty(schedule.C.Select(c => 2 * c).Intersect(schedule.K));
        Assert.HasCount(59_049 - 1_024, schedule.K);
    }

    private static Polyhedron Between(int low, int high) => Polyhedron.Of(X - low, -X + high);

    private static Family<Committed> Commit(CommittedFamily model) => CommittedFamily.Read(model.Commit(Sp, Meter.Silent), Shape);

    private static ObligationTable Table(Polyhedron[] forbidden, int batch = 4, Func<int, Schedule> schedule = null)
    {
        var shape = new TableShape(Shape, forbidden.Length, Forms: 2, Bits: 8, batch);
        return schedule is null
            ? ObligationTable.Of(shape, [.. forbidden.Select(region => new Forbidden(region, 0, null))], 1)
            : new ObligationTable(shape, [.. forbidden.Select(region => Dual.OfForbidden(region, shape, 1))], schedule);
    }

    /// <summary>True witnesses where there are any. Obligation 1 gets the given multipliers, or zeros.</summary>
    private static FoldInputs<OpenedVector> Inputs(
        ObligationTable table, Polyhedron[] forbidden, CommittedFamily model = null, Fr[] lambda = null, Fr[] mu = null)
    {
        model ??= Model;
        Witness[] witnesses =
            [.. from q in forbidden from p in model.Polyhedra select Certification.FindWitness(p, q) ?? new Witness([], 0)];
        var (lambdas, mus) = FoldWitness.Multipliers(table, model.Polyhedra, new WitnessTable(2, 2, witnesses));
        (lambdas[1], mus[1]) = (lambda ?? lambdas[1], mu ?? mus[1]);
        return FoldWitness.Of(table, model.Duals, lambdas, mus, Meter.Silent);
    }

    private static Outcome Cheat(Fr[] lambda = null, Fr[] mu = null, Action<FoldInputs<OpenedVector>> change = null, int batch = 4)
    {
        var table = Table(Meeting, batch);
        var inputs = Inputs(table, Meeting, Model, lambda, mu);
        change?.Invoke(inputs);
        return Try(table, inputs);
    }

    /// <summary>Claims β = 1 for obligation 1, where b·λ = 0, and takes the difference off one cross term.</summary>
    private static Outcome Cancel(ObligationTable table, int k)
    {
        var inputs = Inputs(table, Meeting);
        inputs.Beta[1].Values[0] += 1;
        inputs.Cross.B[k].Values[0] -= 1;
        return Try(table, inputs);
    }

    private static Outcome Try(ObligationTable table, FoldInputs<OpenedVector> inputs, CommittedFamily model = null) => Run(
        channel => Fold.Prove(channel, Sp, table, (model ?? Model).Openings, inputs, Meter.Silent),
        (channel, equations) => Fold.Verify(channel, equations, table, Commitments, Meter.Silent)(o => table.Forbidden[o]));
}
