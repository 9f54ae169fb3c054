using ZkMc.Circuits;
using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>
/// Shows that the moves of a log's gates lead on (docs/internals/derivations.md, "Certificates of logs"). Each row gets a fixed number of
/// lemmas, written directly. The solver sees only the different legs, and of each only the machine's step.
/// </summary>
internal sealed class LogProof
{
    private const int RankPlace = 0;

    private readonly LogGates log;
    private readonly MachineSteps machine;
    private readonly GateBuilder gates;
    private readonly LogCopy here, there;
    private readonly Literal isTaken, isFair, inputsFit;
    private readonly Literal[] edges;
    private readonly int q, nextQ;

    /// <summary>The free move, at the places of <see cref="LegGates.Values"/>.</summary>
    private readonly Form[] move;

    private readonly Dictionary<(LegGates Leg, Literal When, Literal Conclusion), Clause?> ofLegs = [];
    private readonly Dictionary<(int Place, int Number, bool IsAtLeast), Clause> ofValues = [];
    private readonly Dictionary<LegGates, Clause> ofWaits = [];
    private readonly Dictionary<LegGates, Literal[]> moves = [];

    public LogProof(LogGates log, Circuit circuit, Frame frame, MachineSteps machine)
    {
        var (ofFrame, wiring) = (circuit.WiresOf(Part.Frame), circuit.Wiring);
        (this.log, this.machine, gates) = (log, machine, machine.Gates);
        (here, there) = (new(gates, log, circuit.WiresOf(Part.Certificate)), new(gates, log, circuit.WiresOf(Part.NextCertificate)));
        (isTaken, isFair) = (frame.Runs.IsTaken.Rename(ofFrame), frame.Runs.IsFair.Rename(ofFrame));
        (inputsFit, edges) = (frame.InputsFit.Rename(ofFrame), [.. frame.Runs.Edges[log.Legs.Claim][1..].Select(e => e.Rename(ofFrame))]);
        (q, nextQ) = (1 + wiring.Machine.State, wiring.Free - 1);
        move = [Form.Zero, .. GateBuilder.Inputs(q, wiring.Move)];
        move[^2] -= Form.Variable(q);
    }

    /// <summary>The wires whose gates a solver need not read, once it has the clauses.</summary>
    public IEnumerable<int> Outputs => [.. here.Outputs, .. there.Outputs, isTaken.Wire];

    /// <summary>Whether the free move is the one that the gates give.</summary>
    private Literal Follows => field.Wire > 0 ? field : field = gates.And(Places.SelectMany(k => gates.IsZero(move[k] - here.ValueAt(k))));

    private IEnumerable<int> Places => Enumerable.Range(1, move.Length - 1);

    private Literal Drops => gates.Test(here.ValueAt(RankPlace) - there.ValueAt(RankPlace) - 1);

    private Literal IsPositive => gates.Test(here.ValueAt(RankPlace) - 1);

    private Literal Falls => gates.And(Drops, IsPositive);

    private Literal Nears => field.Wire > 0 ? field : field = gates.Or(isFair, Falls);

    private Literal GoesOn => field.Wire > 0 ? field : field = gates.And(isTaken, inputsFit, there.IsMember, Nears);

    /// <summary>That a member which follows its move goes on; that members lie in the log's states; and how the first is one.</summary>
    public IEnumerable<Clause> Prove()
    {
        var all = new Chain(gates.ImpliesSome(here.IsMember, log.IsAt.Length)!);
        foreach (var ways in log.Legs.Automaton.Edges.Zip(edges).GroupBy(way => way.First.From))
        {
            all.By(!here.IsAt(ways.Key), FromState(ways.Key, [.. ways]));
        }

        return [all.ToClause(), .. here.Bounds(), .. there.Bounds(), gates.MemberImplies(there.IsAt(0), there.IsMember)!];
    }

    /// <summary>The fair edge is the last of a state.</summary>
    private Clause FromState(int state, (Edge Edge, Literal IsTaken)[] ways)
    {
        var (leg, isAt) = (log.ByState[state], here.IsAt(state));
        var leaves = here.Own(leg.Leaves);
        var chain = Along(ways[^1].Edge, ways[^1].IsTaken, leaves);
        if (leaves != Literal.True)
        {
            chain.By(leaves, Along(ways[0].Edge, ways[0].IsTaken, !leaves).ToClause());
        }

        foreach (var (i, test) in MoveOf(leg).Index())
        {
            chain.By(test, () => FromValue(1 + (i / 2), state, isAtLeast: i % 2 == 0, test));
        }

        here.ByState(chain, state);
        foreach (var member in gates[isAt.Wire]!.Literals)
        {
            chain.By(member, () => gates.ImpliesMember(isAt, member));
        }

        return chain.ToClause();
    }

