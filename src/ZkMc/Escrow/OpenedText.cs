using ZkMc.Pipeline;

namespace ZkMc.Escrow;

/// <summary>Writes a committed system as the lines of a <c>.gc</c> file, which loads for the spec with exactly those steps.</summary>
internal static class OpenedText
{
    /// <param name="model">From <see cref="OpenedModel.From"/>. Each guard states all its bounds, whatever the types.</param>
    /// <param name="header">Gives the types that the spec declares.</param>
    public static IEnumerable<string> Of(Model model, Header header)
    {
        var system = SystemCompiler.Compile(model);
        var variables = OpenedNames.Tame([.. model.Variables.Select((variable, v) => variable with { Type = TypeOf(v, system, header) })]);
        var printer = new Printer(variables);
        var declared = Variable.Box(variables).Forms.ToHashSet();
        List<Form> Undeclared(Polyhedron piece) => [.. piece.Forms.Where(form => !declared.Contains(form) || piece.Forms.Contains(-form))];
        List<string> ShowPieces(Condition guard) =>
            new Linearizer(variables, null).Pieces(guard).ConvertAll(piece => printer.Show(Polyhedron.Of(Undeclared(piece))));

        // A model must assign each observed variable, or mention it in 'init'.
        var mentioned = system.Initial.SelectMany(Undeclared).SelectMany(form => form.Terms.ToArray()).Select(term => term.Column)
            .Concat(system.Steps.SelectMany(step => step.Updates).Select(update => update.Variable));
        var free = Enumerable.Range(0, header.Observed.Length).Except(mentioned).Select(v => variables[v].Name);
        return [
            .. Declarations(variables, header.Observed),
            .. Init(ShowPieces(model.Init), free),
            .. model.Commands.SelectMany(command =>
                ShowPieces(command.Guard).Select(guard => $"[] {guard} -> {ShowAssignments(command.Assignments, variables, printer)}")),
        ];
    }

    public static IEnumerable<string> Of(OpenedGraph graph, ImmutableArray<Variable> observed)
    {
        graph = graph with { Variables = OpenedNames.Tame(graph.Variables) };
        var printer = new Printer(graph.Variables);
        string ShowState(int state) => printer.Show(Polyhedron.Of(graph.States[state].SelectMany<BigInteger, Form>((value, v) =>
            [Form.Variable(v) - value, -Form.Variable(v) + value])));
        ImmutableArray<Assignment> Changes(int from, int to) => [
            .. Enumerable.Range(0, graph.Variables.Length)
                .Where(v => graph.States[from][v] != graph.States[to][v])
                .Select(v => Assignment.Exactly(v, Expr.Number(graph.States[to][v]))),
        ];

        return Declarations(graph.Variables, observed)
            .Concat(Init(graph.Initial.Select(ShowState), []))
            .Concat(graph.Transitions.Select(
                step => $"[] {ShowState(step.From)} -> {ShowAssignments(Changes(step.From, step.To), graph.Variables, printer)}"));
    }

    /// <summary>For steps that no guarded command can spell: the relations themselves, as comments.</summary>
    public static IEnumerable<string> Of(OpenedPolyhedra opened, ImmutableArray<Variable> observed)
    {
        opened = opened with { Variables = OpenedNames.Tame(opened.Variables) };
        var printer = new Printer(opened.Variables);
        return [
            .. Declarations(opened.Variables, observed),
            .. opened.Initial.Select(initial => $"// initial: {printer.Show(initial)}"),
            .. opened.Steps.Select(step => $"// step: {printer.Show(step)}"),
        ];
    }

    /// <summary>The type under which the text has the committed steps, and no range error that the system lacks.</summary>
    private static VariableType TypeOf(int variable, LinearSystem system, Header header)
    {
        var type = system.Variables[variable].Type;
        var updates = system.Steps.SelectMany(step => step.Updates.Where(u => u.Variable == variable).Select(update => (step, update)));
        var takesAnyInteger = updates.Any(pair => pair.update.Low is null);
        if (takesAnyInteger || (variable < header.Observed.Length && !header.Observed[variable].Type.IsBounded))
        {
            return VariableType.Unbounded;
        }

        // Under 'stutter' a wider type would gain stuttering steps. Under 'ignore' the bounds may be mere guards, which a step can leave.
        var isMereGuard = variable >= header.Observed.Length && header.Deadlock == DeadlockMode.Ignore
            && !updates.All(pair => RangeGuard.StaysWithin(type, pair.step, pair.update));
        return isMereGuard ? VariableType.Unbounded : type;
    }

    /// <summary>A type that is wider than the spec's is declared, so that the text cannot load as a narrower system.</summary>
    private static string Declaration(Variable printed, VariableType inSpec) =>
        printed.Type.IsBounded == inSpec.IsBounded && (printed.Type.Min, printed.Type.Max) == (inSpec.Min, inSpec.Max)
            ? $"// observed, and declared by the spec: {printed.Name}: {printed.Type}"
            : $"type {printed.Name}: {printed.Type} // observed; the committed steps go beyond the type that the spec declares";

    private static IEnumerable<string> Declarations(ImmutableArray<Variable> variables, ImmutableArray<Variable> observed) => [
        .. observed.Select((variable, v) => Declaration(variables[v], variable.Type)),
        .. variables.Skip(observed.Length).Select(variable => $"type {variable.Name}: {variable.Type}"),
        "",
    ];

    private static IEnumerable<string> Init(IEnumerable<string> pieces, IEnumerable<string> free) => [
        .. pieces.DefaultIfEmpty("false").Select((piece, index) => (index == 0 ? "init: " : "   || ") + piece),
        .. free.Select(name => $"init: {name} == {name}"),
        "",
    ];

    private static string ShowAssignments(ImmutableArray<Assignment> assignments, ImmutableArray<Variable> variables, Printer printer) =>
        string.Join("; ", assignments.Select(a => $"{variables[a.Variable].Name} = {ShowValue(a, variables, printer)}")
            .DefaultIfEmpty("skip"));

    private static string ShowValue(Assignment assignment, ImmutableArray<Variable> variables, Printer printer)
    {
        var type = variables[assignment.Variable].Type;
        return assignment switch
        {
            { Low: null } or { High: null } => "any",
            { IsExact: true, Low.AsConstant: { } value } when type.Contains(value) => type.Show(value),
            { IsExact: true } when type.Kind != TypeKind.Bool => printer.Show(assignment.Low),

            // A bool takes a condition. The compiler gives it no other number, and a text with one does not load.
            { IsExact: true, Low: Expr.Affine { Form: var bit } } when IsBit(bit, variables) => printer.ShowConstraint(bit - 1),
            _ when type.IsBounded && assignment.Low.AsConstant == type.Min && assignment.High.AsConstant == type.Max => "any",
            _ => $"any {printer.Show(assignment.Low)}..{printer.Show(assignment.High)}",
        };
    }

    /// <summary>Whether it is v or 1 - v, for a variable of 0..1.</summary>
    private static bool IsBit(Form form, ImmutableArray<Variable> variables) =>
        form.Terms is [{ Column: var v }]
        && variables[v].Type is { IsBounded: true, Min.IsZero: true, Max.IsOne: true }
        && (form.Equals(Form.Variable(v)) || form.Equals(-Form.Variable(v) + 1));
}
