using System.Buffers;

namespace ZkMc.Language;

/// <summary>Says what to do where YAML has misread a formula, or has failed.</summary>
internal static class YamlAdvice
{
    private static readonly SearchValues<string> Junctions = SearchValues.Create([@"/\ ", @"\/ "], StringComparison.Ordinal);

    /// <summary>For a value that starts at the given place, and that YAML did not take as text.</summary>
    public static InputException Quote(SourceText source, SourceSpan at)
    {
        var line = source.Line(at.Line);
        var value = WithoutComment(line[Math.Min(at.Column - 1, line.Length)..]);
        var reading = value switch
        {
            ['!', ..] => "a leading '!' as a tag, which would drop the negation",
            ['&', ..] => "a leading '&' as an anchor, which only a list may have",
            ['[', ..] => "a leading '[' as the start of a list",
            _ when value.Contains(": ", StringComparison.Ordinal) => "': ' as the end of a key",
            _ => "the start of this value as its own syntax",
        };
        var example = value.Length is > 0 and <= 100 && !value.Contains('"') ? $": \"{value}\"" : ".";
        return new InputException(
            LanguageCodes.NeedsQuotes,
            at with { Length = Math.Max(1, value.Length) },
            $"YAML reads {reading}. Put the value in quotes{example}");
    }

    /// <summary>Inside double quotes YAML takes the backslash off TLA+'s "and" and "or", which leaves a division.</summary>
    public static Diagnostic? EscapedJunction(YamlScalar formula)
    {
        var written = formula.Source.Content.AsSpan(formula.Start..formula.End);
        if (written is not ['"', ..] || written.IndexOfAny(Junctions) is not (>= 0 and var offset))
        {
            return null;
        }

        var at = formula.Source.Span(formula.Start + offset, formula.Start + offset + 2);
        const string Message = "YAML drops this backslash, which leaves a division. " + ExpressionHabits.Junctions;
        return Diagnostic.Warning(LanguageCodes.LostBackslash, at, Message);
    }

    /// <summary>What YAML did to a formula that explains why it failed, if anything.</summary>
    public static InputException? CauseOfFailure(YamlScalar formula)
    {
        if (EscapedJunction(formula) is { } lost)
        {
            return new InputException(LanguageCodes.Syntax, lost.At, lost.Message);
        }

        var isCutShort = formula.Value.AsSpan().Count('(') > formula.Value.AsSpan().Count(')');
        var rest = formula.Source.Content.AsSpan(formula.End);
        if (formula.IsPlain && rest is [' ', '#', ' ', var next, ..] && (isCutShort || char.IsAsciiDigit(next)))
        {
            const string Message = "In YAML '#' starts a comment, so the formula ends here. Inequality is written '!='.";
            return new InputException(LanguageCodes.Syntax, formula.Source.Span(formula.End + 1, formula.End + 2), Message);
        }

        return null;
    }

    /// <param name="source">The spec.</param>
    /// <param name="at">Where YamlDotNet failed.</param>
    /// <param name="lastRead">The end of the last thing that it understood, which is often nearer to the cause.</param>
    /// <param name="message">What it said.</param>
    public static InputException Explain(SourceText source, SourceSpan at, SourceSpan lastRead, string message)
    {
        // YamlDotNet places some failures at the start of the file, though it has read further.
        at = at is { Line: 1, Column: 1 } ? lastRead : at;
        if (FindForeignLine(source, at, lastRead, message) is { } foreign)
        {
            return foreign;
        }

        foreach (var number in (int[])[lastRead.Line, at.Line])
        {
            if (MisreadValue(source.Line(number)) is { } column)
            {
                return Quote(source, new SourceSpan(source.Path, number, column));
            }
        }

        var advice = AdviceFor(WithoutComment(source.Line(at.Line)));
        return new InputException(
            LanguageCodes.Yaml, at, $"This is not valid YAML. {message.ReplaceLineEndings(" ").TrimEnd('.')}. {advice}");
    }

    private static string AdviceFor(string line) => line switch
    {
        _ when line.Contains('`') => "A backtick is Markdown; remove it.",
        _ when line.Contains('\\') => "Inside double quotes a backslash is an escape. No operator has one, and a path can use '/'.",
        _ when line.AsSpan().Count('"') > 2 && !line.Contains(',') => "Quotes do not nest, and a value's name needs none.",
        _ when line.Contains('{') && line.Contains('[') => "Inside braces, a name or a formula with brackets needs quotes.",
        _ when line.IndexOf('{') is >= 0 and var brace && !line.AsSpan(brace).Contains(':') => TypeSyntax.NamedValues,
        _ => "Check the indentation, and put formulas in quotes.",
    };

    /// <summary>A Markdown fence, or a line indented with a tab, at or just after the place of a failure.</summary>
    private static InputException? FindForeignLine(SourceText source, SourceSpan at, SourceSpan lastRead, string message)
    {
        var blamesTab = message.Contains(" tab", StringComparison.Ordinal);
        var last = blamesTab ? source.LineCount : Math.Max(at.Line, lastRead.Line);
        for (var number = Math.Min(at.Line, lastRead.Line); number <= last; number++)
        {
            var line = source.Line(number);
            var indent = line.Length - line.TrimStart(' ').Length;
            if (Habits.IsFence(line))
            {
                return new InputException(LanguageCodes.Yaml, new SourceSpan(source.Path, number, indent + 1, 3), Habits.Fence);
            }

            if (line.AsSpan(indent) is ['\t', ..] && (blamesTab || line.Trim() is not ([] or ['#', ..])))
            {
                const string Message = "This is not valid YAML. Indent with spaces, not tabs.";
                return new InputException(LanguageCodes.Yaml, new SourceSpan(source.Path, number, indent + 1, 1), Message);
            }
        }

        return null;
    }

    /// <summary>The column of a line's value, if it looks like a formula that needs quotes.</summary>
    private static int? MisreadValue(string line)
    {
        var content = line.TrimStart();
        var separator = content.StartsWith("- ", StringComparison.Ordinal) ? 0 : content.IndexOf(": ", StringComparison.Ordinal);
        if (separator < 0 || content[0] == '#')
        {
            return null;
        }

        var rest = content[(separator + 2)..].TrimStart();
        var value = WithoutComment(rest);
        var isMisread = value is ['!', ..] or ['[', ']', _, ..] or ['[', ' ', ']', _, ..] or ['&', '&' or ' ', ..]
            || (value is not ['{' or '[' or '"' or '\'', ..] && value.Contains(": ", StringComparison.Ordinal));
        return isMisread ? line.Length - rest.Length + 1 : null;
    }

    private static string WithoutComment(string text) =>
        (text.IndexOf(" #", StringComparison.Ordinal) is >= 0 and var comment ? text[..comment] : text).TrimEnd();
}
