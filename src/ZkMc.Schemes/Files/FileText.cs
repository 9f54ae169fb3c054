using System.Globalization;
using System.Text;

namespace ZkMc.Schemes;

/// <summary>Makes the names in an untrusted file fit for a message or a description.</summary>
internal static class FileText
{
    /// <summary>No name in a spec is longer.</summary>
    private const int InMessage = 256;

    /// <summary>A certificate mentions a variable in three bytes, so this bounds how much longer its text is.</summary>
    private const int InDescription = 64;

    /// <summary>On one line, in quotes that it cannot close.</summary>
    public static string Quote(string name) => $"'{Show(name)}'";

    public static string Show(string text) => Escape(text, InMessage, "...");

    /// <summary>The variables under short names. A name that is cut ends in its number, so that two stay apart.</summary>
    public static ImmutableArray<Variable> Brief(ImmutableArray<Variable> variables) => [.. variables.Select((variable, v) => variable with
    {
        Name = Brief(variable.Name, v),
        Type = variable.Type with { ValueNames = [.. variable.Type.ValueNames.Select(Brief)] },
    })];

    private static string Brief(string name, int number) => Escape(name, InDescription, Text.Invariant($"...{number}"));

    private static string Escape(string text, int length, string whenCut)
    {
        var safe = new StringBuilder();
        foreach (var rune in text.EnumerateRunes())
        {
            if (safe.Length >= length)
            {
                return safe + whenCut;
            }

            safe.Append(IsPlain(rune) ? rune.ToString() : Text.Invariant($"\\u{rune.Value:X4}"));
        }

        return safe.ToString();
    }

    private static bool IsPlain(Rune rune) => rune.Value != '\'' && Rune.GetUnicodeCategory(rune)
        is not (UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator);
}
