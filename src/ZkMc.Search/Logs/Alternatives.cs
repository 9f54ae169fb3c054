using ZkMc.Logic;
using ZkMc.Search.Counterexamples;
using Row = System.Collections.Immutable.ImmutableArray<System.Numerics.BigInteger?>;

namespace ZkMc.Search.Logs;

/// <summary>Says what a model allows at the row of a log that it cannot follow.</summary>
internal static class Alternatives
{
    private const int MostShown = 4;

    private const long Work = LogSearch.DefaultWork / 100;

    /// <param name="model">Cannot follow the row.</param>
    /// <param name="log">Has it.</param>
    /// <param name="row">Counted from 0.</param>
    /// <param name="before">All that the model can be in at the row before; null for the first.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static ImmutableArray<string> At(Model model, RunLog log, int row, Frontier? before, CancellationToken cancellation)
    {
        var (cells, effort) = (log.Rows[row], new Effort(Work, cancellation));
        var stepper = new Stepper(model, effort);
        int[] outputs = [.. Enumerable.Range(0, cells.Length).Where(v => cells[v] is not null && !model.Variables[v].IsInput)];
        Row inputsOnly = [.. cells.Select((cell, v) => model.Variables[v].IsInput ? cell : null)];
        var links = before is null
            ? stepper.Initial(inputsOnly)
            : before.All.TakeWhile(_ => !effort.IsSpent).SelectMany(visit => stepper.After(visit.States, inputsOnly));

        // Only where each differs from the log, and the nearest first.
        var differences = links.Select(link => link.Target.States)
            .Select(states => outputs.Select(v => (Variable: v, Values: states.RangeOf(states.ValueOf(v))))
                .Where(output => output.Values != ValueRange.Point(cells[output.Variable]!.Value)).ToArray())
            .OrderBy(difference => difference.Length)
            .DistinctBy(difference => Show(model, difference))
            .Take(MostShown + 1)
            .ToList();
        if (differences.Count == 0)
        {
            return [before is null ? "The model has no initial state." : "The model can take no step there that stays in range."];
        }

        var shown = differences.Take(MostShown).ToList();
        var logged = shown.SelectMany(difference => difference).Select(output => output.Variable).Distinct().Order();
        var isAll = differences.Count <= MostShown && !stepper.IsPartial && !effort.IsSpent;
        return
        [
            $"The log has {Show(model, logged.Select(v => (v, ValueRange.Point(cells[v]!.Value))))}.",
            $"The model allows {(isAll ? "only" : "for example")} {string.Join("; or ", shown.Select(one => Show(model, one)))}.",
        ];
    }

    private static string Show(Model model, IEnumerable<(int Variable, ValueRange Values)> values) =>
        string.Join(", ", values.Select(value => Show(model.Variables[value.Variable], value.Values)));

    private static string Show(Variable variable, ValueRange values) => values switch
    {
        { IsPoint: true, Low: { } only } => $"{variable.Name} = {variable.Type.Show(only)}",
        { Low: { } low, High: { } high } => $"{variable.Name} within {variable.Type.Show(low)}..{variable.Type.Show(high)}",
        { Low: { } low } => Text.Invariant($"{variable.Name} >= {low}"),
        { High: { } high } => Text.Invariant($"{variable.Name} <= {high}"),
        _ => $"other values of {variable.Name}",
    };
}
