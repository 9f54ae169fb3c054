using ZkMc.Logic;
using static System.FormattableString;

namespace ZkMc.Testing;

/// <summary>Writes expressions and conditions in Promela, where variable 3 is <c>v3</c>. It refuses what could overflow 32 bits.</summary>
internal sealed class PromelaTerms(ImmutableArray<Variable> variables)
{
    public static string Name(int variable) => Invariant($"v{variable}");

    public static IEnumerable<int> VariablesOf(Condition condition) => condition switch
    {
        Condition.NonNegative atom => VariablesOf(atom.Value),
        Condition.Zero atom => VariablesOf(atom.Value),
        Condition.Not not => VariablesOf(not.Operand),
        Condition.Junction junction => junction.Operands.SelectMany(VariablesOf),
        _ => [],
    };

    public string Write(Expr expression) => Checked(expression).Text;

    public string Write(Condition condition) => condition switch
    {
        Condition.Truth truth => truth.Value ? "true" : "false",
        Condition.NonNegative atom => $"({Write(atom.Value)} >= 0)",
        Condition.Zero atom => $"({Write(atom.Value)} == 0)",
        Condition.Not not => $"(!{Write(not.Operand)})",
        Condition.Junction junction => $"({string.Join(junction.IsConjunction ? " && " : " || ", junction.Operands.Select(Write))})",
        _ => throw new NotSupportedException($"No Promela for {condition}."),
    };

    private static IEnumerable<int> VariablesOf(Expr expression) => expression switch
    {
        Expr.Affine affine => affine.Form.Terms.ToArray().Select(term => term.Column),
        Expr.Sum sum => sum.Operands.SelectMany(VariablesOf),
        Expr.Operation operation => [.. VariablesOf(operation.Left), .. VariablesOf(operation.Right)],
        Expr.Conditional choice => [.. VariablesOf(choice.Test), .. VariablesOf(choice.Then), .. VariablesOf(choice.Else)],
        _ => throw new NotSupportedException($"No Promela for {expression}."),
    };

    private static Piece Add(List<Piece> pieces) => new(
        $"({string.Join(" + ", pieces.Select(piece => piece.Text))})", pieces.Aggregate(BigInteger.Zero, (sum, piece) => sum + piece.Most));

    private Piece Checked(Expr expression)
    {
        var piece = expression switch
        {
            Expr.Affine affine => Linear(affine.Form),
            Expr.Sum sum => Add([.. sum.Operands.Select(Checked)]),
            Expr.Operation operation => Apply(operation),
            Expr.Conditional choice => Choose(choice),
            _ => throw new NotSupportedException($"No Promela for {expression}."),
        };
        return piece.Most <= int.MaxValue ? piece : throw new NotSupportedException($"{piece.Text} may overflow in SPIN.");
    }

    private Piece Linear(Form form)
    {
        var pieces = form.Terms.ToArray().Select(Scaled).ToList();
        if (pieces.Count == 0 || !form.Constant.IsZero)
        {
            pieces.Add(new Piece(Invariant($"{form.Constant}"), BigInteger.Abs(form.Constant)));
        }

        return Add(pieces);
    }

    private Piece Scaled(Term term)
    {
        var (name, type) = (Name(term.Column), variables[term.Column].Type);
        var most = BigInteger.Abs(term.Coefficient) * BigInteger.Max(1, BigInteger.Max(-type.Min, type.Max));
        return new Piece(term.Coefficient.IsOne ? name : Invariant($"{term.Coefficient} * {name}"), most);
    }

    private Piece Choose(Expr.Conditional choice)
    {
        var (then, otherwise) = (Checked(choice.Then), Checked(choice.Else));
        return new Piece($"({Write(choice.Test)} -> {then.Text} : {otherwise.Text})", BigInteger.Max(then.Most, otherwise.Most));
    }

    /// <summary>SPIN's division truncates, as C's does. Ours rounds down, and gives 0 for a zero divisor.</summary>
    private Piece Apply(Expr.Operation operation)
    {
        var (left, right) = (Checked(operation.Left), Checked(operation.Right));
        var (a, b) = (left.Text, right.Text);
        if (operation.Kind == Expr.Operator.Multiply)
        {
            return new Piece($"({a} * {b})", left.Most * right.Most);
        }

        var remainder = $"(({a} % {b} + {b}) % {b})";
        var text = operation.Kind == Expr.Operator.Remainder ? remainder : $"(({a} - {remainder}) / {b})";
        var mayBeZero = operation.Right.AsConstant is not { IsZero: false };
        return new Piece(mayBeZero ? $"({b} == 0 -> 0 : {text})" : text, left.Most + (2 * right.Most));
    }

    /// <summary>An expression, and a bound on the magnitude of its value.</summary>
    private sealed record Piece(string Text, BigInteger Most);
}
