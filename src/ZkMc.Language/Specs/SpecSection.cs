namespace ZkMc.Language;

/// <summary>A YAML mapping whose keys are checked, with typed access to its values.</summary>
internal sealed class SpecSection
{
    private readonly LoadContext context;
    private readonly Dictionary<string, YamlEntry> byKey = [];

    /// <param name="node">The mapping; an absent value counts as an empty one.</param>
    /// <param name="what">What to call it in a message.</param>
    /// <param name="context">Takes the errors.</param>
    /// <param name="keys">The keys that it may have; none if they are the user's own names.</param>
    public SpecSection(YamlNode? node, string what, LoadContext context, params string[] keys)
    {
        this.context = context;
        if (node is not (null or YamlMap or YamlScalar { IsAbsent: true }))
        {
            context.Error(
                LanguageCodes.BadValue, node.Span, $"Expected lines of the form 'name: value' for {what}, with a space after each colon.");
        }

        foreach (var entry in (node as YamlMap)?.Entries ?? [])
        {
            var key = Normalized(entry.Key.Value);
            if (keys.Length > 0 && Array.IndexOf(keys, key) < 0)
            {
                var advice = Habits.OfKey(key) is { } meant && keys.Contains(meant)
                    ? $" Here that goes under '{meant}'."
                    : Spelling.Suggest(key, keys, $" The keys are {string.Join(", ", keys)}.");
                context.Error(LanguageCodes.BadKey, entry.Key.Span, $"{Spelling.Quote(key)} is not a key of {what}.{advice}");
            }
            else if (byKey.TryAdd(key, entry))
            {
                Entries.Add(entry);
            }
            else
            {
                var message = Logic.Text.Invariant(
                    $"{Spelling.Quote(key)} is already given at line {byKey[key].Key.Span.Line}. Rename or remove one.");
                context.Error(LanguageCodes.BadKey, entry.Key.Span, message);
            }
        }
    }

    public List<YamlEntry> Entries { get; } = [];

    public YamlNode? this[string key] => byKey.GetValueOrDefault(key)?.Value;

    /// <summary>A value that must be text, and not empty.</summary>
    public static YamlScalar Scalar(YamlNode node, string what) => node switch
    {
        YamlScalar scalar when !string.IsNullOrWhiteSpace(scalar.Value) => scalar,
        YamlScalar => throw node.Error(LanguageCodes.BadValue, $"Expected {what}, but the value is empty."),
        _ =>
            throw node.Error(
                LanguageCodes.BadValue, $"Expected {what}, but YAML reads a list or a mapping here. If it is text, put it in quotes."),
    };

    public SourceSpan? KeySpan(string key) => byKey.GetValueOrDefault(Normalized(key))?.Key.Span;

    public SpecSection Section(string key, params string[] keys) => new(this[key], $"'{key}'", context, keys);

    /// <summary>Null if the key is absent, or after an error.</summary>
    public YamlScalar? Text(string key, string what) => this[key] is { } node ? context.Try(() => Scalar(node, what)) : null;

    /// <summary>The position of the key's value among the choices. The first is the default.</summary>
    public int Choice(string key, params string[] choices)
    {
        var all = string.Join(", ", choices);
        if (Text(key, $"one of {all}") is not { } value)
        {
            return 0;
        }

        var index = Array.IndexOf(choices, value.Value);
        if (index < 0)
        {
            var message = $"'{key}' is one of {all}; not {Spelling.Quote(value.Value)}.{Spelling.Suggest(value.Value, choices)}";
            context.Error(LanguageCodes.BadValue, value.Span, message);
        }

        return Math.Max(index, 0);
    }

    private static string Normalized(string key) => key.Length <= InputLimits.NameLength ? NameNormalizer.Normalize(key) : key;
}
