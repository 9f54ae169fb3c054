using ZkMc.Circuits;
using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>
/// Chooses where to split when the simplex's point is no integer one. Splitting on single wires need not end where those have no bounds.
/// The polyhedral check puts in each quotient's value and each equation, and then tightens; splitting at the tightened constraints
/// excludes all that it does, in finitely many steps.
/// </summary>
internal sealed class IntegerSplits(GateBuilder gates, WorkBudget budget)
{
    /// <summary>One split in so many is of the kind that ends on thin regions, and on quotients with no bounds.</summary>
    private const int Turns = 4;

    /// <summary>A quotient is compared with so many others, so that a split does not cost the square of their number.</summary>
    private const int MostPartners = 8;

    /// <summary>Splits that rest on earlier ones could have ever larger coefficients.</summary>
    private readonly BigInteger largestCoefficient = 64 * Enumerable.Range(1, gates.WireCount - 1)
        .SelectMany(wire => gates[wire]!.Form.Terms.ToArray().Select(term => BigInteger.Abs(term.Coefficient)).Append(gates[wire]!.Divisor))
        .Append(1).Max();

    /// <summary>How often the constraints with this first wire were split.</summary>
    private readonly Dictionary<int, int> turns = [];

    /// <summary>A constraint that the point satisfies no more than its complement. Of the two, it is the one on the side of zero.</summary>
    /// <param name="constraints">The point satisfies them. Those of earlier splits come last.</param>
    /// <param name="wires">Those that they read, in rising order. The point gives some a fraction.</param>
    /// <param name="point">From the simplex.</param>
    public Form Choose(Form[] constraints, List<int> wires, RationalPoint point)
    {
        // The wires take turns to go first, or one with no bounds could keep the others waiting for ever.
        var turn = turns[wires[0]] = turns.GetValueOrDefault(wires[0]) + 1;
        var first = turn / Turns % wires.Count;
        var search = new Search(constraints, [.. wires[first..], .. wires[..first]], point, this);
        var form = search.Find(triesFace: turn % Turns == 0);
        var value = point.Scaled(form - form.Constant);
        return (-value.Sign * (form - form.Constant)) + (BigInteger.Abs(value) / point.Denominator);
    }

    private Lattice NewLattice() => new(gates.WireCount, IsQuotient, budget);

    private BigInteger DivisorOf(int wire) => gates[wire]!.Divisor;

    private IEnumerable<BigInteger> CoefficientsOf(int wire) => gates[wire]!.Form.Terms.ToArray().Select(term => term.Coefficient).Order();

    private bool IsQuotient(int wire) => !DivisorOf(wire).IsOne;

    private bool IsSmall(Form form) => form.Terms.ToArray().All(term => BigInteger.Abs(term.Coefficient) <= largestCoefficient);

    /// <summary>Each method gives a form of wires whose value at the point is a fraction, or null.</summary>
    private sealed class Search(Form[] constraints, List<int> wires, RationalPoint point, IntegerSplits owner)
    {
        private readonly Lattice lattice = owner.NewLattice();

        public Form Find(bool triesFace)
        {
            var stated = constraints.ToHashSet();
            var equations = constraints.Where(form => form.Orientation > 0 && stated.Contains(-form)).ToList();
            var quotients = wires.Where(owner.IsQuotient).ToList();
            return Cut(equations)
                ?? (triesFace && OnFace(equations) is { } form && owner.IsSmall(form) ? form : null)
                ?? (triesFace ? null : Differences(quotients).FirstOrDefault(IsFraction))
                ?? quotients.Select(InSteps).FirstOrDefault(IsFraction)
                ?? Cut(quotients.Select(wire => Form.Variable(wire) - (point.NumeratorOf(wire) / point.Denominator)))
                ?? FractionalParameter(lattice)!;
        }

        private static Form? Contradiction(Lattice lattice, IEnumerable<Form> equations) =>
            equations.Select(lattice.Add).FirstOrDefault(form => form is not null);

        /// <summary>Adds the equations, and looks for a constraint that they tighten so far that the point fails it.</summary>
        private Form? Cut(IEnumerable<Form> equations) => Contradiction(lattice, equations)
            ?? constraints.Select(form => lattice.InWires(lattice.InParameters(form).Tighten()))
                .FirstOrDefault(form => point.Scaled(form) < 0);

        /// <summary>
        /// Takes all constraints that the point just meets as equations (Dillig, Dillig and Aiken, "Cuts from Proofs", 2009).
        /// </summary>
        private Form? OnFace(List<Form> equations)
        {
            var face = owner.NewLattice();
            return Contradiction(face, equations.Concat(constraints.Where(form => point.Scaled(form).IsZero))) ?? FractionalParameter(face);
        }

        /// <summary>
        /// A quotient before a step and the same one after it differ by little, however many values each can take. They have one divisor,
        /// and most likely one shape.
        /// </summary>
        private IEnumerable<Form> Differences(List<int> quotients) =>
            from same in quotients.Order().GroupBy(owner.DivisorOf)
            from later in same
            from earlier in same.TakeWhile(wire => wire < later).TakeLast(MostPartners)
            orderby !owner.CoefficientsOf(later).SequenceEqual(owner.CoefficientsOf(earlier))
            select Form.Variable(later) - Form.Variable(earlier);

        /// <summary>Counts the values that the equations leave a wire, so it has bounds if the wire does.</summary>
        private Form InSteps(int wire) => lattice.InWires(lattice.InParameters(Form.Variable(wire)).Tighten());

        private Form? FractionalParameter(Lattice of) => wires
            .Select(Form.Variable)
            .Where(IsFraction)
            .SelectMany(wire => of.InParameters(wire).Terms.ToArray())
            .Select(term => of.InWires(Form.Variable(term.Column)))
            .FirstOrDefault(IsFraction);

        private bool IsFraction(Form form) => !(point.Scaled(form) % point.Denominator).IsZero;
    }
}
