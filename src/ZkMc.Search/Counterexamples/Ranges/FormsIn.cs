using ZkMc.Logic;

namespace ZkMc.Search.Counterexamples;

/// <summary>Collects the affine parts of conditions and expressions.</summary>
internal sealed class FormsIn
{
    private readonly List<Form> terms = [];
    private readonly List<Form> compared = [];

    /// <summary>Every affine subterm.</summary>
    public static List<Form> Terms(Condition condition) => new FormsIn().Add(condition).terms;

    /// <inheritdoc cref="Terms(Condition)"/>
    public static List<Form> Terms(Expr expression) => new FormsIn().Add(expression).terms;

    /// <summary>The distinct forms that are compared with zero, in tests inside expressions too.</summary>
    public static Form[] Comparisons(IEnumerable<Condition> conditions, IEnumerable<Expr> expressions)
    {
        var found = new FormsIn();
        foreach (var condition in conditions)
        {
            found.Add(condition);
        }

        foreach (var expression in expressions)
        {
            found.Add(expression);
        }

        return [.. found.compared.Distinct()];
    }

    /// <summary>The comparisons that a condition joins.</summary>
    public static IEnumerable<Condition> Atoms(Condition condition) => condition switch
    {
        Condition.Truth => [],
        Condition.Not not => Atoms(not.Operand),
        Condition.Junction junction => junction.Operands.SelectMany(Atoms),
        _ => [condition],
    };

    private FormsIn Add(Condition condition)
    {
        foreach (var value in Atoms(condition).Select(Parts.ValueOf))
        {
            Add(value);
            if (value is Expr.Affine affine)
            {
                compared.Add(affine.Form);
            }
        }

        return this;
    }

    private FormsIn Add(Expr expression)
    {
        switch (expression)
        {
            case Expr.Affine affine:
                terms.Add(affine.Form);
                return this;
            case Expr.Operation operation:
                return Add(operation.Left).Add(operation.Right);
            case Expr.Conditional choice:
                return Add(choice.Test).Add(choice.Then).Add(choice.Else);
            default:
                return ((Expr.Sum)expression).Operands.Aggregate(this, (found, operand) => found.Add(operand));
        }
    }
}
