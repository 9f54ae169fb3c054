using System.Globalization;
using System.Text.Json;

namespace ZkMc.Language;

/// <summary>Reads the value of a column: plain JSON, or an expression of the Informal Trace Format (Apalache's ADR-015).</summary>
internal sealed class JsonValues(LogRows rows)
{
    /// <summary>For each variable, one more than the last row that gave it.</summary>
    private readonly int[] givenIn = new int[rows.Width];

    /// <summary>From the value's first token to its last.</summary>
    public void Read(ref JsonCursor json, JsonColumn column)
    {
        switch (json.Token)
        {
            case JsonTokenType.StartArray:
                ReadList(ref json, column);
                break;
            case JsonTokenType.StartObject:
                ReadObject(ref json, column);
                break;
            case JsonTokenType.Null when column.IsArray:
                break;
            case JsonTokenType.Null:
                Set(ref json, column, "");
                break;
            case JsonTokenType.Number:
                // Here a point can only start a fraction.
                var number = json.Word;
                Set(ref json, column, number.Contains('.') && !number.ContainsAny('e', 'E') ? number.TrimEnd('0').TrimEnd('.') : number);
                break;
            default:
                Set(ref json, column, json.Word);
                break;
        }
    }

    private static InputException Unsuitable(ref JsonCursor json, JsonColumn column, string what) => json.Error(
        LogCodes.BadValue,
        $"The value of {LogText.Quote(column.Name)} is {what}. Expected {(column.IsArray ? "a list" : "a plain value")}.");

    /// <summary>Quint writes an empty tuple or record for a variant that carries nothing, and Apalache a word of its own.</summary>
    private static bool ReadUnit(ref JsonCursor json)
    {
        var depth = json.Depth;
        do
        {
            if (json.Token is JsonTokenType.Number or JsonTokenType.True or JsonTokenType.False
                || (json.Token == JsonTokenType.String && json.Word is not ("UNIT" or "U_OF_UNIT")))
            {
                return false;
            }
        }
        while ((json.Depth > depth || json.Token is JsonTokenType.StartObject or JsonTokenType.StartArray) && json.MoveNext());
        return true;
    }

    private void Set(ref JsonCursor json, JsonColumn column, ReadOnlySpan<char> text)
    {
        if (column.IsArray)
        {
            throw Unsuitable(ref json, column, LogText.Quote(text));
        }

        if (givenIn[column.Variable] > rows.Count)
        {
            throw json.Error(LogCodes.BadColumn, $"This row gives '{rows.NameOf(column.Variable)}' twice. Remove or rename one.");
        }

        givenIn[column.Variable] = rows.Count + 1;
        rows.Set(column.Variable, text, json.Line);
    }

    private void ReadList(ref JsonCursor json, JsonColumn column)
    {
        if (!column.IsArray)
        {
            throw Unsuitable(ref json, column, "a list");
        }

        var count = 0;
        while (json.MoveToPart())
        {
            Read(ref json, column.Element(count++, rows.File, json.Line));
        }

        column.Length = count == column.Length || !column.HasElement(count) ? count : throw json.Error(
            LogCodes.BadValue,
            $"The list for {LogText.Quote(column.Name)} has only {Text.Count(count, "element")}. Write null for each that is not known.");
    }

    private void ReadObject(ref JsonCursor json, JsonColumn column)
    {
        var parts = 0;
        for (; json.MoveToPart(); parts++)
        {
            switch (json.Word)
            {
                case "#bigint":
                    json.MoveNext();
                    Set(ref json, column, ReadPlain(ref json, "the digits of a '#bigint'"));
                    break;
                case "#tup":
                    json.MoveNext();
                    json.Expect(JsonTokenType.StartArray, "a list after '#tup'");
                    ReadList(ref json, column);
                    break;
                case "#map" when column.IsArray:
                    json.MoveNext();
                    ReadMap(ref json, column);
                    break;
                case "tag" or "value" when parts == 0:
                    ReadVariant(ref json, column);
                    return;
                case ['#', ..] other:
                    throw Unsuitable(ref json, column, $"a {LogText.Quote(other)}");
                case var key when column.IsArray:
                    var element = Element(ref json, column, key);
                    json.MoveNext();
                    Read(ref json, element);
                    break;
                default:
                    throw Unsuitable(ref json, column, "an object");
            }
        }

        if (parts == 0)
        {
            throw Unsuitable(ref json, column, "an empty object");
        }
    }

    private void ReadVariant(ref JsonCursor json, JsonColumn column)
    {
        var hasTag = false;
        do
        {
            var (isTag, isValue) = (json.Word is "tag", json.Word is "value");
            json.MoveNext();
            if (isTag)
            {
                Set(ref json, column, ReadPlain(ref json, "the name of a variant"));
                hasTag = true;
            }
            else if (!isValue || !ReadUnit(ref json))
            {
                throw Unsuitable(ref json, column, "an object, or a variant that carries a value");
            }
        }
        while (json.MoveToPart());
        if (!hasTag)
        {
            throw Unsuitable(ref json, column, "an object");
        }
    }

    private void ReadMap(ref JsonCursor json, JsonColumn column)
    {
        const string Pair = "a pair [index, value] in a '#map'";
        json.Expect(JsonTokenType.StartArray, "a list after '#map'");
        while (json.MoveToPart())
        {
            json.Expect(JsonTokenType.StartArray, Pair);
            json.MoveNext();
            var element = ReadIndex(ref json, column, mayBeTuple: true);
            if (!json.MoveToPart())
            {
                throw json.Error(LogCodes.Malformed, $"Expected {Pair}.");
            }

            Read(ref json, element);
            json.MoveNext();
            json.Expect(JsonTokenType.EndArray, Pair);
        }
    }

    /// <summary>A tuple has an index for each of several dimensions.</summary>
    private JsonColumn ReadIndex(ref JsonCursor json, JsonColumn column, bool mayBeTuple)
    {
        const string Index = "a whole number as the key of a '#map'";
        if (json.Token != JsonTokenType.StartObject)
        {
            return Element(ref json, column, ReadPlain(ref json, Index));
        }

        var isTuple = json.MoveToPart() && mayBeTuple && json.Word is "#tup";
        if (!isTuple && (json.Token != JsonTokenType.PropertyName || json.Word is not "#bigint"))
        {
            throw json.Error(LogCodes.Malformed, $"Expected {Index}.");
        }

        json.MoveNext();
        if (isTuple)
        {
            json.Expect(JsonTokenType.StartArray, "a list after '#tup'");
            while (json.MoveToPart())
            {
                column = ReadIndex(ref json, column, mayBeTuple: false);
            }
        }
        else
        {
            column = Element(ref json, column, ReadPlain(ref json, Index));
        }

        json.MoveNext();
        json.Expect(JsonTokenType.EndObject, Index);
        return column;
    }

    private JsonColumn Element(ref JsonCursor json, JsonColumn column, ReadOnlySpan<char> index) =>
        int.TryParse(index, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number)
            ? column.Element(number, rows.File, json.Line)
            : throw json.Error(LogCodes.BadColumn, $"{LogText.Quote(index)} is no index of {LogText.Quote(column.Name)}.");

    private static ReadOnlySpan<char> ReadPlain(scoped ref JsonCursor json, string what) =>
        json.Token is JsonTokenType.String or JsonTokenType.Number && json.Word is { IsEmpty: false } word
            ? word
            : throw json.Error(LogCodes.Malformed, $"Expected {what}.");
}
