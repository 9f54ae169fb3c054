namespace ZkMc.Generation.Machines;

/// <summary>From the loosest to the tightest.</summary>
internal enum Binding
{
    Conditional,
    Or,
    And,
    Comparison,
    Sum,
    Product,
    Unary,
    Primary,
}

/// <summary>The C# type that a number is computed in.</summary>
internal enum Width
{
    Int,
    Long,

    /// <summary>A struct of the machine's own, with as many bits as it needs.</summary>
    Wide,
}

/// <summary>A C# expression.</summary>
internal readonly record struct Code(string Text, Binding Binding = Binding.Primary)
{
    /// <summary>As an operand that must bind at least this tightly.</summary>
    public string In(Binding least) => Binding >= least ? Text : $"({Text})";

    public Code Cast(string type) => new($"({type}){(Text[0] == '-' ? $"({Text})" : In(Binding.Unary))}", Binding.Unary);

    public static Code Choose(Code test, Code then, Code otherwise) =>
        new($"{test.In(Binding.Or)} ? {then.In(Binding.Or)} : {otherwise.In(Binding.Or)}", Binding.Conditional);
}

/// <summary>An expression of a number, whose type holds all its values.</summary>
internal sealed record Numeral(Code Code, Width Width, Interval Values);

/// <summary>A field, a parameter or an element, in its own type.</summary>
/// <param name="Text">As code.</param>
/// <param name="Storage">Its type.</param>
/// <param name="Member">Null for a parameter that stands for no variable.</param>
/// <param name="Position">For an element at constant indices, these.</param>
internal sealed record Slot(string Text, Storage Storage, Member? Member = null, int[]? Position = null)
{
    /// <summary>For an element, its array as code.</summary>
    public string? Array { get; init; }
}
