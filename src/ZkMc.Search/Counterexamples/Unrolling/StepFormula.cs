using ZkMc.Logic;
using static ZkMc.Logic.Text;
using static ZkMc.Search.SmtPrinter;

namespace ZkMc.Search.Counterexamples;

/// <summary>
/// One step of a product in SMT-LIB: <c>(step a… p b… r c k fair)</c> says that command c, taken k times, leads from state a and
/// automaton state p to b and r. Command −1 stutters. Only a command that adds constants can have k above 1.
/// </summary>
internal sealed class StepFormula(Product product)
{
    private readonly Model model = product.Model;
    private readonly SmtPrinter a = new("a");
    private readonly SmtPrinter b = new("b");

    public string Define()
    {
        var columns = Enumerable.Range(0, model.Variables.Length).ToList();
        string Parameters(SmtPrinter state) => string.Concat(columns.Select(v => $"({state.Column(v)} Int)"));
        var stutter = model.Deadlock == DeadlockMode.Stutter ? And("(= c (- 1))", "(= k 1)", a.Show(model.Stuck())) : "false";
        var body = And(
        [
            a.Show(Variable.Box(model.Variables)),
            Or([.. model.Commands.Select(Show), stutter]),
            Or(product.Edges.SelectMany(edges => edges).Select(Show)),
            .. columns.Select(Frame),
        ]);
        return $"(define-fun step ({Parameters(a)}(p Int){Parameters(b)}(r Int)(c Int)(k Int)(fair Bool)) Bool {body})";
    }

    private static string Between(SmtPrinter state, Assignment assignment, string value) => assignment.IsExact
        ? $"(= {value} {state.Show(assignment.Low!)})"
        : And(
            assignment.Low is null ? "true" : $"(<= {state.Show(assignment.Low)} {value})",
            assignment.High is null ? "true" : $"(<= {value} {state.Show(assignment.High)})");

    /// <summary>The constant that the expression adds to the variable, if that is all it does.</summary>
    private static BigInteger? Offset(Expr? expression, int variable) =>
        expression is null ? null : (expression - Expr.Variable(variable)).AsConstant;

    private string Frame(int variable) => Or(
    [
        $"(= {b.Column(variable)} {a.Column(variable)})",
        .. Enumerable.Range(0, model.Commands.Length)
            .Where(c => model.Commands[c].Assignments.Any(assignment => assignment.Variable == variable))
            .Select(c => Invariant($"(= c {c})")),
    ]);

    private string Show(Edge edge) =>
        And(Invariant($"(= p {edge.From}) (= r {edge.To})"), a.Show(edge.Guard), edge.Fair ? "fair" : "(not fair)");

    private string Show(Command command, int index) => And(
        Invariant($"(= c {index})"),
        a.Show(command.Guard),
        Or(And(["(= k 1)", .. command.Assignments.Select(assignment => Between(a, assignment, b.Column(assignment.Variable)))]),
            Repeated(command)));

    // An affine comparison that reads the same before the first step and before the last reads the same in between.
    private string Repeated(Command command)
    {
        var offsets = new BigInteger[model.Variables.Length];
        foreach (var (v, low, high) in command.Assignments)
        {
            offsets[v] = (Offset(low, v), Offset(high, v)) is ({ } least, { } most) ? new ValueRange(least, most).NearestZero : 0;
        }

        bool Moves(Expr? expression) =>
            expression is not null && FormsIn.Terms(expression).Exists(form => form.Evaluate(offsets) != form.Constant);
        var moving = product.Watched.Append(command.Guard).SelectMany(FormsIn.Atoms).Distinct().Where(atom => Moves(Parts.ValueOf(atom)))
            .ToList();
        if (offsets.All(offset => offset.IsZero) || moving.Exists(atom => Parts.ValueOf(atom) is not Expr.Affine)
            || command.Assignments.Any(set => offsets[set.Variable].IsZero && (Moves(set.Low) || Moves(set.High))))
        {
            return "false";
        }

        string After(int v, string steps) => offsets[v].IsZero ? a.Column(v) : $"(+ {a.Column(v)} (* {Number(offsets[v])} {steps}))";
        var last = new SmtPrinter(v => After(v, "(- k 1)"));
        return And(
        [
            "(> k 1) (= p r)",
            .. command.Assignments.Select(set => And(
                $"(= {b.Column(set.Variable)} {After(set.Variable, "k")})",
                Between(a, set, After(set.Variable, "1")),
                InRange(set.Variable, last))),
            .. moving.Select(atom => SameSign(atom, last)),
        ]);
    }

    private string InRange(int variable, SmtPrinter state) => model.Variables[variable].Type is { IsBounded: true } type
        ? $"(<= {Number(type.Min)} {state.Column(variable)} {Number(type.Max)})"
        : "true";

    private string SameSign(Condition atom, SmtPrinter last)
    {
        var (first, final) = (a.Show(Parts.ValueOf(atom)), last.Show(Parts.ValueOf(atom)));
        return And($"(= (>= {first} 0) (>= {final} 0))", atom is Condition.Zero ? $"(= (<= {first} 0) (<= {final} 0))" : "true");
    }
}
