using ZkMc.Logic;
using ZkMc.Search.Certificates;

namespace ZkMc.Search;

/// <summary>Why the search has no certificate. It names commands and hidden variables, so it is for the vendor only.</summary>
/// <param name="Code">One of <see cref="CertificateCodes"/>.</param>
/// <param name="Where">A sentence on what could not be shown.</param>
/// <param name="Advice">A sentence on what would help; empty if that depends on what stopped the search.</param>
internal sealed record Stuck(int Code, string Where, string Advice)
{
    private const int MostNamed = 8;

    /// <summary>The commands of the loop, or of the path to the state.</summary>
    public ImmutableArray<Command> Commands { get; init; } = [];

    /// <summary>The automaton states of the loop, or the one in which the state could not be excluded.</summary>
    public ImmutableArray<string> States { get; init; } = [];

    /// <summary>A sentence on what helps if the property is false.</summary>
    public string Otherwise { get; init; } = "";

    /// <summary>For a property that is known to hold.</summary>
    public string MessageIfTrue => $"{Where} {Advice}".TrimEnd();

    public string Message => $"{MessageIfTrue} {Otherwise}".TrimEnd();

    public static Stuck Unfinished(string where, string advice = "") => new(CertificateCodes.Unfinished, where, advice);

    /// <summary>A warning at the first of the commands, or else at the property.</summary>
    public Diagnostic ToDiagnostic(Property property) => Diagnostic.Warning(Code, Commands.IsEmpty ? property.At : Commands[0].At, Message);

    public static Stuck At(Attempt attempt)
    {
        var (graph, product) = (attempt.Graph, attempt.Graph.Product);
        var transitions = attempt.Loop?.Transitions.OrderBy(transition => transition.Move.Index).ToList() ?? attempt.Path();
        var steps = transitions.Select(transition => transition.Move.Step).OfType<Step>().DistinctBy(step => step.Origin?.At).ToList();
        var states = (attempt.Loop?.Nodes ?? [attempt.Breach!.Node]).Select(id => graph[id].State).Distinct().Order()
            .Where(state => state != product.Start).Select(state => product.Property.Automaton.States[state]).ToList();
        var stuck = attempt.Breach is { } breach ? AtBreach(product, breach, steps, states) : AtLoop(steps, states);
        return stuck with { Commands = [.. steps.Select(step => step.Origin).OfType<Command>()], States = [.. states] };
    }

    private static Stuck AtLoop(List<Step> steps, List<string> states) => new(
        CertificateCodes.NoRank,
        $"No rank was found for the loop of {List(steps.ConvertAll(step => step.Describe()))}, "
        + $"in automaton {(states.Count == 1 ? "state" : "states")} {List(states)}.",
        $"If that loop cannot run for ever, name a file under 'hint:' with 'rank({states[0]}): [] CONDITION -> AMOUNT' "
        + "for an amount that falls in it, one line for each phase, or with '[] CONDITION -> inf' for states that it never reaches.")
    {
        Otherwise = "If it can, the property needs an assumption.",
    };

    private static Stuck AtBreach(LinearProduct product, Breach breach, List<Step> steps, List<string> states)
    {
        var condition = new Printer(product.Variables).Show(Polyhedron.Of(breach.Exit.Guard.Select(constraint => constraint.ToForm())));
        var after = steps.Count == 0 ? "" : $", after {List(steps.ConvertAll(step => step.Describe()))}";
        return states is [var state]
            ? new(
                CertificateCodes.NoInvariant,
                $"No invariant was found that excludes {condition} in automaton state {state}{after}.",
                $"If no run gets there, name a file under 'hint:' with 'rank({state}): [] CONDITION -> inf' "
                + "for the states that never occur, such as those that break a relation between variables."
                + (Z3Program.Locate() is null ? " Z3's Spacer might find the invariant, but needs the 'z3' program on the PATH." : ""))
            : new(CertificateCodes.NoInvariant, "Every run breaks the property.", "No hint can help.");
    }

    private static string List(List<string> items) =>
        items.Count == 1 ? items[0]
        : items.Count > MostNamed ? Text.Invariant($"{string.Join(", ", items.Take(MostNamed - 1))} and {items.Count - MostNamed + 1} more")
        : $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}";
}
