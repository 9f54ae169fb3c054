using System.Globalization;

namespace ZkMc.Escrow;

/// <summary>
/// Makes an opening's names fit to print in a model. They are the vendor's text, and one such as "x || true" would change its meaning.
/// </summary>
internal static class OpenedNames
{
    /// <summary>No name in a spec is longer, with its index.</summary>
    private const int Longest = 256;

    /// <summary>A name that no spec could declare gives way to a number, and a hidden variable to a named value of its name.</summary>
    public static ImmutableArray<Variable> Tame(ImmutableArray<Variable> variables)
    {
        var typed = ImmutableArray.CreateRange(variables, variable => variable with { Type = Tame(variable.Type) });
        var values = typed.SelectMany(variable => variable.Type.ValueNames).ToHashSet(StringComparer.Ordinal);
        var taken = values.Concat(typed.Select(variable => variable.Name)).ToHashSet(StringComparer.Ordinal);
        return [.. typed.Select((variable, v) => IsVariable(variable.Name) && !values.Contains(variable.Name)
            ? variable
            : variable with { Name = Fresh(Text.Invariant($"variable{v}")) })];

        string Fresh(string name) => taken.Add(name) ? name : Fresh(name + "_");
    }

    private static VariableType Tame(VariableType type) =>
        type.ValueNames.All(IsWord) && type.ValueNames.Distinct().Count() == type.ValueNames.Length
            ? type
            : VariableType.Range(type.Min, type.Max);

    private static bool IsVariable(string name) => name.Split('[') is [var word, .. { Length: <= 2 } indices] && IsWord(word)
        && Array.TrueForAll(indices, part => part is [.. { Length: > 0 and < 10 } index, ']'] && index.All(char.IsAsciiDigit));

    private static bool IsWord(string name) => name is { Length: > 0 and <= Longest } and not ("true" or "false" or "any" or "skip")
        && !char.IsAsciiDigit(name[0])
        && name.All(c => c == '_' || char.IsLetterOrDigit(c) || char.IsSurrogate(c) || IsMark(c));

    private static bool IsMark(char c) => char.GetUnicodeCategory(c)
        is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
}
