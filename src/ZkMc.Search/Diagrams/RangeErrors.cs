using ZkMc.Logic;
using ZkMc.Search.Counterexamples;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Diagrams;

/// <summary>Looks among the reachable states for a fault, or for a step out of range.</summary>
internal static class RangeErrors
{
    /// <summary>A shortest run into the first kind of error that there is; null if there is none.</summary>
    public static Trace? Find(Exploration explored)
    {
        var model = explored.System.Finite.Model;
        var types = ValueRange.Box(model.Variables);
        var errors = model.Faults.Select(fault => (Command: (Command?)null, fault.When))
            .Concat(model.Commands.SelectMany(c => Escapes(model, c, types), (c, when) => (Command: (Command?)c, When: c.Guard & when)));
        if (errors.FirstOrDefault(error => explored.System.Meets(explored.Reached, error.When)) is not (var command, { } when))
        {
            return null;
        }

        var exact = explored.Exact;
        var finder = new TraceFinder(new ProductSets(exact, 1, [new Edge(0, 0, Condition.True, Fair: false)]), [exact.Initial()]);
        return finder.PathTo(_ => when, command is null ? null : state => (command, Escape(model, command, state)));
    }

    /// <summary>Each costs a walk through the diagram, so those that the types rule out are left out.</summary>
    private static IEnumerable<Condition> Escapes(Model model, Command command, ValueRange[] types) =>
        command.Assignments.Where(a => !types[a.Variable].Contains(RangeAnalysis.Between(a.Low, a.High, types))).Select(a =>
            a is { Low: { } low, High: { } high } && model.Variables[a.Variable].Type is var type
                ? !Substitution.Within(low, type.Min, null) | !Substitution.Within(high, null, type.Max)
                : Condition.True);

    /// <summary>A next state in which each variable that can be is out of range.</summary>
    private static BigInteger[] Escape(Model model, Command command, BigInteger[] state) =>
    [
        .. Semantics.Targets(command, state)!.Zip(ValueRange.Box(model.Variables), (range, type) =>
            new[] { new ValueRange(type.High + 1, null), new ValueRange(null, type.Low - 1) }.Where(_ => type.Span is not null)
                .Select(range.Meet).FirstOrDefault(outside => !outside.IsEmpty, range).NearestZero),
    ];
}
