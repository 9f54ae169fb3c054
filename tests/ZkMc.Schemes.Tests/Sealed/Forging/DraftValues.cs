using ZkMc.Crypto;
using ZkMc.Schemes.Sealed;

namespace ZkMc.Schemes.Tests.Sealed;

/// <summary>Computes a draft's values. It follows pointers that no honest prover writes, and it tells the draft's lies.</summary>
internal sealed class DraftValues
{
    /// <summary>A fact may enter a form, whose fact enters a lemma, which a step reads.</summary>
    private const int Passes = 3;

    private readonly SealedLayout layout;
    private readonly Fr[][] gateRows, termRows, gates, terms, offers;
    private readonly Fr[] forms, operands;
    private readonly int[] rowOfIndex;
    private readonly (int Row, Fr Source, int Owner)[] pointers;
    private readonly Cells cells;

    private DraftValues(SealedLayout layout, Cells cells, IReadOnlyList<Table> tables)
    {
        (this.layout, this.cells) = (layout, cells);
        Array.ForEach(layout.ValueSheets, sheet => cells[sheet] = BlockRows.Empty(sheet.Columns, 1 << sheet.Bits));
        gateRows = cells.Of(tables[0]);
        termRows = cells.Of(tables[1]);
        gates = cells[layout.GateValues];
        terms = cells[layout.TermValues];
        (forms, operands) = (cells[layout.LemmaValues][LemmaValue.FormPlusOne], cells[layout.StepValues][0]);
        offers = BlockRows.Empty(Slot.OfGate, gates[0].Length);
        rowOfIndex = [.. layout.Segments.SelectMany(segment => Enumerable.Range(segment.Offset / 2, segment.Gates))];
        pointers =
        [
            .. from segment in layout.Segments
               from t in Enumerable.Range(segment.Offset, segment.Rows)
               let source = segment.Base + termRows[TermRow.Source][t]
               select (t, source, rowOfIndex[Tally.Number(source + Fr.One + termRows[TermRow.Gap][t])]),
        ];
    }

    /// <summary>Fills the value sheets so that these tables come as near to holding as they can.</summary>
    public static void Fill(Draft draft, Cells cells, Fr rho, ImmutableArray<Polynomial> slots, IReadOnlyList<Table> tables)
    {
        var values = new DraftValues(draft.Layout, cells, tables);
        var (gateRows, offers) = (RowPrograms.Whole(values.gateRows), RowPrograms.Whole(values.offers));
        Action offer = () => RowPrograms.Map(slots, offers[0].Count, gateRows, offers);
        Action[] pass = [values.ReadTerms, values.SumTerms, offer, values.ReadSteps, values.SpellLemmas];
        foreach (var stage in Enumerable.Repeat(pass, Passes).SelectMany(stages => stages).Prepend(offer))
        {
            stage();
            draft.Lies.ForEach(lie => cells[lie.Sheet][lie.Column][lie.Row] = lie.Value(rho));
        }

        Uses.Settle(draft, cells, tables);
    }

    private Fr Offer(Fr address, Fr level)
    {
        var (slot, index) = Math.DivRem(Tally.Number(address), Slot.Stride);
        return slot switch
        {
            _ when index < 0 => Fr.Zero,
            Slot.Lemma => forms[Tally.Number(level) - 1] - Fr.One,
            Slot.Member => terms[TermValue.Operand][index] - terms[TermValue.Owner][index],
            _ => offers[slot][rowOfIndex[index]],
        };
    }

    private void ReadTerms()
    {
        foreach (var (t, source, owner) in pointers)
        {
            var slot = termRows[TermRow.IsPlain][t] + termRows[TermRow.IsNegated][t] + termRows[TermRow.IsNegated][t];
            terms[TermValue.Operand][t] = Offer(source + (Slot.Stride * slot), Fr.Zero);
            terms[TermValue.Owner][t] = gateRows[GateRow.IsAnd][owner] * offers[Slot.Wire][owner];
        }
    }

    /// <summary>The flag of an <c>and</c> is 0 or ±1 here, and so its own inverse where that matters.</summary>
    private void SumTerms()
    {
        Array.Clear(gates[GateValue.Form]);
        Array.Clear(gates[GateValue.Failing]);
        FrVector.Multiply(gateRows[GateRow.IsAnd], gateRows[GateRow.IsMask], gates[GateValue.Members]);
        FrVector.Scale(gates[GateValue.Members], -1);
        foreach (var (t, _, owner) in pointers)
        {
            var (v, isLiteral) = (terms[TermValue.Operand][t], termRows[TermRow.IsPlain][t] + termRows[TermRow.IsNegated][t]);
            gates[GateValue.Form][owner] += termRows[TermRow.Coefficient][t] * v;
            gates[GateValue.Failing][owner] += isLiteral * (Fr.One - v);
            gates[GateValue.Members][owner] += isLiteral * gateRows[GateRow.IsAnd][owner];
        }
    }

    private void ReadSteps()
    {
        var steps = cells[layout.Steps];
        for (var i = 0; i < operands.Length; i++)
        {
            operands[i] = Offer(steps[StepRow.Address][i], steps[StepRow.Level][i]);
        }
    }

    private void SpellLemmas()
    {
        var steps = cells[layout.Steps];
        cells[layout.Lemmas][LemmaRow.Unit].CopyTo(forms, 0);
        foreach (var i in Enumerable.Range(0, operands.Length).Where(i => !steps[StepRow.Coefficient][i].IsZero))
        {
            forms[Tally.Number(steps[StepRow.Level][i] + steps[StepRow.Gap][i])] += steps[StepRow.Coefficient][i] * operands[i];
        }
    }
}
