using ZkMc.Search.Derivations;

namespace ZkMc.Generation.Machines;

/// <summary>A model's initial states, as constructors need them.</summary>
/// <param name="Least">The state that a committed machine starts in by default, with each input at the value nearest to zero.</param>
/// <param name="Free">The variables in which the others differ from it. Empty if there is no other.</param>
/// <param name="Implied">Further such variables, which <c>init</c> computes from the rest, as it does one that the model defines.</param>
internal sealed record Start(ImmutableArray<BigInteger> Least, HashSet<int> Free, List<Assignment> Implied)
{
    /// <exception cref="InputException">There is no initial state.</exception>
    public static Start Of(Model model, CancellationToken cancellation)
    {
        var least = LeastInitialState.Find(model, cancellation) ?? throw new InputException(Search.Lints.InitialStates.None(model));
        HashSet<int> free = LeastInitialState.HasAnother(model, least, cancellation) ? [.. Circuits.InitialStates.Unpinned(model)] : [];
        var (implied, read) = (new List<Assignment>(), new HashSet<int>());

        // The equations of defined variables come last.
        foreach (var equation in Parts.Conjuncts(model.Init).OfType<Condition.Zero>().Reverse())
        {
            var columns = Columns.In(equation.Value);
            var solutions = Solutions(Summands.Of(equation.Value), column => free.Contains(column) && !read.Contains(column));
            if (!implied.Exists(a => columns.Contains(a.Variable)) && solutions.FirstOrDefault() is { } one)
            {
                implied.Add(one);
                free.Remove(one.Variable);
                read.UnionWith(columns);
            }
        }

        var first = least.Zip(model.Variables, (value, v) => v is { IsInput: true, Type: { IsBounded: true } type }
            ? BigInteger.Clamp(value, type.Min, type.Max)
            : value);
        return new Start([.. first], free, implied);
    }

    /// <summary>"sum = 0", solved for each wanted variable that it has just once, and with the factor 1 or −1.</summary>
    private static IEnumerable<Assignment> Solutions(Summands sum, Func<int, bool> isWanted)
    {
        foreach (var (k, (factor, part)) in sum.Terms.Index())
        {
            if (BigInteger.Abs(factor).IsOne && Summands.ColumnOf(part) is { } column && isWanted(column))
            {
                var rest = sum with { Terms = [.. sum.Terms.Where((_, other) => other != k)] };
                var value = (factor.IsOne ? rest.Negated() : rest).ToExpr();
                if (!Columns.In(value).Contains(column))
                {
                    yield return Assignment.Exactly(column, value);
                }
            }
        }
    }
}
