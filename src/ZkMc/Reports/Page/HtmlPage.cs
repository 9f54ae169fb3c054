using System.Net;
using System.Text;

namespace ZkMc.Reports;

/// <summary>A row with no value is left out. A note is in plain words, under the value.</summary>
internal sealed record TableRow(string Name, string? Value, string? Note = null);

/// <summary>Builds a page that has no script and loads nothing. All text goes through <see cref="Escape"/>.</summary>
internal sealed class HtmlPage
{
    private readonly StringBuilder body = new();

    public void Add(string tag, string text, string? style = null) => Within(tag, style, () => body.Append(Escape(text)));

    public void Within(string tag, string? style, Action content)
    {
        body.Append('<').Append(tag).Append(style is null ? "" : $" class=\"{style}\"").Append('>');
        content();
        body.Append("</").Append(tag).Append(">\n");
    }

    public void List(IEnumerable<string> items) => Within("ul", null, () => items.ToList().ForEach(item => Add("li", item)));

    /// <summary>What a reader sees only on asking.</summary>
    public void Folded(string summary, Action content) => Within("details", null, () =>
    {
        Add("summary", summary);
        content();
    });

    public void Lines(IEnumerable<string> lines) => Within("pre", null, () => body.AppendJoin('\n', lines.Select(Escape)));

    /// <param name="svg">From a <see cref="SvgCanvas"/>.</param>
    public void Figure(string svg) => Within("figure", null, () => body.Append(svg));

    public void Table(IEnumerable<TableRow> rows) => Within("dl", null, () =>
    {
        foreach (var (name, value, note) in rows.Where(row => row.Value is not null))
        {
            Add("dt", name);
            Within("dd", null, () =>
            {
                Add("code", value!);
                if (note is not null)
                {
                    Add("p", note, "note");
                }
            });
        }
    });

    public string Finish(string title)
    {
        using var style = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream("report.css")!);
        return $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Escape(title)}</title>
            <style>
            {style.ReadToEnd()}</style>
            </head>
            <body>
            {body}</body>
            </html>

            """.ReplaceLineEndings("\n");
    }

    private static string Escape(string text) => WebUtility.HtmlEncode(Plain.Words(text));
}
