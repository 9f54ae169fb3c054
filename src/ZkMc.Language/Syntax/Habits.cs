using System.Text.RegularExpressions;

namespace ZkMc.Language;

/// <summary>A spelling from another language, with what to write here.</summary>
/// <param name="Pattern">Matches from the start of a token. The group <c>at</c>, if there is one, is what gets underlined.</param>
/// <param name="Advice">May use the pattern's groups. A number may be a secret, so it stands only after the first line.</param>
/// <param name="IsPrefix">Whether it is the cause only if the parser failed after its first token.</param>
internal sealed record Habit(string Pattern, string Advice, bool IsPrefix = false);

/// <summary>Names the habit behind an error. It is asked only about text that has failed, so it cannot change what loads.</summary>
internal static class Habits
{
    public const string ArrowForAtLeast = "'=>' is an arrow, like '->'. \"At least\" is written '>='.";

    public const string Fence = "This is the fence of a Markdown code block. Delete this line and its partner.";

    /// <summary>Characters that a pattern sees on either side of its start, which bounds its work.</summary>
    private const int Sight = 200;

    public static bool IsFence(ReadOnlySpan<char> line) => line.TrimStart() is ['`', '`', '`', ..] or ['~', '~', '~', ..];

    public static (Regex Regex, Habit Habit)[] Table(params Habit[] habits) =>
        Array.ConvertAll(habits, habit => (new Regex($@"\G(?:{habit.Pattern})", RegexOptions.CultureInvariant), habit));

    /// <summary>The habit that starts a failed entry of a model.</summary>
    public static InputException? OfEntry(Place first) => Find(EntryHabits.All, first, first.Start);

    /// <summary>The habit that starts at a token and reaches the offset where the parser failed.</summary>
    public static InputException? OfToken(Place token, int failure) => Find(ExpressionHabits.All, token, failure);

    /// <summary>The habit behind a name that is not declared, or is not a condition.</summary>
    public static string? OfName(Node name) => name.Text switch
    {
        "else" or "otherwise" or "default" => ExpressionHabits.Else,
        "if" => ExpressionHabits.If,
        "A" or "E" when name.Kind == NodeKind.Element => ExpressionHabits.Branching,
        _ when name.Place.Fragment.Content.AsSpan(0, name.Place.Start).EndsWith("-- ") => ExpressionHabits.Comment,
        _ => null,
    };

    /// <summary>The habit behind a type's name that is not declared.</summary>
    public static string? OfType(string name) => name.ToUpperInvariant() switch
    {
        "BOOLEAN" or "BIT" => " Write 'bool'.",
        "INTEGER" or "LONG" or "SHORT" or "NUMBER" => " Write 'int' for any integer, or a range such as '0..100'.",
        "NAT" or "UINT" or "UNSIGNED" or "BYTE" => " Write a range, such as '0..255'.",
        "REAL" or "FLOAT" or "DOUBLE" or "DECIMAL" => " Every number is whole: count in smaller units, with 'int' or a range.",
        "STRING" or "STR" or "MTYPE" => " " + TypeSyntax.NamedValues,
        _ => null,
    };

    /// <summary>The key of a spec that another tool's word stands for.</summary>
    public static string? OfKey(string key) => key.ToUpperInvariant() switch
    {
        "LOGS" or "LOG" or "TRACES" or "TRACE" => "runs",
        "FAIR" or "ASSUMPTIONS" or "CONSTRAINTS" => "assume",
        "INVARIANT" or "INVARIANTS" or "LTL" or "SPEC" or "SPECS" or "ASSERT" or "CHECK" => "properties",
        "VARIABLES" or "VARS" or "VAR" or "STATE" or "OUTPUTS" or "OUTPUT" => "observe",
        "IVAR" or "IVARS" or "ENV" or "ENVIRONMENT" => "inputs",
        "COVER" or "REACHABLE" or "WITNESS" or "WITNESSES" or "EXISTS" or "SOMETIMES" => "possible",
        "CONST" or "CONSTS" or "PARAMETERS" => "constants",
        _ => null,
    };

    /// <summary>The <c>=&gt;</c> that stands just before or after an expression.</summary>
    public static Place? ArrowBeside(Node node)
    {
        var (place, text) = (node.Place, node.Place.Fragment.Content);
        var after = text.Length - text.AsSpan(place.End).TrimStart().Length;
        if (text.AsSpan(after) is ['=', '>', ..])
        {
            return place with { Start = after, End = after + 2 };
        }

        var before = text.AsSpan(0, place.Start).TrimEnd();
        return before is [.., not '<', '=', '>'] ? place with { Start = before.Length - 2, End = before.Length } : null;
    }

    /// <summary>Whether a single <c>&amp;</c> or <c>|</c> stands just before or after an expression.</summary>
    public static bool HasBitOperatorBeside(Node node)
    {
        var text = node.Place.Fragment.Content.AsSpan();
        return text[node.Place.End..].TrimStart(" )") is ['&' or '|', not ('&' or '|'), ..]
            || text[..node.Place.Start].TrimEnd(" (") is [.., not ('&' or '|'), '&' or '|'];
    }

    private static InputException? Find((Regex Regex, Habit Habit)[] habits, Place token, int failure)
    {
        var (text, origin) = (token.Fragment.Content, Math.Max(0, token.Start - Sight));
        var seen = text[origin..Math.Min(text.Length, token.Start + Sight)];
        foreach (var (regex, habit) in habits)
        {
            if (regex.Match(seen, token.Start - origin) is { Success: true } match && token.Start + match.Length >= failure
                && !(habit.IsPrefix && token.Start == failure))
            {
                var part = match.Groups["at"].Success ? match.Groups["at"] : match;
                var place = token with { Start = origin + part.Index, End = origin + part.Index + part.ValueSpan.TrimEnd().Length };
                return place.Error(LanguageCodes.Syntax, match.Result(habit.Advice));
            }
        }

        return null;
    }
}
