using ZkMc.Circuits;
using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>
/// The exact half of the arithmetic, for when the Boolean gates are all explained. It gathers the assigned tests and the definitions of
/// just the wires that those read, and gives them to the simplex.
/// </summary>
internal sealed class LastCheck(Definitions definitions, Trail trail, FarkasClauses clauses, WorkBudget budget)
{
    private const int UnitsPerConstraint = 256;

    private readonly IntegerSplits splits = new(definitions.Gates, budget);
    private readonly List<Constraint> constraints = [];
    private readonly HashSet<int> needed = [];
    private readonly Queue<int> pending = [];
    private int rounds;

    /// <param name="tests">Literals of tests, which are true.</param>
    /// <param name="areAll">If they are not, a point would mean nothing, and the result is null in its place.</param>
    public Finding? Run(IEnumerable<Literal> tests, bool areAll)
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

        // The simplex's work grows with the cube of its size, and most of a large state has nothing to do with the rest.
        var groups = LinkedGroups.Of(constraints);
        foreach (var group in groups)
        {
            if (Simplex.Refute(FormsOf(group), [], budget) is { } weights)
            {
                var used = new List<Constraint>();
                foreach (var weight in weights)
                {
                    used.Add(group[weight.Row]);
                }

                return new Finding.Conflict(clauses.Of(used));
            }
        }

        return areAll ? Round(groups) : null;
    }

    private static Form[] FormsOf(IEnumerable<Constraint> group) => [.. group.Select(constraint => constraint.Form)];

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
        budget.Spend(UnitsPerConstraint);
        constraints.Add(constraint);
        foreach (var term in constraint.Form.Terms)
        {
            if (needed.Add(term.Column))
            {
                pending.Enqueue(term.Column);
            }
        }
    }

    /// <summary>The groups take turns to go first, or one with no bounds could keep the others waiting for ever.</summary>
    private Finding Round(List<List<Constraint>> groups)
    {
        var (values, first) = (new BigInteger[definitions.Gates.WireCount], ++rounds % Math.Max(1, groups.Count));
        foreach (var group in groups[first..].Concat(groups[..first]))
        {
            var forms = FormsOf(group.OrderBy(constraint => constraint.Fact.Index));
            List<int> wires = [.. forms.SelectMany(form => form.Terms.ToArray()).Select(term => term.Column).Distinct().Order()];
            var point = Simplex.FindPoint(forms, budget)!;
            budget.Spend(point.Numerators.Length + (UnitsPerConstraint * forms.Length));
            if (!point.Denominator.IsOne)
            {
                return new Finding.Split(splits.Choose(forms, wires, point));
            }

            wires.ForEach(wire => values[wire] = point.NumeratorOf(wire));
        }

        return new Finding.Point(values);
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
