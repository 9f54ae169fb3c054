namespace ZkMc.Language.Promela;

/// <summary>Chooses the cells that become variables of the model, and puts those variables in their places.</summary>
internal sealed class Numbering
{
    private readonly Facts facts;
    private readonly Dictionary<int, int> variables;

    /// <param name="facts">A cell with one value needs no variable.</param>
    /// <param name="observed">They come first.</param>
    /// <param name="aliases">For a cell that is itself observed, the number of that variable.</param>
    /// <param name="needed">The cells that matter.</param>
    public Numbering(Facts facts, IEnumerable<Variable> observed, Dictionary<int, int> aliases, IEnumerable<int> needed)
    {
        (this.facts, variables, Variables) = (facts, new(aliases), [.. observed]);
        var taken = Variables.SelectMany(variable => variable.Type.ValueNames.Add(variable.Name).Add(variable.Name.Split('[')[0]))
            .ToHashSet();
        var display = new Display(facts, variables);
        foreach (var cell in needed.Where(cell => !aliases.ContainsKey(cell) && facts.Of(cell).Only is null).Order())
        {
            var (own, values) = (facts.Layout.Cells[cell], facts.Of(cell));
            var name = Free(own.Name);
            var plain = string.Concat(name.Where(c => c != ']').Select(c => char.IsAsciiLetterOrDigit(c) ? c : '_'));
            variables[cell] = Variables.Count;
            Variables.Add(new Variable(name, VariableType.Range(values.Low, values.High), own.At.Place.Span)
            {
                Identifier = plain == name ? name : Free(plain),
                Shown = display.Of(cell),
            });
        }

        // Blocks may declare one name many times. The variable's number is its alone.
        string Free(string name) => !Lexer.IsReserved(name) && taken.Add(name) ? name : Free(Text.Invariant($"{name}_{Variables.Count}"));
    }

    public List<Variable> Variables { get; }

    /// <summary>Null if the cell has none.</summary>
    public int? VariableOf(int cell) => variables.TryGetValue(cell, out var variable) ? variable : null;

    public Expr Rewrite(Expr value) => Rewriter(value).Rewrite(value);

    public Condition Rewrite(Condition condition) => Rewriter(Expr.If(condition, Arithmetic.One, Arithmetic.Zero)).Rewrite(condition);

    private static int Depth(object part) => 1 + part switch
    {
        Expr.Sum sum => sum.Operands.Max(Depth),
        Expr.Operation operation => Math.Max(Depth(operation.Left), Depth(operation.Right)),
        Expr.Conditional choice => Math.Max(Depth(choice.Test), Math.Max(Depth(choice.Then), Depth(choice.Else))),
        Condition.Junction junction => junction.Operands.Max(Depth),
        Condition.Not not => Depth(not.Operand),
        Condition.Zero or Condition.NonNegative => Depth(Parts.ValueOf((Condition)part)),
        _ => 0,
    };

    /// <summary>For one value, which must not be too deep for the stack of any later pass.</summary>
    private Rewriter Rewriter(Expr value)
    {
        facts.Work.Spend(4L * value.Size);
        if (value.Size > PromelaLimits.ValueDepth && Depth(value) > PromelaLimits.ValueDepth)
        {
            var file = new SourceSpan(facts.Layout.Cells[0].At.Place.Span.File);
            throw InputLimits.Exceeded(file, "A value is nested too deeply when written out", PromelaLimits.ValueDepth, "level");
        }

        return new Rewriter(new Bounds(null, _ => { }), new LoadContext(new MemoryReader()), facts.Layout.Cells[0].At.Place)
        {
            Replacement = cell => VariableOf(cell) is { } variable ? Expr.Variable(variable) : Expr.Number(facts.Of(cell).Only!.Value),
        };
    }
}
