namespace ZkMc.Schemes.Sealed;

/// <summary>
/// The kernel as tables (docs/internals/sealed-scheme.md, "Constraints"). Wire i stands for ρ^i and Ω for ω, so each form and each fact is
/// one scalar, and the rule is an equation of scalars. η keeps apart two sums that share an account. Prover and verifier both use this.
/// </summary>
internal sealed class SealedRules
{
    // The first part of each key.
    private const int Values = 1, GateSums = 2, Owners = 3, LemmaSums = 4, GateIndices = 5, LemmaIndices = 6, Multipliers = 7, Bytes = 8;

    private readonly SealedLayout layout;
    private readonly Fr rho, omega, eta;

    public SealedRules(SealedLayout layout, Fr rho, Fr omega, Fr eta)
    {
        (this.layout, this.rho, this.omega, this.eta) = (layout, rho, omega, eta);
        Tables = [GateTable(), TermTable(), LemmaTable(), StepTable(), MultiplierTable(), ByteTable()];
    }

    public ImmutableArray<Table> Tables { get; }

    /// <summary>What a row of the first table offers in each slot.</summary>
    public ImmutableArray<Polynomial> Slots { get; private set; }

    private static Polynomial[] Columns(Table table, Sheet sheet) => Columns(table, sheet.Columns, column => [sheet.At(column)]);

    private static Polynomial[] Columns(Table table, int count, Func<int, IEnumerable<Piece>> pieces) =>
        [.. Enumerable.Range(0, count).Select(column => table.Column(pieces(column)))];

    private static Polynomial RowNumber(Table table) => table.Column(new Piece.Steps(0, table.Bits, 0, 1));

    private Table GateTable()
    {
        var t = new Table("gates", layout.TermBits - 1);
        var (row, value) = (Columns(t, GateRow.Columns, layout.GateColumn), Columns(t, layout.GateValues));
        var (index, block) = (t.Column(layout.Indices()), t.Column(layout.InEachGate(s => s.FirstIndex)));
        var w = t.Column(layout.WireValues(rho));
        var (isWire, isInput) = (t.Column(layout.InEachGate(s => s.IsFiller ? 0 : 1)), t.Column(layout.InputMarks()));
        var (isTest, isAnd, isMask, isFloor) = (row[GateRow.IsTest], row[GateRow.IsAnd], row[GateRow.IsMask], row[GateRow.IsFloor]);
        var (f, failing, k, isBoolean) = (value[GateValue.Form], value[GateValue.Failing], row[GateRow.Divisor] + 1, isTest + isAnd);

        t.Require("test is a bit", isTest * (1 - isTest));
        t.Require("and is a bit", isAnd * (1 - isAnd));
        t.Require("mask is a bit", isMask * (1 - isMask));
        t.Require("floor is a bit", isFloor * (1 - isFloor));
        t.Require("a wire is an input or one gate", isInput + isBoolean + isMask + isFloor - isWire);

        // A mask has one literal l, so `failing` is 1 − l there. An input offers the fact 1.
        var kw = k * w;
        Slots =
        [
            w, w, 1 - w,
            (isBoolean * ((omega - 1) * w)) + (isMask * (w - f + (omega * failing))) + (isFloor * (f - kw)) + isInput,
            (isBoolean * ((omega - 1) * (1 - w))) + (isMask * (f - w + (omega * failing))) + (isFloor * (kw + k - 1 - f)),
            (isTest * (f + (omega * (1 - w)))) + (isAnd * (w - 1 + failing)) + (isMask * (w + (omega * (1 - failing)))),
            (isTest * ((omega * w) - f - 1)) + (isMask * ((omega * (1 - failing)) - w)),
        ];
        for (var slot = 0; slot < Slot.OfGate; slot++)
        {
            var sort = slot == Slot.Wire ? Sort.Wire * isWire : slot < Slot.FirstFact ? Sort.Literal * isBoolean : Sort.Fact;
            t.Post("offers a value", value[GateValue.FirstSlotUses + slot], Values, sort, index + (slot * Slot.Stride), 0, Slots[slot]);
        }

        t.Post("is the sum of its terms", -(f + (eta * failing)), GateSums, block, index);
        t.Post("owns literals", (isAnd * value[GateValue.Members]) + isMask, Owners, block, index, isAnd * w);
        t.Post("has a divisor of at least 1", -1, Multipliers, Sort.Fact, 0, row[GateRow.Divisor]);
        t.Post("offers its index", value[GateValue.IndexUses], GateIndices, index);
        return t;
    }

