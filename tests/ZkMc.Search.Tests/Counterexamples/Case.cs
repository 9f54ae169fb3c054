using ZkMc.Language;
using ZkMc.Logic;
using ZkMc.Search.Counterexamples;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Tests;

/// <summary>A model with one of its properties.</summary>
internal sealed record Case(Model Model, Property Property)
{
    public Product Product => new(Model, Property);

    /// <summary>The observed variables are YAML on one line, and more of the spec may follow.</summary>
    public static LoadResult Load(string observe, string model, string formula, string more = "") =>
        Loader.FromText($"observe: {{ {observe} }}\nproperties:\n  p: \"{formula}\"\n{more}\n", model);

    public static Case Of(string observe, string model, string formula, string more = "")
    {
        var loaded = Load(observe, model, formula, more);
        return new Case(loaded.Model, loaded.Statement.Properties[0]);
    }

    public static IEnumerable<Case> AllOf(RandomModel random)
    {
        var loaded = Loader.FromText(random.Spec, random.Model);
        return loaded.Statement.Properties.Select(property => new Case(loaded.Model, property));
    }

    public CounterexampleResult Find(CounterexampleOptions options = null) =>
        CounterexampleSearch.Find(Model, Property, options ?? new() { UseZ3 = false, AdvisesFairness = false });

    public long Holds() => Assert.IsInstanceOfType<CounterexampleResult.Holds>(Find()).States;

    public Trace Violated(CounterexampleOptions options = null)
    {
        var result = Find(options);
        var trace = Assert.IsInstanceOfType<CounterexampleResult.Violated>(result, result.ToString()).Trace;
        if (trace.Length < 20_000)
        {
            ReplayStepByStep(trace);
        }

        return trace;
    }

    /// <summary>Takes every step, and shares no code with the search.</summary>
    public void ReplayStepByStep(Trace trace)
    {
        var states = trace.States().ToList();
        Assert.AreEqual(trace.Length, states.Count);
        if (trace.Drifts)
        {
            ReplayRounds(trace);
            return;
        }

        Assert.IsTrue(Model.Init.Holds(states[0]) && InRange(states[0]));
        foreach (var (index, move) in trace.Moves().Index())
        {
            var (from, to) = (states[index], states[index + 1 < states.Count ? index + 1 : (int)trace.LoopStart.Value]);
            Assert.IsTrue(InRange(from));
            Assert.IsTrue(move.Command is null
                ? Model.Deadlock == DeadlockMode.Stutter && from.SequenceEqual(to)
                    && !Model.Commands.Any(command => IsEnabled(command, from))
                : IsEnabled(move.Command, from) && Enumerable.Range(0, to.Length).All(v => Allows(move.Command, v, from, to[v])));
        }

        Assert.IsTrue(trace.Loop.IsEmpty || IsFair([.. states.Zip(trace.Moves()).Skip((int)trace.LoopStart.Value)]));
        var lasso = new Lasso(states, (int)(trace.LoopStart ?? states.Count - 1));
        Assert.IsTrue(lasso.IsAcceptedBy(Property.Automaton) && Property.Assumptions.All(lasso.Satisfies));
        Assert.IsFalse(Property.Formula is not null && lasso.Satisfies(Property.Formula));
        Assert.IsTrue(trace.LoopStart is not null || !InRange(states[^1]) || (Property.CountsPrefixes && Property.Assumptions.IsEmpty));
    }

    /// <summary>Takes some rounds of a loop that drifts, and reads the run as a lasso through the last of them.</summary>
    private void ReplayRounds(Trace trace)
    {
        const int Rounds = 20;
        var unrolled = trace with { Prefix = [.. trace.Prefix, new Repeat(trace.Loop, Rounds)], Loop = [] };
        var states = unrolled.States().ToList();
        Assert.IsTrue(Model.Init.Holds(states[0]) && states.TrueForAll(InRange));
        foreach (var (index, move) in unrolled.Moves().Index())
        {
            var (from, to) = (states[index], states[index + 1]);
            Assert.IsTrue(IsEnabled(move.Command, from) && Enumerable.Range(0, to.Length).All(v => Allows(move.Command, v, from, to[v])));
        }

        Assert.IsTrue(IsFair([.. states.Zip(unrolled.Moves()).TakeLast((int)Segment.StepsOf(trace.Loop))]));
        var lasso = new Lasso(states[..^1], states.Count - 1 - (int)Segment.StepsOf(trace.Loop));
        Assert.IsTrue(lasso.IsAcceptedBy(Property.Automaton) && Property.Assumptions.All(lasso.Satisfies));
    }

    private static bool IsEnabled(Command command, BigInteger[] state) =>
        command.Guard.Holds(state) && !command.Assignments.Any(a => a.Low?.Evaluate(state) > a.High?.Evaluate(state));

    private static bool Allows(Command command, int variable, BigInteger[] from, BigInteger value) =>
        command.Assignments.SingleOrDefault(a => a.Variable == variable) is { } assignment
            ? !(value < assignment.Low?.Evaluate(from) || value > assignment.High?.Evaluate(from))
            : value == from[variable];

    private bool IsFair(List<(BigInteger[] From, Move Move)> loop) => Enumerable.Range(0, Model.GroupCount).All(group =>
        loop.Exists(step => step.Move.Command?.Groups.Contains(group) == true)
        || loop.Exists(step => !Model.Commands.Any(command => command.Groups.Contains(group) && IsEnabled(command, step.From))));

    private bool InRange(BigInteger[] state) => Model.Variables.Zip(state).All(pair => pair.First.Type.Contains(pair.Second));
}
