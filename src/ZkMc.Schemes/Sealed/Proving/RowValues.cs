namespace ZkMc.Schemes.Sealed;

/// <summary>
/// Computes the sheets that are committed after ρ and ω, from nothing but the rows. It follows any rows as far as they lead, and leaves
/// it to the constraints to object.
/// </summary>
internal sealed class RowValues
{
    private readonly SealedLayout layout;
    private readonly Cells cells;
    private readonly MultiplierPool pool;
    private readonly int gateCount;
    private readonly int[] rowOfIndex;
    private readonly Fr[] wires;
    private readonly Fr[][] gates, terms;

    /// <summary>By slot, and then by row.</summary>
    private readonly Tally[] uses;

    private RowValues(SealedLayout layout, Cells cells, Fr rho)
    {
        (this.layout, this.cells, pool, gateCount) =
            (layout, cells, new MultiplierPool(layout.Shape.Multipliers), 1 << (layout.TermBits - 1));
        rowOfIndex = new int[gateCount];
        foreach (var segment in layout.Segments)
        {
            for (var g = 0; g < segment.Gates; g++)
            {
                rowOfIndex[segment.FirstIndex + g] = (segment.Offset / 2) + g;
            }
        }

        wires = cells.Of(layout.WireValues(rho), layout.TermBits - 1);
        gates = cells[layout.GateValues] = BlockRows.Empty(GateValue.Columns, gateCount);
        terms = cells[layout.TermValues] = BlockRows.Empty(TermValue.Columns, 2 * gateCount);
        uses = [.. Enumerable.Range(0, Slot.OfGate).Select(_ => new Tally(gateCount)), new(2 * gateCount), new(layout.Shape.Lemmas)];
    }

    /// <summary>
    /// Adds the <see cref="SealedLayout.ValueSheets"/> to cells that have the machine and the <see cref="SealedLayout.RowSheets"/>.
    /// </summary>
    public static void Fill(SealedLayout layout, Cells cells, Fr rho, Fr omega)
    {
        var values = new RowValues(layout, cells, rho);
        values.SumTerms();
        values.ReadSteps(values.Offers(new SealedRules(layout, rho, omega, eta: Fr.Zero)));
        for (var slot = 0; slot < Slot.OfGate; slot++)
        {
            values.gates[GateValue.FirstSlotUses + slot] = values.uses[slot].ToColumn();
        }

        values.terms[TermValue.Uses] = values.uses[Slot.Member].ToColumn();
        var (multipliers, bytes) = values.pool.ToColumns();
        (cells[layout.Multipliers], cells[layout.ByteUses]) = (multipliers, [bytes]);
    }

    private int RowOf(long index) => index >= 0 && index < gateCount ? rowOfIndex[index] : -1;

    private void SumTerms()
    {
        var rows = Enumerable.Range(0, TermRow.Columns).Select(column => cells.Of(layout.TermColumn(column), layout.TermBits)).ToArray();
        var (isAnd, indices) = (cells.Of(layout.GateColumn(GateRow.IsAnd), layout.TermBits - 1), new Tally(gateCount));
        var bases = cells.Of(layout.InEachTerm(segment => segment.Base), layout.TermBits);
        for (var t = 0; t < bases.Length; t++)
        {
            var (source, gap) = (bases[t] + rows[TermRow.Source][t], rows[TermRow.Gap][t]);
            var (isLiteral, isNegated) = (rows[TermRow.IsPlain][t] + rows[TermRow.IsNegated][t], !rows[TermRow.IsNegated][t].IsZero);
            var (read, owner) = (RowOf(Tally.Number(source)), RowOf(Tally.Number(source + Fr.One + gap)));
            indices.Add(RowOf(Tally.Number(rows[TermRow.Source][t])));
            indices.Add(RowOf(Tally.Number(gap)));
            pool.Add(Sort.Wire, rows[TermRow.Coefficient][t], Fr.Zero, Fr.Zero);
            if (!uses[isLiteral.IsZero ? Slot.Wire : isNegated ? Slot.Negated : Slot.Plain].Add(read) || owner < 0)
            {
                continue;
            }

            var operand = terms[TermValue.Operand][t] = isNegated ? Fr.One - wires[read] : wires[read];
            gates[GateValue.Form][owner] += rows[TermRow.Coefficient][t] * operand;
            if (!isLiteral.IsZero)
            {
                gates[GateValue.Failing][owner] += isLiteral * (Fr.One - operand);
                gates[GateValue.Members][owner] += isLiteral;
                terms[TermValue.Owner][t] = isAnd[owner] * wires[owner];
            }
        }

        gates[GateValue.IndexUses] = indices.ToColumn();
        foreach (var divisor in cells.Of(layout.GateColumn(GateRow.Divisor), layout.TermBits - 1))
        {
            pool.Add(Sort.Fact, Fr.Zero, divisor, Fr.Zero);
        }
    }

