using ZkMc.Generation.CSharp;

namespace ZkMc.Generation;

/// <summary>The C# type that holds a variable's values.</summary>
/// <param name="Name">As code spells it.</param>
/// <param name="Type">The variable's own.</param>
/// <param name="Capacity">All that the C# type can hold.</param>
internal sealed record Storage(string Name, VariableType Type, Interval Capacity)
{
    public static Interval Ints { get; } = new(int.MinValue, int.MaxValue);

    public static Interval Longs { get; } = new(long.MinValue, long.MaxValue);

    public static Interval ULongs { get; } = new(0, ulong.MaxValue);

    /// <summary>For an enum, the names of its members.</summary>
    public ImmutableArray<string> Members { get; private init; } = [];

    /// <summary>For a public enum, the variable that it is documented by.</summary>
    public string? Owner { get; private init; }

    public bool IsPublic => Owner is not null;

    /// <summary>The values that a variable is kept to.</summary>
    public Interval Values => Type.IsBounded ? Interval.Of(Type) : Capacity;

    /// <summary>For a type that is no enum.</summary>
    /// <exception cref="InputException">No type of 64 bits holds it.</exception>
    public static Storage Of(VariableType type, string name, SourceSpan at) => Interval.Of(type) switch
    {
        _ when type.Kind == TypeKind.Bool => new("bool", type, Interval.Of(type)),
        var values when Ints.Holds(values) => new("int", type, Ints),
        var values when Longs.Holds(values) || !type.IsBounded => new("long", type, Longs),
        var values when ULongs.Holds(values) => new("ulong", type, ULongs),
        _ => throw new InputException(
            GenerationCodes.TooLarge, at, $"Generated code cannot hold a range past 64 bits.\n  It is that of '{name}'."),
    };

    public static Storage Enum(string name, VariableType type, string? owner)
    {
        var names = new NameScope();
        var members = type.ValueNames.Select(value => names.Take(Identifiers.Pascal(value, "Value")));
        return new(name, type, Ints) { Members = [.. members], Owner = owner };
    }

    /// <summary>Of a value that a <c>long</c> or a <c>ulong</c> holds.</summary>
    public static string Number(BigInteger value) =>
        Text.Invariant($"{value}{(Ints.Holds(Interval.Of(value)) ? "" : value <= long.MaxValue ? "L" : "UL")}");

    /// <param name="value">Within the capacity.</param>
    public string Literal(BigInteger value) => Type.Kind switch
    {
        TypeKind.Bool => value.IsZero ? "false" : "true",
        TypeKind.Enum => Type.Contains(value) ? $"{Name}.{Members[(int)value]}" : $"({Name})({Number(value)})",
        _ => Number(value),
    };
}
