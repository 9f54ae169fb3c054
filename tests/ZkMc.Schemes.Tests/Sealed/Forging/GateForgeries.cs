using ZkMc.Circuits;
using ZkMc.Crypto;
using ZkMc.Logic;
using ZkMc.Schemes.Sealed;
using static ZkMc.Schemes.Tests.Sealed.Step;
using static ZkMc.Schemes.Tests.Sealed.Weakening;

namespace ZkMc.Schemes.Tests.Sealed;

/// <summary>Gates that are none. Each method is one forgery, and its comment gives the facts that sum to −1.</summary>
internal static class GateForgeries
{
    private static readonly string[] GateSums = ["gates: is the sum of its terms", "terms: adds to its gate"];
    private static readonly string[] Owners = ["gates: owns literals", "terms: belongs to an and or a mask"];

    /// <summary>(Ω·w − Ω + w − 1) + (Ω + 1)(−w) + Ω.</summary>
    public static Forgery A_negative_test_flag() => Forgery.Of(Without("gates: test is a bit"), d =>
    {
        var w = d.Gate(test: -1, and: 1, floor: 1);
        d.Conclude(Fact(w, 5), Fact(w, 3), Fact(w, 3).TimesOmega(), One.TimesOmega());
    });

    /// <summary>(Ω·w − 1) + Ω(−w).</summary>
    public static Forgery A_negative_and_flag() => Forgery.Of(Without("gates: and is a bit"), d =>
    {
        var w = d.Gate(test: 1, and: -1, floor: 1);
        d.Conclude(Fact(w, 6), Fact(w, 3).TimesOmega());
    });

    /// <summary>(−1 − Ω) + Ω.</summary>
    public static Forgery A_negative_mask_flag() =>
        Forgery.Of(Without("gates: mask is a bit"), d => d.Conclude(Fact(d.Gate(and: 1, mask: -1, floor: 1), 5), One.TimesOmega()));

    /// <summary>(2Ω(1 − w) − 3) + 2Ω(w − 1) + 2.</summary>
    public static Forgery A_negative_floor_flag() => Forgery.Of(Without("gates: floor is a bit"), d =>
    {
        var w = d.Gate(test: 1, and: 1, floor: -1, divisor: 2);
        var isSet = d.Lemma(0, 0, 1, Spell(1, w), Fact(w, 6));
        d.Conclude(Fact(w, 4), (2 * isSet).TimesOmega(), 2 * One);
    });

    /// <summary>The row of the constant, in the commitment itself, offers 0 − 2·1 + 1.</summary>
    public static Forgery An_input_of_the_machine_that_is_a_gate() => Forgery.Of(Without("gates: a wire is an input or one gate"), d =>
    {
        d.Write(d.Layout.Machine.Gates, 0, [0, 0, 0, 1, 1]);
        d.Conclude(Fact(0, 3));
    });

    public static Forgery A_gate_of_two_kinds() =>
        Forgery.On(Draft.Honest(), Without("gates: a wire is an input or one gate"), d => d.Gate(test: 1, floor: 1));

    /// <summary>It would be a choice that the header does not show.</summary>
    public static Forgery A_free_gate_among_the_machines_outputs() => Forgery.On(
        Draft.Honest(),
        Without("gates: a wire is an input or one gate"),
        d => d.Cells[d.Layout.Machine.Gates][GateRow.IsFloor][^1] = 0);

    /// <summary>0·w + 0 − 1 − 0.</summary>
    public static Forgery A_divisor_of_zero() =>
        Forgery.Of(Without("gates: has a divisor of at least 1"), d => d.Conclude(Fact(d.Gate(floor: 1, divisor: 0), 4)));

    /// <summary>With f = w − 1, the fact f − w.</summary>
    public static Forgery A_form_that_is_not_the_sum_of_its_terms() => Forgery.Of(Without(GateSums), d => LieAboutForm(d));

    public static Forgery A_form_made_up_for_by_the_literals_under_a_known_eta() => Forgery.Of(new Weakening { Eta = 9 }, d =>
    {
        var w = LieAboutForm(d);
        d.Lies.Add((d.Layout.GateValues, GateValue.Failing, d.RowOf(w), rho => (1 - d.ValueOf(w, rho)) / 9));
    });

    public static Forgery A_term_whose_operand_is_not_its_wire() => Forgery.Of(Without("terms: reads its operand"), d =>
    {
        var w = d.Gate(floor: 1);
        d.Lies.Add((d.Layout.TermValues, TermValue.Operand, d.Term(w, 0, 1), rho => d.ValueOf(w, rho) - 1));
        d.Conclude(Fact(w, 3));
    });

