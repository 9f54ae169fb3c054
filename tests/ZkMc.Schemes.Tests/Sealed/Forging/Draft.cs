using ZkMc.Circuits;
using ZkMc.Crypto;
using ZkMc.Schemes.Sealed;

namespace ZkMc.Schemes.Tests.Sealed;

/// <summary>A row of the steps, without its lemma. It starts as a weight of 1.</summary>
internal sealed record Step(int Sort, long Address, int Level = 0)
{
    public Fr Coefficient { get; init; }

    public Fr Weight { get; init; } = 1;

    public Fr LargeWeight { get; init; }

    public static Step One { get; } = Fact(0, Slot.FirstFact);

    public static Step operator *(Fr factor, Step step) => step with { Weight = factor };

    public static Step Fact(int index, int slot) => new(Schemes.Sealed.Sort.Fact, index + (slot * Slot.Stride));

    public static Step Literal(int index, int slot) => new(Schemes.Sealed.Sort.Literal, index + (slot * Slot.Stride));

    public static Step Spell(Fr coefficient, int index) => new(Schemes.Sealed.Sort.Wire, index) { Coefficient = coefficient, Weight = 0 };

    public static Step Lemma(int level) => new(Schemes.Sealed.Sort.Fact, Slot.Lemma * Slot.Stride, level);

    public Step TimesOmega() => this with { Weight = 0, LargeWeight = Weight };
}

/// <summary>Rows that a forger writes by hand, into the spare ones of a derivation. Wires are named by their indices.</summary>
internal sealed class Draft
{
    private static readonly Derivation Nothing = new([], []);
    private static readonly Bench OfCounter = new(Example.Counter), OfRunaway = new(Example.Runaway);

    private int gates, terms, lemmas;

    /// <summary>By default the claim is false, and nothing is derived yet.</summary>
    public Draft(Circuit circuit = null, Derivation derivation = null, Bench bench = null)
    {
        (Bench, derivation) = (bench ?? OfRunaway, derivation ?? Nothing);
        Cells = Bench.Rows(circuit ?? Example.Runaway.Circuit, derivation);
        (gates, terms, lemmas) = (derivation.Gates.Length, derivation.Gates.Sum(BlockRows.TermsOf), derivation.Lemmas.Length);
    }

    public Bench Bench { get; }

    public SealedLayout Layout => Bench.Layout;

    public Cells Cells { get; }

    /// <summary>Values that do not follow from the rows, each as a function of ρ.</summary>
    public List<(Sheet Sheet, int Column, int Row, Func<Fr, Fr> Value)> Lies { get; } = [];

    /// <summary>The byte of each multiplier that takes whatever 12 bytes cannot hold.</summary>
    public int? WideByte { get; set; }

    public int Ok => Layout.Ok - Layout.WireOf(0);

    public int NextLevel => lemmas + 1;

    private Segment Auxiliary => Layout.Segments[^1];

    /// <summary>A true claim with its honest derivation, for a fault from which nothing false follows.</summary>
    public static Draft Honest() => new(Example.Counter.Circuit, Example.Counter.Derivation, OfCounter);

    /// <summary>Returns its index.</summary>
    public int Gate(int test = 0, int and = 0, int mask = 0, int floor = 0, int divisor = 1)
    {
        Write(Layout.Auxiliary.Gates, gates, [test, and, mask, floor, divisor - 1]);
        return Auxiliary.FirstIndex + gates++;
    }

    /// <summary>The floor of a number.</summary>
    public int Number(Fr value, int divisor = 1)
    {
        var gate = Gate(floor: 1, divisor: divisor);
        Term(gate, 0, value);
        return gate;
    }

    /// <summary>Returns its row in the table of terms.</summary>
    public int Term(int owner, int source, Fr coefficient = default, int plain = 0, int negated = 0)
    {
        Write(Layout.Auxiliary.Terms, terms, [source, owner - 1 - source, plain, negated, coefficient]);
        return Auxiliary.Offset + terms++;
    }

    /// <summary>Two facts of a Boolean gate, which sum to Ω − 1.</summary>
    public Step[] OmegaLessOne()
    {
        var gate = Gate(test: 1);
        return [Step.Fact(gate, 3), Step.Fact(gate, 4)];
    }

    /// <summary>A lemma whose g + 1 is the unit plus what its steps spell.</summary>
    public Step Lemma(Fr unit, Fr divisor, Fr largeDivisor, params Step[] steps) => Lemma(++lemmas, [unit, divisor, largeDivisor], steps);

    /// <summary>With D = 0 any lemma follows from facts that sum to −1, and so does the last.</summary>
    public void Conclude(params Step[] minusOne) => Conclude(0, minusOne);

    public void Conclude(int divisor, params Step[] facts) => Lemma(Layout.Shape.Lemmas, [0, divisor, 0], [Step.Spell(1, Ok), .. facts]);

    public int RowOf(int auxiliaryGate) => (Auxiliary.Offset / 2) + auxiliaryGate - Auxiliary.FirstIndex;

    public Fr ValueOf(int index, Fr rho) => rho.Pow(Layout.WireOf(index));

    public void Write(Sheet sheet, int row, Fr[] values)
    {
        for (var column = 0; column < values.Length; column++)
        {
            Cells[sheet][column][row] = values[column];
        }
    }

    /// <summary>The last step that adds nothing.</summary>
    public int SpareStep() => Enumerable.Range(0, Layout.Shape.DerivationRows).Last(row =>
        Cells[Layout.Steps][StepRow.Address][row].IsZero && Cells[Layout.Steps][StepRow.Coefficient..].All(column => column[row].IsZero));

    private Step Lemma(int level, Fr[] row, Step[] steps)
    {
        Write(Layout.Lemmas, level - 1, row);
        foreach (var s in steps)
        {
            Write(Layout.Steps, SpareStep(), [s.Sort, s.Address, s.Level, level - 1 - s.Level, s.Coefficient, s.Weight, s.LargeWeight]);
        }

        return Step.Lemma(level);
    }
}
