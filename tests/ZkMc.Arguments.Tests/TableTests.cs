namespace ZkMc.Arguments.Tests;

/// <summary>The prover follows the protocol here, whatever its tables hold.</summary>
[TestClass]
public sealed class TableTests
{
    [TestMethod]
    public void Random_tables_that_hold_are_accepted()
    {
        for (var seed = 0; seed < 4; seed++)
        {
            var toy = new RandomTables(seed).Next();
            Assert.IsTrue(toy.Holds, $"Seed {seed}.");
            Assert.IsTrue(toy.Accepts(toy.Prove()), $"Seed {seed}.");
        }
    }

    [TestMethod]
    public void With_one_cell_changed_the_verifier_agrees_with_the_checker_in_the_clear()
    {
        var verdicts = new HashSet<bool>();
        for (var seed = 10; seed < 18; seed++)
        {
            var (toy, random) = (new RandomTables(seed).Next(), new Random(seed));
            var s = random.Next(toy.Sheets.Length);
            var changed = toy.Plus(s, random.Next(toy.Sheets[s].Columns), random.Next(1 << toy.Sheets[s].Bits), 1);
            Assert.AreEqual(changed.Holds, changed.Accepts(changed.Prove()), $"Seed {seed}.");
            verdicts.Add(changed.Holds);
        }

        Assert.HasCount(2, verdicts);
    }

    [TestMethod]
    public void The_checker_names_what_fails_and_where()
    {
        var toy = Toy.Powers().Plus(Toy.Numbers, Toy.Digit, 1, 1);
        ClearChecker.Failure[] expected =
            [new("powers", "square", 1), new("powers", "cube", 1), new("digits", "offers a digit", 7), new("powers", "is a digit", 1)];
        CollectionAssert.AreEquivalent(expected, ClearChecker.FindFailures(toy.Tables, toy.Cells));
    }

    [TestMethod]
    public void Trailing_zeros_of_a_key_do_not_count() => AssertVerdict(true, Toy.Of(([[4, 5]], (t, c) =>
    {
        t.Post("gives", 1, c[0]);
        t.Post("takes", -1, c[0], 0, 0);
    }
    )));

    [TestMethod]
    public void A_long_conversation_takes_a_second_row_of_pads() => AssertVerdict(true, Toy.Of(([[0, 1]], (t, c) =>
    {
        for (var i = 0; i < 300; i++)
        {
            t.Require("is a bit", c[0] * (1 - c[0]));
        }
    }
    )));

    [TestMethod]
    public void Errors_in_two_rows_do_not_cancel() => AssertVerdict(false, Toy.Of(([[1, -1]], (t, c) => t.Require("is zero", c[0]))));

    [TestMethod]
    public void Errors_in_two_constraints_do_not_cancel() => AssertVerdict(false, Toy.Of(([[1, 1], [-1, -1]], (t, c) =>
    {
        t.Require("first", c[0]);
        t.Require("second", c[1]);
    }
    )));

    [TestMethod]
    public void Errors_in_two_tables_do_not_cancel() => AssertVerdict(
        false, Toy.Of(([[1, 1]], (t, c) => t.Require("is zero", c[0])), ([[-1, -1]], (t, c) => t.Require("is zero", c[0]))));

    [TestMethod]
    public void Amounts_in_two_accounts_do_not_cancel() =>
        AssertVerdict(false, Toy.Of(([[1, -1], [3, 4]], (t, c) => t.Post("", c[0], c[1]))));

    [TestMethod]
    public void Amounts_in_proportion_to_their_keys_do_not_cancel() =>
        AssertVerdict(false, Toy.Of(([[3, -4], [3, 4]], (t, c) => t.Post("", c[0], c[1]))));

    [TestMethod]
    public void The_order_within_a_key_counts() =>
        AssertVerdict(false, Toy.Of(([[1, -1], [3, 4], [4, 3]], (t, c) => t.Post("", c[0], c[1], c[2]))));

    [TestMethod]
    public void Each_challenge_is_drawn_after_the_messages_that_it_tests()
    {
        const int point = G1Affine.CompressedSize, scalar = Fr.Size, layers = 4, products = (2 * layers) + 2, rounds = 9;
        var expected = new List<(int Bytes, string Label)> { (4 * point, "alpha"), (0, "pole"), (point + (2 * scalar), "lambda") };
        for (var layer = 0; layer < layers; layer++)
        {
            expected.AddRange([.. Enumerable.Repeat((2 * scalar, "x"), layer), (6 * scalar, "mu"), (0, "lambda")]);
        }

        expected.AddRange([(0, "zeta"), .. Enumerable.Repeat((2 * scalar, "x"), 3)]);
        expected.AddRange([(2 * scalar, "gamma"), (scalar, "e"), (products * scalar, "kappa")]);
        expected.AddRange([.. Enumerable.Repeat((2 * point, "x"), rounds), (0, "xi"), .. Enumerable.Repeat((2 * point, "y"), rounds - 5)]);
        expected.Add((point, "opening challenge"));

        var toy = Toy.Powers();
        var channel = new Listener(toy.Prove());
        Assert.IsTrue(toy.Accepts(channel));
        CollectionAssert.AreEqual(expected, channel.Draws);
    }

    [TestMethod]
    public void A_proof_has_exactly_its_length()
    {
        var toy = Toy.Powers();
        var proof = toy.Prove();
        Assert.Contains("too early", Assert.ThrowsExactly<MalformedException>(() => toy.Accepts(proof[..^1])).Message);
        Assert.Contains("left over", Assert.ThrowsExactly<MalformedException>(() => toy.Accepts([.. proof, 0])).Message);
    }

    private static void AssertVerdict(bool holds, Toy toy)
    {
        Assert.AreEqual(holds, toy.Holds);
        Assert.AreEqual(holds, toy.Accepts(toy.Prove()));
    }

    /// <summary>Notes how many bytes came before each challenge.</summary>
    private sealed class Listener(byte[] proof) : VerifierChannel([], proof)
    {
        private int left = proof.Length;

        public List<(int Bytes, string Label)> Draws { get; } = [];

        public override Fr Challenge(string label)
        {
            Draws.Add((left - Remaining, label));
            left = Remaining;
            return base.Challenge(label);
        }
    }
}
