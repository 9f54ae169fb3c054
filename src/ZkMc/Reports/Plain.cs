using System.Globalization;
using System.Text;

namespace ZkMc.Reports;

/// <summary>Keeps users' text inert on a terminal and in a log.</summary>
internal static class Plain
{
    /// <summary>A whole line of a log: <see cref="Words"/>, with quotes round a word that would make it an error to MSBuild.</summary>
    public static string Line(string text)
    {
        var (words, line) = (Words(text), new StringBuilder(text.Length));
        for (var i = 0; i < words.Length; i++)
        {
            if (CategoryAt(words, i) is { } category)
            {
                line.Append('\'').Append(words, i, category.Length).Append('\'');
                i += category.Length - 1;
            }
            else
            {
                line.Append(words[i]);
            }
        }

        return line.ToString();
    }

    /// <summary>
    /// The text on one line, with control and direction-changing characters spelt out, and with the markers of CI logging commands
    /// broken: GitHub and Azure Pipelines obey "##[" and "##vso[" anywhere in a line, and GitHub "::" at its start.
    /// </summary>
    public static string Words(string text)
    {
        var indent = text.Length - text.AsSpan().TrimStart().Length;
        return Escape(text, i => IsHidden(text, i) || IsCommand(text, i) || (i == indent && text.AsSpan(i).StartsWith("::")));
    }

    /// <summary>The same JSON value, as inert as a <see cref="Line"/>. All that this spells out lies inside strings.</summary>
    public static string Json(string json) =>
        Escape(json, i => (json[i] != '\n' && IsHidden(json, i)) || IsCommand(json, i) || CategoryAt(json, i) is not null);

    /// <summary>Writes each line of our own multi-line text through <see cref="Line"/>.</summary>
    public static void WriteLines(this TextWriter writer, string text, string indent = "")
    {
        foreach (var line in text.TrimEnd('\n').Split('\n'))
        {
            writer.WriteLine(Line(indent + line));
        }
    }

    private static string Escape(string text, Func<int, bool> isUnsafe)
    {
        var (safe, copied) = (new StringBuilder(), 0);
        for (var i = 0; i < text.Length; i++)
        {
            if (isUnsafe(i))
            {
                safe.Append(text, copied, i - copied).Append(CultureInfo.InvariantCulture, $"\\u{(int)text[i]:X4}");
                copied = i + 1;
            }
        }

        return copied == 0 ? text : safe.Append(text, copied, text.Length - copied).ToString();
    }

    /// <summary>Both halves of a surrogate pair count as the character that they make.</summary>
    private static bool IsHidden(string text, int i) =>
        CharUnicodeInfo.GetUnicodeCategory(text, i > 0 && char.IsSurrogatePair(text[i - 1], text[i]) ? i - 1 : i)
            is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;

    private static bool IsCommand(string text, int i) =>
        text[i] == '#' && (text.AsSpan(i).StartsWith("##[") || text.AsSpan(i).StartsWith("##vso[", StringComparison.OrdinalIgnoreCase));

    /// <summary>MSBuild's Exec task reports any line with "error:" or "warning CODE:" after a space or a colon.</summary>
    private static string? CategoryAt(string text, int i)
    {
        var category = text[i] switch { 'e' or 'E' => "error", 'w' or 'W' => "warning", _ => null };
        var startsWord = i == 0 || text[i - 1] == ':' || char.IsWhiteSpace(text[i - 1]);
        if (category is null || !startsWord || !text.AsSpan(i).StartsWith(category, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var rest = text.AsSpan(i + category.Length);
        if (rest is [' ', ..])
        {
            var code = rest.TrimStart();
            rest = code[Math.Max(0, code.IndexOfAny(": \n"))..];
        }

        return rest.TrimStart() is [':', ..] ? category : null;
    }
}
