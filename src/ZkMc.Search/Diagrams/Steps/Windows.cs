using ZkMc.Logic;
using ZkMc.Search.Counterexamples;

namespace ZkMc.Search.Diagrams;

/// <summary>
/// For each variable, values among which are all that it takes. An assignment that reads a variable further down must guess among them.
/// A wide type starts with none, so a model is finite here if its reachable states are, whatever its types say.
/// </summary>
internal sealed class Windows
{
    /// <summary>A type with no more values is its own window.</summary>
    private const int FewValues = 16;

    /// <summary>Where intervals leave no more values to guess among, they are good enough.</summary>
    private const int FewGuesses = 64;

    private readonly ImmutableArray<Variable> variables;
    private readonly long[][] values;
    private readonly ValueRange[] hulls;

    public Windows(ImmutableArray<Variable> variables)
        : this(variables, [.. variables.Zip(ValueRange.Box(variables), (v, type) => type.Span < FewValues ? All(type, v) : [])])
    {
    }

    private Windows(ImmutableArray<Variable> variables, long[][] values)
    {
        (this.variables, this.values) = (variables, values);
        hulls = [.. values.Select(some => some is [] ? ValueRange.Point(0) : new(some[0], some[^1]))];
    }

    public bool HasAllOf(Windows wider, int variable) => values[variable].Length == wider.values[variable].Length;

    /// <summary>These windows with the values of some diagrams; the same object if it has them all.</summary>
    /// <param name="order">Of the diagrams.</param>
    /// <param name="roots">The diagrams.</param>
    /// <param name="looksAhead">Lets a dense window that grows grow by a quarter more, so that a counter costs few rounds.</param>
    public Windows With(VariableOrder order, IEnumerable<Node?> roots, bool looksAhead = false)
    {
        long[][] wider = [.. values];
        foreach (var level in Node.Under(roots).Where(node => !node.IsEnd).GroupBy(node => order.VariableAt(node.Level)))
        {
            var (v, before) = (level.Key, values[level.Key]);
            long[] all = [.. level.SelectMany(node => node.Arcs, (_, arc) => arc.Value).Union(before).Order()];
            wider[v] = all.Length == before.Length ? before : looksAhead && before.Length > 0 ? Ahead(all, before, variables[v]) : all;
        }

        return wider.SequenceEqual(values) ? this : new Windows(variables, wider);
    }

    /// <summary>
    /// Rising values of the assigned variable's type, among which are all that the assignment gives it within these windows.
    /// </summary>
    /// <exception cref="DiagramLimitException">They are too many.</exception>
    public long[] ValuesOf(Assignment assignment, SortedSet<int> reads, Allowance allowance)
    {
        var variable = variables[assignment.Variable];
        var range = RangeAnalysis.Between(assignment.Low, assignment.High, hulls).Meet(ValueRange.Of(variable.Type));
        var states = reads.Aggregate(BigInteger.One, (count, v) => count * values[v].Length);
        if (range.Span < FewGuesses || !assignment.IsExact || states > DiagramLimits.Values)
        {
            return All(range, variable);
        }

        var (state, given) = (new BigInteger[variables.Length], new SortedSet<BigInteger>());
        allowance.Spend((long)states * assignment.Low!.Size);
        for (var number = 0; number < states; number++)
        {
            _ = reads.Aggregate(number, (left, v) =>
            {
                state[v] = values[v][left % values[v].Length];
                return left / values[v].Length;
            });
            given.Add(assignment.Low.Evaluate(state));
        }

        return [.. given.Where(variable.Type.Contains).Select(value => DiagramLimits.ValueOf(value, variable))];
    }

    private static long[] All(ValueRange range, Variable variable)
    {
        var count = range.Span < DiagramLimits.Values
            ? BigInteger.Max(0, range.Span.Value + 1)
            : throw DiagramLimits.TooManyValues(variable);
        return [.. Enumerable.Range(0, (int)count).Select(i => DiagramLimits.ValueOf(range.Low!.Value + i, variable))];
    }

    private static long[] Ahead(long[] all, long[] before, Variable variable)
    {
        var span = (BigInteger)all[^1] - all[0];
        var more = 1 + (span / 4);
        var range = new ValueRange(all[0] - (all[0] < before[0] ? more : 0), all[^1] + (all[^1] > before[^1] ? more : 0));
        return span < 2 * all.Length && range.Span < DiagramLimits.Values ? All(range.Meet(ValueRange.Of(variable.Type)), variable) : all;
    }
}
