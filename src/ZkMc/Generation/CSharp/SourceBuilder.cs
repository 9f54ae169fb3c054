using System.Security;
using System.Text;
using ZkMc.Reports;

namespace ZkMc.Generation.CSharp;

/// <summary>A parameter, with what its documentation says of it.</summary>
internal sealed record Parameter(string Type, string Name, string Meaning, string? Default = null);

/// <summary>Lays out C#: indentation, blank lines, comments and long lines. Any text is inert in a comment or a literal.</summary>
/// <param name="depth">The blocks that it starts in.</param>
internal sealed class SourceBuilder(int depth = 0)
{
    /// <summary>Far more would compile, and then not run.</summary>
    public const int MostParameters = 1_000;

    private const int Width = 120;
    private const int Indent = 4;

    private readonly StringBuilder text = new();
    private bool wantsGap;
    private bool startsBlock = true;

    public static string Quoted(string value) => $"\"{Plain.Words(value.Replace("\\", "\\\\").Replace("\"", "\\\""))}\"";

    /// <summary>A user's name or text, as a part of a documentation comment.</summary>
    public static string Term(string name) =>
        $"<c>{SecurityElement.Escape(name.Replace("\uFFFE", "\\uFFFE").Replace("\uFFFF", "\\uFFFF"))}</c>";

    /// <summary>A builder for lines that belong at this depth, but are written out of turn. See <see cref="Append"/>.</summary>
    public SourceBuilder Aside() => new(depth);

    public void Append(SourceBuilder aside)
    {
        Gap();
        StartLine();
        text.Append(aside.text);
    }

    /// <summary>A blank line, unless a block starts or ends here.</summary>
    public void Gap() => wantsGap = true;

    public void Line(string code)
    {
        var level = depth;
        foreach (var part in LineBreaker.Split(code, Width - (Indent * (depth + 1))))
        {
            Write(level, part);
            level = depth + 1;
        }
    }

    /// <summary>Our own code, laid out already.</summary>
    public void Lines(string code) => Array.ForEach(code.ReplaceLineEndings("\n").Split('\n'), line => Write(depth, line));

    public void Comment(string words) => Prose("// ", words);

    /// <summary>One element of a documentation comment. Users' text in it must come from <see cref="Term"/>.</summary>
    public void Doc(string tag, string xml, string attributes = "") => Prose("/// ", $"<{tag}{attributes}>{xml}</{tag}>");

    /// <summary>Starts the documentation of a type or a member, after a blank line.</summary>
    public void Summary(string xml)
    {
        Gap();
        Doc("summary", xml);
    }

    public void Throws(string exception, string xml) => Doc("exception", xml, $" cref=\"{exception}\"");

    /// <summary>Documents the parameters, and gives their list for the method's heading.</summary>
    public string Parameters(IReadOnlyList<Parameter> parameters, SourceSpan at)
    {
        if (parameters.Count > MostParameters)
        {
            throw new InputException(GenerationCodes.TooLarge, at,
                $"A generated method would have too many parameters: the limit is {Text.Count(MostParameters, "parameter")}.");
        }

        foreach (var parameter in parameters)
        {
            Doc("param", parameter.Meaning, $" name=\"{parameter.Name.TrimStart('@')}\"");
        }

        return string.Join(", ", parameters.Select(p => $"{p.Type} {p.Name}{(p.Default is null ? "" : $" = {p.Default}")}"));
    }

    /// <summary>A heading, if any, and braces round what is written until the disposal.</summary>
    public Closer Block(string? heading)
    {
        if (heading is not null)
        {
            Line(heading);
        }

        Write(depth++, "{");
        startsBlock = true;
        return new Closer(this);
    }

    public void If(string condition, string statement)
    {
        using (Block($"if ({condition})"))
        {
            Line(statement);
        }
    }

    public override string ToString() => text.ToString();

    private void Close()
    {
        wantsGap = false;
        Write(--depth, "}");
        Gap();
    }

    private void Prose(string mark, string words)
    {
        var line = new StringBuilder();
        foreach (var word in Plain.Words(words).Split(' '))
        {
            if (line.Length > 0 && (Indent * depth) + mark.Length + line.Length + word.Length >= Width)
            {
                Write(depth, mark + line);
                line.Clear();
            }

            line.Append(line.Length > 0 ? " " : "").Append(word);
        }

        Write(depth, mark + line);
    }

    private void Write(int level, string line)
    {
        StartLine();
        text.Append(' ', line.Length > 0 ? Indent * level : 0).Append(line).Append('\n');
    }

    private void StartLine()
    {
        text.Append(wantsGap && !startsBlock ? "\n" : "");
        (wantsGap, startsBlock) = (false, false);
    }

    internal readonly struct Closer(SourceBuilder source) : IDisposable
    {
        public void Dispose() => source.Close();
    }
}
