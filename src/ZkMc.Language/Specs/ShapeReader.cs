namespace ZkMc.Language;

/// <summary>Reads a spec's <c>shape</c>, whose keys and limits depend on the scheme.</summary>
internal sealed class ShapeReader(SpecSection spec, SchemeKind scheme, SpecNames names, LoadContext context)
{
    private readonly SpecSection shape = spec.Section(
        "shape", "commands", "rows", "hidden", "bits", "choices", "rank", "machine", "certificate");

    private bool IsSealed => scheme == SchemeKind.Sealed;

    public ShapeFloor Read()
    {
        const int Most = InputLimits.ShapeFloor;
        var most = ShapeFloor.MostSealed;
        return new ShapeFloor
        {
            Commands = Floor("commands", Most, isUsed: !IsSealed),
            Rows = Floor("rows", IsSealed ? most.Rows : Most, isUsed: true),
            Hidden = Floor("hidden", IsSealed ? most.Hidden : Most, isUsed: true),
            Bits = Floor("bits", Most, isUsed: !IsSealed),
            Choices = Floor("choices", most.Choices, IsSealed),
            Rank = Floor("rank", most.Rank, IsSealed),
            Machine = Floor("machine", most.Machine, IsSealed),
            Certificate = Floor("certificate", most.Certificate, IsSealed),
        };
    }

    private int Floor(string key, int most, bool isUsed)
    {
        if (shape.Text(key, "a number") is not { } text)
        {
            return 0;
        }

        var floor = 0;
        if (context.Try(() => floor = Number(key, text, most)) && !isUsed)
        {
            var keys = IsSealed ? "rows, hidden, choices, rank, machine and certificate" : "commands, rows, hidden and bits";
            var message = $"The {SchemeNames.All[(int)scheme]} scheme ignores '{key}', so this pads nothing. The keys for it are {keys}.";
            context.Warn(LanguageCodes.IgnoredShape, shape.KeySpan(key), message);
        }

        return floor;
    }

    private int Number(string key, YamlScalar text, int most) =>
        names.Binder.Integer(ExpressionParser.ParseWhole(text.Fragment()), names.Scope) switch
        {
            { Sign: < 0 } => throw text.Error(LanguageCodes.BadValue, $"'{key}' cannot be negative."),
            var value when value <= most => (int)value,
            _ => throw InputLimits.Exceeded(text.Span, $"'{key}' is too large", most, "unit"),
        };
}
