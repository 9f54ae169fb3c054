namespace ZkMc.Logic;

internal enum TypeKind
{
    Unbounded,
    Range,
    Bool,
    Enum,
}

/// <summary>The values that a variable may take. Min and Max mean nothing for an unbounded type.</summary>
internal sealed record VariableType(TypeKind Kind, BigInteger Min, BigInteger Max, ImmutableArray<string> ValueNames)
{
    public static VariableType Unbounded { get; } = new(TypeKind.Unbounded, 0, 0, []);

    public static VariableType Bool { get; } = new(TypeKind.Bool, 0, 1, []);

    public bool IsBounded => Kind != TypeKind.Unbounded;

    public static VariableType Range(BigInteger min, BigInteger max) => new(TypeKind.Range, min, max, []);

    public static VariableType Enum(ImmutableArray<string> names) => new(TypeKind.Enum, 0, names.Length - 1, names);

    public bool Contains(BigInteger value) => !IsBounded || (Min <= value && value <= Max);

    /// <summary>The value as a model would spell it.</summary>
    public string Show(BigInteger value) => Kind switch
    {
        TypeKind.Bool when Contains(value) => value.IsZero ? "false" : "true",
        TypeKind.Enum when Contains(value) => ValueNames[(int)value],
        _ => Text.Invariant($"{value}"),
    };

    public bool Equals(VariableType? other) =>
        other is not null && Kind == other.Kind && Min == other.Min && Max == other.Max && ValueNames.SequenceEqual(other.ValueNames);

    public override int GetHashCode() => HashCode.Combine(Kind, Min, Max);

    public override string ToString() => Kind switch
    {
        TypeKind.Unbounded => "int",
        TypeKind.Bool => "bool",
        TypeKind.Enum => $"[{string.Join(", ", ValueNames)}]",
        _ => Text.Invariant($"{Min}..{Max}"),
    };
}

/// <summary>One integer of the state. Each element of an array is a variable of its own, named like <c>slot[0]</c>.</summary>
internal sealed record Variable(string Name, VariableType Type, SourceSpan? At = null)
{
    /// <summary>An observed variable that the environment sets afresh in every state.</summary>
    public bool IsInput { get; init; }

    /// <summary>What a certificate's cases call it, where its name is none of their language.</summary>
    public string Identifier { get => field ?? Name; init; }

    /// <summary>What a trace says of it in a state, in place of "name = value"; null to say nothing. Several may give one text.</summary>
    public Func<BigInteger[], string?>? Shown { get; init; }

    /// <summary>"x = 3, on = true".</summary>
    public static string Show(ImmutableArray<Variable> variables, IEnumerable<BigInteger> state) =>
        string.Join(", ", variables.Zip(state, (variable, value) => $"{variable.Name} = {variable.Type.Show(value)}"));

    /// <summary>The states in which every variable is within its type.</summary>
    public static Polyhedron Box(ImmutableArray<Variable> variables) => Polyhedron.Of(variables.SelectMany<Variable, Form>((variable, v) =>
        variable.Type.IsBounded ? [Form.Variable(v) - variable.Type.Min, -Form.Variable(v) + variable.Type.Max] : []));
}
