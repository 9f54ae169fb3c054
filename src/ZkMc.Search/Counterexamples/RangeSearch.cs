using ZkMc.Logic;
using ZkMc.Search.Counterexamples;

namespace ZkMc.Search;

/// <summary>Looks for a reachable step out of a declared range, of any variable, or a reachable fault. Assumptions play no part.</summary>
internal static class RangeSearch
{
    /// <summary>A trace that it finds has a <see cref="Trace.RangeError"/>.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static CounterexampleResult Find(Model model, CounterexampleOptions? options = null, CancellationToken cancellation = default) =>
        IsSafeEverywhere(model, cancellation)
            ? new CounterexampleResult.Holds(0)
            : CounterexampleSearch.Find(model, Property.InRange(model), options, cancellation);

    /// <summary>Whether intervals alone show that no state in range, reachable or not, has a fault or a step out of range.</summary>
    public static bool IsSafeEverywhere(Model model, CancellationToken cancellation)
    {
        var types = ValueRange.Box(model.Variables);
        return model.Faults.All(fault => RangeAnalysis.Where(fault.When, types) is null) && model.Commands.All(command =>
        {
            cancellation.ThrowIfCancellationRequested();
            return RangeAnalysis.Where(command.Guard, types) is not { } enabled
                || command.Assignments.All(a => types[a.Variable].Contains(RangeAnalysis.Between(a.Low, a.High, enabled)));
        });
    }
}
