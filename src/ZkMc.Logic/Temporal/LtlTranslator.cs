using ZkMc.Logic.Temporal;

namespace ZkMc.Logic;

/// <summary>
/// Builds the automaton of a property (docs/internals/automata.md). Prover and verifier each run this and must agree on every state, edge
/// and guard, so any change to its results is a change of the proof format.
/// </summary>
internal static class LtlTranslator
{
    /// <summary>Accepts the runs that meet every assumption and break the property.</summary>
    /// <exception cref="InputException">One of the <see cref="TranslationLimits"/> is passed.</exception>
    public static Automaton Translate(ImmutableArray<Ltl> assumptions, Ltl property, SourceSpan? at = null)
    {
        var alphabet = new Alphabet(new Diagrams(new TranslationLimits(at)));
        var factory = new FormulaFactory(alphabet);
        var formula = Conjunction([Ltl.Unary(LtlKind.Not, property), .. assumptions], factory);
        var buchi = Degeneralization.ToBuchi(Unfold(formula, factory, alphabet), alphabet);
        return Finish(Fusion.Fuse(buchi, formula, factory, alphabet), alphabet);
    }

    /// <summary>Accepts the runs that meet every assumption and that the given automaton accepts.</summary>
    /// <exception cref="InputException">One of the <see cref="TranslationLimits"/> is passed.</exception>
    public static Automaton Translate(ImmutableArray<Ltl> assumptions, GeneralizedAutomaton violations, SourceSpan? at = null)
    {
        var alphabet = new Alphabet(new Diagrams(new TranslationLimits(at)));
        var graph = Reduction.Reduce(GraphConversion.FromAutomaton(violations, alphabet), alphabet);
        if (!assumptions.IsEmpty)
        {
            var factory = new FormulaFactory(alphabet);
            var assumed = Unfold(Conjunction([.. assumptions], factory), factory, alphabet);
            graph = Reduction.Reduce(GraphConversion.Product(graph, assumed, alphabet.Diagrams), alphabet);
        }

        return Finish(Degeneralization.ToBuchi(graph, alphabet), alphabet);
    }

    /// <summary>
    /// Whether no reachable cycle has a fair edge, so that the property holds for every system. Edges whose guards are shown to have no
    /// integer solution do not count.
    /// </summary>
    public static bool AcceptsNothing(Automaton automaton)
    {
        // A further state leads to the initial ones, so that the first search finds exactly what is reachable.
        var rows = new List<Edge>[automaton.States.Length + 1];
        for (var state = 0; state < rows.Length; state++)
        {
            rows[state] = [];
        }

        foreach (var state in automaton.Initial)
        {
            rows[0].Add(new Edge(-1, state, Condition.True, Fair: false));
        }

        foreach (var edge in automaton.Edges.Where(edge => Satisfiability.MayHold(edge.Guard, new TranslationLimits(edge.At))))
        {
            rows[edge.From + 1].Add(edge);
        }

        var components = new Components(rows.Length, row => rows[row].Count, (row, index) => rows[row][index].To + 1);
        return !Array.Exists(rows, row => row.Exists(edge =>
            edge.Fair && components[edge.From + 1] == components[edge.To + 1] && components[edge.From + 1] < components[0]));
    }

    private static Formula Conjunction(Ltl[] conjuncts, FormulaFactory factory) =>
        factory.Join(FormulaKind.And, Array.ConvertAll(conjuncts, new FormulaReader(factory).Read));

    private static Graph Unfold(Formula formula, FormulaFactory factory, Alphabet alphabet) =>
        Reduction.Reduce(Unfolding.Of(formula, alphabet.Diagrams, new Validity(factory, alphabet)), alphabet);

    private static Automaton Finish(Graph buchi, Alphabet alphabet) =>
        GraphConversion.ToAutomaton(Sink.Gather(buchi, alphabet), alphabet.Diagrams);
}
