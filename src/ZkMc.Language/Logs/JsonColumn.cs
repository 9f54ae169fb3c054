namespace ZkMc.Language;

/// <summary>An observed variable, or an array or a part of one, as the rows of a JSON log name it.</summary>
internal sealed class JsonColumn
{
    private readonly LogColumns columns;
    private readonly Dictionary<int, JsonColumn> elements = [];

    /// <exception cref="InputException">The spec has no such thing.</exception>
    public JsonColumn(string name, LogColumns columns, SourceSpan at)
    {
        (Name, this.columns) = (name, columns);
        IsArray = columns.IsArray(name);
        Variable = IsArray ? LogColumns.Other : columns.Take(name, at);
    }

    public string Name { get; }

    public bool IsArray { get; }

    /// <summary>Only if it is no array.</summary>
    public int Variable { get; }

    /// <summary>A length that a list for it is known to have rightly.</summary>
    public int? Length { get; set; }

    public JsonColumn Element(int index, string file, int line)
    {
        if (!elements.TryGetValue(index, out var element))
        {
            elements[index] = element = new JsonColumn(NameOf(index), columns, new SourceSpan(file, line));
        }

        return element;
    }

    public bool HasElement(int index) => columns.IsArray(NameOf(index)) || columns.Find(NameOf(index)) is not null;

    private string NameOf(int index) => Text.Invariant($"{Name}[{index}]");
}
