using ZkMc.Circuits;
using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>Literals that say that one wire's value is in a set: an <c>or</c> of one literal for each value.</summary>
internal sealed class ValueSets(GateBuilder gates, Form wire)
{
    private readonly Dictionary<long, Literal> thresholds = [];
    private readonly Dictionary<long[], Literal> sets = new(SameItems<long>.Instance);

    public Form Wire => wire;

    public Literal AtLeast(long value) =>
        thresholds.TryGetValue(value, out var literal) ? literal : thresholds[value] = gates.Test(wire - value);

    /// <param name="values">Rising.</param>
    public Literal In(params long[] values)
    {
        if (!sets.TryGetValue(values, out var literal))
        {
            sets[values] = literal = values is [var only]
                ? gates.And(AtLeast(only), !AtLeast(only + 1))
                : gates.Or(values.Select(v => In(v)));
        }

        return literal;
    }

    /// <summary>The same literals in a copy of their block. New ones go to the other builder.</summary>
    public ValueSets In(GateBuilder circuit, int[] map)
    {
        var copy = new ValueSets(circuit, Wires.Rename(wire, map));
        thresholds.ToList().ForEach(entry => copy.thresholds[entry.Key] = entry.Value.Rename(map));
        sets.ToList().ForEach(entry => copy.sets[entry.Key] = entry.Value.Rename(map));
        return copy;
    }
}
