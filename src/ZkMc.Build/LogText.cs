using System.Text;
using System.Text.RegularExpressions;

namespace ZkMc.Build;

/// <summary>Keeps names and paths inert in a build's log.</summary>
internal static class LogText
{
    /// <summary>CI systems obey a "##" anywhere in a log, and other commands at the start of a line.</summary>
    public static string OneLine(string text)
    {
        var line = new StringBuilder();
        foreach (var c in text)
        {
            line.Append(char.IsControl(c) || c is '\u2028' or '\u2029' ? ' ' : c);
        }

        return line.Replace("##", "#\\u0023").ToString().Trim();
    }

    /// <summary>
    /// For text that no severity of ours precedes. An outer build or a CI system that reads the log takes the first "error CODE:" or
    /// "warning:" on a line for a diagnostic, so its colon is spelt out.
    /// </summary>
    public static string NoDiagnostic(string text)
    {
        // An unchanged build should not pay for a regular expression.
        var isSuspect = text.IndexOf("error", StringComparison.OrdinalIgnoreCase) >= 0
            || text.IndexOf("warning", StringComparison.OrdinalIgnoreCase) >= 0;
        const RegexOptions options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
        return isSuspect ? Regex.Replace(text, @"(?<![^\s:]|::)((?:error|warning)(?:\s+[^:\s]+)?\s*):", @"$1\u003A", options) : text;
    }
}
