using ZkMc.Logic;

namespace ZkMc.Search.Diagrams;

/// <summary>
/// One thing that a step must satisfy: a condition or an assignment, as it is written or after the variables above some place are read.
/// </summary>
/// <param name="id">Rises in the order of making.</param>
/// <param name="place">The first that it reads or assigns, as <see cref="VariableOrder.PlaceOf"/> counts.</param>
/// <param name="condition">What it says, over the columns of both states.</param>
/// <param name="assignment">Set if it is one.</param>
internal sealed class Conjunct(int id, int place, Condition condition, Assignment? assignment)
{
    public int Id => id;

    public int Place => place;

    public Condition Condition => condition;

    public Assignment? Assignment => assignment;

    /// <summary>For each value at its place, what is left of it; null if that is false.</summary>
    public Dictionary<long, Conjunct[]?> Rests { get; } = [];
}

/// <summary>Makes each <see cref="Conjunct"/> once, and reads values into it.</summary>
internal sealed class Conjuncts(VariableOrder order, Allowance allowance)
{
    private const int UnitsPerPart = 8;

    private readonly Dictionary<object, Conjunct> known = [];

    /// <summary>Null if the condition is false.</summary>
    public Conjunct[]? Of(Condition condition) =>
        condition == Condition.False
            ? null
            : [.. Parts.Conjuncts(condition).Where(part => part != Condition.True).Select(part => Find(part, part, null))];

    public Conjunct Of(Assignment assignment) =>
        Find(assignment, assignment.Allows(Expr.Variable(order.Variables.Length + assignment.Variable)), assignment);

    /// <summary>What is left once the variable at the conjunct's place has this value; null if that is false.</summary>
    public Conjunct[]? Read(Conjunct conjunct, long value)
    {
        if (!conjunct.Rests.TryGetValue(value, out var rest))
        {
            allowance.Spend(UnitsPerPart * (long)conjunct.Condition.Size);
            var read = Substitution.Of(order.ColumnAt(conjunct.Place), value);
            conjunct.Rests[value] = rest = conjunct.Assignment switch
            {
                null => Of(read.In(conjunct.Condition)),
                var (v, low, high) when conjunct.Place % 2 == 0 => [Of(new Assignment(v, read.InAny(low), read.InAny(high)))],
                var assignment => Of(Substitution.MayGive(assignment, value, value)),
            };
        }

        return rest;
    }

    private Conjunct Find(object key, Condition condition, Assignment? assignment)
    {
        allowance.Spend(UnitsPerPart * (long)condition.Size);
        if (!known.TryGetValue(key, out var conjunct))
        {
            if (known.Count >= DiagramLimits.Remainders)
            {
                throw DiagramLimits.TooManyRemainders();
            }

            var columns = Columns.In(condition);
            columns.UnionWith(assignment is null ? [] : [order.Variables.Length + assignment.Variable]);
            known[key] = conjunct = new Conjunct(known.Count, columns.Min(order.PlaceOf), condition, assignment);
        }

        return conjunct;
    }
}
