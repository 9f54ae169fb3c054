using ZkMc.Circuits;
using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>What a certificate may output.</summary>
/// <param name="IsOpen">Whether it applies.</param>
/// <param name="Values">The rank and the move.</param>
/// <param name="FindLimits">Only a long list of options needs them.</param>
internal sealed record CaseOption(Literal IsOpen, Form[] Values, Func<Dictionary<int, (BigInteger Low, BigInteger High)>> FindLimits)
{
    /// <summary>For some wires, a least and a greatest value wherever it is open.</summary>
    public Dictionary<int, (BigInteger Low, BigInteger High)> Limits => field ??= FindLimits();

    /// <summary>The wires that these literals, if all hold, compare with a number from both sides.</summary>
    public static Dictionary<int, (BigInteger Low, BigInteger High)> LimitsOf(GateBuilder gates, Literal[] conjuncts)
    {
        var (lows, highs) = (new Dictionary<int, BigInteger>(), new Dictionary<int, BigInteger>());
        foreach (var literal in conjuncts)
        {
            if (gates[literal.Wire] is { Kind: GateKind.Test, Form: { Terms: [var (wire, _)], Constant: var constant } })
            {
                // A test is tight and has a positive coefficient, so it reads wire ≥ −constant.
                (literal.IsNegated ? highs : lows)[wire] = literal.IsNegated ? -constant - 1 : -constant;
            }
        }

        return lows.Keys.Where(highs.ContainsKey).ToDictionary(wire => wire, wire => (lows[wire], highs[wire]));
    }

    /// <summary>Joins options that have the same values.</summary>
    public static CaseOption AnyOf(GateBuilder gates, List<CaseOption> options) => new(
        gates.Or(options.Select(option => option.IsOpen)),
        options[0].Values,
        () => options[0].Limits.Keys.Where(wire => options.TrueForAll(option => option.Limits.ContainsKey(wire))).ToDictionary(
            wire => wire, wire => (options.Min(option => option.Limits[wire].Low), options.Max(option => option.Limits[wire].High))));
}