    /// <summary>w = w − 1.</summary>
    public static Forgery A_gate_that_reads_itself() => Forgery.Of(Without("terms: reads an earlier wire"), d =>
    {
        var w = d.Number(-1);
        d.Term(w, w, 1);
        d.Conclude(Fact(w, 3));
    });

    /// <summary>w = 1/2, so w ≥ 1, and (1 − 2w) + 2(w − 1).</summary>
    public static Forgery A_coefficient_of_one_half() => Forgery.Of(Without("terms: has a narrow coefficient"), d =>
    {
        var w = d.Number(Fr.One / 2);
        d.Conclude(2 * Fact(w, 3), 2 * d.Lemma(0, 2, 0, Spell(1, w), 2 * Fact(w, 4)));
    });

    /// <summary>Two of its literals fail, so it offers w − Ω and −w − Ω.</summary>
    public static Forgery A_mask_with_four_literals() => Forgery.Of(Without(Owners), d =>
    {
        var (b, w) = (d.Gate(test: 1), d.Gate(mask: 1));
        Array.ForEach([0, 0, 1, 1], plain => d.Term(w, b, plain: plain, negated: 1 - plain));
        d.Conclude([Fact(w, 5), Fact(w, 6), One.TimesOmega(), .. d.OmegaLessOne()]);
    });

    public static Forgery A_literal_that_names_another_wire_as_its_and() => Forgery.Of(new Weakening { Fixed = (Owners, 3, 0) }, d =>
    {
        var b = d.Gate(test: 1);
        var term = d.Term(d.Gate(and: 1), b, plain: 1);
        d.Lies.Add((d.Layout.TermValues, TermValue.Owner, term, rho => d.ValueOf(b, rho) + 1));
        d.Conclude(Fact(term, Slot.Member));
    });

    public static Forgery A_term_that_is_no_literal_but_offers_a_fact() =>
        Forgery.Of(new Weakening { Fixed = (["terms: offers l - w"], 1, Sort.Fact) }, d =>
        {
            var term = d.Term(d.Gate(floor: 1), 0);
            d.Lies.Add((d.Layout.TermValues, TermValue.Owner, term, _ => 2));
            d.Conclude(Fact(term, Slot.Member));
        });

    /// <summary>The term reads the fact v = 3x + 2 of x = ⌊0 / 3⌋, and (w + 1 − 2v) + (1 − w) + 6x + 1.</summary>
    public static Forgery A_negated_flag_of_two() => Forgery.Of(Without("terms: negated is a bit"), d =>
    {
        var (x, w) = (d.Gate(floor: 1, divisor: 3), d.Gate(and: 1));
        d.Term(w, x, negated: 2);
        d.Conclude(Fact(w, 5), Literal(w, Slot.Negated), 6 * d.Lemma(1, 3, 0, Spell(1, x), Fact(x, 4)), One);
    });

    /// <summary>The term reads the fact v = 2 − 3x of x = ⌊2 / 3⌋, and (w + 1 − 2v) + (1 − w) − 6x + 1.</summary>
    public static Forgery A_literal_with_both_signs() => Forgery.Of(Without("terms: a literal has one sign"), d =>
    {
        var (x, w) = (d.Number(2, divisor: 3), d.Gate(and: 1));
        d.Term(w, x, plain: 1, negated: 1);
        d.Conclude(Fact(w, 5), Literal(w, Slot.Negated), 6 * d.Lemma(1, 3, 0, Spell(-1, x), Fact(x, 3)), One);
    });

    /// <summary>w = −1, and the fact w.</summary>
    public static Forgery A_plain_literal_of_a_wire_that_is_not_Boolean() => Forgery.Of(AnySort(Slot.Plain, Sort.Literal), d =>
    {
        var w = d.Number(-1);
        d.Conclude(Fact(w, 3), Literal(w, Slot.Plain));
    });

    /// <summary>w = 2, and the fact 1 − w.</summary>
    public static Forgery A_negated_literal_of_a_wire_that_is_not_Boolean() => Forgery.Of(AnySort(Slot.Negated, Sort.Literal), d =>
    {
        var w = d.Number(2);
        d.Conclude(Fact(w, 4), Literal(w, Slot.Negated));
    });

    public static Forgery A_filler_that_passes_for_a_wire() => Forgery.On(
        Draft.Honest(),
        AnySort(Slot.Wire, Sort.Wire),
        d => d.Term(d.Gate(floor: 1), d.Layout.Segments.First(s => s.IsFiller).FirstIndex, 1));

