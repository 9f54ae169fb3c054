using ZkMc.Circuits;
using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>
/// The exact half of the arithmetic, for when the Boolean gates are all explained. It gathers the assigned tests and the definitions of
/// just the wires that those read, and gives them to the simplex.
/// </summary>
internal sealed class LastCheck(Definitions definitions, Trail trail, FarkasClauses clauses, WorkBudget budget)
{
    private readonly List<Constraint> constraints = [];
    private readonly HashSet<int> needed = [];
    private readonly Queue<int> pending = [];

    /// <param name="tests">Literals of tests, which are true.</param>
    public Finding Run(IEnumerable<Literal> tests)
    {
        constraints.Clear();
        needed.Clear();
        pending.Clear();
        foreach (var test in tests)
        {
            Add(definitions.Tested(test));
        }

        while (pending.TryDequeue(out var wire))
        {
            if (Define(wire) is { } open)
            {
                return new Finding.Open(open);
            }
        }

        var forms = constraints.ConvertAll(constraint => constraint.Form).ToArray();
        if (Simplex.Refute(forms, [], budget) is { } weights)
        {
            return new Finding.Conflict(clauses.Of([.. weights.Select(weight => constraints[weight.Row])]));
        }

        return Round(Simplex.FindPoint(forms, budget)!);
    }

    /// <summary>Adds the wire's constraints, or returns the literals of which one must be made true first.</summary>
    private Literal[]? Define(int wire)
    {
        if (definitions.ShortcutOf(wire) is { } shortcut)
        {
            var holding = Array.FindIndex(shortcut.Conditions, trail.IsTrue);
            if (holding < 0)
            {
                return shortcut.Conditions;
            }

            Array.ForEach(shortcut.Cases[holding].Tests, test => Add(definitions.Tested(test)));
            return null;
        }

        foreach (var constraint in definitions.OfValue(wire))
        {
            if (trail.IsOpen(constraint.When))
            {
                return [constraint.When];
            }

            if (trail.IsTrue(constraint.When))
            {
                Add(constraint);
            }
        }

        return null;
    }

    private void Add(Constraint constraint)
    {
        constraints.Add(constraint);
        foreach (var term in constraint.Form.Terms)
        {
            if (needed.Add(term.Column))
            {
                pending.Enqueue(term.Column);
            }
        }
    }

    /// <summary>A quotient is split before a free wire, since the types often leave it few values.</summary>
    private Finding Round(RationalPoint point)
    {
        var fractional = needed.Where(wire => !(point.NumeratorOf(wire) % point.Denominator).IsZero)
            .OrderBy(wire => definitions.Gates[wire]!.Divisor.IsOne).ThenBy(wire => wire).ToList();
        if (fractional is [var wire, ..])
        {
            return new Finding.Split(Form.Variable(wire) - Integers.CeilingDivide(point.NumeratorOf(wire), point.Denominator));
        }

        return new Finding.Point([.. Enumerable.Range(0, definitions.Gates.WireCount).Select(w => point.NumeratorOf(w) / point.Denominator)]);
    }
}

internal abstract record Finding
{
    /// <summary>A wire's value depends on literals that are not yet assigned.</summary>
    internal sealed record Open(Literal[] Options) : Finding;

    internal sealed record Conflict(Clause Clause) : Finding;

    /// <summary>The simplex's point satisfies neither this form nor its complement.</summary>
    internal sealed record Split(Form Form) : Finding;

    /// <summary>An integer for each wire. Only the free wires mean anything.</summary>
    internal sealed record Point(BigInteger[] Values) : Finding;
}
