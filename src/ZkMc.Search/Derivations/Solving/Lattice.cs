using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>
/// The integer solutions of some equations, by parameters that may be any integers. A parameter is a wire, or a new column that stands
/// for a form of wires. Euclid's algorithm on the coefficients makes those, until one column has the coefficient 1 and can be solved for.
/// </summary>
/// <param name="wires">New columns are numbered from here.</param>
/// <param name="isKept">The wires that should stay parameters where there is a choice.</param>
/// <param name="budget">Bounds the work.</param>
internal sealed class Lattice(int wires, Func<int, bool> isKept, WorkBudget budget)
{
    private const int UnitsPerTerm = 128;

    private readonly Dictionary<int, int> places = [];
    private readonly List<Form> solutions = [];
    private readonly List<Form> meanings = [];

    /// <summary>
    /// Adds form = 0. If that leaves no integer solution, it returns a form of wires that the equations hold to a fraction.
    /// </summary>
    public Form? Add(Form equation)
    {
        for (var rest = InParameters(equation); !rest.IsConstant; rest = InParameters(rest))
        {
            var tight = rest.Tighten();
            if (tight.Constant != -(-rest).Tighten().Constant)
            {
                return InWires(tight);
            }

            rest = tight;
            var (column, pivot) = rest.Terms.ToArray().MinBy(
                term => (BigInteger.Abs(term.Coefficient), term.Column < wires && isKept(term.Column), -term.Column));
            var others = rest.Terms.ToArray().Where(term => term.Column != column);
            var quotients = Form.Of(others.Select(term => term with { Coefficient = term.Coefficient / pivot }), rest.Constant / pivot);
            Solve(column, BigInteger.Abs(pivot).IsOne ? -quotients : NewColumn(Form.Variable(column) + quotients) - quotients);
        }

        return null;
    }

    /// <summary>A form of parameters that equals this one wherever the equations hold.</summary>
    public Form InParameters(Form form) =>
        Charge(form.Substitute(column => places.TryGetValue(column, out var place) ? solutions[place] : Form.Variable(column)));

    public Form InWires(Form form) => Charge(form.Substitute(column => column < wires ? Form.Variable(column) : meanings[column - wires]));

    private Form NewColumn(Form meaning)
    {
        meanings.Add(InWires(meaning));
        return Form.Variable(wires + meanings.Count - 1);
    }

    private void Solve(int column, Form solution)
    {
        var change = solution - Form.Variable(column);
        for (var i = 0; i < solutions.Count; i++)
        {
            budget.Spend(4 + solutions[i].Terms.Length);
            if (solutions[i][column] is { IsZero: false } factor)
            {
                solutions[i] = Charge(solutions[i] + (factor * change));
            }
        }

        places[column] = solutions.Count;
        solutions.Add(solution);
    }

    private Form Charge(Form form)
    {
        var words = 2L;
        foreach (var term in form.Terms)
        {
            words += 1 + (term.Coefficient.GetBitLength() / 32);
        }

        budget.Spend(UnitsPerTerm * words);
        return form;
    }
}
