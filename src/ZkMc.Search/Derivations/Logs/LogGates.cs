using ZkMc.Circuits;
using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>A leg as gates over the state.</summary>
/// <param name="Holds">Whether the state is on it.</param>
/// <param name="Values">There, the rank and then the move.</param>
/// <param name="Leaves">Whether the move there takes the fair edge.</param>
/// <param name="Command">As in <see cref="Leg"/>.</param>
internal sealed record LegGates(Literal Holds, Form[] Values, Literal Leaves, int? Command);

/// <summary>The part of a certificate that follows one log. Equal legs share their gates, and equal values theirs.</summary>
internal sealed class LogGates
{
    private readonly Form q;

    public LogGates(LogLegs legs, GateBuilder gates, ExpressionCompiler expressions, Literal started, Form q)
    {
        (Legs, this.q) = (legs, q);
        var written = new Dictionary<Leg, LegGates>();
        ByState = [.. legs.Legs.Select(leg => written.TryGetValue(leg, out var own) ? own : written[leg] = Write(leg))];
        Reached = [.. Enumerable.Range(legs.FirstState, ByState.Length + 1).Select(state => gates.Test(q - state))];
        IsAt = [.. ByState.Select((leg, t) => gates.And(Reached[t], !Reached[t + 1], leg.Holds))];
        IsMember = gates.Or(IsAt);
        Values = [.. ByState[0].Values.Select((_, k) => new Lookup(gates, IsAt, [.. ByState.Select(leg => leg.Values[k])]))];

        LegGates Write(Leg leg)
        {
            var tree = new CaseTree(gates, leg.Cases.ConvertAll(c =>
            {
                Literal[] conjuncts = [started, .. expressions.Conjuncts(c.Region)];
                Form[] outputs = [.. c.Rank.Concat(c.Move).Select(expressions.Value)];
                return new CaseOption(gates.And(conjuncts), outputs, () => CaseOption.LimitsOf(gates, conjuncts));
            }));
            Form[] values = [.. Enumerable.Range(0, 1 + leg.Cases[0].Move.Length).Select(tree.ValueIfAny)];
            return new LegGates(tree.Any, values, gates.Test(values[^1] - 1), leg.Command);
        }
    }

    public LogLegs Legs { get; }

    /// <summary>For each state of the log's automaton.</summary>
    public ImmutableArray<LegGates> ByState { get; }

    /// <summary>For each state and the number after the last, whether the automaton's state is at least that.</summary>
    public ImmutableArray<Literal> Reached { get; }

    /// <summary>For each state, whether the automaton is in it, and the machine on its leg.</summary>
    public ImmutableArray<Literal> IsAt { get; }

    public Literal IsMember { get; }

    /// <summary>The <see cref="LegGates.Values"/> of that leg.</summary>
    public ImmutableArray<Lookup> Values { get; }

    /// <summary>The rank is cut off at zero, so that no lemma has to show for each leg that it is not negative.</summary>
    public CaseOption Option(GateBuilder gates, Wiring wiring)
    {
        Form[] values = [.. Values.Select(lookup => Form.Variable(lookup.Wire))];
        (values[0], values[^2]) = (gates.Mask(gates.Test(values[0]), values[0]), q + values[^2]);
        return new CaseOption(
            IsMember,
            [.. Enumerable.Repeat(Form.Zero, wiring.Rank - 1), .. values],
            () => new() { [q.Terms[0].Column] = (Legs.FirstState, Legs.FirstState + ByState.Length - 1) });
    }
}
