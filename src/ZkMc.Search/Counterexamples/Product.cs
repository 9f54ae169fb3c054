using ZkMc.Logic;

namespace ZkMc.Search.Counterexamples;

/// <summary>
/// A model and a property's automaton, as every stage of the search sees them. A node is a state of each, before the one is read.
/// </summary>
internal sealed class Product
{
    private readonly Condition?[] escapes;
    private Condition[]? watched;

    public Product(Model model, Property property)
    {
        (Model, Property) = (model, property);
        var automaton = property.Automaton;
        var states = Enumerable.Range(0, automaton.States.Length).ToArray();
        var from = Array.ConvertAll(states, _ => new List<Edge>());
        foreach (var edge in automaton.Edges)
        {
            from[edge.From].Add(edge);
        }

        var components =
            new FairComponents(FairGraph.Of(Array.ConvertAll(from, edges => edges.ConvertAll(e => FairGraph.Arc(e.To, e.Fair)))), default);
        Loops = Array.ConvertAll(states, components.IsOnFairCycle);
        var useful = CanReach(Loops, automaton.Edges);
        Initial = Array.FindAll(states, q => useful[q] && automaton.Initial.Contains(q));
        Edges = Array.ConvertAll(from, edges => edges.FindAll(edge => useful[edge.To]).ToArray());
        var settled = Array.ConvertAll(states, q => property.CountsPrefixes && automaton.AcceptsEverythingFrom(q));
        Breaks = Array.ConvertAll(Edges, edges => Condition.Any(edges.Where(edge => settled[edge.To]).Select(edge => edge.Guard)));
        escapes = new Condition?[states.Length];
        Groups = property.IsRanges ? [] : model.GroupsEnabled();
    }

    public Model Model { get; }

    public Property Property { get; }

    /// <summary>Here and in <see cref="Edges"/>, automaton states that accept nothing are left out.</summary>
    public int[] Initial { get; }

    public Edge[][] Edges { get; }

    /// <summary>For each automaton state, whether it is on a fair cycle.</summary>
    public bool[] Loops { get; }

    /// <summary>Where each <c>fair</c> group is enabled. A way out of a range is finite, so <c>ranges</c> heeds none.</summary>
    public Condition[] Groups { get; }

    /// <summary>For each automaton state, the states that break the property whatever follows them.</summary>
    public Condition[] Breaks { get; }

    /// <summary>
    /// Whether a trace may end at a state in range. Under assumptions it goes on to a loop, which shows that they can be met.
    /// </summary>
    public bool EndsInRange => Property.Assumptions.IsEmpty;

    /// <summary>Every condition that the automaton, the formula, an assumption or fairness reads.</summary>
    public Condition[] Watched => watched ??=
    [
        .. Property.Automaton.Edges.Select(edge => edge.Guard)
            .Concat(Property.Assumptions.Append(Property.Formula).SelectMany(AtomsOf))
            .Concat(Groups)
            .Where(condition => condition is not Condition.Truth)
            .Distinct(),
    ];

    /// <summary>The states out of range that break the property when read in this automaton state.</summary>
    public Condition BreaksOutOfRange(int q) =>
        escapes[q] ??= Breaks[q] == Condition.False ? Condition.False : !Condition.Of(Variable.Box(Model.Variables)) & Breaks[q];

    /// <summary>The conditions at the leaves of a formula.</summary>
    public static IEnumerable<Condition> AtomsOf(Ltl? formula)
    {
        var pending = new Stack<Ltl?>([formula]);
        while (pending.TryPop(out var next))
        {
            if (next?.Atom is { } atom)
            {
                yield return atom;
            }
            else if (next is not null)
            {
                pending.Push(next.Right);
                pending.Push(next.Left);
            }
        }
    }

    private static bool[] CanReach(bool[] goals, ImmutableArray<Edge> edges)
    {
        bool[] reaches = [.. goals];
        for (var changed = true; changed;)
        {
            changed = false;
            for (var i = edges.Length - 1; i >= 0; i--)
            {
                if (reaches[edges[i].To] && !reaches[edges[i].From])
                {
                    changed = reaches[edges[i].From] = true;
                }
            }
        }

        return reaches;
    }
}
