using ZkMc.Logic;
using ZkMc.Search.Counterexamples;
using ZkMc.Search.Lints;

namespace ZkMc.Search;

/// <summary>
/// Finds the mistakes that make properties hold for the wrong reason. It runs before every check, so it does a small, fixed amount
/// of work, and says only what it is sure of.
/// </summary>
internal sealed class ModelLints
{
    /// <summary>How many stuck states are examined for one that the assumptions hide.</summary>
    private const int MostDeadlocks = 4;

    private readonly Model model;
    private readonly SourceSpan spec;
    private readonly CancellationToken cancellation;
    private readonly RunSearch runs;

    private ModelLints(Model model, SourceSpan spec, CancellationToken cancellation) =>
        (this.model, this.spec, this.cancellation, runs) = (model, spec, cancellation, new RunSearch(model, cancellation));

    private Overapproximation Bounds => runs.Bounds;

    private string Run => model.GroupCount > 0 ? "fair run" : "run";

    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static ImmutableArray<Diagnostic> Check(Model model, Statement statement, CancellationToken cancellation = default)
    {
        if (InitialStates.Check(model, cancellation) is { } noStart)
        {
            return [noStart];
        }

        var lints = new ModelLints(model, new SourceSpan(statement.File), cancellation);
        var assumptions = statement.Properties.FirstOrDefault(property => !property.Assumptions.IsEmpty)?.Assumptions ?? [];
        var vacuity = lints.FindEndingRuns() ?? (assumptions.IsEmpty ? null : lints.CheckAssumptions(assumptions));
        ImmutableArray<Diagnostic> found = vacuity is null ? [.. lints.FindDeadCommands()] : [.. lints.FindDeadCommands(), vacuity];

        // With no run at all there is nothing more to say, and a self-contained model has no formula and no choice about deadlocks.
        if (vacuity?.Code is LintCodes.NoInfiniteRun or LintCodes.AssumptionsExcludeEveryRun || statement.IsSelfContained)
        {
            return found;
        }

        var properties = statement.Properties.RemoveAll(property => property.IsRanges || property.AsksForRun);
        return [.. found, .. new HiddenViolations(lints.runs).Find(properties), .. new DeadTriggers(lints.runs).Find(properties)];
    }

    private CounterexampleResult FindRun(Automaton automaton) => runs.Glance(RunSearch.Accepting(automaton));

    private IEnumerable<Diagnostic> FindDeadCommands()
    {
        if (model.HasProcesses)
        {
            yield break;
        }

        var (fired, isExact) = FindFiredCommands();
        foreach (var instances in Enumerable.Range(0, model.WrittenCommands().Length).GroupBy(c => model.Commands[c].At))
        {
            if (!instances.Any(c => fired[c]) && (isExact || !instances.Any(c => Bounds.MayFire(model.Commands[c]))))
            {
                var command = model.Commands[instances.First()].Describe();
                yield return Diagnostic.Warning(
                    LintCodes.CommandNeverFires, instances.Key, $"This command can never fire.\n  No reachable state enables {command}.");
            }
        }
    }

    private (bool[] Fired, bool IsExact) FindFiredCommands()
    {
        // It never accepts, so the search goes on through every state.
        var idle = new Automaton(["q0"], [0], [new Edge(0, 0, Condition.True, Fair: false), new Edge(0, 0, Condition.False, Fair: true)]);
        if (PackedProduct.TryCompile(new Product(model, RunSearch.Accepting(idle)), cancellation) is not { } packed)
        {
            return (new bool[model.Commands.Length], false);
        }

        var graph = new PackedGraph(packed, CounterexampleOptions.DefaultMemoryLimit, new Effort(RunSearch.GlanceEffort, cancellation));
        graph.Explore();
        return (graph.Fired, graph.Gap == Gap.None);
    }

    private Diagnostic? FindEndingRuns()
    {
        var found = model.Deadlock == DeadlockMode.Ignore ? FindRun(new(["q0"], [0], [new Edge(0, 0, Condition.True, Fair: true)])) : null;
        return found is CounterexampleResult.Holds || (found is CounterexampleResult.Unknown && Bounds.EveryRunEnds())
            ? Diagnostic.Warning(
                LintCodes.NoInfiniteRun,
                new SourceSpan(model.File),
                $"Every {Run} of the model ends, and under 'deadlock: ignore' such runs do not count. So any property would hold.")
            : null;
    }

    private Diagnostic? CheckAssumptions(ImmutableArray<Ltl> assumptions)
    {
        try
        {
            var met = LtlTranslator.Translate(assumptions, Ltl.Of(Condition.False));
            return ExcludeEveryRun(met)
                ? Diagnostic.Warning(
                    LintCodes.AssumptionsExcludeEveryRun, spec, $"No {Run} of the model meets the assumptions, so any property would hold.")
                : model.Deadlock == DeadlockMode.Stutter ? FindHiddenDeadlock(assumptions, met) : null;
        }
        catch (InputException)
        {
            // The automaton of the assumptions alone, or of their negation, may pass a limit that those of the properties do not.
            return null;
        }
    }

    private bool ExcludeEveryRun(Automaton met) => FindRun(met) switch
    {
        CounterexampleResult.Unknown => Bounds.Excludes(met),
        var found => found is CounterexampleResult.Holds,
    };

    private Diagnostic? FindHiddenDeadlock(ImmutableArray<Ltl> assumptions, Automaton met)
    {
        var stuck = Deadlocks.In(model);
        var broken =
            LtlTranslator.Translate([], assumptions.Skip(1).Aggregate(assumptions[0], (all, next) => Ltl.Binary(LtlKind.And, all, next)));
        for (var tries = 0; tries < MostDeadlocks; tries++)
        {
            if (FindRun(Automata.EndingIn(broken, stuck)) is not CounterexampleResult.Violated(var trace))
            {
                break;
            }

            var state = trace.EndOfPrefix();
            var own = Enumerable.Range(0, state.Length).Where(v => !model.Variables[v].IsInput);
            var here = Condition.All(own.Select(v => Condition.Equal(Expr.Variable(v), Expr.Number(state[v]))));

            // With inputs, this loop is only one of many through the stuck state.
            var isOnlyLoopExcluded = model.Idle is null
                && !new AutomatonRun(met, cancellation).AcceptsLoop(Enumerable.Range(0, met.States.Length), state, trace.Loop);
            if (isOnlyLoopExcluded || FindRun(Automata.EndingIn(met, stuck & here)) is CounterexampleResult.Holds)
            {
                var steps = trace.Prefix.Length - trace.Prefix.Reverse().TakeWhile(step => step.LastCommand is { IsIdle: true }).Count();
                return HiddenDeadlock(trace with { Prefix = trace.Prefix[..steps] });
            }

            stuck &= !here;
        }

        return null;
    }

    // A message's first line reaches shared logs, so the state comes after it.
    private Diagnostic HiddenDeadlock(Trace trace) => Diagnostic.Warning(
        LintCodes.AssumptionsHideDeadlock,
        runs.PlaceOf(trace),
        $"The model can deadlock {RunSearch.When(trace)}, and the assumptions exclude every run that stops there."
        + $"\n  No command is enabled when {RunSearch.LastState(trace)}.");
}
