namespace ZkMc.Language.Promela;

/// <summary>Makes properties of a model's own <c>ltl</c> blocks. Each condition in them becomes an observed variable.</summary>
internal static class LtlBlocks
{
    public static (List<Observation> Observations, List<Property> Properties) Translate(Program program)
    {
        var atoms = program.Formulas.SelectMany(block => Atoms(block.Formula)).DistinctBy(NameOf).OrderBy(NameOf, StringComparer.Ordinal);
        var observations = atoms.Select(atom => new Observation(new(NameOf(atom), VariableType.Bool, atom.At.Span), atom) { IsTruth = true })
            .ToList();
        var numbers = observations.Index().ToDictionary(entry => entry.Item.Variable.Name, entry => entry.Index);
        return (observations, program.Formulas.ConvertAll(block =>
        {
            var (formula, at) = (Formula(block.Formula), block.Name.Place.Span);
            return new Property(Name(block), at, block.Formula.At.Text, LtlTranslator.Translate([], formula, at), formula, [], CountsPrefixes: true);
        }));

        Ltl Formula(Expression part) => part switch
        {
            Temporal { Right: { } right } binary => Ltl.Binary(binary.Kind, Formula(binary.Left), Formula(right)),
            Temporal unary => Ltl.Unary(unary.Kind, Formula(unary.Left)),
            Unary { Symbol: "!" } not => Ltl.Unary(LtlKind.Not, Formula(not.Operand)),
            { Constant: { } value } => Ltl.Of(Condition.Of(value != 0)),
            _ => Ltl.Of(Condition.AtMost(Arithmetic.One, Expr.Variable(numbers[NameOf(part)]))),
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

    private static string NameOf(Expression atom) =>
        $"({(atom.IsEnclosed ? atom.At with { From = atom.At.From + 1, To = atom.At.To - 1 } : atom.At).Text})";
}
