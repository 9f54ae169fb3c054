using ZkMc.Generation.CSharp;

namespace ZkMc.Generation;

/// <summary>A variable or an array, with its names in the code.</summary>
/// <param name="Shape">What it is.</param>
/// <param name="Storage">Of one element.</param>
/// <param name="IsInput">Whether the environment sets it.</param>
/// <param name="Property">Null if it is hidden.</param>
/// <param name="Field">In the machine.</param>
/// <param name="Parameter">Wherever a method takes all of it.</param>
internal sealed record Member(Shape Shape, Storage Storage, bool IsInput, string? Property, string Field, string Parameter)
{
    public int Rank => Shape.Lengths.Length;

    /// <summary>Its type in a public signature.</summary>
    public string PublicType => Shape.Lengths.Aggregate(Storage.Name, (inner, _) => $"IReadOnlyList<{inner}>");

    /// <summary>For documentation. A hidden variable's range is left out, since documentation is shipped.</summary>
    public string Description
    {
        get
        {
            var term = SourceBuilder.Term(Shape.Name + string.Concat(Shape.Lengths.Select(length => Text.Invariant($"[{length}]"))));
            var range = Property is not null && Storage.Type is { Kind: TypeKind.Range } type
                ? Text.Invariant($", {(Rank > 0 ? "each " : "")}from {type.Min} to {type.Max}")
                : "";
            return $"The {(IsInput ? "input" : Rank > 0 ? "values of" : "value of")} {term}{range}.";
        }
    }

    public Parameter AsParameter() => new(PublicType, Parameter, Description);

    /// <summary>Its elements as one sequence, row by row.</summary>
    public string Flattened(string value, NameScope scope)
    {
        var row = new NameScope(scope).Take("row");
        return Rank > 1 ? $"{value}.SelectMany({row} => {row})" : value;
    }
}
