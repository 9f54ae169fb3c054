using ZkMc.Crypto;
using ZkMc.Schemes.Sealed;
using static ZkMc.Schemes.Tests.Sealed.Step;

namespace ZkMc.Schemes.Tests.Sealed;

/// <summary>Each forgery would hold if one thing were missing from the rules, and the verifier rejects it.</summary>
[TestClass]
public sealed class DishonestRowTests
{
    private const string PlainIsBit = "terms: plain is a bit", IsByte = "multipliers: is made of bytes";

    private static readonly Dictionary<string, Func<Forgery>> Forgeries = new[] { typeof(GateForgeries), typeof(LemmaForgeries) }
        .SelectMany(type => type.GetMethods())
        .Where(method => method.IsStatic && method.GetParameters().Length == 0)
        .ToDictionary(method => method.Name, method => method.CreateDelegate<Func<Forgery>>());

    public static IEnumerable<object[]> Names => Forgeries.Keys.Select(name => new object[] { name });

    [TestMethod]
    [DynamicData(nameof(Names))]
    public void Only_its_check_stops(string name)
    {
        var (draft, weakening) = Forgeries[name]();
        Assert.IsFalse(IsAccepted(draft), "The forgery was accepted.");
        Assert.AreEqual("", string.Join("; ", weakening.FailuresOf(draft)));
    }

    /// <summary>
    /// One byte that is none makes any number, such as the weight −1. The forgery with 128 bits takes the last to the verifier.
    /// </summary>
    [TestMethod]
    public void Each_byte_of_a_multiplier_is_looked_up()
    {
        var draft = new Draft();
        draft.Conclude(-1 * One);
        for (var place = 0; place < MultiplierValue.Bytes - 1; place++)
        {
            draft.WideByte = place;
            Assert.AreEqual(IsByte, Weakening.None.FailuresOf(draft).SingleOrDefault(), $"Byte {place}.");
            Assert.IsEmpty((Weakening.Without(IsByte) with { Place = place }).FailuresOf(draft));
        }
    }

    [TestMethod]
    public void The_claim_of_the_forgeries_is_false()
    {
        BigInteger[] state = [0, 0, 0, 0];
        for (var step = 0; step < 4; step++)
        {
            state = Example.Runaway.Machine.Step(state, [0], [0]);
        }

        Assert.IsFalse(Example.Runaway.Statement.Observed[1].Type.Contains(state[1]));
    }

    [TestMethod]
    public void Every_constraint_and_every_posting_but_the_offers_has_a_forgery()
    {
        var tables = new SealedRules(new Draft().Layout, 2, 3, 5).Tables;
        var checks = tables.SelectMany(table => table.Constraints.Select(constraint => constraint.Name)
            .Concat(table.Postings.Where(posting => !Uses.IsOffer(posting)).Select(posting => posting.Name))
            .Select(name => Weakening.NameOf(table, name)));
        var forged = Forgeries.Values.SelectMany(forgery => forgery().Weakening.Removed).Append(PlainIsBit);
        CollectionAssert.AreEquivalent(forged.Distinct().ToList(), checks.Distinct().ToList());
    }

    /// <summary>An offer stops nobody, so what needs it is an honest proof.</summary>
    [TestMethod]
    public void The_forgers_own_values_make_an_accepted_proof_that_needs_every_offer()
    {
        var draft = Draft.Honest();
        var w = draft.Gate(test: 1);
        var (lifted, spelt) = (2 * Literal(w, Slot.Plain), 2 * Literal(w, Slot.Plain) with { Coefficient = 1 });
        Step[] twoOmegasLessOne = [Fact(w, 3), Fact(w, 4), One.TimesOmega()];
        draft.Lemma(1, 2, 0, lifted, Spell(1, w), One);
        draft.Lemma(1, 2, 0, spelt, One);
        draft.Lemma(1, 0, 2, [lifted.TimesOmega(), Spell(1, w), .. twoOmegasLessOne]);
        draft.Lemma(1, 0, 2, [spelt.TimesOmega(), .. twoOmegasLessOne]);
        Assert.IsTrue(IsAccepted(draft));

        foreach (var offer in new SealedRules(draft.Layout, 2, 3, 5).Tables.SelectMany(table => table.Postings).Where(Uses.IsOffer))
        {
            var uses = (Piece.Secret)((Column)offer.Amount).Pieces[0];
            Assert.IsTrue(draft.Cells[uses.Sheet][uses.Column].Any(count => !count.IsZero), $"{offer.Name}, in column {uses.Column}");
        }
    }

    /// <summary>The sort that a term asks for is 1 plus this flag, so no other value could find anything.</summary>
    [TestMethod]
    [DataRow(-1)]
    [DataRow(2)]
    public void A_plain_flag_that_is_no_bit_is_stopped_twice(int flag)
    {
        var draft = Draft.Honest();
        var b = draft.Gate(test: 1);
        draft.Term(draft.Gate(and: 1), b, plain: flag);
        CollectionAssert.AreEquivalent(new[] { PlainIsBit, "terms: reads its operand" }, Weakening.None.FailuresOf(draft));
    }

    [TestMethod]
    public void No_sum_of_the_largest_derivation_wraps_around_the_field()
    {
        var most = new ProofShape(0, SealedSizes.Certificate.Most, SealedSizes.Derivation.Most);
        var terms = SealedSizes.Machine.Most + (2 * most.CertificateRows) + SealedSizes.Frame.Most + most.AuxiliaryRows;
        var rows = Multilinear.Log(Math.Max(terms, most.DerivationRows));
        Assert.IsLessThanOrEqualTo(250, (2 * 8 * MultiplierValue.Bytes) + (2 * rows));
    }

    /// <summary>The forger fits its values to the verifier's own rules.</summary>
    private static bool IsAccepted(Draft draft) => draft.Bench.Accepts(draft.Bench.Prove(draft.Cells, (cells, rho, omega) =>
    {
        var rules = new SealedRules(draft.Layout, rho, omega, Fr.Zero);
        DraftValues.Fill(draft, cells, rho, rules.Slots, rules.Tables);
    }));
}
