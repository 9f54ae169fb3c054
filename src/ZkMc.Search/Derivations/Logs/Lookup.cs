using ZkMc.Circuits;
using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>
/// A wire that has the value of whichever key holds, for keys that exclude each other. The different values are numbered, and the bits
/// of that number steer a tree. So what the wire is worth takes one lemma for each value, however many keys have it.
/// </summary>
internal sealed class Lookup
{
    /// <summary>By the first value of its upper half, the mask of each fork.</summary>
    private readonly Form[] masks;

    public Lookup(GateBuilder gates, ImmutableArray<Literal> keys, ImmutableArray<Form> values)
    {
        var numbers = new Dictionary<Form, int>();
        NumberOf = [.. values.Select(value => numbers.TryGetValue(value, out var known) ? known : numbers[value] = numbers.Count)];
        Values = [.. numbers.OrderBy(pair => pair.Value).Select(pair => pair.Key)];
        var byNumber = keys.Index().ToLookup(key => NumberOf[key.Index], key => key.Item);
        Has = [.. Values.Select((_, number) => Disjunction.Of(gates, byNumber[number]))];
        var bits = Enumerable.Range(0, (int)new BigInteger(Values.Length - 1).GetBitLength());
        Bits = [.. bits.Select(bit => (Clear: WithBit(bit, 0), Set: WithBit(bit, 1)))];
        masks = new Form[Values.Length];
        Wire = gates.Append(Gate.Floor(Among(0, Bits.Length - 1), 1));

        Disjunction WithBit(int bit, int value) =>
            Disjunction.Of(gates, Has.Where((_, number) => ((number >> bit) & 1) == value).Select(has => has.Holds));

        Form Among(int first, int bit)
        {
            if (bit < 0)
            {
                return Values[first];
            }

            var (lower, middle) = (Among(first, bit - 1), first + (1 << bit));
            if (middle >= Values.Length)
            {
                return lower;
            }

            masks[middle] = gates.Mask(Bits[bit].Set.Holds, Among(middle, bit - 1) - lower);
            return lower + masks[middle];
        }
    }

    public int Wire { get; }

    public ImmutableArray<Form> Values { get; }

    /// <summary>For each key, the number of its value.</summary>
    public ImmutableArray<int> NumberOf { get; }

    /// <summary>For each value, whether a key with it holds.</summary>
    public ImmutableArray<Disjunction> Has { get; }

    /// <summary>For each bit, whether a key holds in whose number it is clear; and set.</summary>
    public ImmutableArray<(Disjunction Clear, Disjunction Set)> Bits { get; }

    /// <summary>The masks on the way to a value, and whether each lets its form through.</summary>
    public IEnumerable<(int Mask, bool IsOpen)> PathTo(int number)
    {
        for (var bit = 0; bit < Bits.Length; bit++)
        {
            if (((number >> bit) | 1) << bit is var middle && middle < Values.Length && masks[middle].Terms is [var mask])
            {
                yield return (mask.Column, number >= middle);
            }
        }
    }
}

/// <summary>An <c>or</c> of so many literals. That of one is no gate.</summary>
internal sealed record Disjunction(Literal Holds, int Members)
{
    public static Disjunction Of(GateBuilder gates, IEnumerable<Literal> members) => new(gates.Or(members), members.Count());
}
