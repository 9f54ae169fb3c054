using System.Globalization;
using System.Text.Json;

namespace ZkMc.Language;

/// <summary>Reads objects as rows: the lines of JSON Lines, or the states of a trace.</summary>
internal sealed class JsonRows(LogRows rows, RowKind kind)
{
    private readonly JsonValues values = new(rows);
    private readonly Dictionary<string, Key>.AlternateLookup<ReadOnlySpan<char>> keys =
        new Dictionary<string, Key>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly List<Key> leftOut = [];
    private long? lastIndex;
    private int? firstUnobserved;

    public void Read(ref JsonCursor json)
    {
        json.Expect(JsonTokenType.StartObject, "a row: an object such as {\"name\": value}");
        var (line, isObserved) = (json.Line, false);
        leftOut.Clear();
        while (json.MoveToPart())
        {
            var name = json.Word;
            if (name is "#meta")
            {
                ReadMeta(ref json);
                continue;
            }

            var key = keys.TryGetValue(name, out var known) ? known : NewKey(name.ToString(), json.Line);
            if (key.Column is { } column)
            {
                json.MoveNext();
                values.Read(ref json, column);
                isObserved = true;
            }
            else
            {
                leftOut.Add(key);
                json.Skip();
            }
        }

        foreach (var key in leftOut)
        {
            key.StandsInSteps |= isObserved;
            key.FirstLineAlone ??= isObserved ? null : line;
        }

        firstUnobserved ??= isObserved ? null : line;
        rows.EndRow(line);
    }

    /// <summary>A row with only a time stamp is a step. One with a key that no step has may as well be a heading.</summary>
    public void CheckUnobservedRows(LoadContext context)
    {
        if (firstUnobserved is not { } first || !rows.Columns.HasAny)
        {
            return;
        }

        if (keys.Dictionary.Values.Where(key => !key.StandsInSteps).Min(key => key.FirstLineAlone) is { } line)
        {
            throw rows.Error(LogCodes.Malformed, line,
                "This row names no observed variable, and may or may not be a step. Remove it, or give a variable the value null.");
        }

        context.Warn(LogCodes.Doubtful, new SourceSpan(rows.File, first),
            "Rows such as this one, which name no observed variable, count as steps that may show anything. Remove it, or write null.");
    }

    private Key NewKey(string name, int line)
    {
        var at = new SourceSpan(rows.File, line);
        if (keys.Dictionary.Count == LogLimits.Columns)
        {
            throw LogLimits.TooManyColumns(at);
        }

        // Quint puts the names of modules before that of a variable, and "mbt" before its own notes on a step.
        var own = name.StartsWith("mbt::", StringComparison.Ordinal) ? name : name.Split("::")[^1];
        var column = rows.Columns.Concerns(own) ? new JsonColumn(own, rows.Columns, at) : null;
        if (column is null)
        {
            rows.Columns.LeaveOut(name, at);
        }

        return keys.Dictionary[name] = new Key(column);
    }

    /// <summary>A long trace of our own leaves states out, which only their indices tell.</summary>
    private void ReadMeta(ref JsonCursor json)
    {
        json.MoveNext();
        if (json.Token != JsonTokenType.StartObject)
        {
            json.Skip();
            return;
        }

        while (json.MoveToPart())
        {
            var isIndex = json.Word is "index";
            json.MoveNext();
            if (isIndex && json.Token == JsonTokenType.Number
                && long.TryParse(json.Word, NumberStyles.None, CultureInfo.InvariantCulture, out var index))
            {
                lastIndex = kind == RowKind.Changes || lastIndex is null || index - 1 == lastIndex ? index : throw json.Error(
                    LogCodes.Malformed,
                    $"The index {LogText.Quote(json.Word)} does not follow that of the state before, so there is no row for each step.");
            }

            json.Skip();
        }
    }

    /// <param name="column">Null if it is left out.</param>
    private sealed class Key(JsonColumn? column)
    {
        public JsonColumn? Column => column;

        public bool StandsInSteps { get; set; }

        /// <summary>Of a row that has this key and names no observed variable.</summary>
        public int? FirstLineAlone { get; set; }
    }
}
