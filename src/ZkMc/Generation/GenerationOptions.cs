namespace ZkMc.Generation;

internal enum GeneratedKind
{
    /// <summary>The types, and a class that runs the model.</summary>
    Machine,

    /// <summary>What the spec alone gives.</summary>
    Types,
}

/// <param name="Kind">What to write.</param>
/// <param name="Namespace">Null for the default.</param>
/// <param name="Class">Names the machine, and starts the name of each other type. Null for the spec's name.</param>
internal sealed record GenerationOptions(GeneratedKind Kind, string? Namespace = null, string? Class = null)
{
    public const string Kinds = "machine or types";

    /// <summary>A project's own namespace, as the default. Nobody chose it for this, so it is mended and never refused.</summary>
    public string? RootNamespace { get; init; }

    public static GeneratedKind? ParseKind(string text) => text.Trim().ToUpperInvariant() switch
    {
        "MACHINE" => GeneratedKind.Machine,
        "TYPES" => GeneratedKind.Types,
        _ => null,
    };
}
