using ZkMc.Logic;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Counterexamples;

/// <summary>Finds what a trace's loop starves, and tries its advice on the model before it gives it.</summary>
internal sealed class FairnessAdvisor
{
    private const long Allowance = 200_000;
    private const int MostCandidates = 4;
    private const int MostAssumptions = 5;

    /// <summary>One more assumption can make an automaton twenty times as large, so none is added to one past this.</summary>
    private const int MostEdges = 60;

    /// <summary>For all trials together. Each costs the edges of its automaton, and this much more for its search.</summary>
    private const int EdgeAllowance = 1_200;
    private const int CostOfSearch = 40;

    /// <summary>How many commands are named when no trial shows which of them matter.</summary>
    private const int MostNamed = 2;

    private readonly Model model;
    private readonly Property property;
    private readonly CancellationToken cancellation;
    private int edgesLeft = EdgeAllowance;

    /// <summary>Whether a run that starves nothing has been seen to break the property.</summary>
    private bool isIncurable;

    private FairnessAdvisor(Model model, Property property, CancellationToken cancellation) =>
        (this.model, this.property, this.cancellation) = (model, property, cancellation);

    /// <summary>Null if the loop starves nothing that could matter. Cancelling costs the advice, and never the trace.</summary>
    public static FairnessAdvice? Advise(Model model, Property property, Trace trace, CancellationToken cancellation)
    {
        try
        {
            return trace.Loop.IsEmpty ? null : new FairnessAdvisor(model, property, cancellation).Advise(trace);
        }
        catch (Exception stopped) when (stopped is OperationCanceledException or InputException)
        {
            return null;
        }
    }

    private FairnessAdvice? Advise(Trace trace)
    {
        if (model.HasProcesses)
        {
            return StarvedProcess(trace) is { } process && !BreaksInFiniteTime(trace)
                ? new FairnessAdvice([], InThisLoop: 0, Suffices: false, NeedsSpec: property.At?.File == model.File) { Process = process }
                : null;
        }

        var starved = Starvation.In(model, trace, cancellation);
        if (starved.Count == 0 || BreaksInFiniteTime(trace))
        {
            return null;
        }

        var needsSpec = property.At?.File == model.File;
        if (Cure([], starved) is { } cure)
        {
            return new FairnessAdvice(Remedies(Trim(cure)), InThisLoop: 1, Suffices: true, needsSpec);
        }

        // Nearly every loop passes some choice by, so that is worth a word only if it is not known to be beside the point.
        var named = starved.FindAll(starvation => starvation.StaysEnabled) is { Count: > 0 } waiting ? waiting
            : isIncurable ? []
            : starved;
        var remedies = Remedies([.. named.Take(MostNamed)]);
        return remedies.IsEmpty ? null : new FairnessAdvice(remedies, remedies.Length, Suffices: false, needsSpec);
    }

    /// <summary>One that can move all through the loop, and never does. A model with groups has no such loop.</summary>
    private string? StarvedProcess(Trace trace)
    {
        var waiting = model.GroupCount > 0 ? [] : model.Commands.GroupBy(command => command.Label).ToList();
        foreach (var (state, move) in Segment.FirstRounds(trace.EndOfPrefix(), trace.Loop).TakeWhile(_ => waiting.Count > 0))
        {
            cancellation.ThrowIfCancellationRequested();
            waiting.RemoveAll(steps => steps.Key == move.Command?.Label || !steps.Any(step => step.Guard.Holds(state)));
        }

        return waiting.FirstOrDefault()?.Key;
    }

    /// <summary>Fairness says nothing about a finite part of a run.</summary>
    private bool BreaksInFiniteTime(Trace trace)
    {
        var alone = property is { Assumptions.IsEmpty: false, Formula: { } formula }
            ? LtlTranslator.Translate([], formula)
            : property.Automaton;
        return new AutomatonRun(alone, cancellation).Accepts(trace with { Prefix = [.. trace.Prefix, .. trace.Loop], Loop = [] });
    }

    /// <summary>The chosen starvations and some more, whose remedies together make the property hold; null if none turn up.</summary>
    private List<Starvation>? Cure(List<Starvation> chosen, List<Starvation> candidates)
    {
        var further = new List<(List<Starvation> Chosen, List<Starvation> Candidates)>();
        foreach (var candidate in candidates.Take(MostCandidates))
        {
            List<Starvation> more = [.. chosen, candidate];
            var trial = Try(more);
            if (trial?.Result is CounterexampleResult.Holds)
            {
                return more;
            }

            if (trial?.Result is CounterexampleResult.Violated(var trace))
            {
                var starved = Starvation.In(trial.Model, trace, cancellation);
                isIncurable |= starved.Count == 0;
                further.Add((more, more.Count < MostAssumptions && trial.Edges <= MostEdges ? starved : []));
            }
        }

        return further.Select(next => Cure(next.Chosen, next.Candidates)).FirstOrDefault(cure => cure is not null);
    }

    /// <summary>Drops what later choices have made needless. The first command stays first, since it is what the trace shows.</summary>
    private List<Starvation> Trim(List<Starvation> cure)
    {
        if (cure.FindLastIndex(later => later.Command == cure[0].Command) is > 0 and var stronger)
        {
            List<Starvation> replaced = [cure[stronger], .. cure[1..stronger], .. cure[(stronger + 1)..]];
            cure = Try(replaced)?.Result is CounterexampleResult.Holds ? replaced : cure;
        }

        for (var i = cure.Count - 2; i > 0; i--)
        {
            List<Starvation> fewer = [.. cure[..i], .. cure[(i + 1)..]];
            cure = Try(fewer)?.Result is CounterexampleResult.Holds ? fewer : cure;
        }

        return cure;
    }

    /// <summary>Null once the trials are over.</summary>
    private Trial? Try(List<Starvation> chosen)
    {
        if (isIncurable || edgesLeft <= 0)
        {
            return null;
        }

        var steps = Apply(chosen);
        var trial = Search(steps[^1].Model, [.. steps.Select(step => step.Formula)]);

        // A model that is too large for one trial is too large for them all.
        edgesLeft = trial is null or { Result: CounterexampleResult.Unknown } ? 0 : edgesLeft - trial.Edges - CostOfSearch;
        return trial;
    }

    private Trial? Search(Model fair, ImmutableArray<Ltl> assumptions)
    {
        try
        {
            var automaton = LtlTranslator.Translate(assumptions, GeneralizedAutomaton.Of(property.Automaton));
            var assumed = property with { Automaton = automaton, Assumptions = property.Assumptions.AddRange(assumptions) };
            return new Trial(fair, automaton.Edges.Length, CounterexampleSearch.FindBriefly(fair, assumed, Allowance, cancellation));
        }
        catch (InputException)
        {
            return null;
        }
    }

    private ImmutableArray<Remedy> Remedies(List<Starvation> chosen) => [.. Apply(chosen).Select(step => step.Remedy)];

    private List<FairModel> Apply(List<Starvation> chosen)
    {
        var steps = new List<FairModel>();
        foreach (var starvation in chosen)
        {
            steps.Add(new FairnessWriter(steps.Count == 0 ? model : steps[^1].Model, starvation, cancellation).Write());
        }

        return steps;
    }

    private sealed record Trial(Model Model, int Edges, CounterexampleResult Result);
}
