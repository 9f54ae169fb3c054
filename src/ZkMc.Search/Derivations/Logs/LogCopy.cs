using ZkMc.Circuits;
using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>A log's gates in one copy of the certificate, and the lemmas on which leg they read.</summary>
/// <param name="gates">The circuit.</param>
/// <param name="log">In the certificate's own wires.</param>
/// <param name="wires">The circuit's wire for each of those.</param>
internal sealed class LogCopy(GateBuilder gates, LogGates log, int[] wires)
{
    private readonly Dictionary<int, Cut> oneValue = [];
    private readonly Dictionary<(int Place, int Bit), Cut> oneSide = [];

    public Literal IsMember => Own(log.IsMember);

    /// <summary>All that the rest of the certificate reads of it.</summary>
    public IEnumerable<int> Outputs => log.Values.Select(lookup => wires[lookup.Wire]).Append(IsMember.Wire);

    /// <summary>Σ IsAt ≤ Reached(first) − Reached(end). The same holds of each state and the next, and the sum telescopes.</summary>
    private Cut AtMostOne => field ??= new Cut(log.IsAt.Select((_, t) => ((Clause?)AtMostItsOwn(t), 1)));

    private GateInequality MayReachFirst => GateInequality.IsNotNegative(!Reached(0));

    private GateInequality MayStayBelowEnd => GateInequality.IsNotNegative(Reached(log.IsAt.Length));

    public Literal Own(Literal literal) => literal.Rename(wires);

    public Form Own(Form form) => Wires.Rename(form, wires);

    public Literal Reached(int state) => Own(log.Reached[state]);

    public Literal IsAt(int state) => Own(log.IsAt[state]);

    public Form ValueAt(int place) => Form.Variable(wires[log.Values[place].Wire]);

    /// <summary>That a member is in one of the log's own states.</summary>
    public Clause[] Bounds()
    {
        var some = gates.ImpliesSome(IsMember, log.IsAt.Length);
        return
        [
            new Cut([(AtMostOne, 1), (some, 1), (MayStayBelowEnd, 1)], !IsMember, Reached(0)),
            new Cut([(AtMostOne, 1), (some, 1), (MayReachFirst, 1)], !IsMember, !Reached(log.IsAt.Length)),
        ];
    }

    /// <summary>Constraints whose sum says that the wire at a place is at least the value with this number, or at most.</summary>
    public IEnumerable<Constraint> Reads(int place, int number, bool isAtLeast)
    {
        var forks = log.Values[place].PathTo(number).Select(fork => (fork.IsOpen, isAtLeast) switch
        {
            (true, _) => Definitions.FactOf(gates, wires[fork.Mask], isAtLeast ? Facts.AtLeastForm : Facts.AtMostForm),
            _ => Definitions.FactOf(gates, wires[fork.Mask], isAtLeast ? Facts.AtLeastZero : Facts.AtMostZero),
        });
        return forks.Append(Arithmetic.Names(gates, ValueAt(place), isAtLeast).AsConstraint());
    }

    /// <summary>Replaces the premises of <see cref="Reads"/> by that some state with this value is the present one.</summary>
    public Chain ByValue(Chain chain, int place, int number)
    {
        var lookup = log.Values[place];
        var has = Own(lookup.Has[number].Holds);
        foreach (var (bit, sides) in lookup.Bits.Index())
        {
            var (clear, set) = (Own(sides.Clear.Holds), Own(sides.Set.Holds));
            var own = ((number >> bit) & 1) == 1 ? set : clear;
            chain.By(!set, () => own == set ? null : OneSide(place, bit)).By(own, () => gates.MemberImplies(has, own));
        }

        return chain;
    }

    /// <summary>Replaces the premises of <see cref="ByValue"/> by that this state is the present one.</summary>
    public void ByState(Chain chain, int state)
    {
        foreach (var lookup in log.Values)
        {
            var has = Own(lookup.Has[lookup.NumberOf[state]].Holds);
            chain.By(has, () => gates.MemberImplies(IsAt(state), has));
        }
    }

    private Cut AtMostItsOwn(int state)
    {
        var (isAt, own, next) = (IsAt(state), Reached(state), Reached(state + 1));
        var areOrdered = Arithmetic.Contradiction(gates, [next, !own]);
        return new Cut([(gates.ImpliesMember(isAt, own), 1), (gates.ImpliesMember(isAt, !next), 1), (areOrdered, 1)]);
    }

    /// <summary>That the bit is not both clear and set.</summary>
    private Cut OneSide(int place, int bit)
    {
        if (!oneSide.TryGetValue((place, bit), out var cut))
        {
            if (!oneValue.TryGetValue(place, out var values))
            {
                oneValue[place] = values = new Cut(
                    [(AtMostOne, 1), (MayReachFirst, 1), (MayStayBelowEnd, 1), .. log.Values[place].Has.Select(AtMostItsMembers)]);
            }

            var (clear, set) = log.Values[place].Bits[bit];
            oneSide[(place, bit)] = cut =
                new Cut([(values, 1), AtMostItsMembers(clear), AtMostItsMembers(set)], !Own(clear.Holds), !Own(set.Holds));
        }

        return cut;
    }

    private (Clause?, int) AtMostItsMembers(Disjunction or) => (gates.ImpliesSome(Own(or.Holds), or.Members), 1);
}
