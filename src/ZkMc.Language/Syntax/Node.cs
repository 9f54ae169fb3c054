namespace ZkMc.Language;

internal enum NodeKind
{
    Number,
    Truth,
    Name,

    /// <summary>The text names the array; the operands are its one or two indices.</summary>
    Element,
    Negate,

    /// <summary>A subtracted operand of a <see cref="Sum"/>.</summary>
    Subtracted,
    Sum,
    Product,
    Power,

    /// <summary>min or max.</summary>
    Extremum,
    Shift,

    /// <summary>bitand, bitor or bitxor.</summary>
    Bitwise,

    /// <summary>The text names a definition; the operands are its arguments.</summary>
    Call,
    Comparison,
    Not,
    And,
    Or,
    Implies,
    Iff,
    Conditional,

    /// <summary>all, exists or sum. The operands are the bound name, its two bounds and the body.</summary>
    Quantifier,
    Temporal,
    Tuple,
}

/// <summary>
/// An expression, condition or formula as written. The text is the name, the digits, or the operator in its standard spelling.
/// </summary>
internal sealed class Node
{
    public Node(NodeKind kind, string text, Place place, params Node[] operands)
    {
        (Kind, Text, Place, Operands) = (kind, text, place, operands);
        foreach (var operand in operands)
        {
            Depth = Math.Max(Depth, operand.Depth + 1);
        }

        if (Depth > InputLimits.Nesting)
        {
            throw InputLimits.TooDeep(place.Span);
        }
    }

    public NodeKind Kind { get; }

    public string Text { get; }

    public Place Place { get; }

    public Node[] Operands { get; }

    public bool IsParenthesised { get; set; }

    /// <summary>Whether it has a temporal operator, at any depth.</summary>
    public bool IsTemporal => Kind == NodeKind.Temporal || Array.Exists(Operands, operand => operand.IsTemporal);

    private int Depth { get; }

    public Node this[int index] => Operands[index];

    /// <summary>The text with every compound operand in parentheses.</summary>
    public override string ToString() => Kind switch
    {
        NodeKind.Number or NodeKind.Truth or NodeKind.Name => Text,
        NodeKind.Element => $"{Text}[{string.Join<Node>("][", Operands)}]",
        NodeKind.Negate or NodeKind.Not => Text + this[0].Enclosed(),
        NodeKind.Sum => this[0].Enclosed() + string.Concat(Operands.Skip(1).Select(
            term => term.Kind == NodeKind.Subtracted ? $" - {term[0].Enclosed()}" : $" + {term.Enclosed()}")),
        NodeKind.Extremum or NodeKind.Bitwise or NodeKind.Call or NodeKind.Tuple => $"{Text}({string.Join<Node>(", ", Operands)})",
        NodeKind.Conditional => $"({this[0].Enclosed()} ? {this[1].Enclosed()} : {this[2].Enclosed()})",
        NodeKind.Quantifier => $"({Text} {this[0]} in {this[1].Enclosed()}..{this[2].Enclosed()}: {this[3].Enclosed()})",
        _ when Operands.Length == 1 => $"{Text} {this[0].Enclosed()}",
        _ => string.Join($" {Text} ", Array.ConvertAll(Operands, operand => operand.Enclosed())),
    };

    private string Enclosed() => Kind is NodeKind.Number or NodeKind.Truth or NodeKind.Name or NodeKind.Element or NodeKind.Extremum
        or NodeKind.Bitwise or NodeKind.Call or NodeKind.Conditional or NodeKind.Quantifier ? ToString() : $"({this})";
}
