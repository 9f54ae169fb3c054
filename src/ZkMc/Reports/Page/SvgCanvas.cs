using System.Globalization;
using System.Net;
using System.Text;
using ZkMc.Logic;

namespace ZkMc.Reports;

/// <summary>
/// Collects the shapes of one inline picture. It uses no ids, styles or links, so any number can share a page under a strict
/// content security policy. All text goes through <see cref="Escape"/>.
/// </summary>
internal sealed class SvgCanvas
{
    public const string Ink = "#333333";
    public const int CharacterWidth = 8;
    public const int LineHeight = 16;

    private const string FairInk = "#0b57d0";
    private const int Margin = 12;

    private readonly StringBuilder shapes = new();

    public static string InkOf(bool fair) => fair ? FairInk : Ink;

    public void Add(FormattableString shape) => shapes.Append(shape.ToString(CultureInfo.InvariantCulture)).Append('\n');

    public void Write(int x, int top, string text, string anchor = "start", string ink = Ink) =>
        Add($"<text x=\"{x}\" y=\"{top + 12}\" text-anchor=\"{anchor}\" fill=\"{ink}\">{Escape(text)}</text>");

    public void Stroke(string path, bool fair) =>
        Add($"<path d=\"{path}\" fill=\"none\" stroke=\"{InkOf(fair)}\" stroke-width=\"{(fair ? 3 : 1)}\"/>");

    /// <summary>An arrowhead with its tip at a point, heading along one of the axes.</summary>
    public void Arrow(int x, int y, int dx, int dy, bool fair) =>
        Add($"<path d=\"M{x} {y}l{(-9 * dx) + (4 * dy)} {(-9 * dy) + (4 * dx)}l{-8 * dy} {-8 * dx}z\" fill=\"{InkOf(fair)}\"/>");

    public string Finish(string title, int width, int height)
    {
        (width, height) = (width + (2 * Margin), height + (2 * Margin));
        return Text.Invariant($"""
            <svg xmlns="http://www.w3.org/2000/svg" role="img" width="{width}" height="{height}" viewBox="0 0 {width} {height}"
             font-family="monospace" font-size="13"><title>{Escape(title)}</title>
            <rect width="{width}" height="{height}" fill="#ffffff"/><g transform="translate({Margin} {Margin})">
            {shapes}</g></svg>
            """);
    }

    public static string Escape(string text) => WebUtility.HtmlEncode(string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)));

    /// <summary>Breaks at spaces where it can, and loses no other character.</summary>
    public static List<string> Wrap(string text, int columns)
    {
        var (lines, start) = (new List<string>(), 0);
        while (text.Length - start > columns)
        {
            // After an operator is the most readable place, so that a comparison stays on one line.
            var window = text.Substring(start, columns + 1);
            var afterOperator =
                Math.Max(window.LastIndexOf("&& ", StringComparison.Ordinal), window.LastIndexOf("|| ", StringComparison.Ordinal));
            var space = afterOperator > 0 ? afterOperator + 2 : window.LastIndexOf(' ');
            var length = space > 0 ? space : char.IsLowSurrogate(window[columns]) ? columns - 1 : columns;
            lines.Add(window[..length]);
            start += space > 0 ? length + 1 : length;
        }

        lines.Add(text[start..]);
        return lines;
    }
}
