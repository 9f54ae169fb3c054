namespace ZkMc.Generation;

internal static class Intervals
{
    /// <param name="outer">It has both bounds.</param>
    /// <param name="inner">Any.</param>
    public static bool Holds(this Interval outer, Interval inner) => inner.Low >= outer.Low && inner.High <= outer.High;

    /// <summary>The test that a value is not among the allowed ones. Null if all that it can be are.</summary>
    /// <param name="allowed">It meets the possible values.</param>
    /// <param name="value">As code.</param>
    /// <param name="possible">What is known of it.</param>
    /// <param name="literal">Spells a bound.</param>
    public static string? Excludes(this Interval allowed, string value, Interval possible, Func<BigInteger, string> literal)
    {
        var below = possible.Low >= allowed.Low ? null : $"{value} < {literal(allowed.Low!.Value)}";
        var above = possible.High <= allowed.High ? null : $"{value} > {literal(allowed.High!.Value)}";
        return below is not null && above is not null ? $"{below} || {above}" : below ?? above;
    }
}
