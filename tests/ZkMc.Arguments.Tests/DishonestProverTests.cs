namespace ZkMc.Arguments.Tests;

/// <summary>The tables do not hold in any of these, and the prover passes every check but one.</summary>
[TestClass]
public sealed class DishonestProverTests
{
    // The places of the required values, in a proof of the powers.
    private const int Layers = 4, Products = (2 * Layers) + 2;
    private const int Root = 0, FirstLayer = 1, Rows = FirstLayer + Layers, FirstFactor = Rows + 1, ProductSum = FirstFactor + Products;

    private static readonly Toy Honest = Toy.Powers();
    private static readonly Toy WrongCube = Honest.Plus(Toy.Numbers, Toy.Cube, 2, 1);

    /// <summary>8, 64 and 512 in place of 7, 49 and 343.</summary>
    private static readonly Toy NoDigit =
        Honest.Plus(Toy.Numbers, Toy.Digit, 1, 1).Plus(Toy.Numbers, Toy.Square, 1, 15).Plus(Toy.Numbers, Toy.Cube, 1, 169);

    [TestMethod]
    public void A_prover_that_tells_no_lie_passes_every_check()
    {
        var attempt = new Cheat(Honest).Prove();
        Assert.HasCount(ProductSum + 1, attempt.Required);
        Assert.IsEmpty(attempt.Failing);
        Assert.IsTrue(Honest.Accepts(attempt.Proof));
    }

    [TestMethod]
    public void An_open_account_fails_only_at_the_root() => StoppedOnlyBy(new Cheat(NoDigit), Root);

    [TestMethod]
    [DataRow(0)]
    [DataRow(1)]
    [DataRow(2)]
    [DataRow(3)]
    public void Layers_of_other_leaves_fail_only_where_they_meet_the_true_ones(int layer) =>
        StoppedOnlyBy(new Cheat(NoDigit) { Witness = () => new Turncoat(Honest, NoDigit, layer) }, FirstLayer + layer);

    [TestMethod]
    public void Leaves_that_the_rows_do_not_post_fail_only_at_the_rows() =>
        StoppedOnlyBy(new Cheat(NoDigit) { Witness = () => new Turncoat(Honest, NoDigit, Layers) }, Rows);

    [TestMethod]
    public void A_broken_constraint_fails_only_at_the_rows() => StoppedOnlyBy(new Cheat(WrongCube), Rows);

    [TestMethod]
    public void A_wrong_product_fails_only_the_sum_of_products() => StoppedOnlyBy(WrongProduct(), ProductSum);

    [TestMethod]
    public void Two_wrong_products_do_not_cancel() => StoppedOnlyBy(
        Cheat.Solve(d => new Cheat(WrongCube).With("product", -1, 0, d).With("product", -2, 0, -d), attempt => attempt.Required[Rows]),
        ProductSum);

    [TestMethod]
    [DataRow(0)]
    [DataRow(Products - 1)]
    public void A_factor_that_covers_a_wrong_product_fails_only_its_own_check(int factor)
    {
        var wrong = WrongProduct();
        StoppedOnlyBy(
            Cheat.Solve(d => wrong.With("factors", 0, factor, d), attempt => attempt.Required[ProductSum]), FirstFactor + factor);
    }

    [TestMethod]
    public void Two_required_values_do_not_cancel()
    {
        var cheat = Cheat.Solve(d => new Cheat(WrongCube).With("factors", 0, 0, d), attempt => FrVector.Sum([.. attempt.Required]));
        StoppedOnlyBy(cheat, Rows, FirstFactor, ProductSum);
    }

    [TestMethod]
    public void Values_from_other_cells_fail_only_the_opening() =>
        StoppedOnlyBy(new Cheat(WrongCube) { Witness = () => new TableWitness(Honest.Tables, Honest.Cells) });

    [TestMethod]
    public void Uses_cannot_be_chosen_after_the_pole() => NeedsForesight(
        new Cheat(NoDigit), (cheat, d) => cheat with { Toy = NoDigit.Plus(Toy.Uses, 0, 0, d) }, attempt => attempt.Required[Root]);