    /// <summary>What each row offers in each slot but the lemmas', as the rules themselves say.</summary>
    private Fr[][] Offers(SealedRules rules)
    {
        var offers = BlockRows.Empty(Slot.OfGate, gateCount);
        RowPrograms.Map(rules.Slots, gateCount, RowPrograms.Whole(cells.Of(rules.Tables[0])), RowPrograms.Whole(offers));
        var members = (Fr[])terms[TermValue.Operand].Clone();
        FrVector.MultiplyAdd(members, -Fr.One, terms[TermValue.Owner]);
        return [.. offers, members];
    }

    /// <summary>Only wires and literals are spelt, so one pass gives every lemma, and a second what the steps read of those.</summary>
    private void ReadSteps(Fr[][] offers)
    {
        var (lemmas, steps) = (cells[layout.Lemmas], cells[layout.Steps]);
        var (operands, forms, gaps) =
            (new Fr[layout.Shape.DerivationRows], (Fr[])lemmas[LemmaRow.Unit].Clone(), new Tally(layout.Shape.Lemmas));
        var ofLemmas = new List<(int Step, int Lemma)>();
        var (sort, address, level) = (new Run(steps[StepRow.Sort]), new Run(steps[StepRow.Address]), new Run(steps[StepRow.Level]));
        for (var i = 0; i < operands.Length; i++)
        {
            var ((slot, index), gap) = (Math.DivRem(address[i], Slot.Stride), Tally.Number(steps[StepRow.Gap][i]));
            gaps.Add(gap);
            pool.Add(sort[i], steps[StepRow.Coefficient][i], steps[StepRow.Weight][i], steps[StepRow.LargeWeight][i]);
            var row = slot == Slot.Lemma ? level[i] - 1 : slot == Slot.Member ? index : RowOf(index);
            if (slot > Slot.Lemma || !uses[slot].Add(row))
            {
                continue;
            }

            if (slot == Slot.Lemma)
            {
                ofLemmas.Add((i, (int)row));
                continue;
            }

            operands[i] = offers[slot][row];
            if (!steps[StepRow.Coefficient][i].IsZero && gap >= 0 && gap < forms.Length)
            {
                forms[gap] += steps[StepRow.Coefficient][i] * operands[i];
            }
        }

        ofLemmas.ForEach(read => operands[read.Step] = forms[read.Lemma] - Fr.One);
        for (var i = 0; i < forms.Length; i++)
        {
            pool.Add(Sort.Literal, lemmas[LemmaRow.Unit][i], lemmas[LemmaRow.Divisor][i], lemmas[LemmaRow.LargeDivisor][i]);
        }

        (cells[layout.StepValues], cells[layout.LemmaValues]) = ([operands], [forms, uses[Slot.Lemma].ToColumn(), gaps.ToColumn()]);
    }

    /// <summary>Reads the numbers of a column that changes seldom.</summary>
    private sealed class Run(Fr[] column)
    {
        private Fr cell;
        private long number;

        public long this[int row] => column[row] == cell ? number : number = Tally.Number(cell = column[row]);
    }
}
