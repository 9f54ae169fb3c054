namespace ZkMc.Schemes.Sealed;

/// <summary>Writes a certificate and a derivation as the sheets that are committed before ρ and ω. It checks only that they fit.</summary>
internal static class DerivationRows
{
    /// <summary>The least shape that holds them.</summary>
    /// <exception cref="InputException">They are past a limit.</exception>
    public static ProofShape ShapeOf(Circuit circuit, Derivation derivation, ShapeFloor floor, SourceSpan? at)
    {
        var multipliers = new HashSet<BigInteger> { 0, 1 };
        multipliers.UnionWith(BlockRows.Multipliers(circuit.Blocks.SelectMany(b => b.Gates).Concat(derivation.Gates)));
        var (steps, rows) = (new LemmaSteps(circuit, derivation), 0L);
        foreach (var lemma in derivation.Lemmas)
        {
            multipliers.Add(lemma.Divisor.Factor);
            foreach (var step in steps.Of(lemma))
            {
                multipliers.Add(step.Wire is null ? step.Use.Weight.Factor : BigInteger.Abs(step.Coefficient));
                rows++;
            }
        }

        SealedSizes.RequireNarrow(multipliers, "A certificate, or the derivation from it,", at);
        var forLemmas = Math.Max(rows, 8L * derivation.Lemmas.Length);
        var forOthers = Math.Max(16L * multipliers.Count, 32 * BlockRows.RowsFor(derivation.Gates, 0));
        return new ProofShape(
            SealedSizes.Rank.Pad(circuit.Wiring.Rank, 0, at),
            SealedSizes.Certificate.Pad(BlockRows.RowsFor(circuit.Blocks[(int)Part.Certificate]), floor.Certificate, at),
            SealedSizes.Derivation.Pad(Math.Max(forLemmas, forOthers), floor.Rows, at));
    }

    public static Cells Write(SealedLayout layout, Circuit circuit, Derivation derivation)
    {
        var places = new CircuitRows(layout, circuit, derivation.Gates);
        var certificate = BlockRows.Of(circuit.Blocks[(int)Part.Certificate], layout.Shape.CertificateRows);
        var (lemmas, count) = (BlockRows.Empty(LemmaRow.Columns, layout.Shape.Lemmas), derivation.Lemmas.Length);
        var (steps, rows, used) = (new LemmaSteps(circuit, derivation), new Row[layout.Shape.DerivationRows], 0);
        var numbers = new Numbers();

        // A spare lemma is 0 ≥ 0, which needs no step. The last lemma takes the last row.
        var spare = count == 0 ? Range.All : (count - 1)..^1;
        lemmas[LemmaRow.Unit].AsSpan(spare).Fill(Fr.One);
        lemmas[LemmaRow.Divisor].AsSpan(spare).Fill(Fr.One);
        for (var i = 0; i < count; i++)
        {
            var (lemma, level) = (derivation.Lemmas[i], LevelOf(i));
            lemmas[lemma.Divisor.HasOmega ? LemmaRow.LargeDivisor : LemmaRow.Divisor][level - 1] = Fr.From(lemma.Divisor.Factor);
            foreach (var step in steps.Of(lemma))
            {
                rows[used++] = RowOf(step, level);
            }
        }

        return new Cells
        {
            [layout.Certificate.Gates] = certificate.Gates,
            [layout.Certificate.Terms] = certificate.Terms,
            [layout.Auxiliary.Gates] = places.Auxiliary.Gates,
            [layout.Auxiliary.Terms] = places.Auxiliary.Terms,
            [layout.Lemmas] = lemmas,
            [layout.Steps] = ToColumns(rows, used, numbers),
        };

        // No lemma has level 0.
        int LevelOf(int lemma) => lemma < 0 || lemma >= count ? 0 : lemma == count - 1 ? layout.Shape.Lemmas : lemma + 1;

        Row RowOf(LemmaStep step, int owner)
        {
            var (fact, weight) = step.Use;
            var row = new Row(Sort.Fact, 0, 0, owner, numbers.Of(step.Coefficient), numbers.Of(weight.Factor), weight.HasOmega);
            return step switch
            {
                { Literal: { } literal } => row with { Sort = Sort.Literal, Address = places.AddressOf(literal) },
                { Wire: { } wire } => row with { Sort = Sort.Wire, Address = places.IndexOf(wire) },
                _ when fact.Source != FactSource.Lemma => row with { Address = places.AddressOf(fact) },
                _ => row with { Address = Slot.Lemma * Slot.Stride, Level = LevelOf(fact.Index) },
            };
        }
    }

    /// <summary>
    /// Steps that read one value become neighbours, so that most columns are runs of equal cells, which cost a commitment little.
    /// </summary>
    private static Fr[][] ToColumns(Row[] rows, int used, Numbers numbers)
    {
        var keys = new long[used];
        for (var i = 0; i < used; i++)
        {
            var (slot, index) = Math.DivRem(rows[i].Address + rows[i].Level, Slot.Stride);
            keys[i] = (slot << 58) + (index << 32) + i;
        }

        Array.Sort(keys);
        var columns = BlockRows.Empty(StepRow.Columns, rows.Length);
        Parallelism.ForRanges(rows.Length, 1 << 14, (start, end) =>
        {
            for (var i = start; i < end; i++)
            {
                // A spare step reads the constant, and adds nothing.
                var row = i < used ? rows[unchecked((int)keys[i])] : new Row(Sort.Wire, 0, 0, 1, 0, 0, false);
                (columns[StepRow.Sort][i], columns[StepRow.Address][i]) = (row.Sort, row.Address);
                (columns[StepRow.Level][i], columns[StepRow.Gap][i]) = (row.Level, row.Owner - 1 - row.Level);
                columns[StepRow.Coefficient][i] = numbers[row.Coefficient];
                columns[row.IsLarge ? StepRow.LargeWeight : StepRow.Weight][i] = numbers[row.Weight];
            }
        });
        return columns;
    }

    /// <summary>A step before it is sorted. Its coefficient and its weight are places among the <see cref="Numbers"/>.</summary>
    private readonly record struct Row(int Sort, long Address, int Level, int Owner, int Coefficient, int Weight, bool IsLarge);

    private sealed class Numbers
    {
        private readonly Dictionary<BigInteger, int> places = new() { [0] = 0 };
        private readonly List<Fr> scalars = [Fr.Zero];

        public Fr this[int place] => scalars[place];

        public int Of(BigInteger number)
        {
            if (!places.TryGetValue(number, out var place))
            {
                places[number] = place = scalars.Count;
                scalars.Add(Fr.From(number));
            }

            return place;
        }
    }
}
