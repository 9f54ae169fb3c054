namespace ZkMc.Language.Promela;

/// <summary>Makes properties of a model's own <c>ltl</c> blocks. Each condition in them becomes an observed variable.</summary>
internal static class LtlBlocks
{
    private const long EdgeCost = 64;

    public static (List<Observation> Observations, List<Property> Properties) Translate(Program program, Work work)
    {
        var observations = program.Formulas.SelectMany(block => Atoms(block.Formula))
            .Select(atom => new Observation(new Variable(atom.Enclosed, VariableType.Bool, atom.At.Span), atom) { IsTruth = true })
            .DistinctBy(atom => atom.Variable.Name).OrderBy(atom => atom.Variable.Name, StringComparer.Ordinal).ToList();
        var numbers = observations.Index().ToDictionary(entry => entry.Item.Variable.Name, entry => entry.Index);
        return (observations, program.Formulas.ConvertAll(block =>
        {
            var (formula, at) = (Formula(block.Formula), block.Name.Place.Span);
            var automaton = LtlTranslator.Translate([], formula, at);
            work.Spend(EdgeCost * automaton.Edges.Length);
            return new Property(Name(block), at, block.Formula.At.Text, automaton, formula, [], CountsPrefixes: true);
        }));

        Ltl Formula(Expression part) => part switch
        {
            Temporal { Right: { } right } binary => Ltl.Binary(binary.Kind, Formula(binary.Left), Formula(right)),
            Temporal unary => Ltl.Unary(unary.Kind, Formula(unary.Left)),
            Unary { Symbol: "!" } not => Ltl.Unary(LtlKind.Not, Formula(not.Operand)),
            { Constant: { } value } => Ltl.Of(Condition.Of(value != 0)),
            _ => Ltl.Of(Condition.AtMost(Arithmetic.One, Expr.Variable(numbers[part.Enclosed]))),
        };
    }

    public static string Name(LtlBlock block) => block.Name.Text is Property.RangesName or PromelaLoader.AssertionsName
        ? throw block.Name.Error(LanguageCodes.BadName, $"Every model has a property '{block.Name.Text}' of its own. Choose another name.")
        : block.Name.Text;

    private static IEnumerable<Expression> Atoms(Expression part) => part switch
    {
        Temporal or Unary { Symbol: "!" } => part.Operands.SelectMany(Atoms),
        { Constant: null } => [part],
        _ => [],
    };
}