    /// <summary>The premises that stay are about the state here, and the tests of the leg's move.</summary>
    private Chain Along(Edge edge, Literal isEdge, Literal when)
    {
        var (leg, isThere) = (log.ByState[edge.From], there.IsAt(edge.To));
        var chain = new Chain(GateClauses.AllHold(gates[GoesOn.Wire]!, GoesOn.Wire))
            .By(isTaken, gates.MemberImplies(isEdge, isTaken))
            .By(isEdge, GateClauses.AllHold(gates[isEdge.Wire]!, isEdge.Wire))
            .By(there.IsMember, gates.MemberImplies(isThere, there.IsMember))
            .By(Nears, gates.MemberImplies(edge.Fair ? isFair : Falls, Nears))
            .By(Falls, () => InWait(edge.From));
        there.ByState(chain, edge.To);
        chain.By(isThere, GateClauses.AllHold(gates[isThere.Wire]!, isThere.Wire));

        var shifts = gates.IsZero(move[^2] - (edge.To - edge.From));
        var parts = gates[isEdge.Wire]!.Literals.AddRange(there.Reached(edge.To), !there.Reached(edge.To + 1)).ToLookup(IsAboutAutomaton);
        foreach (var bound in parts[true])
        {
            var (own, shift) = bound.IsNegated ? (!here.Reached(edge.From + 1), shifts[1]) : (here.Reached(edge.From), shifts[0]);
            var isHere = gates[bound.Wire]!.Form.Terms[0].Column == q;
            chain.By(bound, Arithmetic.Contradiction(gates, [!bound, own, isHere ? Literal.True : shift]));
        }

        foreach (var conclusion in parts[false].Concat([inputsFit, .. shifts]))
        {
            chain.By(conclusion, () => OfLeg(leg, when, conclusion, isAfter: false));
        }

        var next = there.Own(log.ByState[edge.To].Holds);
        return chain.By(next, () => OfLeg(leg, when, next, isAfter: true, isSingle: log.Legs.Legs[edge.To].Cases.Count == 1));
    }

    private bool IsAboutAutomaton(Literal literal) =>
        gates[literal.Wire] is { Kind: GateKind.Test, Form.Terms: [var only] } && (only.Column == q || only.Column == nextQ);

    /// <summary>That the rank falls in a step that stays at a state.</summary>
    private Clause InWait(int state)
    {
        var leg = log.ByState[state];
        if (!ofWaits.TryGetValue(leg, out var clause))
        {
            var (number, waits, rank) = (log.Values[RankPlace].NumberOf[state], !here.Own(leg.Leaves), leg.Values[RankPlace]);
            var (drops, isPositive) = (gates.Test(here.Own(rank) - there.Own(rank) - 1), gates.Test(here.Own(rank) - 1));
            Constraint[] before = [.. here.Reads(RankPlace, number, isAtLeast: true)];
            var after = there.Reads(RankPlace, number, isAtLeast: false);
            var chain = new Chain(gates.AllImply(Falls, 2)!)
                .By(Drops, Arithmetic.Contradiction(gates, [!Drops, drops], [.. before, .. after]))
                .By(IsPositive, Arithmetic.Contradiction(gates, [!IsPositive, isPositive], before))
                .By(drops, () => OfLeg(leg, waits, drops, isAfter: true))
                .By(isPositive, () => OfLeg(leg, waits, isPositive, isAfter: false));
            ofWaits[leg] = clause = there.ByValue(here.ByValue(chain, RankPlace, number), RankPlace, number).ToClause();
        }

        return clause;
    }

    /// <summary>For each place of the move, that the free wire is at least the leg's value, and at most.</summary>
    private Literal[] MoveOf(LegGates leg) => moves.TryGetValue(leg, out var tests)
        ? tests
        : moves[leg] = [.. gates.AreZero(Places.Select(k => move[k] - here.Own(leg.Values[k])))];

    /// <summary>One test of a leg's move, from that the move is followed and has the value of this state.</summary>
    private Clause FromValue(int place, int state, bool isAtLeast, Literal test)
    {
        var number = log.Values[place].NumberOf[state];
        if (!ofValues.TryGetValue((place, number, isAtLeast), out var clause))
        {
            var follows = gates.IsZero(move[place] - here.ValueAt(place))[isAtLeast ? 0 : 1];
            var chain = new Chain(Arithmetic.Contradiction(gates, [!test, follows], [.. here.Reads(place, number, isAtLeast)]));
            chain.By(follows, gates.ImpliesMember(Follows, follows));
            ofValues[(place, number, isAtLeast)] = clause = here.ByValue(chain, place, number).ToClause();
        }

        return clause;
    }

    /// <summary>A conclusion from that the state is on the leg, that the literal holds, and that the move is the leg's.</summary>
    /// <param name="leg">Here.</param>
    /// <param name="when">Tells its waits from its end.</param>
    /// <param name="conclusion">What follows.</param>
    /// <param name="isAfter">Whether it reads the next state.</param>
    /// <param name="isSingle">Whether it then only names the values of that.</param>
    private Clause? OfLeg(LegGates leg, Literal when, Literal conclusion, bool isAfter, bool isSingle = false)
    {
        if (ofLegs.TryGetValue((leg, when, conclusion), out var clause))
        {
            return clause;
        }

        var holds = here.Own(leg.Holds);
        if (leg.Command is not { } command || (isAfter && !isSingle))
        {
            Literal[] given = when == Literal.True ? [holds] : [holds, when];
            clause = isAfter ? machine.ShowsAfter([.. given, .. MoveOf(leg)], conclusion) : machine.Shows(given, MoveOf(leg), conclusion);
            return ofLegs[(leg, when, conclusion)] = clause;
        }

        var values = gates[holds.Wire]!.Kind == GateKind.And ? gates[holds.Wire]!.Literals : [holds];
        Literal[] facts = [.. values, .. MoveOf(leg)];
        if ((isAfter ? machine.ShowsAfter(facts, command, conclusion) : machine.Shows([], facts, conclusion)) is { } shown)
        {
            var chain = new Chain(shown);
            values.ToList().ForEach(value => chain.By(value, () => gates.ImpliesMember(holds, value)));
            clause = chain.ToClause();
        }

        return ofLegs[(leg, when, conclusion)] = clause;
    }
}
