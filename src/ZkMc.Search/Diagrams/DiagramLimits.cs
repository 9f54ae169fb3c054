using ZkMc.Logic;

namespace ZkMc.Search.Diagrams;

/// <summary>No amount of work would help. The message is one sentence for the user, which names the size.</summary>
internal sealed class DiagramLimitException(string message) : Exception(message);

/// <summary>See docs/limits.md.</summary>
internal static class DiagramLimits
{
    public const int Variables = 4_096;
    public const int Values = 1 << 12;
    public const int Nodes = 1 << 23;
    public const int Arcs = 1 << 25;

    /// <summary>The parts of commands and guards that are left after some variables are read.</summary>
    public const int Remainders = 1 << 20;

    public static DiagramLimitException Past(string what, int limit) =>
        new(Text.Invariant($"The decision diagrams need more than {limit:N0} {what}, which is their limit."));

    public static DiagramLimitException TooManyRemainders() => Past("partly read commands", Remainders);

    public static DiagramLimitException TooManyValues(Variable variable) =>
        new(Text.Invariant($"'{variable.Name}' takes more than {Values:N0} values, or one past 2^62: too many for a diagram."));

    public static long ValueOf(BigInteger value, Variable variable) =>
        value.GetBitLength() <= 62 ? (long)value : throw TooManyValues(variable);
}