    /// <summary>It makes ok one more than its literal.</summary>
    public static Forgery An_auxiliary_term_that_adds_to_the_frame() => Forgery.Of(new Weakening { Fixed = (GateSums, 1, 0) }, d =>
    {
        d.Term(d.Ok, 0, 1);
        ConcludeFromOkPlusOne(d);
    });

    public static Forgery A_frame_of_the_provers_own()
    {
        var draft = new Draft();
        var frame = draft.Layout.Segments[(int)Part.Frame];
        Fr[] term = [0, frame.Gates - 2, 0, 0, 1];
        IEnumerable<Piece> Pieces(Table table, Column column) => table.Name == "terms" && column.Index < TermRow.Columns
            ? column.Pieces.Add(new Piece.Listed(frame.Offset + frame.Rows - 1, [term[column.Index]]))
            : column.Pieces;
        return Forgery.On(draft, new Weakening { Pieces = Pieces }, ConcludeFromOkPlusOne);
    }

    /// <summary>inv is −1 here, and 0 there.</summary>
    public static Forgery Two_different_certificates()
    {
        var draft = WithInvariants((_, _) => (Form.Number(-1), Form.Zero));
        var there = draft.Layout.Segments[(int)Part.NextCertificate];
        IEnumerable<Piece> Pieces(Table table, Column column) => table.Name == "terms" && column.Index == TermRow.Coefficient
            ? column.Pieces.Add(new Piece.Listed(there.Offset, [1]))
            : column.Pieces;
        return new Forgery(draft, new Weakening { Pieces = Pieces });
    }

    /// <summary>inv is −1 less the wire before the block. That is the machine's last output, 0, here, and a mark of −1 there.</summary>
    public static Forgery A_certificate_that_reads_the_block_before_it() => Forgery.On(
        WithInvariants((before, between) => (-before - 1, -between - 1)),
        Without("terms: reads within its block"),
        d =>
        {
            var inv = d.Layout.Segments[(int)Part.Certificate].Gates - d.Layout.Wiring.OutputsOf(Part.Certificate);
            d.Write(d.Layout.Certificate.Terms, d.Layout.Shape.CertificateRows - 1, [-1, inv, 0, 0, -1]);
        });

    private static Weakening AnySort(int slot, int sort) => new() { Fixed = (["gates: offers a value"], 1, sort), Place = slot };

    private static int LieAboutForm(Draft d)
    {
        var w = d.Gate(floor: 1);
        d.Lies.Add((d.Layout.GateValues, GateValue.Form, d.RowOf(w), rho => d.ValueOf(w, rho) - 1));
        d.Conclude(Fact(w, 3));
        return w;
    }

    private static void ConcludeFromOkPlusOne(Draft d)
    {
        var frame = Example.Runaway.Circuit.Blocks[(int)Part.Frame];
        var literal = d.Layout.Segments[(int)Part.Frame].FirstIndex + frame.Gates[^1].Form.Terms[0].Column;
        d.Conclude(1, Fact(d.Ok, 4), Literal(literal, frame.Gates[^1].Form.Constant.IsZero ? Slot.Plain : Slot.Negated));
    }

    /// <summary>Derives ok for two forms of inv, from the wires before each copy. The rows hold a certificate with inv = −1.</summary>
    private static Draft WithInvariants(Func<Form, Form, (Form Here, Form There)> invariants)
    {
        var (wiring, blocks) = (Example.Runaway.Circuit.Wiring, Example.Runaway.Circuit.Blocks);
        var (minusOne, zeros) = (Form.Number(-1), Enumerable.Repeat(Form.Zero, wiring.OutputsOf(Part.Certificate) - 2));
        var certificate = new GateBuilder(wiring.InputsOf(Part.Certificate)).ToBlock([minusOne, .. zeros, minusOne]);
        var circuit = new Circuit(wiring, blocks[(int)Part.Machine], certificate, blocks[(int)Part.Frame]);
        var here = circuit.WiresOf(Part.Certificate)[certificate.FirstOutput];
        var there = circuit.WiresOf(Part.NextCertificate)[certificate.FirstOutput];
        var forms = invariants(Form.Variable(here - 1), Form.Variable(there - 1));
        var gates = circuit.Gates.SetItem(here - 1, Gate.Floor(forms.Here, 1)).SetItem(there - 1, Gate.Floor(forms.There, 1));
        return new Draft(circuit, Example.Derive(gates));
    }
}
