using System.Text;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace ZkMc.Build;

/// <summary>Takes text out of MSBuild's items and puts it in, so that it is never read as a list, a property or a wildcard.</summary>
internal static class Items
{
    /// <summary>Metadata split at semicolons and line breaks. A semicolon written as %3B stays in its element.</summary>
    public static string[] ListOf(ITaskItem item, string name)
    {
        var elements = new List<string>();
        foreach (var escaped in ((ITaskItem2)item).GetMetadataValueEscaped(name).Split(';', '\r', '\n'))
        {
            if (escaped.Trim() is { Length: > 0 } element)
            {
                elements.Add(Uri.UnescapeDataString(element));
            }
        }

        return [.. elements];
    }

    public static ITaskItem Of(string path) => new TaskItem(Escape(path));

    /// <param name="path">A proof or a commitment.</param>
    /// <param name="request">The name of the request that made it, which frameworks share if they share the file.</param>
    public static ITaskItem OfOutput(string path, string request) =>
        Of(path).With("TargetPath", Path.Combine("zkmc", Path.GetFileName(path))).With("ZkMcRequest", request);

    /// <summary>Sets metadata to one text, or to a list for <see cref="ListOf"/>.</summary>
    public static ITaskItem With(this ITaskItem item, string name, params string[] elements)
    {
        item.SetMetadata(name, string.Join(";", Array.ConvertAll(elements, Escape)));
        return item;
    }

    private static string Escape(string text)
    {
        var escaped = new StringBuilder(text);
        foreach (var c in "%*?@$();'")
        {
            escaped.Replace(c.ToString(), "%" + Convert.ToString(c, 16));
        }

        return escaped.ToString();
    }
}
