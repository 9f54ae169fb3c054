using ZkMc.Circuits;
using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>
/// Makes terms linear for the certificate search, by a case for each value of a factor or a divisor that has few. Within the types the
/// result means the same. A term with no such operand stays, and the search then refuses it at its place.
/// </summary>
internal sealed class ProductSplitter(ImmutableArray<Variable> variables)
{
    private const int MostValues = 8_192;

    private readonly TypeBounds bounds = new(variables);
    private readonly Dictionary<Expr, Expr> known = new(ReferenceEqualityComparer.Instance);

    public Model Split(Model model) => model with
    {
        Init = Split(model.Init),
        Commands = [.. model.Commands.Select(c => c with { Guard = Split(c.Guard), Assignments = [.. c.Assignments.Select(Split)] })],
        Faults = [.. model.Faults.Select(fault => fault with { When = Split(fault.When) })],
    };

    public Property Split(Property property) => property with
    {
        Automaton = property.Automaton with { Edges = [.. property.Automaton.Edges.Select(e => e with { Guard = Split(e.Guard) })] },
    };

    public WrittenCertificate Split(WrittenCertificate certificate) =>
        certificate with { States = [.. certificate.States.Select(cases => ImmutableArray.CreateRange(cases, Split))] };

    private WrittenCase Split(WrittenCase line) => line with { Guard = Split(line.Guard), Rank = [.. line.Rank.Select(Split)] };

    private Assignment Split(Assignment assignment) => assignment with
    {
        Low = assignment.Low is null ? null : Split(assignment.Low),
        High = assignment.High is null ? null : Split(assignment.High),
    };

    private Condition Split(Condition condition) => condition switch
    {
        Condition.Not not => new Condition.Not(Split(not.Operand)),
        Condition.NonNegative atom => new Condition.NonNegative(Split(atom.Value)),
        Condition.Zero atom => new Condition.Zero(Split(atom.Value)),
        Condition.Junction junction => new Condition.Junction(junction.IsConjunction, [.. junction.Operands.Select(Split)]),
        _ => condition,
    };

    private Expr Split(Expr expression)
    {
        if (!known.TryGetValue(expression, out var split))
        {
            known[expression] = split = expression switch
            {
                Expr.Sum sum => new Expr.Sum([.. sum.Operands.Select(Split)]),
                Expr.Conditional choice => new Expr.Conditional(Split(choice.Test), Split(choice.Then), Split(choice.Else)),
                Expr.Operation operation => SplitOperation(operation),
                _ => expression,
            };
        }

        return split;
    }

    private Expr SplitOperation(Expr.Operation operation)
    {
        var (left, right) = (Split(operation.Left), Split(operation.Right));
        var (ofLeft, ofRight) = (bounds.Of(operation.Left), bounds.Of(operation.Right));
        if (operation.Kind == Expr.Operator.Multiply && ofLeft is not null && !(ofRight?.Width <= ofLeft.Width))
        {
            (left, right, ofRight) = (right, left, ofLeft);
        }

        return right.AsConstant is null && ofRight?.Width < MostValues ? Cases(ofRight.Low, ofRight.High) : By(right);

        Expr By(Expr operand) => new Expr.Operation(operation.Kind, left, operand, operation.At);

        Expr Cases(BigInteger low, BigInteger high)
        {
            var middle = Integers.FloorDivide(low + high, 2);
            return low == high
                ? By(Expr.Number(low))
                : Expr.If(Condition.AtMost(right, Expr.Number(middle)), Cases(low, middle), Cases(middle + 1, high));
        }
    }
}
