using ZkMc.Circuits;
using ZkMc.Logic;
using ZkMc.Search.Diagrams;

namespace ZkMc.Search.Derivations;

/// <summary>A region of the model's states at one state of a claim's automaton. Where regions overlap, each must be right.</summary>
/// <param name="State">As <see cref="Claims"/> numbers it.</param>
/// <param name="Region">Over the model's variables. For a start state it is not read.</param>
/// <param name="Rank">Lexicographic, and not negative in the region.</param>
/// <param name="Move">For a "some" claim: the choices, the next inputs, the next automaton state and the mark. Else empty.</param>
internal sealed record CertificateCase(int State, Condition Region, ImmutableArray<Expr> Rank, ImmutableArray<Expr> Move)
{
    /// <summary>The finite cases of a polyhedral certificate, for the claim with this number.</summary>
    public static IEnumerable<CertificateCase> Of(Certificate certificate, Claims claims, int claim) =>
        certificate.States.SelectMany((state, q) => state.Finite.Select(finite => new CertificateCase(
            claims.StateOf(claim, q), Condition.Of(finite.Region), [.. finite.Rank.Select(form => new Expr.Affine(form))], [])));

    /// <summary>For a diagram with no ranked state, where the block's invariant takes the place of its sets.</summary>
    public static IEnumerable<CertificateCase> Of(DiagramCertificate unranked, Claims claims, int claim)
    {
        var hasRank = unranked.HasFairEdge;
        return Enumerable.Range(0, unranked.Sets.Length).Where(q => unranked.Sets[q] is not null).Select(q =>
            new CertificateCase(claims.StateOf(claim, q), Condition.True, hasRank ? [Expr.Number(unranked.Components[q])] : [], []));
    }
}

/// <summary>The certificates of all claims as one secret block.</summary>
/// <param name="Wiring">It has the padded length of the rank.</param>
/// <param name="Block">Reads a state and an automaton state, and gives inv, a rank and a move.</param>
/// <param name="IsSane">Whether the machine has started and the state is one of those that stay in range.</param>
/// <param name="Selections">How the outputs follow from the cases.</param>
internal sealed record CertificateBlock(Wiring Wiring, Block Block, Literal IsSane, ImmutableArray<Selection> Selections)
{
    /// <summary>The diagram that its cases read, if any, with its gates.</summary>
    public (CertificateDiagram Diagram, PathGates Gates)? Paths { get; init; }

    /// <summary>Set if <see cref="IsSane"/> is an invariant of clauses.</summary>
    public ClauseGates? Clauses { get; init; }

    public ImmutableArray<LogGates> Logs { get; init; } = [];

    /// <param name="machine">What is certified.</param>
    /// <param name="claims">Numbers the automaton states.</param>
    /// <param name="safe">Holds initially, is kept by each step, and implies that all variables are in range. Cases may presume it.</param>
    /// <param name="cases">In the order of their priority.</param>
    /// <param name="leastRank">Pads the rank.</param>
    /// <param name="diagram">The cases and <paramref name="safe"/> may read it.</param>
    /// <param name="invariant">If given, it stands in place of <paramref name="safe"/>, and is derived clause by clause.</param>
    /// <param name="logs">The runs of the logs. Their start cases are among the others.</param>
    public static CertificateBlock Build(
        CompiledMachine machine, Claims claims, Condition safe, IReadOnlyList<CertificateCase> cases, int leastRank,
        CertificateDiagram? diagram = null, ClauseInvariant? invariant = null, IEnumerable<LogLegs>? logs = null)
    {
        var length = cases.Select(c => c.Rank.Length).Append(1).Max();
        var wiring = new Wiring(machine.Machine.Ports, Padding.Round(length, leastRank));
        var gates = new GateBuilder(wiring.InputsOf(Part.Certificate));
        var (x, q) = (GateBuilder.Inputs(0, wiring.Machine.State), GateBuilder.Inputs(wiring.Machine.State, 1)[0]);
        var started = gates.Test(x[machine.StartedFlag] - 1);
        var paths = diagram?.Write(gates, x, q, started);
        var read = paths is null ? x : [.. x[..machine.StartedFlag], paths.IsMember.Form, paths.Rank, paths.IsFlagged.Form];
        var expressions = new ExpressionCompiler(gates, machine.Model.Variables, read);

        var clauses = invariant is null ? null : new ClauseGates(invariant, gates, expressions, started);
        var isSane = clauses?.Holds ?? gates.And([started, .. expressions.Conjuncts(safe)]);
        var conjuncts = cases.Select(c => (Literal[])
            [.. gates.IsZero(q - c.State), .. c.State >= claims.FirstStartOfSome ? [] : expressions.Conjuncts(c.Region)]).ToList();
        var matches = conjuncts.ConvertAll(literals => gates.And(literals));
        var byState = new List<Literal>?[claims.StateCount];
        for (var i = 0; i < cases.Count; i++)
        {
            (byState[cases[i].State] ??= []).Add(matches[i]);
        }

        // The cases of a log name every value, so they presume nothing.
        var isInCase = gates.And(isSane, gates.Or(Array.ConvertAll(byState, state => gates.Or(state ?? []))));
        ImmutableArray<LogGates> ofLogs = [.. (logs ?? []).Select(log => new LogGates(log, gates, expressions, started, q))];
        var inv = gates.Or([isInCase, .. ofLogs.Select(log => log.IsMember)]);

        // A short rank is padded at its front, where a component that never changes costs a derivation least.
        var zero = Expr.Number(0);
        var values = cases.Select(c => (Form[])
        [
            .. Enumerable.Repeat(zero, wiring.Rank - c.Rank.Length).Concat(c.Rank).Select(expressions.Value),
            .. c.Move.Concat(Enumerable.Repeat(zero, wiring.Move - c.Move.Length)).Select(expressions.Value),
        ]);
        var options = values.Select((forms, i) => new CaseOption(matches[i], forms, () => CaseOption.LimitsOf(gates, conjuncts[i])));
        var shared = Share(gates, [.. options], i => cases[i].Move.IsEmpty);
        var tree = new CaseTree(gates, [.. shared, .. ofLogs.Select(log => log.Option(gates, wiring))]);
        var places = Enumerable.Range(0, wiring.Rank + wiring.Move);
        var block = gates.ToBlock([inv.Form - 1, .. places.Select(tree.ValueOf)]);

        var selections = places.Select(k => new Selection(block.FirstOutput + 1 + k, tree.Alternatives(k)));
        return new CertificateBlock(
            wiring, block, isSane, [.. selections.Where(selection => selection.Cases.Any(c => !c.Value.Equals(Form.Zero)))])
        {
            Paths = paths is null ? null : (diagram!, paths),
            Clauses = clauses,
            Logs = ofLogs,
        };
    }

    /// <summary>Cases that need no priority share an option if their values agree, and need none if those are all zero.</summary>
    private static List<CaseOption> Share(GateBuilder gates, List<CaseOption> options, Func<int, bool> isUnordered)
    {
        var shared = options.Where((c, i) => isUnordered(i) && !c.Values.All(Form.Zero.Equals))
            .GroupBy(c => c.Values, SameItems<Form>.Instance);
        return [.. shared.Select(group => CaseOption.AnyOf(gates, [.. group])), .. options.Where((_, i) => !isUnordered(i))];
    }
}
