namespace ZkMc.Language;

/// <summary>A decoded file. Every line ends in a line feed, but perhaps the last.</summary>
internal sealed class SourceText
{
    private readonly List<int> lineStarts = [0];

    public SourceText(string path, string content)
    {
        (Path, Content) = (path, content);
        for (var end = content.IndexOf('\n'); end >= 0; end = content.IndexOf('\n', end + 1))
        {
            lineStarts.Add(end + 1);
        }
    }

    public string Path { get; }

    public string Content { get; }

    public int LineCount => lineStarts.Count;

    /// <summary>The text of a line, counting from 1; empty if there is no such line.</summary>
    public string Line(int number) => number < 1 || number > lineStarts.Count ? "" : Content[lineStarts[number - 1]..LineEnd(number - 1)];

    /// <summary>The place of the characters from start up to end, cut off at the end of the first line.</summary>
    public SourceSpan Span(int start, int end)
    {
        start = Math.Clamp(start, 0, Content.Length);
        var found = lineStarts.BinarySearch(start);
        var line = found >= 0 ? found : ~found - 1;
        return new SourceSpan(Path, line + 1, start - lineStarts[line] + 1, Math.Max(1, Math.Min(end, LineEnd(line)) - start));
    }

    private int LineEnd(int index) => index + 1 < lineStarts.Count ? lineStarts[index + 1] - 1 : Content.Length;
}
