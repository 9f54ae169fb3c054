using ZkMc.Circuits;
using ZkMc.Crypto;
using ZkMc.Schemes.Sealed;
using static ZkMc.Schemes.Tests.Sealed.Step;
using static ZkMc.Schemes.Tests.Sealed.Weakening;

namespace ZkMc.Schemes.Tests.Sealed;

/// <summary>Lemmas that do not follow. Each method is one forgery.</summary>
internal static class LemmaForgeries
{
    private static readonly Weakening AnyDivisor = Without("lemmas: has a natural divisor");
    private static readonly Weakening AnyMultiplier = Without("steps: has multipliers that fit its sort");

    public static Forgery A_derivation_of_nothing() => Forgery.Of(Without("lemmas: the last lemma is ok - 1"), _ => { });

    public static Forgery A_last_lemma_from_no_facts() =>
        Forgery.Of(Without("lemmas: follows by the rule", "steps: adds to its lemma"), d => d.Conclude(1));

    /// <summary>Every wire is then 1.</summary>
    public static Forgery A_lemma_that_follows_only_at_a_known_rho() => Forgery.Of(new Weakening { Rho = 1 }, d => d.Conclude(1));

    /// <summary>Ω − 1 is then −1.</summary>
    public static Forgery A_lemma_that_follows_only_at_a_known_omega() =>
        Forgery.Of(new Weakening { Omega = 0 }, d => d.Conclude(d.OmegaLessOne()));

    /// <summary>The rule holds for g + 1 = 1/2 and D = 2, and 2g = −1.</summary>
    public static Forgery A_form_that_its_steps_do_not_spell() => Forgery.Of(new Weakening { Eta = 0 }, d =>
    {
        var half = d.Lemma(1, 2, 0);
        d.Lies.Add((d.Layout.LemmaValues, LemmaValue.FormPlusOne, half.Level - 1, _ => Fr.One / 2));
        d.Conclude(2 * half);
    });

    public static Forgery A_unit_of_one_half() => Forgery.Of(AnyDivisor, d => d.Conclude(2 * d.Lemma(Fr.One / 2, 2, 0)));

    /// <summary>1 = (−1)(−2 + 1).</summary>
    public static Forgery A_negative_divisor() => Forgery.Of(AnyDivisor, d => d.Conclude(d.Lemma(0, -1, 0, Spell(-1, 0)), One));

    public static Forgery A_negative_multiple_of_omega_as_divisor() =>
        Forgery.Of(AnyDivisor, d => d.Conclude(d.Lemma(0, 0, -1, [Spell(-1, 0), .. d.OmegaLessOne()]), One));

    public static Forgery A_step_whose_operand_is_not_its_fact() => Forgery.Of(Without("steps: reads its operand"), d =>
    {
        var one = d.Lemma(1, 1, 0);
        d.Conclude(one);
        d.Lies.Add((d.Layout.StepValues, 0, Array.IndexOf(d.Cells[d.Layout.Steps][StepRow.Level], one.Level), _ => -1));
    });

    /// <summary>w = −1, so (−1 − w) + w.</summary>
    public static Forgery A_wire_that_is_read_as_a_fact() => Forgery.Of(Without("steps: reads its operand"), d =>
    {
        var w = d.Number(-1);
        d.Conclude(Fact(w, 3), Fact(w, Slot.Wire));
    });

    public static Forgery A_wire_with_a_weight() => Forgery.Of(AnyMultiplier, d =>
    {
        var w = d.Number(-1);
        d.Conclude(Fact(w, 3), 1 * Spell(0, w));
    });

    /// <summary>It says −1 ≥ 0, because −1 ≥ 0.</summary>
    public static Forgery A_lemma_that_uses_itself() =>
        Forgery.Of(Without("steps: reads an earlier lemma"), d => d.Conclude(d.Lemma(0, 1, 0, Lemma(d.NextLevel))));

    public static Forgery Two_lemmas_that_use_each_other() => Forgery.Of(
        Without("steps: reads an earlier lemma"), d => d.Conclude(d.Lemma(0, 1, 0, d.Lemma(0, 1, 0, Lemma(d.NextLevel + 1)))));

    public static Forgery A_negative_weight() => Forgery.Of(AnyMultiplier, d => d.Conclude(-1 * One));

    public static Forgery A_negative_multiple_of_omega_as_weight() =>
        Forgery.Of(AnyMultiplier, d => d.Conclude([(-1 * One).TimesOmega(), .. d.OmegaLessOne()]));

    /// <summary>w = 1, so (w − 1) − w.</summary>
    public static Forgery A_negative_weight_of_a_literal() => Forgery.Of(AnyMultiplier, d =>
    {
        var w = d.Gate(and: 1);
        d.Conclude(Fact(w, 5), -1 * Literal(w, Slot.Plain));
    });

    public static Forgery A_lemma_that_spells_one_half() =>
        Forgery.Of(AnyMultiplier, d => d.Conclude(2 * d.Lemma(0, 2, 0, Spell(Fr.One / 2, 0))));

    /// <summary>It spells the fact (Ω − 1)·w.</summary>
    public static Forgery A_lemma_that_holds_omega() =>
        Forgery.On(Draft.Honest(), AnyMultiplier, d => d.Lemma(1, 1, 0, Fact(d.Gate(test: 1), 3) with { Coefficient = 1 }));

    /// <summary>
    /// a·D + m + 1 is the field's order, so m + 1 = D·(−a) there. Five steps give x ≥ 0 of the free x, and three more the claim.
    /// </summary>
    public static Forgery Multipliers_of_128_bits() =>
        Forgery.Of(Without("multipliers: is made of bytes") with { Place = MultiplierValue.Bytes - 1 }, d =>
        {
            var a = (BigInteger.One << 128) - 1;
            var (divisor, m) = BigInteger.DivRem(Fr.Modulus - 1, a);
            Step[] minusOne = [d.Lemma(0, Fr.From(divisor), 0, Spell(Fr.From(-a), 0), Fr.From(m) * One), Fr.From(a) * One];
            d.Lemma(1, 0, 0, [Spell(1, d.Layout.Segments[(int)Part.Frame].FirstIndex + 1), .. minusOne]);
            d.Conclude(minusOne);
            d.WideByte = MultiplierValue.Bytes - 1;
        });
}