    [TestMethod]
    public void The_root_cannot_be_chosen_after_lambda()
    {
        var top = new Cheat(NoDigit).Rehearse().Required[Root];
        NeedsForesight(
            new Cheat(NoDigit).With("root", 0, 0, -top),
            (cheat, d) => cheat.With("root", 0, 1, d),
            attempt => attempt.Required[FirstLayer]);
    }

    [TestMethod]
    public void A_round_cannot_be_chosen_after_its_challenge() =>
        NeedsForesight(new Cheat(WrongCube), (cheat, d) => cheat.With("round", -1, 0, d), attempt => attempt.Required[Rows]);

    [TestMethod]
    public void The_cross_term_cannot_be_chosen_after_e() =>
        NeedsForesight(WrongProduct(), (cheat, d) => cheat.With("cross term", 0, 0, d), attempt => attempt.Required[ProductSum]);

    [TestMethod]
    public void A_factor_cannot_be_chosen_after_kappa() => NeedsForesight(
        new Cheat(WrongCube),
        (cheat, d) => cheat.With("factors", 0, 0, d),
        attempt => attempt.Required.Aggregate((sum, next) => (attempt.Challenges.Single(c => c.Label == "kappa").Value * sum) + next));

    private static Cheat WrongProduct() =>
        Cheat.Solve(d => new Cheat(WrongCube).With("product", -1, 0, d), attempt => attempt.Required[Rows]);

    private static void StoppedOnlyBy(Cheat cheat, params int[] checks)
    {
        var attempt = cheat.Prove();
        Assert.IsFalse(cheat.Toy.Holds);
        CollectionAssert.AreEqual(checks, attempt.Failing);
        Assert.IsFalse(cheat.Toy.Accepts(attempt.Proof), "The forgery was accepted.");
    }

    /// <summary>
    /// The prover learns the challenges from one attempt, and fits a message to them. That works only if they stay the same.
    /// </summary>
    private static void NeedsForesight(Cheat first, Func<Cheat, Fr, Cheat> fit, Func<Attempt, Fr> value)
    {
        var challenges = first.Prove().Challenges.ConvertAll(challenge => challenge.Value);
        var cheat = Cheat.Solve(d => fit(first with { Foreseen = challenges }, d), value);
        Assert.IsFalse(cheat.Toy.Holds);
        Assert.IsTrue(cheat.Toy.Accepts(new Replay(cheat.Prove().Proof, new Queue<Fr>(challenges))));
        Assert.IsFalse(cheat.Toy.Accepts((cheat with { Foreseen = null }).Prove().Proof), "The forgery was accepted.");
    }

    private sealed class Replay(byte[] proof, Queue<Fr> challenges) : VerifierChannel([], proof)
    {
        public override Fr Challenge(string label) => challenges.Dequeue();
    }

    /// <summary>Answers from cells that hold for so many layers, and from the committed ones after that.</summary>
    private sealed class Turncoat(Toy claimed, Toy committed, int layers) : ITableWitness
    {
        private readonly ITableWitness[] both =
            [new TableWitness(claimed.Tables, claimed.Cells), new TableWitness(committed.Tables, committed.Cells)];

        private int started;

        public Fr[] Root(FractionLayout layout) => Ask(witness => witness.Root(layout));

        public void StartLayer(Fr[] point, Fr lambda) => Start(witness => witness.StartLayer(point, lambda));

        public Fr[] Halves() => Ask(witness => witness.Halves());

        public void StartTables(Fr[] point, IReadOnlyList<Polynomial> polynomials) =>
            Start(witness => witness.StartTables(point, polynomials));

        public Fr[] Round(int degree) => Ask(witness => witness.Round(degree));

        public void Bind(Fr x) => Array.ForEach(both, witness => witness.Bind(x));

        public Fr Cell(int table, int column) => Ask(witness => witness.Cell(table, column));

        private T Ask<T>(Converter<ITableWitness, T> question) => Array.ConvertAll(both, question)[started > layers ? 1 : 0];

        private void Start(Action<ITableWitness> start)
        {
            started++;
            Array.ForEach(both, start);
        }
    }
}
