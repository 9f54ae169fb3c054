using ZkMc.Circuits;
using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>
/// Forgets what a model computes by wide products and quotients, such as a moving average: each takes a linear case for every value, and
/// most properties do not depend on the result.
/// </summary>
internal sealed class Coarsening(ImmutableArray<Variable> variables)
{
    /// <summary>With so few values, the cases cost little.</summary>
    private const int FewValues = 16;

    private readonly TypeBounds bounds = new(variables);
    private readonly Dictionary<object, bool> known = new(ReferenceEqualityComparer.Instance);

    /// <summary>
    /// A model in which such a variable takes any value of its type. Each command is enabled where it was, so the result has every run of
    /// this one that stays in range, and its certificates serve. Null if nothing is forgotten.
    /// </summary>
    public static Model? Of(Model model)
    {
        var coarsening = new Coarsening(model.Variables);
        return model.Commands.Any(command => command.Assignments.Any(coarsening.IsForgotten))
            ? model with { Commands = [.. model.Commands.Select(c => c with { Assignments = [.. c.Assignments.Select(coarsening.Of)] })] }
            : null;
    }

    private Assignment Of(Assignment assignment) => IsForgotten(assignment) && variables[assignment.Variable].Type is var type
        ? new Assignment(assignment.Variable, Expr.Number(type.Min), Expr.Number(type.Max))
        : assignment;

    private bool IsForgotten(Assignment assignment) =>
        assignment.IsExact && variables[assignment.Variable].Type.IsBounded && HasWideTerm(assignment.Low!);

    private bool HasWideTerm(object node) => known.TryGetValue(node, out var has)
        ? has
        : known[node] = (node is Expr.Operation operation && IsWide(operation)) || Parts.Of(node).Any(HasWideTerm);

    private bool IsWide(Expr.Operation operation) => operation.Kind == Expr.Operator.Multiply
        ? !HasFewValues(operation.Left) && !HasFewValues(operation.Right)
        : !HasFewValues(operation.Right) || !HasFewValues(operation with { Kind = Expr.Operator.Divide });

    private bool HasFewValues(Expr expression) => bounds.Of(expression)?.Width < FewValues;
}
