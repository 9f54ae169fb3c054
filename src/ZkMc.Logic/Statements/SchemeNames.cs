namespace ZkMc.Logic;

internal static class SchemeNames
{
    /// <summary>As a spec spells them, by <see cref="SchemeKind"/>.</summary>
    public static ImmutableArray<string> All { get; } = ["symbolic", "explicit", "folding", "sealed"];

    /// <summary>"a, b or c".</summary>
    public static string Listed => $"{string.Join(", ", All[..^1])} or {All[^1]}";

    public static SchemeKind? Parse(string name) => All.IndexOf(name) is >= 0 and var kind ? (SchemeKind)kind : null;
}
