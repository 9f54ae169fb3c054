using ZkMc.Circuits;
using ZkMc.Logic;
using ZkMc.Search.Diagrams;

namespace ZkMc.Search.Derivations;

/// <summary>Gives bundles and conjuncts their literals, and links them to the machine.</summary>
internal sealed class StepLiterals
{
    private readonly GateBuilder gates;
    private readonly Bundles bundles;
    private readonly Literal[] steps;
    private readonly Implications machine;
    private readonly ExpressionCompiler expressions;

    /// <summary>For each level, whether the step leaves its variable alone; and whether it leaves all from there down.</summary>
    private readonly Literal[] same, still;

    private readonly Dictionary<Conjunct, Literal> conjuncts = [];
    private readonly Dictionary<Bundle, Literal> literals = [];
    private readonly Dictionary<Literal, Clause?> members = [];
    private readonly Dictionary<(Literal Bundle, Literal Conclusion), Clause?> links = [];
    private int? constant;

    /// <param name="gates">The circuit.</param>
    /// <param name="system">Has the bundles.</param>
    /// <param name="states">The wires of the variables before the step, and then after it.</param>
    /// <param name="steps">The machine's, as <see cref="Rule.Number"/> counts them.</param>
    /// <param name="machine">Proves what each of those implies.</param>
    public StepLiterals(GateBuilder gates, StepSystem system, Form[] states, Literal[] steps, Implications machine)
    {
        var order = system.Forest.Order;
        (this.gates, bundles, this.machine) = (gates, system.Relations.Bundles, machine);
        this.steps = Array.ConvertAll(steps, Wired);
        expressions = new ExpressionCompiler(gates, [.. order.Variables, .. order.Variables], states);
        same = [.. order.FromTop.Select(v => gates.And(gates.IsZero(states[order.Variables.Length + v] - states[v])))];
        still = [.. same, Literal.True];
        for (var level = order.Levels - 1; level >= 0; level--)
        {
            still[level] = gates.And(same[level], still[level + 1]);
        }
    }

    public Literal Keeps(int level) => same[level];

    public Literal Of(Condition condition) => Wired(expressions.Truth(condition));

    public Literal Of(Conjunct conjunct) =>
        conjuncts.TryGetValue(conjunct, out var literal) ? literal : conjuncts[conjunct] = Of(conjunct.Condition);

    /// <summary>Whether one of its rules runs. The gates follow the trie, so they are about as many as the rules.</summary>
    public Literal Of(Bundle bundle)
    {
        if (bundle.IsStill)
        {
            return still[bundle.Level];
        }

        return literals.TryGetValue(bundle, out var literal)
            ? literal
            : literals[bundle] = gates.Or(PartsOf(bundle).Select(part => part.Holds));
    }

    /// <summary>Replaces the premises about a strand at its level, and below, by that it runs.</summary>
    public void Ascend(Chain chain, Strand strand)
    {
        var (own, level) = (strand.Own, strand.Own.Level);
        if (own.IsStill)
        {
            chain.By(still[level + 1], () => gates.ImpliesMember(still[level], still[level + 1]));
            chain.By(same[level], () => gates.ImpliesMember(still[level], same[level]));
            return;
        }

        if (strand.Next.IsStill)
        {
            Stills(chain, own, level + 1);
        }

        foreach (var conclusion in strand.Starts.Select(Of).Concat(strand.Assigns ? [] : [same[level]]))
        {
            chain.By(conclusion, () => Link(own, conclusion, step => machine.Of([step], conclusion)));
        }
    }

    /// <summary>Replaces the premise that nothing changes from a level down by that a bundle runs, which assigns nothing there.</summary>
    public void Stills(Chain chain, Bundle bundle, int level) =>
        chain.By(still[level], () => bundle.IsStill ? null : Link(bundle, still[level], step => IsStill(step, level)));

    private Clause IsStill(Literal step, int level)
    {
        var all = new Chain(new Cut([], still[level], !still[level]));
        for (var k = level; k < same.Length; k++)
        {
            all.By(still[k], k + 1 < same.Length ? gates.AllImply(still[k], 2) : null).By(same[k], machine.Of([step], same[k]));
        }

        return all.ToClause();
    }

    /// <summary>No clause can hold a constant, so that gets a gate.</summary>
    private Literal Wired(Literal literal) =>
        literal.Wire > 0 ? literal : new Literal(Literal.Of(constant ??= gates.Append(Gate.Test(Form.Zero))).Code + literal.Code);

    private IEnumerable<(Literal Holds, Bundle? Part)> PartsOf(Bundle bundle) => bundle.Rules.Length == 1
        ? [(steps[bundle.Rules[0].Number], null)]
        : bundles.StrandsOf(bundle) switch
        {
            [{ Next.IsStill: true }] => bundle.Rules.Select(rule => (steps[rule.Number], (Bundle?)null)),
            [var only] => [(Of(only.Next), only.Next)],
            var strands => strands.Select(strand => (Of(strand.Own), (Bundle?)strand.Own)),
        };

    /// <summary>If the bundle runs, one of its rules does. Null if it has only one.</summary>
    private Clause? Members(Bundle bundle)
    {
        if (!members.TryGetValue(Of(bundle), out var clause) && bundle.Rules.Length > 1)
        {
            var parts = PartsOf(bundle).ToList();
            var chain = new Chain(gates.ImpliesSome(Of(bundle), parts.Count) ?? Members(parts[0].Part!)!);
            parts.ForEach(part => chain.By(!part.Holds, () => part.Part is null ? null : Members(part.Part)));
            members[Of(bundle)] = clause = chain.ToClause();
        }

        return clause;
    }

    private Clause? Link(Bundle bundle, Literal conclusion, Func<Literal, Clause?> ofStep)
    {
        if (!links.TryGetValue((Of(bundle), conclusion), out var link))
        {
            var chain = Members(bundle) is { } some ? new Chain(some) : null;
            foreach (var step in chain is null ? [] : bundle.Rules.Select(rule => steps[rule.Number]))
            {
                chain!.By(!step, () => links.TryGetValue((step, conclusion), out var own) ? own : links[(step, conclusion)] = ofStep(step));
            }

            links[(Of(bundle), conclusion)] = link = chain is null ? ofStep(Of(bundle)) : chain.ToClause();
        }

        return link;
    }
}
