using ZkMc.Logic;
using ZkMc.Search.Counterexamples;

namespace ZkMc.Search.Diagrams;

/// <summary>Decides one property of a model that stays in range. It can be stopped and run again.</summary>
internal sealed class PropertySearch(Exploration explored, Property property)
{
    private readonly Automaton automaton = property.Automaton;
    private readonly Product product = new(explored.System.Finite.Model, property);
    private Analysis? forgetful, exact;

    /// <summary>Null if the property holds.</summary>
    public Trace? FindTrace()
    {
        if (Coarse() is not null)
        {
            return null;
        }

        forgetful ??= new Analysis(explored.System, automaton);
        if (!Breaks(forgetful) && forgetful.FindCore() is null)
        {
            return null;
        }

        exact ??= new Analysis(explored.Exact, automaton);
        var finder = new TraceFinder(exact.Whole, exact.Initial);
        return Breaks(forgetful) ? finder.PathTo(q => product.Breaks[q]) : exact.FindCore() is var (component, core)
            ? finder.Lasso(component, core)
            : throw new InvalidOperationException("Forgetting a dead variable has changed a verdict.");
    }

    /// <summary>For a property that holds.</summary>
    public DiagramCertificate Certificate() => Coarse() ?? new DiagramCertificate(explored.System, automaton, forgetful!.Ranks());

    private bool Breaks(Analysis analysis) => product.EndsInRange && property.CountsPrefixes
        && analysis.Reached.Index().Any(set => explored.System.Meets(set.Item, product.Breaks[set.Index]));

    /// <summary>
    /// The reachable states, for each automaton state that their guards lead to; null if that leaves a fair cycle. It serves for what
    /// must never happen, whatever the assumptions, and all such properties share its lemmas.
    /// </summary>
    private DiagramCertificate? Coarse()
    {
        var sets = new Ranked?[automaton.States.Length];
        for (var pending = new Stack<int>(explored.Reached is null ? [] : automaton.Initial); pending.TryPop(out var q);)
        {
            var edges = sets[q] is null ? automaton.Edges.Where(edge => edge.From == q) : [];
            sets[q] = new Ranked(0, explored.Reached!);
            edges.Where(edge => explored.System.Meets(explored.Reached, edge.Guard)).ToList().ForEach(edge => pending.Push(edge.To));
        }

        var certificate = new DiagramCertificate(explored.System, automaton, [.. sets]);
        return Enumerable.Range(0, sets.Length).Any(certificate.IsRanked) ? null : certificate;
    }

    /// <summary>The reachable part of the product, and the ranks of its components.</summary>
    private sealed class Analysis(StepSystem system, Automaton automaton)
    {
        public ProductSets Whole { get; } = new(system, automaton.States.Length, [.. automaton.Edges]);

        public Node?[] Initial =>
            field ??= [.. automaton.States.Select((_, q) => automaton.Initial.Contains(q) ? system.Forget(system.Initial()) : null)];

        public Node?[] Reached => field ??= Whole.Close(Initial);

        private DiagramCertificate Unranked =>
            field ??= new(system, automaton, [.. Reached.Select(set => set is null ? (Ranked?)null : new Ranked(0, set))]);

        private List<(List<int> States, ProductSets Product, Ranker Ranker)> Components => field ??=
        [
            .. Unranked.Components.Members.Where(states => Unranked.IsRanked(states[0])).Select(states =>
            {
                Edge[] edges = [.. Unranked.Edges.Where(edge => states.Contains(edge.From) && states.Contains(edge.To))];
                var product = new ProductSets(system, Reached.Length, edges);
                return (states, product, new Ranker(product, [.. Reached.Select((set, q) => states.Contains(q) ? set : null)]));
            }),
        ];

        /// <summary>Null if there is no cycle with every mark.</summary>
        public (ProductSets Component, Node?[] Core)? FindCore()
        {
            foreach (var (_, product, ranker) in Components)
            {
                if (ranker.Run() is { } core)
                {
                    return (product, core);
                }
            }

            return null;
        }

        public ImmutableArray<Ranked?> Ranks() =>
            [.. Unranked.Sets.Select((set, q) => Components.Find(component => component.States.Contains(q)).Ranker?.RankOf(q) ?? set)];
    }
}
