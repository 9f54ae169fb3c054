namespace ZkMc.Language;

/// <summary>Numbers the variables: the observed ones first, sorted by name, then the others as they are declared.</summary>
internal sealed class VariableTable
{
    private readonly List<Variable> variables = [];
    private readonly Dictionary<string, int> observed = [];

    public int ObservedCount => observed.Count;

    public Variable this[int index] => variables[index];

    public static string[] ElementNames(string name, int[] lengths) => lengths.Aggregate(
        new[] { name }, (rows, length) => [.. from row in rows from k in Enumerable.Range(0, length) select Text.Invariant($"{row}[{k}]")]);

    public static InputException TooMany(Place place) =>
        InputLimits.Exceeded(place.Span, "There are too many variables and array elements", InputLimits.Variables, "variable");

    /// <summary>Keeps the first places for these names, which are declared afterwards.</summary>
    public void Observe(IEnumerable<string> names)
    {
        foreach (var name in names.Order(StringComparer.Ordinal))
        {
            observed.Add(name, variables.Count);
            variables.Add(new Variable(name, VariableType.Unbounded));
        }
    }

    public VariableSymbol Declare(Node name, VariableType type, int[] lengths, bool isInput = false)
    {
        var at = name.Place.Span;
        var elements = ElementNames(name.Text, lengths);
        var indices = Array.ConvertAll(elements, element => Add(new Variable(element, type, at) { IsInput = isInput }));
        return variables.Count <= InputLimits.Variables
            ? new VariableSymbol(name.Place, type, indices, lengths)
            : throw TooMany(name.Place);
    }

    public ImmutableArray<Variable> Observed() => [.. variables.GetRange(0, ObservedCount)];

    public ImmutableArray<Variable> All() => [.. variables];

    private int Add(Variable variable)
    {
        if (observed.TryGetValue(variable.Name, out var index))
        {
            variables[index] = variable;
            return index;
        }

        variables.Add(variable);
        return variables.Count - 1;
    }
}