    private Table TermTable()
    {
        var t = new Table("terms", layout.TermBits);
        var (row, value) = (Columns(t, TermRow.Columns, layout.TermColumn), Columns(t, layout.TermValues));
        var block = t.Column(layout.InEachTerm(s => s.FirstIndex));
        var source = t.Column(layout.InEachTerm(s => s.Base)) + row[TermRow.Source];
        var (isPlain, isNegated, v) = (row[TermRow.IsPlain], row[TermRow.IsNegated], value[TermValue.Operand]);
        var (isLiteral, owner) = (isPlain + isNegated, source + 1 + row[TermRow.Gap]);
        var address = source + (Slot.Stride * ((Slot.Plain * isPlain) + (Slot.Negated * isNegated)));

        t.Require("plain is a bit", isPlain * (1 - isPlain));
        t.Require("negated is a bit", isNegated * (1 - isNegated));

        // With both flags it would ask for slot 3 as a fact, and put a fact into a form.
        t.Require("a literal has one sign", isPlain * isNegated);
        t.Post("reads its operand", -1, Values, Sort.Wire + ((Sort.Literal - Sort.Wire) * isLiteral), address, 0, v);
        t.Post("reads within its block", -1, GateIndices, row[TermRow.Source]);
        t.Post("reads an earlier wire", -1, GateIndices, row[TermRow.Gap]);
        t.Post("has a narrow coefficient", -1, Multipliers, Sort.Wire, row[TermRow.Coefficient]);
        t.Post("adds to its gate", (row[TermRow.Coefficient] * v) + (eta * isLiteral * (1 - v)), GateSums, block, owner);
        t.Post("belongs to an and or a mask", -isLiteral, Owners, block, owner, value[TermValue.Owner]);

        // In a mask Owner is 0, and the fact is just l.
        var member = RowNumber(t) + (Slot.Member * Slot.Stride);
        t.Post("offers l - w", value[TermValue.Uses], Values, Sort.Fact * isLiteral, member, 0, v - value[TermValue.Owner]);
        return t;
    }

    private Table LemmaTable()
    {
        var t = new Table("lemmas", layout.Lemmas.Bits);
        var (row, value, number) = (Columns(t, layout.Lemmas), Columns(t, layout.LemmaValues), RowNumber(t));
        var (h, d) = (value[LemmaValue.FormPlusOne], row[LemmaRow.Divisor] + (omega * row[LemmaRow.LargeDivisor]));
        var (unit, isLast) = (row[LemmaRow.Unit], t.Column(new Piece.Listed((1 << t.Bits) - 1, [Fr.One])));

        t.Require("the last lemma is ok - 1", isLast * (h - rho.Pow(layout.Ok)));
        t.Post("follows by the rule", 1 - (d * h) + (eta * (unit - h)), LemmaSums, number + 1);
        t.Post("has a natural divisor", -1, Multipliers, Sort.Literal, unit, row[LemmaRow.Divisor], row[LemmaRow.LargeDivisor]);
        t.Post("offers itself", value[LemmaValue.Uses], Values, Sort.Fact, Slot.Lemma * Slot.Stride, number + 1, h - 1);
        t.Post("offers its number", value[LemmaValue.IndexUses], LemmaIndices, number);
        return t;
    }

    private Table StepTable()
    {
        var t = new Table("steps", layout.Steps.Bits);
        var (row, v) = (Columns(t, layout.Steps), Columns(t, layout.StepValues)[0]);
        var (c, weight, large) = (row[StepRow.Coefficient], row[StepRow.Weight], row[StepRow.LargeWeight]);

        t.Post("reads its operand", -1, Values, row[StepRow.Sort], row[StepRow.Address], row[StepRow.Level], v);
        t.Post("reads an earlier lemma", -1, LemmaIndices, row[StepRow.Gap]);
        t.Post("has multipliers that fit its sort", -1, Multipliers, row[StepRow.Sort], c, weight, large);
        t.Post("adds to its lemma", v * (weight + (omega * large) + (eta * c)), LemmaSums, row[StepRow.Level] + 1 + row[StepRow.Gap]);
        return t;
    }

    private Table MultiplierTable()
    {
        var t = new Table("multipliers", layout.Multipliers.Bits);
        var value = Columns(t, layout.Multipliers);
        var m = Enumerable.Reverse(value[..MultiplierValue.Bytes]).Aggregate((high, low) => low + (256 * high));
        foreach (var digit in value[..MultiplierValue.Bytes])
        {
            t.Post("is made of bytes", -1, Bytes, digit);
        }

        foreach (var ((sort, unit, sign, small, large), uses) in Role.All.Zip(value[MultiplierValue.FirstRoleUses..]))
        {
            t.Post("offers itself", uses, Multipliers, sort, unit + (sign * m), small * m, large * m);
        }

        return t;
    }

    private Table ByteTable()
    {
        var t = new Table("bytes", layout.ByteUses.Bits);
        t.Post("offers its number", Columns(t, layout.ByteUses)[0], Bytes, RowNumber(t));
        return t;
    }
}
